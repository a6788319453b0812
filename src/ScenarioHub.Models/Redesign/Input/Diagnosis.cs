using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>Names the limits that leave a scope without a plan, by overrunning them as little as possible.</summary>
internal static class Diagnosis
{
    private const int MostListed = 8;
    private const long MostColumns = 60_000;

    /// <summary>Volumes and space are tried first, since that is quick; whole trucks only if those are not the cause.</summary>
    public static List<Finding> Explain(Scope scope, RouteCosts costs, Budget budget)
    {
        var menu = new RouteMenu(scope);
        var found = new List<Finding>();
        var listed = menu.MostOptional(MostColumns);
        foreach (var (mostOptional, wholeTrunk) in new[] { (BundleDeliveries.FullTruckRates, false), (listed, false), (listed, true) })
        {
            (wholeTrunk ? budget : budget.Share(0.4)).UnlessOutOfTime(time =>
            {
                var draft = new Draft(scope, costs, time) { Overruns = new Overruns(), WholeTrunkTrips = wholeTrunk };
                var network = new NetworkFormulation(draft, new BundleDeliveries(menu, mostOptional, whole: true));
                draft.Overruns.Minimise(network.Model);
                var result = Mip.Solve(network.Model, new MipOptions(time) { Gap = 0.01 });

                // Without a bound above 0, an overrun may be the solver's own.
                found = result is { Values: { } values } && (wholeTrunk || result.Bound > 1e-6) ? draft.Overruns.Read(values) : [];
            });
            if (found.Count > 0)
            {
                break;
            }
        }

        return found.Count <= MostListed
            ? found
            : [.. found[..MostListed], Finding.Error($"Limits fail in {found.Count - MostListed:N0} more places or periods.")];
    }
}
