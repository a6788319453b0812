using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Branching;

/// <summary>
/// All products in one formulation on HiGHS. Each solve seeks only plans below a target cost, because to prove that
/// there is none is much quicker than to seek the optimum. Fractional units come first: they are much quicker, and bound
/// the whole-unit problem too.
/// </summary>
/// <param name="finalGap">The gap at which nothing is left to do.</param>
internal sealed class BranchAndCut<TBound>(
    Network network, Incumbent<double[][]> incumbent, BestBound<TBound> bound, double finalGap, int seed)
    where TBound : struct, IBound<TBound>
{
    /// <summary>
    /// The root of the strong formulation takes HiGHS roughly a second for this many flows, and more past it.
    /// </summary>
    private const double FlowsPerSecond = 300;

    /// <summary>The first solve, which settles easy problems, may take this share of the time, up to these seconds.</summary>
    private const double TrialShare = 0.15;
    private const double MostTrialSeconds = 10;

    /// <summary>A small network goes on to the ladder whatever its trial shows, so that can be short.</summary>
    private const double MostSmallTrialSeconds = 3;

    private readonly TargetLadder ladder = new();
    private Phase phase;

    private enum Phase { Trial, Ladder, WholeUnits, Over }

    public bool IsWorthRunning => phase != Phase.Over;

    private double TrialSeconds => network.IsSmall ? MostSmallTrialSeconds : MostTrialSeconds;

    private double Gap => double.IsFinite(incumbent.Cost) ? 1 - (bound.Value / incumbent.Cost) : 1;

    /// <summary>Where the heuristics have no plan: finds one, or proves that there is none.</summary>
    public void FindAnyPlan(Budget time)
    {
        if (incumbent.Solution is not null || !FlowFormulation.FitsMemory(network))
        {
            return;
        }

        var budget = time.Until(() => incumbent.Solution is not null);
        FindAnyPlan(wholeUnits: false, budget);
        if (network.Problem.WholeUnits)
        {
            FindAnyPlan(wholeUnits: true, budget);
        }
    }

    /// <summary>One solve: a short trial for the final gap, then ever higher targets, and last of all whole units.</summary>
    public void NarrowGap(Budget budget) => phase = phase switch
    {
        Phase.Trial => Trial(budget.Share(TrialShare).AtMost(TrialSeconds)),
        Phase.Ladder => Climb(budget),
        _ => Solve(wholeUnits: true, finalGap, budget) == StopReason.OutOfTime ? Phase.WholeUnits : Phase.Over,
    };

    private static bool IsFinished(StopReason reason) => reason is StopReason.Solved or StopReason.Infeasible;

    private void FindAnyPlan(bool wholeUnits, Budget budget)
    {
        var formulation = new FlowFormulation(network, new FormulationOptions { WholeUnits = wholeUnits }, budget);
        if (budget.IsSpent)
        {
            return;
        }

        formulation.RelaxOrdersAndTrucks();
        var result = Mip.Solve(formulation.Model, new MipOptions(budget) { Gap = 1, Seed = seed });
        if (result.Values is { } values)
        {
            incumbent.Offer(formulation.FlowsAt(values));
        }
        else if (result.Reason == StopReason.Infeasible && incumbent.Solution is null)
        {
            bound.ProveInfeasible();
        }
    }

    private Phase Trial(Budget budget)
    {
        var isTooLarge = !network.IsSmall && network.FlowCount > FlowsPerSecond * budget.Remaining;
        if (isTooLarge)
        {
            return Phase.Over;
        }

        var before = bound.Value;
        if (IsFinished(Solve(wholeUnits: false, finalGap, budget)))
        {
            return AfterFractionalUnits();
        }

        return bound.Value > before || network.IsSmall ? Phase.Ladder : Phase.Over;
    }

    private Phase Climb(Budget time)
    {
        var budget = time.Share(1);
        var gap = ladder.NextGap(Gap, finalGap, budget.Seconds);
        var reason = Solve(wholeUnits: false, gap, budget);
        if (!IsFinished(reason))
        {
            return reason == StopReason.OutOfTime ? Phase.Ladder : Phase.Over;
        }

        // A solve that ends short of its gap has found the optimum in fractional units, and no target can raise that.
        ladder.Record(gap, budget.Elapsed);
        var isReached = StopRule.IsWithin(gap, incumbent.Cost, bound.Value);
        return isReached && gap > finalGap ? Phase.Ladder : AfterFractionalUnits();
    }

    private Phase AfterFractionalUnits() => network.Problem.WholeUnits ? Phase.WholeUnits : Phase.Over;

    /// <summary>
    /// Seeks only plans that beat the incumbent by more than the gap, so HiGHS's bound holds only up to that target.
    /// </summary>
    private StopReason Solve(bool wholeUnits, double gap, Budget time)
    {
        bool IsReached() => StopRule.IsWithin(gap, incumbent.Cost, bound.Value);

        var budget = time.Until(IsReached);
        var options = new FormulationOptions { WholeUnits = wholeUnits, Strong = true };
        var formulation = new FlowFormulation(network, options, budget);
        if (budget.IsSpent)
        {
            return IsReached() ? StopReason.Solved : StopReason.OutOfTime;
        }

        var hadPlan = incumbent.Solution is not null;
        var target = Target(gap);
        var result = Mip.Solve(formulation.Model, Seeking(target, budget) with
        {
            OnSolution = values => incumbent.Offer(formulation.FlowsAt(values)),
            OnBound = proven => bound.Raise(TBound.Of(network.FixedCost + Math.Min(proven, target))),
        });
        if (result.Reason == StopReason.Infeasible && hadPlan)
        {
            bound.Raise(TBound.Of(network.FixedCost + target));
        }

        if (result.Values is { } fractional && result.Objective < Target(finalGap))
        {
            incumbent.Offer(Polishing.Run(network, formulation.FlowsAt(fractional), time));
        }

        return IsReached() ? StopReason.Solved : result.Reason;
    }

    /// <summary>A little inside the gap, so that round-off cannot leave it open. HiGHS takes 1e20 for infinity.</summary>
    private double Target(double gap) => Math.Min(1e19, (incumbent.Cost * (1 - (0.99 * gap))) - network.FixedCost);

    /// <summary>
    /// Plans come from annealing, so HiGHS spends its time on branching, and trusts its pseudo-costs early.
    /// </summary>
    private MipOptions Seeking(double target, Budget budget) => new(budget)
    {
        Gap = finalGap / 2,
        Seed = seed,
        Parameters = new Dictionary<string, string>
        {
            ["objective_bound"] = target.ToString("R"),
            ["mip_heuristic_effort"] = "0",
            ["mip_heuristic_run_rins"] = "false",
            ["mip_heuristic_run_rens"] = "false",
            ["mip_heuristic_run_root_reduced_cost"] = "false",
            ["mip_pscost_minreliable"] = "1",
        },
    };
}
