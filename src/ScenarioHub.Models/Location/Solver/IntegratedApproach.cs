using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>The lowest total cost, with a proven bound.</summary>
internal static class IntegratedApproach
{
    public static Ending Run(LocationProblem problem, Search<LocationPlan> search)
    {
        var network = NetworkBuilder.Build(problem);
        var incumbent = Incumbents.For(network, siteOf => search.Offer(network.ToPlan(siteOf)));
        incumbent.Offer(search.Best?.SiteOf);

        var solver = new NetworkSolver(search.Workers, search.Seed) { OnStage = search.Stage };
        return solver.Solve(network, incumbent, search.BestBound, search.StopRule, search.Budget);
    }
}
