using ScenarioHub.Optimization.Engines;

namespace ScenarioHub.Optimization;

public enum Engine { Highs, Scip }

/// <summary>Why a solver stopped, which is apart from whether it has a solution.</summary>
public enum StopReason
{
    /// <summary>The gap asked for was reached.</summary>
    Solved,
    Infeasible,
    OutOfTime,

    /// <summary>Unbounded, a node limit, or numerical trouble.</summary>
    GaveUp,
}

public sealed record MipOptions(Budget Budget)
{
    public Engine Engine { get; init; } = Engine.Highs;

    public double Gap { get; init; } = 1e-4;

    /// <summary>A solution to start from. NaN leaves a variable for the solver to complete.</summary>
    public double[]? Start { get; init; }

    public int Seed { get; init; }

    /// <summary>Called, perhaps on another thread, with each better solution. SCIP reports only its last.</summary>
    public Action<double[]>? OnSolution { get; init; }

    /// <summary>Called, perhaps on another thread, with each better bound of this model. SCIP reports only its last.</summary>
    public Action<double>? OnBound { get; init; }

    /// <summary>The engine's own parameters, by its own names.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = new Dictionary<string, string>();
}

/// <summary>Without a solution, Values is null and Objective is infinite. Without a bound, Bound is minus infinity.</summary>
public sealed record MipResult(StopReason Reason, double[]? Values, double Objective, double Bound)
{
    internal static MipResult Nothing(StopReason reason) => new(reason, null, double.PositiveInfinity, double.NegativeInfinity);
}

/// <summary>Solves a model on one thread. Several solves may run at once.</summary>
public static class Mip
{
    public static MipResult Solve(LinearModel model, MipOptions options)
    {
        if (model.VariableCount == 0)
        {
            return SolveEmpty(model, options);
        }

        if (options.Budget.IsSpent)
        {
            return MipResult.Nothing(StopReason.OutOfTime);
        }

        LpFile.WriteIfAsked(model);
        return options.Engine == Engine.Scip ? ScipMip.Solve(model, options) : HighsMip.Solve(model, options);
    }

    private static MipResult SolveEmpty(LinearModel model, MipOptions options)
    {
        if (model.RowLower.Any(lower => lower > 1e-9) || model.RowUpper.Any(upper => upper < -1e-9))
        {
            return MipResult.Nothing(StopReason.Infeasible);
        }

        options.OnSolution?.Invoke([]);
        options.OnBound?.Invoke(model.FixedCost);
        return new MipResult(StopReason.Solved, [], model.FixedCost, model.FixedCost);
    }
}
