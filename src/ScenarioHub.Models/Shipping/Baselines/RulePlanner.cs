using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Models.Shipping.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>
/// Plans around the modes that the rule has chosen. Where they admit no plan, as few orders as possible leave theirs.
/// </summary>
internal sealed class RulePlanner(Network network, ModeLimits modes, int seed, Action<ShippingPlan>? onPlan = null)
{
    private ShippingSolver<RestrictedBound> solver = new(ModeProblem.Restricted(network, modes, onPlan), seed);
    private bool changesAreFewest = true;

    public ModeLimits Modes => modes;

    public ShippingPlan? Plan => Problem.Incumbent.Solution;

    public double Cost => Problem.Incumbent.Cost;

    /// <summary>It holds under these modes only.</summary>
    public RestrictedBound Bound => new(Problem.Bound.Value);

    /// <summary>It is proven that no plan exists, even with every order free to change its mode.</summary>
    public bool IsInfeasible => Plan is null && Problem.Bound.IsInfeasible;

    private ModeProblem<RestrictedBound> Problem => solver.Problem;

    private bool IsLong => ProblemSize.IsLong(network.Problem);

    public bool IsWithin(double gap) => StopRule.IsWithin(gap, Cost, Bound.Value);

    public bool IsProven(double gap) => changesAreFewest && (IsWithin(gap) || (solver.IsSolved && Plan is not null));

    /// <summary>Takes a plan that keeps to the modes.</summary>
    public void Offer(ShippingPlan? plan) => Problem.Incumbent.Offer(plan);

    /// <summary>Takes over a plan that was made for the same modes, with any changes that it had to make.</summary>
    public void Resume(ShippingPlan plan, bool proven)
    {
        var changes = modes.ChangesIn(plan);
        if (changes != Problem.Modes.MostChanges)
        {
            AllowChanges(changes);
        }

        changesAreFewest = proven || changes == 0;
        Offer(plan);
        if (proven)
        {
            Problem.Prove(Cost);
        }
    }

    public void Construct(Budget budget, Action<string>? onStage = null)
    {
        solver.OnStage = onStage;
        Attempt(() => solver.Construct(budget), budget);
    }

    /// <summary>Branch and cut on the calling thread.</summary>
    public void RunBranchAndCut(StopRule rule, Budget budget) =>
        Attempt(() => solver.RunBranchAndCut(rule.Apply(budget, Problem.Incumbent, Problem.Bound)), budget);

    /// <summary>
    /// Gets as close to the best plan as the time allows. A long horizon's bound would be of no use to a baseline.
    /// </summary>
    public void Finish(StopRule rule, Workers workers, Budget budget)
    {
        if (IsLong)
        {
            solver.Improve(workers, budget);
        }
        else
        {
            Attempt(() => solver.Solve(rule, workers, budget), budget);
        }
    }

    /// <summary>Runs a step, and again with the fewest changes if it shows that the modes admit no plan.</summary>
    private void Attempt(Action step, Budget budget)
    {
        if (IsInfeasible)
        {
            return;
        }

        step();

        // A rolling horizon changes modes by itself, week by week.
        var mayChange = Problem.Modes.MostChanges == 0 && !modes.IsFree && !IsLong;
        if (IsInfeasible && mayChange && ChangeFewestModes(budget))
        {
            step();
        }
    }

    /// <summary>True if that gives a plan.</summary>
    private bool ChangeFewestModes(Budget budget)
    {
        var (attempt, changes) = Construction.FewestChanges(Problem.Formulation, seed, budget);
        if (attempt.IsInfeasible)
        {
            return false;
        }

        // Without a plan nothing is known yet, so the next step starts afresh.
        AllowChanges(attempt.Plan is null ? 0 : Math.Max(1, changes));
        changesAreFewest = attempt.Plan is null || attempt.Reason == StopReason.Solved;
        Offer(attempt.Plan);
        return attempt.Plan is not null;
    }

    /// <summary>Looser limits make another problem, for which nothing is proven yet.</summary>
    private void AllowChanges(int changes) =>
        solver = new(ModeProblem.Restricted(network, modes with { MostChanges = changes }, onPlan), seed);
}
