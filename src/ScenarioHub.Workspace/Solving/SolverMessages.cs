using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Solving;

/// <summary>How to start a solver process: the program that calls <see cref="SolverChild.Serve"/>.</summary>
public sealed record SolverCommand(string Program, IReadOnlyList<string> Arguments);

/// <summary>A line of JSON to the solver: a job, or with none a request to stop the current one.</summary>
internal sealed record SolverRequest(SolverJob? Job);

/// <summary>With Conclude set, nothing is solved: those plans are priced and reported.</summary>
internal sealed record SolverJob(
    IReadOnlyDictionary<string, Blob> Tables, IReadOnlyList<TableChange> Changes, SolveOptions Options, IReadOnlyList<Checkpoint>? Conclude)
{
    /// <summary>Changes with any change to the models, so that a corrected result is never taken from before the correction.</summary>
    public static readonly Guid Release = typeof(Catalog).Module.ModuleVersionId;

    public WarmStart Start { get; init; } = WarmStart.None;

    /// <summary>Someone may be watching, so the solver sends its answer so far.</summary>
    public bool IsWatched { get; init; }

    /// <summary>The same for the same tables, changes and release.</summary>
    public string InputHash() =>
        Blob.HashOf(new { Tables = Tables.Select(table => $"{table.Key}:{table.Value.Hash}").Order(StringComparer.Ordinal), Changes, Release });
}

/// <summary>A line of JSON from the solver. With nothing set it is a heartbeat.</summary>
internal sealed record SolverMessage(
    SolverStep? Step = null, Checkpoint? Checkpoint = null, SolverAnswer? Answer = null, string? Failure = null, Blob? AnswerSoFar = null);

internal sealed record SolverStep(string Approach, string Stage, ProgressPoint Point);

/// <summary>A solution packed for storing: Blobs holds the report, each plan table and the saved plans.</summary>
internal sealed record SolverAnswer(SolveResult Result, string ReportHash, IReadOnlyList<Blob> Blobs);

internal sealed class SolverFailedException(string message, bool mayPassNextTime) : Exception(message)
{
    public bool MayPassNextTime { get; } = mayPassNextTime;
}
