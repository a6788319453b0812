namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>Which trucks are worth considering on trunk lanes.</summary>
internal static class TruckDominance
{
    /// <summary>All but those whose every load some smaller truck carries for less.</summary>
    public static int[] UndominatedOnLanes(RedesignProblem problem) =>
    [
        .. problem.Trucks.Positions()
            .Where(k => !problem.Trucks.Any(other => Replaces(other, problem.Trucks[k], problem.MinTruckFill))),
    ];

    private static bool Replaces(Truck small, Truck large, double minFill)
    {
        var isCheaper = Math.Ceiling(large.Capacity / small.Capacity) * small.CostPerKm < large.CostPerKm;

        // The least load of the large truck must fill the small ones even when it just needs one more of them.
        var leastLoad = minFill * large.Capacity;
        var isFullEnough = minFill * (leastLoad + small.Capacity) <= leastLoad;
        return small.Capacity < large.Capacity && isCheaper && isFullEnough;
    }
}
