using System.Runtime.CompilerServices;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Formulation;

internal static class Incumbents
{
    /// <summary>The holder of a network's best plan, with the cutoff that its costs allow.</summary>
    public static Incumbent<int[]> For(Network network, Action<int[]>? onImproved = null, double tolerance = 1e-9) =>
        new(network.CostOf, onImproved)
        {
            Tolerance = tolerance,
            Granularity = HasWholeCosts(network) ? 1 : 0,
            Ceiling = DearestPlan(network) + 1,
            Copy = siteOf => [.. siteOf],
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DearestPlan(Network network)
    {
        var dearestLanes = new double[network.CustomerCount];
        foreach (var costs in network.Cost)
        {
            for (var customer = 0; customer < costs.Length; customer++)
            {
                if (costs[customer] > dearestLanes[customer] && double.IsFinite(costs[customer]))
                {
                    dearestLanes[customer] = costs[customer];
                }
            }
        }

        var load = network.TotalLoad;
        var sites = network.Sites.Where(site => site.CanOpen).Sum(site => site.Sizes[^1].FixedCost + site.StockCost(load));
        return 1.01 * (dearestLanes.Sum() + sites);
    }

    /// <summary>Whether every plan costs a whole number, up to rounding in the input.</summary>
    private static bool HasWholeCosts(Network network)
    {
        var rounding = 0.001 / (network.SiteCount + network.CustomerCount);
        bool IsWhole(double cost) => !(Math.Abs(cost - Math.Round(cost)) > rounding);
        return !network.HasStockCost
            && Array.TrueForAll(network.Sites, site => Array.TrueForAll(site.Sizes, size => IsWhole(size.FixedCost)))
            && Array.TrueForAll(network.Cost, costs => Array.TrueForAll(costs, IsWhole));
    }
}
