using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Reports.Words;

namespace ScenarioHub.Models.Workforce.Solver.Formulation;

/// <summary>Finds the plan that breaks the fewest limits, and names those that it breaks.</summary>
internal static class Diagnosis
{
    private const double Dust = 1e-6;

    public static IEnumerable<Finding> Explain(WorkforceProblem problem, Budget budget)
    {
        var network = new Network(problem, countsLabour: true);
        var findings = Explain(network, wholeUnits: false, budget);
        return findings.Count == 0 && problem.WholeUnits ? Explain(network, wholeUnits: true, budget) : findings;
    }

    private static List<Finding> Explain(Network network, bool wholeUnits, Budget budget)
    {
        var elastic = new FlowFormulation(network, new FormulationOptions { Elastic = true, WholeUnits = wholeUnits }, budget);
        return Mip.Solve(elastic.Model, new MipOptions(budget) { Gap = 0.01 }).Values is { } values
            ? [.. Shortages(network.Problem, elastic, values), .. Breaches(network, elastic, values, wholeUnits ? " in whole units" : "")]
            : [];
    }

    private static IEnumerable<Finding> Shortages(WorkforceProblem problem, FlowFormulation elastic, double[] values) =>
        from shortage in elastic.Shortages
        where values[shortage.Units.Index] > Dust
        let place = problem.Places[shortage.Place]
        select Finding.Error(
            $"{place.Name} is {Count(values[shortage.Units.Index], "unit")} short of {shortage.Item.Product.Name} in {problem.When(shortage.Period)}: "
            + $"{shortage.Item.Product.Vendor} has no way to reach it, and the warehouses' stock does not stretch to every store that depends on it.",
            "customers", place.Row, "customer");

    private static IEnumerable<Finding> Breaches(Network network, FlowFormulation elastic, double[] values, string how)
    {
        var problem = network.Problem;
        (int Period, double Amount) Worst(Func<int, int> resource) => Enumerable.Range(0, network.Periods)
            .Select(t => (t, Amount: elastic.Limits.Breaches.TryGetValue(resource(t), out var breach) ? values[breach.Index] : 0)).MaxBy(b => b.Amount);
        foreach (var (at, place) in problem.Places.Index())
        {
            if (Worst(t => network.Space(at, t)) is (var period, > Dust and var volume))
            {
                yield return Finding.Error(
                    $"{place.Name} lacks room for a volume of {Number(volume)} at the end of {problem.When(period)}. "
                    + $"Its stock cannot go elsewhere{how} without breaking another limit.",
                    place is Site ? "sites" : "customers", place.Row, "capacity");
            }

            if (place is Site && Worst(t => network.Labour(at, t)) is (var busy, > Dust and var workers))
            {
                yield return Finding.Error(
                    $"{place.Name} is {Count(workers, "worker")} short in {problem.When(busy)}, with all temporary staff and overtime. "
                    + $"The work cannot move{how} to another period or warehouse without breaking another limit.",
                    "sites", place.Row, "permanent_workers");
            }
        }
    }
}
