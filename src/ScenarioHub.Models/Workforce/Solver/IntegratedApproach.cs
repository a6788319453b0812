using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>Minimises the total cost (the paper's WITP).</summary>
internal static class IntegratedApproach
{
    public static Ending Solve(WorkforceProblem problem, Search<WorkforcePlan> search)
    {
        var network = new Network(problem, countsLabour: true);
        var incumbent = new Incumbent<double[][]>(flows =>
        {
            var evaluation = search.Offer(network.ToPlan(flows));
            return evaluation.IsFeasible ? evaluation.Total : double.PositiveInfinity;
        });
        if (search.Best is { } warmStart)
        {
            incumbent.Offer(network.FlowsOf(warmStart), search.BestCost);
        }

        new FlowSearch<GlobalBound>(network, incumbent, search.BestBound, search).Run(search.Budget);
        return search.BestBound.IsInfeasible ? Ending.Infeasible : Ending.Unproven;
    }

    /// <summary>The paper's formulation on a general solver, for the benchmark and the tests.</summary>
    public static Ending SolvePlain(WorkforceProblem problem, Engine engine, Search<WorkforcePlan> search)
    {
        var network = new Network(problem, countsLabour: true);
        var plain = new FlowFormulation(network, new FormulationOptions { WholeUnits = problem.WholeUnits }, search.Budget);
        plain.Model.FixedCost = network.FixedCost;
        var result = Mip.Solve(plain.Model, new MipOptions(search.Budget)
        {
            Engine = engine,
            Gap = search.Gap,
            OnSolution = values => search.Offer(network.ToPlan(plain.FlowsAt(values))),
            OnBound = bound => search.Prove(new GlobalBound(bound)),
        });
        return result.Reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
    }
}
