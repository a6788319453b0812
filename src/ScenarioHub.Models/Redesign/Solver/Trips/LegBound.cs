using System.Numerics;

namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>
/// A quick lower bound on a route's whole trips. Each leg is crossed by a fleet that holds all demand beyond it and makes
/// the visits; the bound lets each leg have the cheapest such fleet, although the fleets of real trips are nested.
/// </summary>
internal static class LegBound
{
    /// <summary>The discounted bound for one set of stops, which are in order of distance.</summary>
    public static double Of(RedesignProblem problem, FleetTable fleets, ReadOnlySpan<Stop> stops, int interval)
    {
        var bound = 0.0;
        for (var period = problem.Horizon.FirstOf(interval); period < problem.Horizon.EndOf(interval); period++)
        {
            var onward = 0.0;
            var cost = 0.0;
            for (var stop = stops.Length - 1; stop >= 0; stop--)
            {
                onward += problem.Demand[stops[stop].Store][period];
                var km = stops[stop].Km - (stop > 0 ? stops[stop - 1].Km : 0);
                cost += onward > 0 ? km * fleets.LeastCostPerKm(onward) : 0;
            }

            bound += cost * problem.Horizon.Discount(period);
        }

        return bound;
    }

    /// <summary>The same for every subset of a few stops, by its bits, at one look-up for each subset and period.</summary>
    public static double[] OfSubsets(RedesignProblem problem, FleetTable fleets, ReadOnlySpan<Stop> stops, int interval)
    {
        var count = 1 << stops.Length;
        var costPerKm = new double[count];
        var volumes = new double[count];
        for (var period = problem.Horizon.FirstOf(interval); period < problem.Horizon.EndOf(interval); period++)
        {
            var discount = problem.Horizon.Discount(period);
            for (var subset = 1; subset < count; subset++)
            {
                var nearest = stops[BitOperations.TrailingZeroCount(subset)];
                volumes[subset] = volumes[subset & (subset - 1)] + problem.Demand[nearest.Store][period];
                costPerKm[subset] += volumes[subset] > 0 ? discount * fleets.LeastCostPerKm(volumes[subset]) : 0;
            }
        }

        var bounds = new double[count];
        for (var subset = 1; subset < count; subset++)
        {
            var further = subset & (subset - 1);
            var km = stops[BitOperations.TrailingZeroCount(subset)].Km;
            bounds[subset] = bounds[further] + (km * (costPerKm[subset] - costPerKm[further]));
        }

        return bounds;
    }
}
