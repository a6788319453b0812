using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>
/// A route's discounted trip costs over an interval. Cost leaves out the periods for which no trips were found.
/// </summary>
internal readonly record struct RoutePrice(double Cost, double Bound, int FailedPeriods);

/// <summary>
/// What any set of a route's stops costs to serve in whole trips, remembered once it is worked out. Thread-safe.
/// </summary>
internal sealed class RouteCosts
{
    private const int MostRemembered = 10_000;
    private const int MostTrunkFleets = 20_000;

    /// <summary>What planning one stop in one period counts for under a work limit.</summary>
    private const int OperationsPerStop = 60;

    private readonly RedesignProblem problem;
    private readonly Horizon horizon;
    private readonly Lazy<TripPlanner>[] planners;
    private readonly Lazy<FleetTable> trunk;
    private readonly Lazy<IntervalVolumes> volumes;
    private readonly Dictionary<StopSet, RoutePrice>?[]?[] known;

    public RouteCosts(RedesignProblem problem)
    {
        this.problem = problem;
        horizon = problem.Horizon;
        planners = SharedPlanners(problem);
        TrunkTrucks = TruckDominance.UndominatedOnLanes(problem);
        trunk = new(() => FleetTable.Build(
            problem.Trucks, TrunkTrucks, problem.Purchases.Positions().Max(problem.TotalDemand), MostTrunkFleets));
        volumes = new(() => new IntervalVolumes(problem));
        known = new Dictionary<StopSet, RoutePrice>?[problem.Routes.Length][];
    }

    /// <summary>The trucks that are of use on trunk lanes.</summary>
    public int[] TrunkTrucks { get; }

    /// <summary>The fleets for trunk lanes.</summary>
    public FleetTable Trunk => trunk.Value;

    public IntervalVolumes Volumes => volumes.Value;

    /// <summary>The fleets that can run a route: those with enough trips for its visits.</summary>
    public FleetTable FleetsOf(int route) => planners[route].Value.Visiting;

    public RoutePrice Price(int route, int interval, StopSet stops, Budget budget)
    {
        var ofRoute = Volatile.Read(ref known[route]) ?? StartRemembering(route);
        var prices = LazyInitializer.EnsureInitialized(ref ofRoute[interval], () => []);
        lock (prices)
        {
            if (prices.TryGetValue(stops, out var price))
            {
                return price;
            }

            if (prices.Count >= MostRemembered)
            {
                prices.Clear();
            }

            budget.Charge((long)OperationsPerStop * stops.Count * horizon.IntervalLength);
            price = WorkOut(route, interval, stops);
            prices[stops] = price;
            return price;
        }
    }

    /// <summary>
    /// One stop's discounted share if every truck were the best kind, and full. No trips cost less than their stops'
    /// shares.
    /// </summary>
    public double AtFullTrucks(int route, int interval, int stop)
    {
        var (store, km) = problem.Routes[route].Stops[stop];
        return km * FleetsOf(route).BestRate * Volumes.Discounted[interval][store];
    }

    /// <summary>Costs nothing if these stops have no demand in the period.</summary>
    public Loads Load(int route, int period, StopSet stops, List<Trip>? trips = null)
    {
        var all = problem.Routes[route].Stops;
        Span<Drop> drops = stackalloc Drop[all.Length];
        var first = drops.Length;
        var onward = 0.0;
        for (var stop = all.Length - 1; stop >= 0; stop--)
        {
            var volume = stops.Has(stop) ? problem.Demand[all[stop].Store][period] : 0;
            if (volume > 0)
            {
                first--;
                onward += volume;
                drops[first] = new Drop(stop, all[stop].Km, volume, onward);
            }
        }

        return first == drops.Length ? default : planners[route].Value.Plan(drops[first..], trips);
    }

    /// <summary>A quick test, false only if no trips can serve all of these stops or, with orSome, any of them.</summary>
    public bool MayLoad(int route, int period, StopSet stops, bool orSome)
    {
        var volume = stops.Stops().Sum(stop => problem.Demand[problem.Routes[route].Stops[stop].Store][period]);
        return volume + FleetTable.Slack >= problem.LeastLoad(problem.Routes[route].MaxTruckCapacity)
            && (orSome || double.IsFinite(planners[route].Value.Plan([new Drop(0, 0, volume, volume)]).Bound));
    }

    /// <summary>The discounted cost of all trips of a design; infinite if some route cannot be loaded.</summary>
    public double CostOfTrips(Design design, Budget budget)
    {
        var total = 0.0;
        foreach (var (interval, routes) in design.Routes.Index())
        {
            budget.ThrowIfSpent();
            foreach (var (route, stops) in StopSet.Served(problem, routes))
            {
                var price = Price(route, interval, stops, budget);
                var site = problem.Routes[route].Site;
                var factor = problem.Sites[site].TripCostFactor(design.Roles[site][interval]);
                total += price.FailedPeriods > 0 ? double.PositiveInfinity : price.Cost * factor;
            }
        }

        return total;
    }

    /// <summary>By route and period. A route that cannot be loaded gets no trips, which the evaluator refuses.</summary>
    public Trip[][][] Trips(Design design, Budget budget)
    {
        var idle = Arrays.Of(horizon.Periods, _ => Array.Empty<Trip>());
        var all = Arrays.Of(problem.Routes.Length, _ => idle);
        var trips = new List<Trip>();
        foreach (var (interval, routes) in design.Routes.Index())
        {
            foreach (var (route, stops) in StopSet.Served(problem, routes))
            {
                budget.ThrowIfSpent();
                all[route] = all[route] == idle ? [.. idle] : all[route];
                foreach (var period in horizon.PeriodsOf(interval))
                {
                    trips.Clear();
                    Load(route, period, stops, trips);
                    all[route][period] = [.. trips];
                }
            }
        }

        return all;
    }

    /// <summary>By route. Routes that allow the same trucks share a planner.</summary>
    private static Lazy<TripPlanner>[] SharedPlanners(RedesignProblem problem)
    {
        var peaks = Array.ConvertAll(problem.Demand, demand => demand.Max());
        var mostVolume = problem.Routes.Select(route => route.Stops.Sum(stop => peaks[stop.Store])).DefaultIfEmpty().Max();
        var shared = new Dictionary<int, Lazy<TripPlanner>>();
        return Array.ConvertAll(problem.Routes, route =>
        {
            int[] allowed = [.. problem.Trucks.Positions().Where(k => problem.Trucks[k].Capacity <= route.MaxTruckCapacity)];
            shared.TryAdd(allowed.Length, new Lazy<TripPlanner>(() => new TripPlanner(problem, allowed, mostVolume)));
            return shared[allowed.Length];
        });
    }

    private Dictionary<StopSet, RoutePrice>?[] StartRemembering(int route)
    {
        Interlocked.CompareExchange(ref known[route], new Dictionary<StopSet, RoutePrice>?[horizon.Intervals], null);
        return known[route]!;
    }

    private RoutePrice WorkOut(int route, int interval, StopSet stops)
    {
        var cost = 0.0;
        var bound = 0.0;
        var failed = 0;
        for (var period = horizon.FirstOf(interval); period < horizon.EndOf(interval); period++)
        {
            var loads = Load(route, period, stops);
            cost += loads.IsFound ? loads.Cost * horizon.Discount(period) : 0;
            bound += loads.Bound * horizon.Discount(period);
            failed += loads.IsFound ? 0 : 1;
        }

        return new RoutePrice(cost, bound, failed);
    }
}
