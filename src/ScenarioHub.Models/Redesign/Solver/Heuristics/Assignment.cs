using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// The stores' routes in one interval, with what they cost: whole trips on routes and on the lanes to cross-docks, fees, and
/// supply at each warehouse's price. A cross-dock may open or close with its stores; warehouses stay as the design has them.
/// </summary>
internal sealed class Assignment
{
    /// <summary>How many of a store's cheapest routes are considered, from sites in use and from others.</summary>
    private const int MostOptionsInUse = 6;
    private const int MostOtherOptions = 2;

    private readonly RedesignProblem problem;
    private readonly RouteCosts costs;
    private readonly Budget budget;
    private readonly int interval;
    private readonly Depot?[] depots;

    /// <summary>By store: the position of its option; -1 for none.</summary>
    private readonly int[] chosen;

    /// <summary>By route.</summary>
    private readonly StopSet[] served;
    private readonly double[] routeCosts;

    /// <summary>By store and option: fees and supply.</summary>
    private readonly double[][] goodsCosts;

    /// <summary>The cost of a period in which a route or lane cannot be loaded: more than any way round it.</summary>
    private readonly double penalty;

    /// <summary>What has changed since the cost was last worked out.</summary>
    private readonly List<int> changedRoutes = [];
    private readonly List<Depot> changedDepots = [];
    private double cost;

    public Assignment(Scope scope, RouteCosts costs, Design design, int interval, double[][] prices, Budget budget)
    {
        this.costs = costs;
        this.budget = budget;
        this.interval = interval;
        problem = scope.Problem;
        depots = Arrays.Of(problem.Sites.Length, site => Depot.Of(scope, costs, design, site, interval, prices));
        Options = Arrays.Of(
            problem.Stores.Length, store => problem.HasDemand(store, interval) ? Candidates(scope, design, store) : []);
        goodsCosts = Arrays.Of(
            Options.Length, store => Array.ConvertAll(Options[store], o => DepotOf(o)!.GoodsCost(DemandOf(store))));
        chosen = Arrays.Of(Options.Length, _ => -1);
        served = new StopSet[problem.Routes.Length];
        routeCosts = new double[problem.Routes.Length];
        var longest = problem.Routes.Select(r => r.Stops[^1].Km).Concat(problem.Lanes.Select(l => l.Km)).DefaultIfEmpty().Max(
            );
        var longestTrips = longest * problem.Trucks[costs.Trunk.BestTruck].CostPerKm * costs.Volumes.Length[interval];
        var dearestGoods = goodsCosts.Max(store => store.DefaultIfEmpty().Max(Math.Abs));
        penalty = 1 + (100 * ((longestTrips * (problem.MinVisits + 1)) + dearestGoods));
        foreach (var store in Options.Positions().Where(store => Options[store].Length > 0))
        {
            chosen[store] = Math.Max(0, OptionOn(store, design.Routes[interval][store]));
            Toggle(store, +1);
        }

        CostOfAStore = Options.Index().Where(store => store.Item.Length > 0)
            .Select(store => Options[store.Index][chosen[store.Index]])
            .Select(option => problem.Routes[option.Route].Stops[option.Stop].Km / Math.Max(longest, 1e-9) * longestTrips)
            .DefaultIfEmpty().Average();
    }

    /// <summary>By store: the routes that are considered, the likeliest first.</summary>
    public RouteOption[][] Options { get; }

    /// <summary>One trip in each period to a store at the mean distance, as a scale of costs.</summary>
    public double CostOfAStore { get; }

    public bool ServesEveryStore =>
        chosen.Index().All(store => store.Item >= 0 || !problem.HasDemand(store.Index, interval));

    public int OptionOf(int store) => chosen[store];

    /// <summary>-1 if that route is not among the store's options.</summary>
    public int OptionOn(int store, int route)
    {
        var option = Options[store].Length - 1;
        while (option >= 0 && Options[store][option].Route != route)
        {
            option--;
        }

        return option;
    }

    public int RouteOf(int store) => chosen[store] < 0 ? Design.NoRoute : Options[store][chosen[store]].Route;

    public int[] Routes() => Arrays.Of(chosen.Length, RouteOf);

    public void Move(int store, int option)
    {
        Toggle(store, -1);
        chosen[store] = option;
        Toggle(store, +1);
    }

    /// <summary>Only what has changed is priced, and only now, so that the steps of a compound move cost nothing.</summary>
    public double Cost()
    {
        foreach (var route in changedRoutes)
        {
            var price = served[route].IsEmpty ? default : costs.Price(route, interval, served[route], budget);
            var routeCost = (price.Cost * depots[problem.Routes[route].Site]!.TripCostFactor) + (
                price.FailedPeriods * penalty);
            cost += routeCost - routeCosts[route];
            routeCosts[route] = routeCost;
        }

        foreach (var depot in changedDepots)
        {
            cost += depot.Reprice(penalty);
        }

        changedRoutes.Clear();
        changedDepots.Clear();
        return cost;
    }

    private Depot? DepotOf(RouteOption option) => depots[problem.Routes[option.Route].Site];

    private ReadOnlySpan<double> DemandOf(int store) =>
        problem.Demand[store].AsSpan(problem.Horizon.FirstOf(interval)..problem.Horizon.EndOf(interval));

    /// <summary>
    /// The cheapest at full-truck rates, and those that the design gives it in this interval and the adjacent ones.
    /// </summary>
    private RouteOption[] Candidates(Scope scope, Design design, int store)
    {
        double Estimate(RouteOption option) =>
            DepotOf(option)!.GoodsCost(DemandOf(store)) + DepotOf(option)!.TrunkAtFullTrucks(DemandOf(store))
            + (DepotOf(option)!.TripCostFactor * costs.AtFullTrucks(option.Route, interval, option.Stop));
        bool IsInUse(RouteOption option) =>
            design.Roles[scope.SiteOf(option)][interval] != Role.None || DepotOf(option)!.FixedCost == 0;
        var ranked = scope.Options[store].Where(option => DepotOf(option) is not null).OrderBy(Estimate).ToList();
        var nearby = design.Routes[Math.Max(0, interval - 1)..Math.Min(design.Routes.Length, interval + 2)];
        return
        [
            .. ranked.Where(IsInUse).Take(MostOptionsInUse)
                .Union(ranked.Where(option => nearby.Any(routes => routes[store] == option.Route)))
                .Union(ranked.Where(option => !IsInUse(option)).Take(MostOtherOptions)),
        ];
    }

    private void Toggle(int store, int sign)
    {
        var option = Options[store][chosen[store]];
        var depot = DepotOf(option)!;
        served[option.Route] = served[option.Route].Toggle(option.Stop);
        depot.Add(DemandOf(store), sign);
        cost += sign * goodsCosts[store][chosen[store]];
        if (!changedRoutes.Contains(option.Route))
        {
            changedRoutes.Add(option.Route);
        }

        if (!changedDepots.Contains(depot))
        {
            changedDepots.Add(depot);
        }
    }
}
