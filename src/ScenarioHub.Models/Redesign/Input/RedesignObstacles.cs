using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>Cheap proofs that a scope has no plan. Each fault is named once, at the first period in which it bites.</summary>
internal sealed class RedesignObstacles(Scope scope, RouteCosts costs)
{
    private readonly RedesignProblem problem = scope.Problem;
    private readonly Horizon horizon = scope.Horizon;
    private readonly double[] stock = scope.Problem.NetworkStock();
    private readonly double tolerance = 1e-7 + (1e-12 * scope.Problem.Purchases.Sum());

    private IEnumerable<int> Periods => problem.Purchases.Positions();

    public IEnumerable<Finding> Find() => PermittedRoles().ToList() is { Count: > 0 } barred
        ? barred
        : [.. StockBalance().Take(1), .. Receipts().Take(1), .. RentLimit().Take(1),
            .. Stores().DistinctBy(f => (f.Table, f.Row ?? f.Message.GetHashCode()))];

    private IEnumerable<Finding> PermittedRoles() =>
        from s in problem.Sites.Positions()
        let interval = scope.Roles[s].Positions().FirstOrDefault(i => scope.Roles[s][i].Length == 0 || scope.Modules[s][i].Length == 0, -1)
        where interval >= 0
        select Finding.Error(
            $"{problem.Sites[s].Name} may not stay as it is in {horizon.InWords(horizon.FirstOf(interval))}.",
            "sites", problem.Sites[s].RowNumber, "current_role");

    private IEnumerable<Finding> StockBalance() =>
        from period in Periods
        where stock[period] < -tolerance
        select Finding.Error(
            $"By {horizon.InWords(period)}, demand is {Faults.Volume(-stock[period])} more than opening stock and purchases; at its worst it is "
            + $"{Faults.Volume(-stock.Min())} more. Raise purchases, or change demand and purchases together with volume_factor.",
            "purchases", null, "volume");

    private IEnumerable<int> Warehouses(int period) => problem.Sites.Positions().Where(s => scope.May(s, horizon.IntervalOf(period), Role.Warehouse));

    private IEnumerable<Finding> Receipts() =>
        from period in Periods
        let left = problem.Purchases[period] * (1 - Warehouses(period).Sum(s => problem.Sites[s].MaxReceiptShare))
        let held = period == 0 ? problem.Sites.Sum(s => s.OpeningStock) : stock[period - 1]
        let hasNone = !Warehouses(period).Any() && held + left > tolerance
        where left > tolerance || hasNone
        select hasNone
            ? Finding.Error($"In {horizon.InWords(period)}, no site may be a warehouse, but {Faults.Volume(held + left)} need one.",
                "sites", null, "may_be_warehouse")
            : Faults.NotReceived(problem, period, left);

    private IEnumerable<Finding> RentLimit()
    {
        var capacity = Array.ConvertAll(problem.Sites, site => site.Capacity);
        foreach (var period in Periods)
        {
            var interval = horizon.IntervalOf(period);
            foreach (var s in Warehouses(period).Where(_ => period == horizon.FirstOf(interval)))
            {
                capacity[s] += scope.Modules[s][interval].Max(kind => kind is { } k ? problem.Sites[s].Modules[k].Capacity : 0);
            }

            var room = Warehouses(period).Sum(s => (capacity[s] * problem.UsableCapacityShare) + problem.Sites[s].MaxRent);
            if (stock[period] > room + tolerance && Warehouses(period).Any())
            {
                yield return Finding.Error(
                    $"In {horizon.InWords(period)}, stock is {Faults.Volume(stock[period])}. That is {Faults.Volume(stock[period] - room)} more than "
                    + "all warehouses can hold, with every module that they may add and their max_rent.",
                    "sites", null, "max_rent");
            }
        }
    }

    private IEnumerable<Finding> Stores()
    {
        var named = new HashSet<int>();
        for (var interval = 0; interval < horizon.Intervals; interval++)
        {
            var options = scope.OptionsIn(interval);
            foreach (var store in options.Positions().Where(s => options[s] is [] && named.Add(s)))
            {
                yield return OneRoute(store, interval);
            }

            foreach (var fault in MinimumFill(interval, options, named))
            {
                yield return fault;
            }
        }
    }

