using ScenarioHub.Models.Shipping.Solver.Branching;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Heuristics;

/// <summary>What came of planning a window.</summary>
internal sealed record Attempt(ShippingPlan? Plan, StopReason Reason)
{
    public static Attempt OutOfTime { get; } = new(null, StopReason.OutOfTime);

    public bool IsInfeasible => Reason == StopReason.Infeasible;
}

/// <summary>
/// A first plan for one window: a dive from its relaxation, or where that fails the first good one of branch and cut.
/// </summary>
internal sealed class Construction(WindowModel model, DiveEffort effort, int seed)
{
    /// <summary>
    /// With more orders than this, each step of a dive is much quicker once the settled ones are left out.
    /// </summary>
    private const int MostOrdersToDiveAmong = 250;

    private readonly BranchAndCut branchAndCut = new(model, seed);

    public static Attempt Plan(WindowFormulation formulation, DiveEffort effort, int seed, Budget budget)
    {
        if (formulation.Build(budget) is not { } model)
        {
            return Attempt.OutOfTime;
        }

        using var relaxation = new WarmRelaxation(model.Linear);
        var relaxed = relaxation.Solve(budget);
        return relaxed.Reason == StopReason.Infeasible
            ? new Attempt(null, StopReason.Infeasible)
            : new Construction(model, effort, seed).From(relaxation, relaxed, budget);
    }

    /// <summary>A plan, at any cost, in which as few orders as possible leave their fixed mode; and how many do.</summary>
    public static (Attempt Attempt, int Changes) FewestChanges(WindowFormulation formulation, int seed, Budget budget)
    {
        var anyMayChange = formulation.Modes with { MostChanges = formulation.Window.Orders.Count + 1 };
        if ((formulation with { Modes = anyMayChange }).Build(budget) is not { } model)
        {
            return (Attempt.OutOfTime, 0);
        }

        var result = new BranchAndCut(model, seed).SolveUntilPlanned(model.Minimising(model.Changes), share: 0.5, budget);
        return result.Values is null
            ? (new Attempt(null, result.Reason), 0)
            : (new Attempt(model.ToPlan(result.Values), result.Reason), (int)Math.Ceiling(result.Objective - 1e-4));
    }

    /// <param name="relaxed">The relaxation's solution under its present narrowing.</param>
    public Attempt From(WarmRelaxation relaxation, LpResult relaxed, Budget budget)
    {
        var dived = DiveFrom(relaxation, relaxed, budget.Share(0.7));
        var values = branchAndCut.Repair(model.Linear, dived, budget);
        if (values is null)
        {
            var result = branchAndCut.SolveUntilPlanned(model.Linear, share: 0.01, budget);
            return new Attempt(result.Values is null ? null : model.ToPlan(result.Values), result.Reason);
        }

        if (effort.SecondsToSpare > 0)
        {
            values = branchAndCut.Improve(values, budget.AtMost(effort.SecondsToSpare), budget);
        }

        return new Attempt(model.ToPlan(values), StopReason.Solved);
    }

    /// <summary>
    /// The relaxation may have been narrowed to fewer trucks than any plan has, so a dead end is tried again without
    /// that.
    /// </summary>
    private double[]? DiveFrom(WarmRelaxation relaxation, LpResult relaxed, Budget budget)
    {
        if (relaxed.Reason != StopReason.Solved || model.Linear.VariableCount == 0)
        {
            return null;
        }

        var isLarge = model.Window.Orders.Count > MostOrdersToDiveAmong;
        var fromCore = isLarge ? DiveIntoCore(relaxed.Values, relaxation.Narrowed, budget) : null;
        return fromCore ?? DiveWithin(relaxation, relaxed, budget);
    }

    private double[]? DiveWithin(WarmRelaxation relaxation, LpResult relaxed, Budget budget)
    {
        var wasNarrowed = relaxation.Narrowed.Count > 0;
        var values = new Dive(model, relaxation, effort, budget).From(relaxed);
        if (values is not null || !wasNarrowed)
        {
            return values;
        }

        relaxation.NarrowOnly([]);
        return new Dive(model, relaxation, effort, budget).From(relaxation.Solve(budget));
    }

    /// <summary>
    /// As in RENS (Berthold): orders that the relaxation plans in whole numbers stay so, and the dive is among the
    /// rest.
    /// </summary>
    private double[]? DiveIntoCore(double[] relaxed, IReadOnlyDictionary<Variable, Interval> narrowed, Budget budget)
    {
        bool IsSettled(Leg leg) => !leg.Counts.Concat(model.Problem.IsWhole ? leg.Loads : [])
            .Any(variable => WarmRelaxation.IsFractional(relaxed[variable.Index]));
        var settled = model.Legs.GroupBy(leg => leg.Order).Where(order => order.All(IsSettled)).SelectMany(order => order);
        var columns = settled.SelectMany(leg => leg.Counts.Concat(leg.Loads));
        using var core = new WarmRelaxation(Restriction.Of(model.Linear, columns, relaxed));
        core.NarrowOnly(narrowed);
        return DiveWithin(core, core.Solve(budget), budget);
    }
}
