using ScenarioHub.Models.Shipping.Solver.Branching;
using ScenarioHub.Models.Shipping.Solver.Heuristics;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// Finds the cheapest plan under some limits on modes. Plans come from diving and neighbourhood search, and the proof from
/// branch and cut. A long horizon is rolled week by week instead, and bounded by column generation.
/// </summary>
internal sealed class ShippingSolver<TBound>(ModeProblem<TBound> problem, int seed)
    where TBound : struct, IBound<TBound>
{
    /// <summary>Neighbourhood search ends once a sweep saves less than this share of the cost.</summary>
    private const double WorthwhileGain = 1e-5;

    private readonly NeighbourhoodSearch neighbourhoods = new(problem.Network, problem.Modes, problem.Incumbent, seed);
    private readonly bool isLong = ProblemSize.IsLong(problem.Network.Problem);
    private bool hasConstructed;
    private double secondsPerPass;
    private volatile bool isSolved;

    public ModeProblem<TBound> Problem => problem;

    /// <summary>Branch and cut has searched to the end.</summary>
    public bool IsSolved => isSolved;

    /// <summary>Hears what is going on, in a planner's words.</summary>
    public Action<string>? OnStage { get; set; }

    public void Solve(StopRule rule, Workers workers, Budget budget)
    {
        var time = rule.Apply(budget, problem.Incumbent, problem.Bound).Until(() => isSolved);
        if (ProblemSize.IsSmall(problem.Network.Problem))
        {
            RunBranchAndCut(time);
            return;
        }

        // A lone worker makes sure of a plan before it shares out its time.
        if (workers.Count == 1)
        {
            Construct(time);
        }

        if (isLong)
        {
            workers.Run(time, part => PlanWeekByWeek(workers.Less(1), part), BoundLongHorizon);
        }
        else
        {
            workers.Run(time, part => FindPlans(workers, part), RunBranchAndCut);
        }
    }

    /// <summary>
    /// A first plan and, unless the horizon is long, a first bound. It does nothing once it has succeeded.
    /// </summary>
    public void Construct(Budget budget)
    {
        if (hasConstructed)
        {
            return;
        }

        var attempt = isLong ? Roll(DiveEffort.Usual, "Planning", budget) : DiveFromRoot(budget);
        hasConstructed = attempt.Plan is not null;
        problem.Incumbent.Offer(attempt.Plan);
        if (attempt.IsInfeasible)
        {
            problem.ProveInfeasible();
        }
    }

    /// <summary>A week's orders share one choice from its menu, which no neighbourhood may split.</summary>
    public void Improve(Workers workers, Budget budget)
    {
        if (problem.Modes.Menus.Count == 0)
        {
            workers.OnEach(budget, (_, time) => neighbourhoods.Run(WorthwhileGain, time));
        }
    }

    /// <summary>Branch and cut on the whole horizon, from the incumbent, on the calling thread.</summary>
    public void RunBranchAndCut(Budget budget) => RunBranchAndCut(seed, budget);

    private void RunBranchAndCut(int withSeed, Budget budget)
    {
        if (BranchAndCut.Run(problem, withSeed, budget))
        {
            isSolved = true;
        }
    }

    private void FindPlans(Workers workers, Budget budget)
    {
        Construct(budget);
        Improve(workers.Less(1), budget);
        if (workers.Count > 1)
        {
            // This races the other worker's proof, from a better start and by another path.
            RunBranchAndCut(seed + 1, budget);
        }
    }

    private Attempt DiveFromRoot(Budget budget)
    {
        if (problem.Formulation.Build(budget) is not { Linear.VariableCount: > 0 } model)
        {
            return Attempt.OutOfTime;
        }

        using var relaxation = new WarmRelaxation(model.Linear);
        if (new TruckTotalBranching<TBound>(problem, model, relaxation).Run(budget) is not { } relaxed)
        {
            return Attempt.OutOfTime;
        }

        neighbourhoods.Guide = new RelaxedSolution(model, relaxed.Values);
        return new Construction(model, DiveEffort.Usual, seed).From(relaxation, relaxed, budget);
    }

    /// <summary>
    /// A quick pass, a thorough one if the first shows that there is time for it, and then neighbourhood search.
    /// </summary>
    private void PlanWeekByWeek(Workers workers, Budget budget)
    {
        Construct(budget);

        // A thorough pass takes two or three times as long. Branch and cut improves on it only with some seconds for
        // each week.
        var passesLeft = budget.Remaining / secondsPerPass;
        if (passesLeft > 3)
        {
            var effort = DiveEffort.Thorough with { SecondsToSpare = passesLeft > 12 ? 0.6 * budget.Remaining : 0 };
            problem.Incumbent.Offer(Roll(effort, "Refining", budget).Plan);
        }

        OnStage?.Invoke("Improving the plan, a few days at a time");
        Improve(workers, budget);
    }

    private Attempt Roll(DiveEffort effort, string doing, Budget budget)
    {
        var time = budget.Share(1);
        var weeks = problem.Network.Problem.Weeks;
        var attempt = new RollingHorizon(problem.Network, problem.Modes, seed)
            .Plan(effort, time, week => OnStage?.Invoke($"{doing} week {week + 1} of {weeks}"));
        secondsPerPass = time.Elapsed;
        return attempt;
    }

    /// <summary>
    /// Branch and cut follows the relaxation if that was quick or there is still no plan. Else this worker joins the
    /// others.
    /// </summary>
    private void BoundLongHorizon(Budget budget)
    {
        ColumnGeneration.Bound(problem, budget);
        if (budget.Remaining > 8 * budget.Elapsed || problem.Incumbent.Solution is null)
        {
            RunBranchAndCut(budget);
        }

        Improve(Workers.One, budget);
    }
}
