using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Reports.Words;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>Solves the elastic formulation for the plan that breaks least, and names the limits that it breaks.</summary>
internal sealed class Diagnosis(Network network, FlowFormulation elastic, double[] values)
{
    private const double Tolerance = 1e-6;

    private readonly WorkforceProblem problem = network.Problem;

    public static IEnumerable<Finding> Explain(WorkforceProblem problem, Budget budget)
    {
        var network = new Network(problem, countsLabour: true);
        var findings = Explain(network, wholeUnits: false, budget);
        return findings.Count == 0 && problem.WholeUnits ? Explain(network, wholeUnits: true, budget) : findings;
    }

    private static List<Finding> Explain(Network network, bool wholeUnits, Budget budget)
    {
        var elastic =
            new FlowFormulation(network, new FormulationOptions { Elastic = true, WholeUnits = wholeUnits }, budget);
        if (Mip.Solve(elastic.Model, new MipOptions(budget) { Gap = 0.01 }).Values is not { } values)
        {
            return [];
        }

        var diagnosis = new Diagnosis(network, elastic, values);
        return [.. diagnosis.Shortages(), .. diagnosis.Breaches(wholeUnits ? " in whole units" : "")];
    }

    private IEnumerable<Finding> Shortages() =>
        from shortage in elastic.Shortages
        let units = values[shortage.Units.Index]
        where units > Tolerance
        let place = problem.Places[shortage.Place]
        let product = shortage.Item.Product
        select Finding.Error(
            $"{place.Name} is {Count(units, "unit")} short of {product.Name} in {problem.When(shortage.Period)}: "
            + $"{product.Vendor} has no way to reach it, "
            + "and the warehouses' stock does not stretch to every store that depends on it.",
            "customers", place.Row, "customer");

    private IEnumerable<Finding> Breaches(string how)
    {
        foreach (var (at, place) in problem.Places.Index())
        {
            var (fullest, volume) = WorstBreach(t => network.Space(at, t));
            if (volume > Tolerance)
            {
                yield return Finding.Error(
                    $"{place.Name} lacks room for a volume of {Number(volume)} at the end of {problem.When(fullest)}. "
                    + $"Its stock cannot go elsewhere{how} without breaking another limit.",
                    place is Site ? "sites" : "customers", place.Row, "capacity");
            }

            if (place is not Site)
            {
                continue;
            }

            var (busiest, workers) = WorstBreach(t => network.Labour(at, t));
            if (workers > Tolerance)
            {
                yield return Finding.Error(
                    $"{place.Name} is {Count(workers, "worker")} short in {problem.When(busiest)}, "
                    + "with all temporary staff and overtime. "
                    + $"The work cannot move{how} to another period or warehouse without breaking another limit.",
                    "sites", place.Row, "permanent_workers");
            }
        }
    }

    private (int Period, double Amount) WorstBreach(Func<int, int> resourceIn)
    {
        double Amount(int period) =>
            elastic.Limits.Breaches.TryGetValue(resourceIn(period), out var breach) ? values[breach.Index] : 0;

        var worst = Enumerable.Range(0, network.Periods).MaxBy(Amount);
        return (worst, Amount(worst));
    }
}
