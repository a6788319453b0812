using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Branching;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Models.Redesign.Solver.Relaxation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>
/// Minimises the total within a scope. Exact methods raise the bound and suggest designs, while heuristics turn designs
/// into plans and improve them.
/// </summary>
/// <typeparam name="TBound">Global for the whole problem, and restricted for a baseline's scope.</typeparam>
internal sealed class RedesignSolver<TBound>(
    Scope scope, RouteCosts costs, Search<RedesignPlan> search, BestBound<TBound> bound)
    where TBound : struct, IBound<TBound>
{
    /// <summary>
    /// A small case is solved to the cent, whatever gap was asked for, unless that takes longer than this.
    /// </summary>
    private const double SecondsForTheLastCent = 3;

    /// <summary>The most of the time that a relaxation gets when a closer one is to follow.</summary>
    private const double ShareBeforeNextMethod = 0.4;

    private readonly ProblemSize size = new(scope);
    private readonly PlanImprover improver = new(scope, costs, search);

    /// <summary>The best design has had its trunk trips rounded with care.</summary>
    public bool IsPolished => improver.IsPolished;

    public Ending Run(Budget budget)
    {
        var stopRule = search.StopRule with { GraceSeconds = size.IsSmall ? SecondsForTheLastCent : 0 };
        budget = stopRule.Apply(budget, search.Incumbent, bound);
        search.Stage("Making a first plan");
        bound.Raise(TBound.Of(SeparableBound.Of(scope, costs, budget)));
        if (size.IsSmall)
        {
            SolveSmall(budget);
        }
        else if (search.Workers.Count == 1)
        {
            TakeTurns(budget);
        }
        else
        {
            SideBySide(budget);
        }

        return Endings.Of(search, bound);
    }

    private void SolveSmall(Budget budget)
    {
        improver.MakeFirstPlan(budget);
        search.Stage("Weighing sites, modules and routes");
        new WholeModelSearch<TBound>(scope, size, costs, search, bound) { OnDesign = improver.Consider }
            .Run(gap: 0, budget);
        improver.RefineWaiting(budget);
    }

    private void TakeTurns(Budget budget)
    {
        improver.MakeFirstPlan(budget);
        RaiseBound(Workers.One, pause: () => improver.CatchUp(budget), budget.Share(0.9));
        improver.Improve(Workers.One, mayGetDesigns: () => false, budget);
    }

    private void SideBySide(Budget budget)
    {
        var bounding = search.Workers.AtMost(search.Workers.Count / 2);
        var isBounding = true;
        search.Workers.Run(
            budget,
            time =>
            {
                improver.MakeFirstPlan(time);
                improver.Improve(
                    search.Workers.Less(bounding.Count), mayGetDesigns: () => Volatile.Read(ref isBounding), time);
            },
            time =>
            {
                RaiseBound(bounding, pause: () => { }, time);
                Volatile.Write(ref isBounding, false);
            });
    }

    /// <summary>Ever closer relaxations, as far as the problem's size allows.</summary>
    /// <param name="pause">Lets the heuristics work, where they have no thread of their own.</param>
    private void RaiseBound(Workers workers, Action pause, Budget budget)
    {
        search.Stage("Weighing sites, modules and routes");
        var trees = new TreeSearch<TBound>(scope, size, costs, search, bound, workers)
        {
            OnDesign = improver.Consider,
            Pause = pause,
        };
        if (size.StartsWithLagrangian)
        {
            var nodes = size.LeavesBranchingToPricing ? 1 : long.MaxValue;
            trees.ByLagrangian(nodes, budget.Share(size.EndsWithLagrangian ? 1 : ShareBeforeNextMethod));
        }

        if (size.FitsBranchAndPrice)
        {
            improver.RolesAreSettled = trees.ByBranchAndPrice(patience: size.IsModest ? ShareBeforeNextMethod : 1, budget);
        }

        pause();
        var isLastHopeOfAPlan = search.Best is null && size.FitsBranchAndPrice;
        if (!budget.IsSpent && (size.IsModest || isLastHopeOfAPlan))
        {
            search.Stage("Fine-tuning routes and trunk trucks");
            new WholeModelSearch<TBound>(scope, size, costs, search, bound) { OnDesign = improver.Consider }
                .Run(search.Gap, budget);
        }
    }
}
