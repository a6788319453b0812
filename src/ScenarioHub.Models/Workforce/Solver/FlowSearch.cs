using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce.Solver.Branching;
using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Models.Workforce.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>
/// The method of both approaches. A Lagrangian relaxation gives a bound and a start, simulated annealing gives plans,
/// and branch and cut narrows the gap for as long as it can.
/// </summary>
/// <typeparam name="TBound">Restricted for the sequential approach, whose network leaves labour out.</typeparam>
internal sealed class FlowSearch<TBound>
    where TBound : struct, IBound<TBound>
{
    /// <summary>The search for the very best plan ends at this gap, which is about a general solver's tolerance.</summary>
    private const double ExactGap = 1e-6;

    /// <summary>Each worker keeps its own copies of the flows, and about this many flows fit in a gigabyte.</summary>
    private const int FlowsPerGigabyte = 25_000_000;

    private const double MostFirstAscentSeconds = 3;

    private readonly Network network;
    private readonly Incumbent<double[][]> incumbent;
    private readonly BestBound<TBound> bound;
    private readonly Search<WorkforcePlan> search;
    private readonly Workers workers;
    private readonly double[][] justInTime;
    private readonly LagrangianRelaxation<TBound> relaxation;
    private readonly BranchAndCut<TBound> branchAndCut;
    private readonly MultiStart multiStart;

    public FlowSearch(
        Network network, Incumbent<double[][]> incumbent, BestBound<TBound> bound, Search<WorkforcePlan> search)
    {
        this.network = network;
        this.incumbent = incumbent;
        this.bound = bound;
        this.search = search;
        workers = search.Workers.AtMost(Math.Max(2, FlowsPerGigabyte / Math.Max(1, network.FlowCount)));
        justInTime = Array.ConvertAll(network.Items, Construction.JustInTime);

        var scale = Scale.Of(network);
        var gap = search.StopRule.GraceSeconds > 0 ? Math.Min(search.Gap, ExactGap) : search.Gap;
        relaxation = new LagrangianRelaxation<TBound>(network, scale, bound);
        branchAndCut = new BranchAndCut<TBound>(network, incumbent, bound, gap, search.Seed);
        multiStart = new MultiStart(network, scale, incumbent, RelaxedFlows, search.Seed);
    }

    public void Run(Budget time)
    {
        var budget = Start(time);

        search.Stage("Planning product by product");
        relaxation.Ascend(workers, FirstAscent(budget));
        incumbent.Offer(RelaxedFlows());

        search.Stage("Filling trucks and levelling work");
        if (multiStart.RunsAreShort && !budget.IsSpent)
        {
            // Often this is enough. If not, HiGHS comes in soon, and has a good plan to beat.
            multiStart.RunOnce(budget);
        }

        if (workers.Count == 1)
        {
            TakeTurns(budget);
        }
        else
        {
            RunSideBySide(budget);
        }
    }

    /// <summary>Offers a first plan and bound. Returns a budget that leaves time to have the last plans evaluated.</summary>
    private Budget Start(Budget time)
    {
        bound.Raise(TBound.Of(network.FixedCost));
        var started = time.Elapsed;
        incumbent.Offer(justInTime);
        var reserve = Math.Min(2 * (time.Elapsed - started), time.Remaining / 4);
        return search.StopRule.Apply(time.AtMost(time.Remaining - reserve), incumbent, bound)
            .Until(() => StopRule.IsWithin(Math.Min(search.Gap, ExactGap), incumbent.Cost, bound.Value));
    }

    /// <summary>
    /// A fifth of the time, but not so long that a first good plan is kept waiting. The heuristics need a relaxed
    /// solution, so the first iteration may take up to half.
    /// </summary>
    private Budget FirstAscent(Budget budget)
    {
        var usual = budget.Share(0.2).AtMost(MostFirstAscentSeconds);
        return budget.Share(0.5).Until(() => relaxation.Flows is not null && usual.Elapsed >= usual.Seconds);
    }

    /// <summary>Half the workers raise the bound, and join the others in seeking plans once it will rise no more.</summary>
    private void RunSideBySide(Budget budget)
    {
        var bounding = workers.AtMost(workers.Count / 2);
        void RaiseBound(Budget time)
        {
            foreach (var step in BoundingSteps(bounding).TakeWhile(_ => !time.IsSpent))
            {
                step(time);
            }

            multiStart.Run(bounding, time);
        }

        workers.Run(budget, time => multiStart.Run(workers.Less(bounding.Count), time), RaiseBound);
    }

    /// <summary>On one thread, plans and the bound get about the same time.</summary>
    private void TakeTurns(Budget budget)
    {
        var lead = 0.0;
        foreach (var step in BoundingSteps(workers).TakeWhile(_ => !budget.IsSpent))
        {
            while (lead <= 0 && !budget.IsSpent)
            {
                lead += SecondsOf(multiStart.RunOnce, budget.Share(1));
            }

            lead -= SecondsOf(step, budget.Share(0.6));
        }

        multiStart.Run(workers, budget);
    }

    private IEnumerable<Action<Budget>> BoundingSteps(Workers bounding)
    {
        if (incumbent.Solution is null)
        {
            yield return multiStart.RunOnce;
        }

        yield return branchAndCut.FindAnyPlan;
        do
        {
            yield return time =>
            {
                relaxation.Ascend(bounding, time);
                incumbent.Offer(RelaxedFlows());
            };
        }
        while (relaxation.IsWorthAscending(incumbent.Cost) && !network.IsSmall);

        while (branchAndCut.IsWorthRunning)
        {
            yield return branchAndCut.NarrowGap;
        }

        while (relaxation.IsWorthAscending(incumbent.Cost))
        {
            yield return time => relaxation.Ascend(bounding, time);
        }
    }

    /// <summary>The relaxed solution at the best multipliers, with other flows for any item that has none.</summary>
    private double[][] RelaxedFlows()
    {
        var relaxed = relaxation.Flows;
        var fallback = incumbent.Solution ?? justInTime;
        return Arrays.Of(fallback.Length, item => relaxed?[item] ?? fallback[item]);
    }

    private static double SecondsOf(Action<Budget> step, Budget budget)
    {
        step(budget);
        return budget.Elapsed;
    }
}
