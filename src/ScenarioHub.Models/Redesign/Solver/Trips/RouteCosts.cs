using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>A route's discounted trip costs over an interval. Cost leaves out the periods for which no trips were found.</summary>
internal readonly record struct RoutePrice(double Cost, double Bound, int FailedPeriods);

/// <summary>What any set of a route's stops costs to serve in whole trips, remembered once it is worked out. Thread-safe.</summary>
internal sealed class RouteCosts
{
    private const int MostRemembered = 10_000;

    private readonly RedesignProblem problem;
    private readonly Lazy<TripPlanner>[] planners;
    private readonly Lazy<FleetTable> trunk;
    private readonly Dictionary<StopSet, RoutePrice>?[][] known;

    public RouteCosts(RedesignProblem problem)
    {
        this.problem = problem;
        var (trucks, periods) = (problem.Trucks, problem.Purchases.Positions());
        var most = problem.Routes.Select(r => periods.Max(t => r.Stops.Sum(s => problem.Demand[s.Store][t]))).DefaultIfEmpty().Max();
        int[] Allowed(Route route) => [.. trucks.Positions().Where(k => trucks[k].Capacity <= route.MaxTruckCapacity)];
        var shared = problem.Routes.Select(Allowed).DistinctBy(allowed => allowed.Length)
            .ToDictionary(allowed => allowed.Length, allowed => new Lazy<TripPlanner>(() => new TripPlanner(problem, allowed, most)));
        planners = Array.ConvertAll(problem.Routes, route => shared[Allowed(route).Length]);
        TrunkTrucks = Solver.Trips.TrunkTrucks.Undominated(problem);
        trunk = new(() => FleetTable.Build(trucks, TrunkTrucks, periods.Max(problem.TotalDemand), 20_000));
        known = Arrays.Of(problem.Routes.Length, _ => new Dictionary<StopSet, RoutePrice>?[problem.Horizon.Intervals]);
    }

    /// <summary>The trucks that are of use on trunk lanes.</summary>
    public int[] TrunkTrucks { get; }

    /// <summary>The fleets for trunk lanes.</summary>
    public FleetTable Trunk => trunk.Value;

    public RoutePrice Price(int route, int interval, StopSet stops)
    {
        var prices = LazyInitializer.EnsureInitialized(ref known[route][interval], () => []);
        lock (prices)
        {
            if (!prices.TryGetValue(stops, out var price))
            {
                if (prices.Count >= MostRemembered)
                {
                    prices.Clear();
                }

                prices[stops] = price = Work(route, interval, stops);
            }

            return price;
        }
    }

    /// <summary>One stop's discounted share if every truck were the cheapest kind, and full. No trips cost less than their stops' shares.</summary>
    public double AtFullTrucks(int route, int interval, int stop)
    {
        var (store, km) = problem.Routes[route].Stops[stop];
        return km * planners[route].Value.Fleets.BestRate * problem.Horizon.PeriodsOf(interval)
            .Sum(t => problem.Demand[store][t] * problem.Horizon.Discount(t));
    }

    /// <summary>Null if these stops have no demand in the period.</summary>
    public Loads? Load(int route, int period, StopSet stops)
    {
        var all = problem.Routes[route].Stops;
        Span<Drop> drops = stackalloc Drop[all.Length];
        var (first, onward) = (drops.Length, 0.0);
        for (var stop = all.Length - 1; stop >= 0; stop--)
        {
            if (stops.Has(stop) && problem.Demand[all[stop].Store][period] is > 0 and var volume)
            {
                drops[--first] = new Drop(stop, all[stop].Km, volume, onward += volume);
            }
        }

        return first == drops.Length ? null : planners[route].Value.Plan(drops[first..]);
    }

    /// <summary>A quick test, false only if no trips can serve all of these stops or, with orSome, any of them.</summary>
    public bool MayLoad(int route, int period, StopSet stops, bool orSome)
    {
        var (all, most) = (problem.Routes[route].Stops, problem.Routes[route].MaxTruckCapacity);
        var volume = stops.Stops().Sum(stop => problem.Demand[all[stop].Store][period]);
        return volume + FleetTable.Slack >= problem.LeastLoad(most)
            && (orSome || double.IsFinite(planners[route].Value.Plan([new Drop(0, 0, volume, volume)]).Bound));
    }

    /// <summary>The discounted cost of all trips of a design; infinite if some route cannot be loaded.</summary>
    public double Total(Design design, Budget budget)
    {
        var total = 0.0;
        foreach (var (interval, routes) in design.Routes.Index())
        {
            foreach (var (route, stops) in StopSet.Served(problem, routes).Index().Where(r => !r.Item.IsEmpty))
            {
                budget.ThrowIfSpent();
                var (price, site) = (Price(route, interval, stops), problem.Routes[route].Site);
                total += price.FailedPeriods > 0
                    ? double.PositiveInfinity
                    : price.Cost * problem.Sites[site].TripCostFactor(design.Roles[site][interval]);
            }
        }

        return total;
    }

    /// <summary>By route and period. A route that cannot be loaded gets no trips, which the evaluator refuses.</summary>
    public Trip[][][] Trips(Design design, Budget budget)
    {
        var served = Array.ConvertAll(design.Routes, routes => StopSet.Served(problem, routes));
        return Arrays.Of(problem.Routes.Length, problem.Horizon.Periods, (route, period) =>
        {
            budget.ThrowIfSpent();
            var trips = new List<Trip>();
            for (var convoy = Load(route, period, served[problem.Horizon.IntervalOf(period)][route])?.Best; convoy is not null; convoy = convoy.Further)
            {
                var counts = convoy.Fleet.AddTo(new int[problem.Trucks.Length]);
                trips.AddRange(counts.Positions().Where(k => counts[k] > 0).Select(k => new Trip(convoy.Stop, k, counts[k])));
            }

            return trips.ToArray();
        });
    }

    private RoutePrice Work(int route, int interval, StopSet stops)
    {
        var (cost, bound, failed) = (0.0, 0.0, 0);
        for (var period = problem.Horizon.FirstOf(interval); period < problem.Horizon.EndOf(interval); period++)
        {
            if (Load(route, period, stops) is { } loads)
            {
                cost += (loads.Best?.Cost ?? 0) * problem.Horizon.Discount(period);
                bound += loads.Bound * problem.Horizon.Discount(period);
                failed += loads.Best is null ? 1 : 0;
            }
        }

        return new RoutePrice(cost, bound, failed);
    }
}
