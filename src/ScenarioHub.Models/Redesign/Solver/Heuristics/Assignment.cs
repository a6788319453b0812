using ScenarioHub.Models.Redesign.Solver.Trips;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// The stores' routes in one interval, with what they cost: whole trips on routes and on the lanes to cross-docks, fees, and
/// supply at each warehouse's price. A cross-dock may open or close with its stores; warehouses stay as the design has them.
/// </summary>
internal sealed class Assignment
{
    private readonly RedesignProblem problem;
    private readonly RouteCosts costs;
    private readonly int interval;
    private readonly int firstPeriod;
    private readonly Depot?[] depots;
    private readonly int[] chosen;
    private readonly StopSet[] served;
    private readonly double[] routeCosts;

    /// <summary>By store and option: fees and supply.</summary>
    private readonly double[][] goodsCosts;

    /// <summary>The cost of a period in which a route or lane cannot be loaded: more than any way round it.</summary>
    private readonly double penalty;

    public Assignment(Scope scope, RouteCosts costs, Design design, int interval, double[][] prices)
    {
        (problem, this.costs, this.interval, firstPeriod) = (scope.Problem, costs, interval, scope.Horizon.FirstOf(interval));
        depots = Arrays.Of(problem.Sites.Length, site => Depot.Of(scope, costs, design, site, interval, prices));
        Options = Arrays.Of(problem.Stores.Length, store =>
            problem.HasDemand(store, interval) ? Array.FindAll(scope.Options[store], o => DepotOf(o) is not null) : []);
        goodsCosts = Arrays.Of(Options.Length, store => Array.ConvertAll(Options[store], o => DepotOf(o)!.GoodsCost(DemandOf(store))));
        (chosen, served, routeCosts) = (Arrays.Of(Options.Length, _ => -1), new StopSet[problem.Routes.Length], new double[problem.Routes.Length]);
        var longest = problem.Routes.Select(r => r.Stops[^1].Km).Concat(problem.Lanes.Select(l => l.Km)).DefaultIfEmpty().Max();
        TripCost = longest * problem.Trucks[costs.Trunk.BestTruck].CostPerKm * scope.Horizon.DiscountedLength(interval);
        penalty = 1 + (100 * ((TripCost * (problem.MinVisits + 1)) + goodsCosts.Max(store => store.DefaultIfEmpty().Max(Math.Abs))));
        Start(design.Routes[interval]);
    }

    /// <summary>By store: the routes of sites that can serve.</summary>
    public RouteOption[][] Options { get; }

    /// <summary>One more trip in each period on the longest road, as a scale of costs.</summary>
    public double TripCost { get; }

    public double Cost { get; private set; }

    public bool ServesEveryStore => Options.Positions().All(store => chosen[store] >= 0 || !problem.HasDemand(store, interval));

    public int OptionOf(int store) => chosen[store];

    public int[] Routes() => Arrays.Of(chosen.Length, store => chosen[store] < 0 ? Design.NoRoute : Options[store][chosen[store]].Route);

    public void Move(int store, int option)
    {
        Toggle(store, -1);
        chosen[store] = option;
        Toggle(store, +1);
    }

    private Depot? DepotOf(RouteOption option) => depots[problem.Routes[option.Route].Site];

    private ReadOnlySpan<double> DemandOf(int store) => problem.Demand[store].AsSpan(firstPeriod..problem.Horizon.EndOf(interval));

    /// <summary>A store whose route cannot serve takes the one that is cheapest at full-truck rates.</summary>
    private void Start(int[] routes)
    {
        foreach (var (store, options) in Options.Index().Where(s => s.Item.Length > 0))
        {
            double Estimate(int o) => goodsCosts[store][o] + DepotOf(options[o])!.TrunkAtFullTrucks(DemandOf(store))
                + costs.AtFullTrucks(options[o].Route, interval, options[o].Stop);
            var given = Array.FindIndex(options, o => o.Route == routes[store]);
            var option = options[chosen[store] = given >= 0 ? given : options.Positions().MinBy(Estimate)];
            served[option.Route] = served[option.Route].Toggle(option.Stop);
            Cost += goodsCosts[store][chosen[store]] + DepotOf(option)!.Add(DemandOf(store), +1, penalty);
        }

        foreach (var route in served.Positions().Where(r => !served[r].IsEmpty))
        {
            Reprice(route);
        }
    }

    private void Toggle(int store, int sign)
    {
        var option = Options[store][chosen[store]];
        served[option.Route] = served[option.Route].Toggle(option.Stop);
        Cost += (sign * goodsCosts[store][chosen[store]]) + DepotOf(option)!.Add(DemandOf(store), sign, penalty);
        Reprice(option.Route);
    }

    private void Reprice(int route)
    {
        var price = costs.Price(route, interval, served[route]);
        var cost = (price.Cost * depots[problem.Routes[route].Site]!.TripCostFactor) + (price.FailedPeriods * penalty);
        Cost += cost - routeCosts[route];
        routeCosts[route] = cost;
    }
}
