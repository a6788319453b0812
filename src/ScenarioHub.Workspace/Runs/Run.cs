using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Workspace.Runs;

/// <summary>A run that is stopped is Done if it has a plan, and Cancelled if not.</summary>
public enum RunState { Queued, Running, Done, Failed, Cancelled }

/// <summary>One solve of one version.</summary>
public sealed class Run
{
    public Guid Id { get; set; }

    public Guid ScenarioId { get; set; }

    public int Version { get; set; }

    public required SolveOptions Options { get; set; }

    /// <summary>Set for a point of a study, with its position there and what it changes in the version.</summary>
    public Guid? StudyId { get; set; }

    public int Point { get; set; }

    public ChangeList? Changes { get; set; }

    /// <summary>The same for the same tables, changes, options and release.</summary>
    public required string Fingerprint { get; set; }

    public Guid RequestedById { get; set; }

    public Account? RequestedBy { get; set; }

    public RunState State { get; set; }

    public DateTime QueuedAt { get; set; }

    public DateTime? StartedAt { get; set; }

    public DateTime? FinishedAt { get; set; }

    /// <summary>The queue's turn that holds the run. It tells the rightful worker from one that was given up for dead.</summary>
    public string? Turn { get; set; }

    /// <summary>How often a node has taken the run up, not counting those that handed it back as they shut down.</summary>
    public int Tries { get; set; }

    public bool StopRequested { get; set; }

    public RunProgress? Progress { get; set; }

    public SolveResult? Result { get; set; }

    /// <summary>The blob of the run's <see cref="Solving.StoredReport"/>.</summary>
    public string? ReportHash { get; set; }

    /// <summary>More time could not change the result, so an identical request may reuse it.</summary>
    public bool Proven { get; set; }

    public bool Reused { get; set; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; set; }

    public bool IsActive => State is RunState.Queued or RunState.Running;
}

public static class RunQueries
{
    /// <summary>The runs that are no part of a study.</summary>
    public static IQueryable<Run> Singles(this IQueryable<Run> runs) => runs.Where(r => r.StudyId == null);

    /// <summary>Finished single runs, those of the latest version first, and within a version the newest first.</summary>
    public static IQueryable<Run> Results(this IQueryable<Run> runs) =>
        runs.Singles().Where(r => r.State == RunState.Done).OrderByDescending(r => r.Version).ThenByDescending(r => r.QueuedAt);

    public static IQueryable<Run> Active(this IQueryable<Run> runs) => runs.Where(r => r.State == RunState.Queued || r.State == RunState.Running);
}
