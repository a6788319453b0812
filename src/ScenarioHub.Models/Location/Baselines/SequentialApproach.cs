using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Baselines;

/// <summary>
/// The baseline: the network with the lowest facilities and transport costs, priced in full afterwards. Among networks
/// that tie in those costs, it gets the one with the least stock cost.
/// </summary>
internal static class SequentialApproach
{
    /// <summary>
    /// A baseline that is a little off distorts a saving a lot, so at any gap it goes on briefly for the proof.
    /// </summary>
    public const double GraceSeconds = 1;

    public static Ending Run(LocationProblem problem, Search<LocationPlan> search)
    {
        var network = NetworkBuilder.Build(problem);
        var solver = new NetworkSolver(search.Workers, search.Seed);
        var rule = search.StopRule with { GraceSeconds = GraceSeconds };
        void Adopt(int[] siteOf) => search.Adopt(network.ToPlan(siteOf));

        search.Stage("Choosing sites for fixed and transport costs alone");
        var firstStage = network.WithStockWeight(0);
        var incumbent = Incumbents.For(firstStage, Adopt);
        var bound = new BestBound<RestrictedBound>();
        incumbent.Offer(search.Start?.SiteOf);
        var ending = solver.Solve(firstStage, incumbent, bound, rule, search.Budget);
        if (incumbent.Solution is not { } plan || !network.HasStockCost || search.Budget.IsSpent)
        {
            return ending == Ending.Proven && network.HasStockCost ? Ending.TiesUnsettled : ending;
        }

        // Ties can be settled for good only against the exact optimum of the first stage.
        search.Stage("Looking for networks that cost the same and need less stock");
        var isExact = StopRule.IsWithin(0, incumbent.Cost, bound.Value);
        var time = isExact ? search.Budget : search.Budget.AtMost(0.1 * search.Budget.Elapsed);
        var isSettled = new TieBreaking(network, plan, Adopt).Run(solver, rule, time);
        return ending == Ending.Proven && !(isExact && isSettled) ? Ending.TiesUnsettled : ending;
    }
}
