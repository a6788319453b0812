using System.Text.Json;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Contract;

/// <summary>How an approach ended, which is apart from whether it has a plan.</summary>
public enum Ending
{
    /// <summary>Out of time, stopped, or a heuristic that proves nothing.</summary>
    Unproven,

    /// <summary>
    /// Each stage of a baseline reached its own optimum. The integrated approach is judged by its bound instead.
    /// </summary>
    Proven,

    /// <summary>It is proven that the approach has no plan.</summary>
    Infeasible,

    /// <summary>
    /// As <see cref="Proven"/>, but a plan that ties with this one in the first stage may have a lower total, so a saving
    /// against it may be overstated.
    /// </summary>
    TiesUnsettled,
}

public readonly record struct TracePoint(double X, double Y);

/// <summary>Where an approach stands. Traces are curves that it recorded for the report.</summary>
public sealed record Outcome<TPlan>(
    string Approach,
    Ending Ending,
    TPlan? Plan,
    Evaluation? Evaluation,
    double? Bound,
    double Seconds,
    IReadOnlyList<Finding> Notes,
    IReadOnlyDictionary<string, IReadOnlyList<TracePoint>> Traces)
    where TPlan : class
{
    /// <summary>It has a plan that any approach could choose.</summary>
    internal bool MeetsLimits => Evaluation is { MissedLimits.Count: 0 };

    internal Checkpoint Save() =>
        new(Approach, Ending, Plan is null ? null : JsonSerializer.Serialize(Plan, Json.Options), Bound, Seconds, Notes, Traces);

    internal ApproachResult ToResult()
    {
        if (Evaluation is not { Total: var total })
        {
            var status = Ending == Ending.Infeasible ? Status.Infeasible : Status.NoPlan;
            return new ApproachResult(Approach, status, null, status == Status.NoPlan ? Bound : null, null, Math.Round(Seconds, 3), new Dictionary<string, double>());
        }

        double? bound = Bound is { } proven ? Math.Min(proven, total) : null;
        var gap = bound is null ? null : total - bound <= 1e-9 ? 0 : (total - bound) / Math.Max(Math.Abs(total), 1e-9);
        var stagesAreOptimal = Approach != ModelInfo.Integrated && Ending is Ending.Proven or Ending.TiesUnsettled;
        var standing = gap <= SolveOptions.DefaultGap || stagesAreOptimal ? Status.Optimal : Status.Feasible;
        return new ApproachResult(Approach, standing, total, bound, gap, Math.Round(Seconds, 3), Evaluation.Costs)
        {
            TiesUnsettled = Ending == Ending.TiesUnsettled,
            Measures = Evaluation.Measures,
            MissesLimits = !MeetsLimits,
        };
    }
}

/// <summary>An outcome in a form that can cross to another process, with its plan as JSON.</summary>
public sealed record Checkpoint(
    string Approach,
    Ending Ending,
    string? Plan,
    double? Bound,
    double Seconds,
    IReadOnlyList<Finding> Notes,
    IReadOnlyDictionary<string, IReadOnlyList<TracePoint>> Traces);
