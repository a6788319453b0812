using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Contract;

/// <summary>
/// All that pages, commands and the benchmark know of a model. Implement it through
/// <see cref="PlanningModel{TProblem,TPlan}"/>.
/// </summary>
public interface IPlanningModel
{
    ModelInfo Info { get; }

    ScenarioSchema Schema { get; }

    /// <summary>Reads and validates, then runs the cheap checks for an impossible case.</summary>
    CheckResult Check(TableSet tables);

    /// <summary>Runs the approaches in turn. After a stop it returns the best plans so far.</summary>
    Solution Solve(
        TableSet tables, SolveOptions options, Action<SolveProgress>? progress = null, CancellationToken stop = default);

    /// <summary>Solves, starting from the plans at hand. A model that cannot use them solves afresh.</summary>
    Solution SolveFrom(WarmStart start, TableSet tables, SolveOptions options, Action<SolveProgress>? progress, CancellationToken stop) =>
        Solve(tables, options, progress, stop);

    /// <summary>Prices, checks and reports plans that were handed over by a solve that did not finish.</summary>
    Solution Conclude(TableSet tables, IReadOnlyList<Checkpoint> checkpoints);

    /// <summary>The textbook formulation on a general solver, as the benchmark's yardstick.</summary>
    ApproachResult SolvePlain(TableSet tables, Engine engine, SolveOptions options, Action<SolveProgress>? progress = null);

    /// <summary>The changes that keep a site in use, or out of use; none where the model has no such decision.</summary>
    IReadOnlyList<TableChange> ForceSite(TableSet tables, string site, bool open);
}

/// <summary>Findings holds faults in the input, and notices. Obstacles says why valid input can have no plan.</summary>
public sealed record CheckResult(IReadOnlyList<Finding> Findings, IReadOnlyList<Finding> Obstacles)
{
    public bool IsValid => !Findings.Any(f => f.IsError);
}

/// <summary>
/// Sent, from any thread and perhaps often, when an approach's stage, plan or bound changes. Seconds count from the
/// approach's start.
/// </summary>
public sealed record SolveProgress(
    string Approach, string Stage, double Seconds, double? Cost, double? Bound, Func<Checkpoint> Save)
{
    /// <summary>The stage of an approach that has ended.</summary>
    public const string Done = "Done";

    internal const string Waiting = "Waiting for its next turn";
}
