using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>What came of planning a window. The bound is the window's own, under its limits on modes.</summary>
internal sealed record Attempt(ShippingPlan? Plan, StopReason Reason, double Bound = double.NegativeInfinity)
{
    public static Attempt OutOfTime { get; } = new(null, StopReason.OutOfTime);

    public bool IsImpossible => Reason == StopReason.Infeasible;
}

/// <summary>The ways to solve one window: quickly, thoroughly, or for the fewest changes of mode.</summary>
internal sealed class WindowSolver(Window window, ModeLimits modes, int seed, Outlook? outlook = null)
{
    private readonly ShippingProblem problem = window.Network.Problem;

    /// <summary>A plan by diving, or where that fails the solver's first good one.</summary>
    public Attempt Draft(Budget budget, Care care)
    {
        if (Formulation.Build(window, modes, budget, outlook) is not { } formulation)
        {
            return Attempt.OutOfTime;
        }

        var (relaxed, values) = DiveInto(formulation, care, budget);
        var bound = relaxed.Reason == StopReason.Solved ? relaxed.Objective : double.NegativeInfinity;
        if (relaxed.Reason == StopReason.Infeasible)
        {
            return new Attempt(null, StopReason.Infeasible);
        }

        if (values is not null && care.SecondsToSpare > 0)
        {
            var better = Mip.Solve(formulation.Model, Options(budget.AtMost(care.SecondsToSpare)) with { Start = values }).Values;
            values = (better is null ? null : Settle(formulation, formulation.Model, better, budget)) ?? values;
        }

        return (values is null ? AnyPlan(formulation, budget) : new Attempt(formulation.ToPlan(values), StopReason.Solved)) with { Bound = bound };
    }

    /// <summary>Searches to the end or until the budget is spent, passing on each better plan and bound.</summary>
    public StopReason Optimise(ShippingPlan? start, Budget budget, Action<ShippingPlan> onPlan, Action<double>? onBound = null)
    {
        if (Formulation.Build(window, modes, budget, outlook) is not { } formulation)
        {
            return StopReason.OutOfTime;
        }

        var (model, best) = (formulation.Model, start is null ? null : formulation.ValuesOf(start));
        var cheapest = double.PositiveInfinity;
        void Found(double[] values)
        {
            // The last solution arrives as the budget ends, so settling it has a moment of its own.
            if (Settle(formulation, model, values, new Budget(Math.Max(budget.Remaining, 0.3), budget.Stop)) is { } settled
                && model.ObjectiveAt(settled) < cheapest)
            {
                (best, cheapest) = (settled, model.ObjectiveAt(settled));
                onPlan(formulation.ToPlan(settled));
            }
        }

        var options = Options(budget) with { OnSolution = Found, OnBound = onBound };
        var result = Mip.Solve(model, options with { Start = best });
        var palletsMatter = problem.IsWhole && result.Reason == StopReason.Solved && cheapest > result.Objective + 1e-3;
        return palletsMatter ? Mip.Solve(InWholePallets(formulation, model), options with { Start = best }).Reason : result.Reason;
    }

    /// <summary>A plan, at any cost, in which as few orders as possible leave their fixed mode; and how many do.</summary>
    public (Attempt Attempt, int Changes) FewestChanges(Budget budget)
    {
        if (Formulation.Build(window, modes with { MostChanges = window.Orders.Count + 1 }, budget, outlook) is not { } formulation)
        {
            return (Attempt.OutOfTime, 0);
        }

        var model = InWholePallets(formulation, formulation.Minimising(formulation.Changes));
        var result = SolveUntilPlanned(model, budget, patience: 0.5);
        var values = result.Values is null ? null : Settle(formulation, model, result.Values, budget);
        return values is null
            ? (new Attempt(null, result.Reason), 0)
            : (new Attempt(formulation.ToPlan(values), result.Reason), (int)Math.Ceiling(result.Objective - 1e-4));
    }

    private (LpResult Relaxed, double[]? Values) DiveInto(Formulation formulation, Care care, Budget budget)
    {
        if (formulation.Model.VariableCount == 0)
        {
            return (new LpResult(StopReason.GaveUp, 0, [], [], []), null);
        }

        using var dive = new Dive(formulation, care, budget.Share(0.7));
        var relaxed = dive.Relax();
        var values = dive.From(relaxed, problem.IsWhole);
        return (relaxed, values is null ? null : Settle(formulation, formulation.Model, values, budget));
    }

    private Attempt AnyPlan(Formulation formulation, Budget budget)
    {
        var model = InWholePallets(formulation, formulation.Model);
        var result = SolveUntilPlanned(model, budget, patience: 0.01);
        var values = result.Values is null ? null : Settle(formulation, model, result.Values, budget);
        return new Attempt(values is null ? null : formulation.ToPlan(values), result.Reason);
    }

    /// <summary>Stops after a share of the budget, once there is a solution.</summary>
    private MipResult SolveUntilPlanned(LinearModel model, Budget budget, double patience)
    {
        var (enough, planned) = (budget.Share(patience), false);
        var time = budget.Until(() => Volatile.Read(ref planned) && enough.IsSpent);
        return Mip.Solve(model, Options(time) with { OnSolution = _ => Volatile.Write(ref planned, true) });
    }

    /// <summary>
    /// A solution made fit for the evaluator. Where pallets are not whole though they must be, or a solver's tolerance on a count of
    /// trucks would show in their loads, the loads are solved again for exactly those trucks. Null if there are none.
    /// </summary>
    private double[]? Settle(Formulation formulation, LinearModel model, double[] values, Budget budget)
    {
        bool AreWhole(IEnumerable<Variable> variables, double within) =>
            variables.All(v => Math.Abs(values[v.Index] - Math.Round(values[v.Index])) <= within);
        if (problem.IsWhole ? AreWhole(formulation.Loads, 1e-4) : AreWhole(formulation.Trucks.Concat(formulation.Bands), 1e-9))
        {
            return values;
        }

        var loads = InWholePallets(formulation, model);
        foreach (var count in formulation.Trucks.Concat(formulation.Choices).Concat(problem.IsWhole ? [] : formulation.Bands))
        {
            loads.Fix(count, Math.Round(values[count.Index]));
        }

        return Mip.Solve(loads, Options(budget.Share(0.5))).Values;
    }

    private LinearModel InWholePallets(Formulation formulation, LinearModel model)
    {
        var copy = model.Copy();
        formulation.Loads.ForEach(load => copy.SetWhole(load, problem.IsWhole));
        return copy;
    }

    /// <summary>No gap, since a window's objective is not a plan's cost: the budget says when a plan is good enough.</summary>
    private MipOptions Options(Budget budget) => new(budget) { Seed = seed, Gap = 0 };
}
