using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Baselines;

/// <summary>
/// Chooses the roles first and optimises the rest. Among roles that tie in the first stage it takes those with the
/// lowest total, and it ends as proven only if it has seen them all.
/// </summary>
internal sealed class SequentialBaseline(Scope whole, RouteCosts costs, Search<RedesignPlan> search)
{
    private const string Subject = "The network that the sequential approach chose";

    private readonly BaselineSearch rest = new(costs, search);

    public Ending Run()
    {
        search.Stage("Choosing roles on site costs and full-truck rates");
        var ending = Ending.Unproven;
        search.Budget.UnlessOutOfTime(budget => ending = ChooseAndOptimise(budget));
        return ending;
    }

    private Ending ChooseAndOptimise(Budget budget)
    {
        var choosing = budget.Share(0.5);
        var firstStage = new FirstStage(whole, costs, search.Seed, choosing);
        var (design, reason) = firstStage.Solve(choosing);
        if (design is null)
        {
            return reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
        }

        var scope = WithRolesOf(design);
        var (tie, tieReason) = reason == StopReason.Solved ? firstStage.NextTie(choosing) : (null, reason);
        var ending = rest.Optimise(scope, tie is null ? budget : budget.Share(0.5));
        if (tie is not null)
        {
            search.Stage("Trying roles that tie");
            ending = Optimiser.IsSmall(whole) ? AllTiesAtOnce(firstStage, budget) : TieByTie(firstStage, tie, ending, budget);
        }
        else if (tieReason != StopReason.Infeasible && ending == Ending.Proven)
        {
            ending = Ending.Unproven;
        }

        rest.Explain(scope, ending, Subject);
        return ending;
    }

    private Ending AllTiesAtOnce(FirstStage firstStage, Budget budget) =>
        new Optimiser(whole, costs, search, isWhole: false).SolveConfined(firstStage.Confine, budget);

    private Ending TieByTie(FirstStage firstStage, Design firstTie, Ending firstEnding, Budget budget)
    {
        var areAllSolved = firstEnding != Ending.Unproven;
        var tie = firstTie;
        var reason = StopReason.Solved;
        while (tie is not null)
        {
            areAllSolved &= rest.Optimise(WithRolesOf(tie), budget.Share(0.5)) != Ending.Unproven;
            (tie, reason) = firstStage.NextTie(budget.Share(0.5));
        }

        if (!areAllSolved || reason != StopReason.Infeasible)
        {
            return Ending.Unproven;
        }

        return search.Best is null ? Ending.Infeasible : Ending.Proven;
    }

    /// <summary>A cross-dock without a fixed cost ties with a closed site, so the second stage may have either.</summary>
    private Scope WithRolesOf(Design design)
    {
        Role[] Tied(int site, int interval)
        {
            var chosen = design.Roles[site][interval];
            var isFree = chosen != Role.Warehouse && whole.Problem.Sites[site].CrossdockFixedCost == 0;
            return Array.FindAll(whole.Roles[site][interval], role => isFree ? role != Role.Warehouse : role == chosen);
        }

        return whole with { Roles = Arrays.Of(whole.Roles.Length, whole.Horizon.Intervals, Tied) };
    }
}
