using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// A bound that needs no solver: the stock, each site in its cheapest role, and each store on its cheapest route at
/// full-truck rates.
/// </summary>
internal static class SeparableBound
{
    public static double Of(Scope scope, RouteCosts costs, Budget budget)
    {
        var bound = costs.Volumes.HoldingCost;
        for (var interval = 0; interval < scope.Horizon.Intervals && !budget.IsSpent; interval++)
        {
            var roleCosts = scope.Problem.Sites.Select((site, s) => scope.Roles[s][interval].Min(site.RoleCost));
            bound += costs.Volumes.Length[interval] * roleCosts.Sum();
            bound += CheapestDeliveries(scope, costs, interval).Sum();
        }

        return bound;
    }

    /// <summary>
    /// By store: trips at full-truck rates and the site's fee. 0 for a store that has no demand or no route.
    /// </summary>
    public static double[] CheapestDeliveries(Scope scope, RouteCosts costs, int interval)
    {
        var serving = scope.ServingRoles(interval);
        return Arrays.Of(scope.Options.Length, store =>
        {
            var cheapest = double.PositiveInfinity;
            foreach (var option in scope.Options[store])
            {
                var site = scope.Problem.Sites[scope.SiteOf(option)];
                var trips = costs.AtFullTrucks(option.Route, interval, option.Stop);
                foreach (var role in serving[scope.SiteOf(option)])
                {
                    var fee = costs.Volumes.Discounted[interval][store] * site.Fee(role);
                    cheapest = Math.Min(cheapest, (trips * site.TripCostFactor(role)) + fee);
                }
            }

            return double.IsFinite(cheapest) ? cheapest : 0;
        });
    }
}
