using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>
/// The textbook form: a binary for each store and route, a whole number for each kind of trip, and big-M rows for the roles.
/// </summary>
internal sealed class PlainDeliveries(RouteMenu menu) : IDeliveries
{
    private readonly List<(int Interval, int Route, int Store, Variable Served)> assignments = [];
    private readonly List<(int Route, int Period, int Stop, int Truck, Variable Count)> tripCounts = [];
    private FormulationContext context = null!;

    private RedesignProblem Problem => context.Problem;

    private LinearModel Model => context.Model;

    public void Formulate(FormulationContext context, SiteFormulation sites, Outflow outflow)
    {
        this.context = context;
        foreach (var choices in menu.Choices.GroupBy(c => (c.Interval, Problem.Routes[c.Route].Site)))
        {
            var (interval, site) = choices.Key;
            var served = choices.Select(choice => (choice.Route, Stops: Assign(choice, sites))).ToList();
            foreach (var period in context.Horizon.PeriodsOf(interval))
            {
                context.Budget.ThrowIfSpent();
                var volume = new Sum();
                var tripCost = new Sum();
                served.ForEach(route => AddTrips(route.Route, period, route.Stops, volume, tripCost));
                var crossdocked = WhileCrossdock(volume, sites, site, interval);
                outflow.From(Role.Crossdock, site, period).Add(crossdocked);
                outflow.From(Role.Warehouse, site, period).Add(volume.Minus(crossdocked));
                Model.AddCost(tripCost, context.Horizon.Discount(period));
                var extra = Problem.Sites[site].DeliveryCostFactor - 1;
                if (extra != 0)
                {
                    Model.AddCost(
                        WhileCrossdock(tripCost, sites, site, interval), extra * context.Horizon.Discount(period));
                }
            }
        }

        OneRoute();
    }

    public int[][] Read(double[] values)
    {
        var routes = Arrays.Of(context.Horizon.Intervals, Problem.Stores.Length, (_, _) => Design.NoRoute);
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
        return Arrays.Of(
            Problem.Routes.Length, context.Horizon.Periods, (route, period) => made[(route, period)].ToArray());
    }

    public void Suggest(RedesignPlan plan, double[] start)
    {
        foreach (var (interval, route, store, served) in assignments)
        {
            start[served.Index] = plan.Design.Routes[interval][store] == route ? 1 : 0;
        }

        foreach (var (route, period, stop, truck, count) in tripCounts)
        {
            start[count.Index] = plan.Trips[route][period].Where(t => t.Stop == stop && t.Truck == truck).Sum(t => t.Count);
        }
    }

    private List<(int Stop, Variable Served)> Assign(RouteChoice choice, SiteFormulation sites)
    {
        var route = Problem.Routes[choice.Route];
        var inUse = choice.Roles.Select(role => sites.Is(role, route.Site, choice.Interval)).Summed();
        var stops = new List<(int Stop, Variable Served)>();
        foreach (var stop in choice.All.Stops())
        {
            var served = Model.Name(Model.AddBinary(), $"Serves({choice.Route},{choice.Interval},{stop})");
            context.OnlyIf(inUse, served, 1);
            assignments.Add((choice.Interval, choice.Route, route.Stops[stop].Store, served));
            stops.Add((stop, served));
        }

        return stops;
    }

    private void OneRoute()
    {
        var served = assignments.ToLookup(a => (a.Interval, a.Store), a => a.Served);
        foreach (var at in served.Select(store => store.Key).Concat(menu.Unserved))
        {
            Model.Name(Model.Exactly(Sum.Of(served[at]), 1), $"OneRoute({at.Store},{at.Interval})");
        }
    }

    /// <summary>One route and period. Adds its volume and undiscounted cost to the site's.</summary>
    private void AddTrips(int r, int period, List<(int Stop, Variable Served)> stops, Sum volume, Sum cost)
    {
        var route = Problem.Routes[r];
        double Demand(int stop) => Problem.Demand[route.Stops[stop].Store][period];
        var total = stops.Sum(s => Demand(s.Stop));
        var trucks = Problem.Trucks.Index()
            .Where(truck => truck.Item.Capacity <= route.MaxTruckCapacity)
            .Where(truck => Problem.MinTruckFill * truck.Item.Capacity <= total + FleetTable.Slack)
            .ToList();
        var legs = new List<Leg>();
        foreach (var (stop, served) in stops.Where(s => Demand(s.Stop) > 0))
        {
            var leg = new Leg(served, Sum.Of(served, Demand(stop)), new Sum(), new Sum(), new Sum());
            legs.Add(leg);
            volume.Add(leg.Demand);
            foreach (var (k, truck) in trucks)
            {
                var most = Math.Max(Problem.MinVisits, Math.Ceiling(total / truck.Capacity));
                var count = Model.Name(Model.AddWhole(0, 0, most), $"Trips({r},{period},{stop},{k})");
                tripCounts.Add((r, period, stop, k, count));
                leg.Trips.Add(count);
                leg.Room.Add(count, Math.Min(truck.Capacity, total));
                leg.LeastLoad.Add(count, Problem.MinTruckFill * truck.Capacity);
                cost.Add(count, truck.CostPerKm * route.Stops[stop].Km);
            }
        }

        for (var leg = 0; leg < legs.Count; leg++)
        {
            Model.Name(TruckCapacity(legs[leg..]), $"TruckCapacity({r},{period},{leg})");
            Model.Name(MinimumFill(legs[..(leg + 1)]), $"MinimumFill({r},{period},{leg})");
            Model.Name(MinimumVisits(legs[leg..]), $"MinimumVisits({r},{period},{leg})");
        }
    }

    private int TruckCapacity(List<Leg> onward) =>
        Model.AtLeast(onward.Select(leg => leg.Room.Minus(leg.Demand)).Summed(), 0);

    private int MinimumFill(List<Leg> upTo) =>
        Model.AtLeast(upTo.Select(leg => leg.Demand.Minus(leg.LeastLoad)).Summed(), 0);

    private int MinimumVisits(List<Leg> onward) =>
        Model.AtLeast(onward.Select(leg => leg.Trips).Summed().Add(onward[0].Served, -Math.Max(1, Problem.MinVisits)), 0);

    /// <summary>An amount while the site is a cross-dock, and 0 otherwise.</summary>
    private Sum WhileCrossdock(Sum amount, SiteFormulation sites, int site, int interval)
    {
        var isCrossdock = sites.Is(Role.Crossdock, site, interval);
        if (isCrossdock.IsConstant())
        {
            return new Sum().Add(amount, isCrossdock.Constant);
        }

        var most = amount.Terms.Sum(term => term.Factor * Model.BoundsOf(term.Variable).Upper);
        var isWarehouse = sites.Is(Role.Warehouse, site, interval);
        var part = Model.Name(context.AddIf(isCrossdock, most), $"AsCrossdock({site},{Model.VariableCount})");
        var rest = Model.Name(context.AddIf(isWarehouse, most), $"AsWarehouse({site},{Model.VariableCount})");
        Model.Name(Model.Exactly(Sum.Of([part, rest]).Minus(amount), 0), $"SplitByRole({site},{Model.RowCount})");
        return Sum.Of(part);
    }

    /// <summary>
    /// One stop: whether it is served, its demand, and the number and load limits of the trips that end there.
    /// </summary>
    private sealed record Leg(Variable Served, Sum Demand, Sum Trips, Sum Room, Sum LeastLoad);
}
