using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>Names the limits that leave a scope without a plan, by overrunning them as little as possible.</summary>
internal static class Diagnosis
{
    private const int MostListed = 8;
    private const long MostColumns = 60_000;

    /// <summary>
    /// Volumes and space are tried first, since that is quick; whole trucks only if those are not the cause.
    /// </summary>
    public static List<Finding> Explain(Scope scope, RouteCosts costs, Budget budget)
    {
        var size = new ProblemSize(scope);
        if (size.Menu is not { } menu || !size.FitsDiagnosis)
        {
            return [];
        }

        var listed = menu.MostOptional(MostColumns);
        (int MostOptional, bool WholeTrunk)[] attempts =
            [(PatternDeliveries.FullTruckRates, false), (listed, false), (listed, true)];
        var found = new List<Finding>();
        foreach (var (mostOptional, wholeTrunk) in attempts.TakeWhile(_ => found.Count == 0))
        {
            (wholeTrunk ? budget : budget.Share(0.4)).UnlessOutOfTime(time =>
            {
                var context = new FormulationContext(scope, costs, time)
                {
                    Elastic = new ElasticVariables(),
                    WholeTrunkTrips = wholeTrunk,
                };
                found = LeastOverruns(context, new PatternDeliveries(menu, mostOptional, whole: true));
            });
        }

        return found.Count <= MostListed
            ? found
            :
            [
                .. found[..MostListed],
                Finding.Error($"Limits fail in {found.Count - MostListed:N0} more places or periods."),
            ];
    }

    private static List<Finding> LeastOverruns(FormulationContext context, PatternDeliveries deliveries)
    {
        var network = new NetworkFormulation(context, deliveries);
        context.Elastic!.Minimise(network.Model);
        var result = Mip.Solve(network.Model, new MipOptions(context.Budget) { Gap = 0.01 });

        // Without a bound above 0, an overrun may be the solver's own.
        return result.Values is { } values && (context.WholeTrunkTrips || result.Bound > 1e-6)
            ? context.Elastic.Read(values)
            : [];
    }
}
