using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>The textbook form: a binary for each store and route, a whole number for each kind of trip, and big-M rows for the roles.</summary>
internal sealed class PlainDeliveries(RouteMenu menu) : IDeliveries
{
    private readonly List<(int Interval, int Route, int Store, Variable Served)> assignments = [];
    private readonly List<(int Route, int Period, int Stop, int Truck, Variable Count)> tripCounts = [];
    private Draft draft = null!;

    private RedesignProblem Problem => draft.Problem;

    public void Formulate(Draft draft, SiteFormulation sites, Outflow outflow)
    {
        this.draft = draft;
        foreach (var choices in menu.Choices.GroupBy(c => (c.Interval, Problem.Routes[c.Route].Site)))
        {
            var (interval, site) = choices.Key;
            var served = choices.Select(choice => (choice.Route, Stops: Assign(choice, sites))).ToList();
            foreach (var period in draft.Horizon.PeriodsOf(interval))
            {
                draft.Budget.ThrowIfSpent();
                var (volume, tripCost) = (new Sum(), new Sum());
                served.ForEach(route => AddTrips(route.Route, period, route.Stops, volume, tripCost));
                var crossdocked = WhileCrossdock(volume, sites, site, interval);
                outflow.From(Role.Crossdock, site, period).Add(crossdocked);
                outflow.From(Role.Warehouse, site, period).Add(volume.Minus(crossdocked));
                draft.Model.AddCost(tripCost, draft.Horizon.Discount(period));
                if (Problem.Sites[site].DeliveryCostFactor - 1 is var extra and not 0)
                {
                    draft.Model.AddCost(WhileCrossdock(tripCost, sites, site, interval), extra * draft.Horizon.Discount(period));
                }
            }
        }

        OneRoute();
    }

    public int[][] Read(double[] values)
    {
        var routes = Arrays.Of(draft.Horizon.Intervals, Problem.Stores.Length, (_, _) => Design.NoRoute);
        foreach (var (interval, route, store, _) in assignments.Where(a => values[a.Served.Index] > 0.5))
        {
            routes[interval][store] = route;
        }

        return routes;
    }

    public Trip[][][] ReadTrips(double[] values)
    {
        var made = tripCounts.Where(t => values[t.Count.Index] > 0.5)
            .ToLookup(t => (t.Route, t.Period), t => new Trip(t.Stop, t.Truck, (int)Math.Round(values[t.Count.Index])));
        return Arrays.Of(Problem.Routes.Length, draft.Horizon.Periods, (route, period) => made[(route, period)].ToArray());
    }

    public void Suggest(Design design, Trip[][][]? trips, double[] start)
    {
        assignments.ForEach(a => start[a.Served.Index] = design.Routes[a.Interval][a.Store] == a.Route ? 1 : 0);
        tripCounts.ForEach(
            t => start[t.Count.Index] = trips?[t.Route][t.Period].Sum(m => m.Stop == t.Stop && m.Truck == t.Truck ? m.Count : 0) ?? double.NaN);
    }

    private List<(int Stop, Variable Served)> Assign(RouteChoice choice, SiteFormulation sites)
    {
        var route = Problem.Routes[choice.Route];
        var inUse = choice.Roles.Aggregate(new Sum(), (sum, role) => sum.Add(sites.Is(role, route.Site, choice.Interval)));
        var stops = (choice.Required | choice.Optional).Stops().Select(stop => (Stop: stop, Served: draft.Model.AddBinary())).ToList();
        foreach (var (stop, served) in stops)
        {
            draft.OnlyIf(inUse, served, 1);
            assignments.Add((choice.Interval, choice.Route, route.Stops[stop].Store, served));
        }

        return stops;
    }

    private void OneRoute()
    {
        var stores = assignments.GroupBy(a => (a.Interval, a.Store), a => a.Served).Select(served => Sum.Of(served));
        foreach (var store in stores.Concat(menu.ServesEveryStore ? [] : [new Sum()]))
        {
            draft.Model.Exactly(store, 1);
        }
    }

    /// <summary>One route and period. Adds its volume and undiscounted cost to the site's.</summary>
    private void AddTrips(int r, int period, List<(int Stop, Variable Served)> stops, Sum volume, Sum cost)
    {
        var route = Problem.Routes[r];
        double Demand(int stop) => Problem.Demand[route.Stops[stop].Store][period];
        var total = stops.Sum(s => Demand(s.Stop));
        var legs = new List<Leg>();
        foreach (var (stop, served) in stops.Where(s => Demand(s.Stop) > 0))
        {
            legs.Add(new Leg(served, Sum.Of(served, Demand(stop)), new Sum(), new Sum()));
            volume.Add(legs[^1].Demand);
            foreach (var (k, truck) in Problem.Trucks.Index().Where(t => t.Item.Capacity <= route.MaxTruckCapacity))
            {
                var count = draft.Model.AddWhole(0, 0, Math.Max(Problem.MinVisits, Math.Ceiling(total / truck.Capacity)));
                tripCounts.Add((r, period, stop, k, count));
                legs[^1].Trips.Add(count);
                legs[^1].Capacity.Add(count, truck.Capacity);
                cost.Add(count, truck.CostPerKm * route.Stops[stop].Km);
            }
        }

        foreach (var stop in Enumerable.Range(0, legs.Count))
        {
            TruckCapacity(legs[stop..]);
            MinimumFill(legs[..(stop + 1)]);
            MinimumVisits(legs[stop..]);
        }
    }

    private void TruckCapacity(List<Leg> onward) =>
        draft.Model.AtLeast(onward.Aggregate(new Sum(), (sum, leg) => sum.Add(leg.Capacity).Add(leg.Demand, -1)), 0);

    private void MinimumFill(List<Leg> upTo) =>
        draft.Model.AtLeast(upTo.Aggregate(new Sum(), (sum, leg) => sum.Add(leg.Demand).Add(leg.Capacity, -Problem.MinTruckFill)), 0);

    private void MinimumVisits(List<Leg> onward) =>
        draft.Model.AtLeast(onward.Aggregate(Sum.Of(onward[0].Served, -Math.Max(1, Problem.MinVisits)), (sum, leg) => sum.Add(leg.Trips)), 0);

    /// <summary>An amount while the site is a cross-dock, and 0 otherwise.</summary>
    private Sum WhileCrossdock(Sum amount, SiteFormulation sites, int site, int interval)
    {
        var isCrossdock = sites.Is(Role.Crossdock, site, interval);
        if (isCrossdock.IsConstant())
        {
            return new Sum().Add(amount, isCrossdock.Constant);
        }

        var most = amount.Terms.Sum(term => term.Factor * draft.Model.BoundsOf(term.Variable).Upper);
        var part = draft.AddIf(isCrossdock, most);
        draft.Model.Exactly(Sum.Of(part).Add(draft.AddIf(sites.Is(Role.Warehouse, site, interval), most)).Add(amount, -1), 0);
        return Sum.Of(part);
    }

    /// <summary>One stop: whether it is served, its demand, and the number and capacity of the trips that end there.</summary>
    private sealed record Leg(Variable Served, Sum Demand, Sum Trips, Sum Capacity);
}
