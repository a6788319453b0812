using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>Every order's mode, every truck and all the stock, planned together.</summary>
internal static class IntegratedApproach
{
    public static Ending Run(Network network, Search<ShippingPlan> search)
    {
        var problem = ModeProblem.Free(network, search);
        problem.Incumbent.Offer(search.Best);
        search.Stage("Choosing each order's mode");
        var solver = new ShippingSolver<GlobalBound>(problem, search.Seed) { OnStage = search.Stage };
        solver.Solve(search.StopRule, search.Workers, search.Budget);
        return problem.Bound.IsInfeasible && search.Best is null ? Ending.Infeasible : Ending.Unproven;
    }
}
