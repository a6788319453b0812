using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver.Branching;

/// <summary>One window's model in the hands of HiGHS.</summary>
internal sealed class BranchAndCut(WindowModel model, int seed)
{
    /// <summary>The last solution arrives as the budget ends, so its repair has a moment of its own.</summary>
    private const double SecondsToRepair = 0.3;

    /// <summary>The whole problem, to the end or until the budget is spent. True if it got to the end.</summary>
    public static bool Run<TBound>(ModeProblem<TBound> problem, int seed, Budget budget)
        where TBound : struct, IBound<TBound>
    {
        if (problem.Formulation.Build(budget) is not { } whole)
        {
            return false;
        }

        var start = problem.Incumbent.Solution;
        var branchAndCut = new BranchAndCut(whole, seed);
        var reason = branchAndCut.Search(start, budget, plan => problem.Incumbent.Offer(plan), problem.Prove);
        if (reason == StopReason.Infeasible)
        {
            problem.ProveInfeasible();
        }

        return reason is StopReason.Solved or StopReason.Infeasible;
    }

    /// <summary>A neighbourhood, whose bounds are of no use outside it. It passes on each better plan.</summary>
    public StopReason Improve(ShippingPlan start, Budget budget, Action<ShippingPlan> onPlan) =>
        Search(start, budget, onPlan, null);

    /// <summary>The best solution that the budget allows from this one, which is returned if there is no better.</summary>
    public double[] Improve(double[] start, Budget budget, Budget toRepair)
    {
        var better = Mip.Solve(model.Linear, Options(budget) with { Start = start }).Values;
        return Repair(model.Linear, better, toRepair) ?? start;
    }

    /// <summary>
    /// Solves for any objective in whole pallets. Once there is a solution, it stops after a share of the budget.
    /// </summary>
    public MipResult SolveUntilPlanned(LinearModel linear, double share, Budget budget)
    {
        var inWholePallets = model.InWholePallets(linear);
        var enough = budget.Share(share);
        var hasSolution = false;
        var time = budget.Until(() => Volatile.Read(ref hasSolution) && enough.IsSpent);
        var options = Options(time) with { OnSolution = _ => Volatile.Write(ref hasSolution, true) };
        var result = Mip.Solve(inWholePallets, options);
        return result with { Values = Repair(inWholePallets, result.Values, budget.WithOvertime(SecondsToRepair)) };
    }

    /// <summary>
    /// A solution made fit for the evaluator. Where pallets are not whole though they must be, or a solver's tolerance
    /// on a count of trucks would show in their loads, the loads are solved again for exactly those trucks. Null if
    /// there are none.
    /// </summary>
    public double[]? Repair(LinearModel linear, double[]? values, Budget budget)
    {
        if (values is null || IsClean(values))
        {
            return values;
        }

        var loads = model.InWholePallets(linear);
        foreach (var count in model.Trucks.Concat(model.Choices).Concat(model.Problem.IsWhole ? [] : model.Bands))
        {
            loads.Fix(count, Math.Round(values[count.Index]));
        }

        return Mip.Solve(loads, Options(budget.Share(0.5))).Values;
    }

    private StopReason Search(ShippingPlan? start, Budget budget, Action<ShippingPlan> onPlan, Action<double>? onBound)
    {
        var linear = model.Linear;
        var repaired = new Incumbent<double[]>(linear.ObjectiveAt, values => onPlan(model.ToPlan(values)));
        var options = Options(budget) with
        {
            Start = start is null ? null : model.ValuesOf(start),
            OnSolution = values => repaired.Offer(Repair(linear, values, budget.WithOvertime(SecondsToRepair))),
            OnBound = onBound,
        };
        var result = Mip.Solve(linear, options);
        var wholePalletsCostMore = model.Problem.IsWhole && result.Reason == StopReason.Solved
            && repaired.Cost > result.Objective + 1e-3;
        if (wholePalletsCostMore)
        {
            result = Mip.Solve(model.InWholePallets(linear), options with { Start = repaired.Solution ?? options.Start });
        }

        return result.Reason;
    }

    private bool IsClean(double[] values)
    {
        bool AreWhole(IEnumerable<Variable> variables, double within) =>
            variables.All(variable => Math.Abs(values[variable.Index] - Math.Round(values[variable.Index])) <= within);
        return model.Problem.IsWhole ? AreWhole(model.Loads, 1e-4) : AreWhole(model.Trucks.Concat(model.Bands), 1e-9);
    }

    /// <summary>
    /// No gap, since a window's objective is not a plan's cost: the budget says when a plan is good enough.
    /// </summary>
    private MipOptions Options(Budget budget) => new(budget) { Seed = seed, Gap = 0 };
}