    private Finding OneRoute(int s, int interval)
    {
        var store = problem.Stores[s];
        var stops = problem.Routes.SelectMany(route => route.Stops.Where(stop => stop.Store == s).Select(stop => (Route: route, stop.Km)))
            .OrderBy(r => r.Km).ToList();
        var servingRoles = scope.ServingRoles(interval);
        string Reason(Route route, double km) =>
            km > problem.MaxDeliveryKm
                ? $"it is {Words.Number(km)} km along {route.Name}, {Words.Number(km - problem.MaxDeliveryKm)} km more than max_delivery_km"
            : double.IsInfinity(problem.LeastLoad(route.MaxTruckCapacity)) ? $"no truck is within the max_truck_capacity of {route.Name}"
            : servingRoles[route.Site].Length > 0 ? $"{route.Name} does not start at its current_site"
            : scope.May(route.Site, interval, Role.Crossdock)
                ? $"no lane leads from a warehouse to {problem.Sites[route.Site].Name}, where {route.Name} starts"
            : $"{route.Name} starts at {problem.Sites[route.Site].Name}, which may not be in use";
        var period = horizon.PeriodsOf(interval).First(t => problem.Demand[s][t] > 0);
        return Finding.Error(
            $"{store.Name} needs {Faults.Volume(problem.Demand[s][period])} in {horizon.InWords(period)}, but "
            + (stops.Count == 0
                ? OnNoRoute(s)
                : $"no route can serve it: {string.Join("; ", stops.Take(4).Select(r => Reason(r.Route, r.Km)))}."),
            "customers", store.RowNumber, "customer");
    }

    /// <summary>Built routes leave out only the stores that are beyond a site's reach.</summary>
    private string OnNoRoute(int store)
    {
        var serving = problem.Sites.Where(site => site.MayBeWarehouse || site.MayBeCrossdock).ToList();
        if (!problem.RoutesAreBuilt || serving.Count == 0)
        {
            return "it is on no route.";
        }

        double KmFrom(Site site) => site.At!.Value.KmTo(problem.Stores[store].At!.Value) * problem.RoadFactor;
        var nearest = serving.MinBy(KmFrom)!;
        return $"no route can serve it: the nearest site, {nearest.Name}, is {Words.Number(KmFrom(nearest))} km away, "
            + $"{Words.Number(KmFrom(nearest) - problem.MaxDeliveryKm)} km more than max_delivery_km.";
    }

    /// <summary>
    /// A store all of whose routes are too thin with every store that they could have, or cannot be loaded with the stores that they
    /// must have.
    /// </summary>
    private IEnumerable<Finding> MinimumFill(int interval, RouteOption[]?[] options, HashSet<int> named)
    {
        if (problem.MinTruckFill == 0)
        {
            yield break;
        }

        var possible = new StopSet[problem.Routes.Length];
        var hasChoice = new bool[problem.Routes.Length];
        foreach (var (option, count) in options.OfType<RouteOption[]>().SelectMany(all => all.Select(option => (option, all.Length))))
        {
            possible[option.Route] |= StopSet.Of(option.Stop);
            hasChoice[option.Route] |= count > 1;
        }

        foreach (var period in horizon.PeriodsOf(interval))
        {
            bool Fails(RouteOption o) => !costs.MayLoad(o.Route, period, possible[o.Route], orSome: hasChoice[o.Route]);
            bool IsStranded(int store) => problem.Demand[store][period] > 0 && options[store] is [_, ..] all && all.All(Fails);
            foreach (var store in options.Positions().Where(store => IsStranded(store) && named.Add(store)))
            {
                var route = options[store]![0].Route;
                var fault = Faults.Unloadable(problem, route, period, possible[route]);
                yield return hasChoice[route]
                    ? fault with { Message = $"{fault.Message} No other route can serve {problem.Stores[store].Name} either." }
                    : fault;
            }
        }
    }
}
