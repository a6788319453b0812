using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Workforce.Baselines;

/// <summary>
/// Minimises all but the workforce (the paper's ITP), then staffs those flows at least cost (WP). Where flows tie in the
/// first stage, it takes those with the least total.
/// </summary>
internal static class SequentialApproach
{
    /// <summary>Settling ties is about as hard as the first stage, so it gets a few times as long, and no less than this.</summary>
    private const double LeastSecondsForTies = 10;

    public static Ending Solve(WorkforceProblem problem, Search<WorkforcePlan> search)
    {
        var firstStage = new SearchState(new Network(problem, countsLabour: false), search);
        FlowSearch.Run(firstStage);
        if (firstStage.Best is not { } flows)
        {
            return firstStage.IsInfeasible ? Ending.Infeasible : Ending.Unproven;
        }

        var plan = firstStage.Network.ToPlan(flows);
        var ties = new TieBreaking(problem, search, plan, firstStage.BestCost);
        var isProven = StopRule.IsWithin(SolveOptions.DefaultGap, firstStage.BestCost, firstStage.Bound);
        var tiesAreSettled = isProven && ties.Solve(search.Budget.AtMost(LeastSecondsForTies + (3 * search.Budget.Elapsed)));
        if (!ties.HasPlan)
        {
            var shortage = search.Evaluate(plan).BrokenRules[0].Message;
            search.Note(Finding.Notice(
                $"The flows planned without regard to labour are more than the fixed staff can handle: {shortage}"));
            return tiesAreSettled ? Ending.Infeasible : Ending.Unproven;
        }

        if (isProven)
        {
            return tiesAreSettled ? Ending.Proven : Ending.TiesUnsettled;
        }

        if (firstStage.Bound > 0)
        {
            var gap = Words.Percent(1 - (firstStage.Bound / firstStage.BestCost));
            search.Note(Finding.Notice($"Without the workforce, the sequential plan is within {gap} of the best of its kind."));
        }

        return Ending.Unproven;
    }
}
