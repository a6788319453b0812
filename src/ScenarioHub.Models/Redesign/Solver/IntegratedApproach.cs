using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>Leaves every decision open, so this is the one scope whose bound is global.</summary>
internal static class IntegratedApproach
{
    public static Ending Run(RedesignProblem problem, Search<RedesignPlan> search)
    {
        var solver = new RedesignSolver<GlobalBound>(Scope.Whole(problem), new RouteCosts(problem), search, search.BestBound);
        return solver.Run(search.Budget);
    }
}
