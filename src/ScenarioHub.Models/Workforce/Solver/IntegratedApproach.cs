using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>Minimises the total cost (the paper's WITP).</summary>
internal static class IntegratedApproach
{
    public static Ending Solve(WorkforceProblem problem, Search<WorkforcePlan> search)
    {
        var state = new SearchState(new Network(problem, countsLabour: true), search);
        FlowSearch.Run(state);
        return state.IsInfeasible ? Ending.Infeasible : Ending.Unproven;
    }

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
            OnBound = search.Prove,
        });
        return result.Reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
    }
}
