using ScenarioHub.Models.Redesign.Solver.Trips;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// A bound that needs no solver: the stock, each site in its cheapest role, and each store on its cheapest route at full-truck rates.
/// </summary>
internal static class CheapBound
{
    public static double Of(Scope scope, RouteCosts costs)
    {
        var (problem, horizon) = (scope.Problem, scope.Horizon);
        var bound = problem.NetworkStock().Select((stock, period) => Math.Max(0, stock) * problem.StockCost * horizon.Discount(period)).Sum();
        for (var interval = 0; interval < horizon.Intervals; interval++)
        {
            var serving = Arrays.Of(problem.Sites.Length, site => scope.ServingRoles(site, interval));
            bound += horizon.DiscountedLength(interval) * problem.Sites.Select((site, s) => scope.Roles[s][interval]
                .Min(role => role switch { Role.Warehouse => site.RunningCost, Role.Crossdock => site.CrossdockFixedCost, _ => 0 })).Sum();
            foreach (var (store, options) in scope.OptionsIn(interval).Index().Where(s => s.Item is [_, ..]))
            {
                var volume = horizon.PeriodsOf(interval).Sum(period => problem.Demand[store][period] * horizon.Discount(period));
                bound += (from option in options
                          let site = problem.Sites[scope.SiteOf(option)]
                          from role in serving[scope.SiteOf(option)]
                          select (costs.AtFullTrucks(option.Route, interval, option.Stop) * site.TripCostFactor(role))
                              + (volume * site.Fee(role))).Min();
            }
        }

        return bound;
    }
}
