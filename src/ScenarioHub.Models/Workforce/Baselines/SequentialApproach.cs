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
internal sealed class SequentialApproach
{
    /// <summary>The share of the time that is kept for ties.</summary>
    private const double ShareForTies = 0.05;

    /// <summary>
    /// To settle ties is about as hard as the first stage, so it gets a few times as long, and at least this.
    /// </summary>
    private const double LeastSecondsForTies = 10;

    private readonly Search<WorkforcePlan> search;
    private readonly Network network;
    private readonly Incumbent<double[][]> incumbent;
    private readonly BestBound<RestrictedBound> bound = new();

    private SequentialApproach(WorkforceProblem problem, Search<WorkforcePlan> search)
    {
        this.search = search;
        network = new Network(problem, countsLabour: false);
        incumbent = new Incumbent<double[][]>(FirstStageCost, ShowProgress);
    }

    private bool IsProven => StopRule.IsWithin(SolveOptions.DefaultGap, incumbent.Cost, bound.Value);

    public static Ending Solve(WorkforceProblem problem, Search<WorkforcePlan> search) =>
        new SequentialApproach(problem, search).Solve();

    private Ending Solve()
    {
        if (search.Start is { } warmStart)
        {
            incumbent.Offer(network.FlowsOf(warmStart));
        }

        new FlowSearch<RestrictedBound>(network, incumbent, bound, search).Run(search.Budget.Share(1 - ShareForTies));
        if (incumbent.Solution is not { } flows)
        {
            return bound.IsInfeasible ? Ending.Infeasible : Ending.Unproven;
        }

        search.Stage("Staffing the warehouses");
        var budget = search.Budget.AtMost(LeastSecondsForTies + (3 * search.Budget.Elapsed));
        var ties = new TieBreaking(network, search, flows, incumbent.Cost);
        ties.SearchLocally(IsProven ? budget.Share(0.3) : budget);
        var tiesAreSettled = IsProven && ties.Prove(budget);
        if (!ties.HasPlan)
        {
            NoteShortOfStaff(flows);
            return tiesAreSettled ? Ending.Infeasible : Ending.Unproven;
        }

        if (!IsProven)
        {
            NoteGap();
            return Ending.Unproven;
        }

        return tiesAreSettled ? Ending.Proven : Ending.TiesUnsettled;
    }

    /// <summary>Infinite if the flows break a rule other than the limit of fixed staff.</summary>
    private double FirstStageCost(double[][] flows)
    {
        var evaluation = search.Evaluate(network.ToPlan(flows));
        var isValid = evaluation.BrokenRules.All(broken => broken.Rule == WorkforceEvaluator.LabourRule);
        return isValid ? evaluation.Total - evaluation.Costs["workforce"] : double.PositiveInfinity;
    }

    /// <summary>
    /// With fixed staff, a passing plan that they could handle must not stand in for a final one that they cannot.
    /// </summary>
    private void ShowProgress(double[][] flows)
    {
        if (network.Problem.Sites.All(site => site.Labour.FixedPermanent is null))
        {
            search.Adopt(network.ToPlan(flows));
        }
    }

    private void NoteShortOfStaff(double[][] flows)
    {
        var shortage = search.Evaluate(network.ToPlan(flows)).BrokenRules[0].Message;
        search.Note(Finding.Notice(
            $"The flows planned without regard to labour are more than the fixed staff can handle: {shortage}"));
    }

    private void NoteGap()
    {
        if (bound.Value > 0)
        {
            var gap = Words.Percent(1 - (bound.Value / incumbent.Cost));
            search.Note(
                Finding.Notice($"Without the workforce, the sequential plan is within {gap} of the best of its kind."));
        }
    }
}
