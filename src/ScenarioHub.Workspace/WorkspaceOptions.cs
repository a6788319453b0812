using System.ComponentModel.DataAnnotations;
using ScenarioHub.Models.Contract;

namespace ScenarioHub.Workspace;

/// <summary>The "ScenarioHub" section of the configuration.</summary>
public sealed class WorkspaceOptions
{
    public const string Section = "ScenarioHub";

    /// <summary>The folder of the SQLite file. Blank means the user's application data folder.</summary>
    public string? DataFolder { get; set; }

    /// <summary>A PostgreSQL connection string, used instead of SQLite.</summary>
    public string? Postgres { get; set; }

    /// <summary>Whether this node solves runs, or only queues them.</summary>
    public bool Solves { get; set; } = true;

    /// <summary>Single runs at once on this node. Sweeps have as many places again, so they never hold up a single run.</summary>
    [Range(1, 256)]
    public int RunsAtOnce { get; set; } = 2;

    /// <summary>The cores that this node's runs share. 0 means all that it has.</summary>
    [Range(0, 256)]
    public int SolverCores { get; set; }

    [Range(1, int.MaxValue)]
    public int SolverMemoryMegabytes { get; set; } = 8192;

    /// <summary>How often a solver may crash or hang before its run fails.</summary>
    [Range(1, 100)]
    public int MostTries { get; set; } = 3;

    /// <summary>A solver that says nothing for this long counts as hung.</summary>
    [Range(1.0, 86_400)]
    public double SolverSilenceSeconds { get; set; } = 30;

    [Range(1.0, 604_800)]
    public double MostSecondsPerApproach { get; set; } = 3600;

    /// <summary>Solves and studies that one account may start in a minute, on one node.</summary>
    public int RunsPerMinute { get; set; } = 60;

    /// <summary>Share links that one account may make in a minute, on one node.</summary>
    public int NewLinksPerMinute { get; set; } = 30;

    /// <summary>How often a run may lose its node before it fails. It is high because a kill is seldom the run's fault.</summary>
    [Range(1, int.MaxValue)]
    public int MostInterruptions { get; set; } = 60;

    /// <summary>On PostgreSQL, a node whose check-in is this late counts as dead.</summary>
    [Range(1.0, 3600)]
    public double NodeSilenceSeconds { get; set; } = 12;

    /// <summary>How long a finished solve waits for a database that is away or full.</summary>
    [Range(0.0, 86_400)]
    public double StoragePatienceSeconds { get; set; } = 60;

    /// <summary>The size at which the SQLite file counts as full, to protect a disk that it shares. 0 means no cap.</summary>
    [Range(0.0, 16_000_000)]
    public double SqliteMegabytes { get; set; }

    public bool UsesPostgres => !string.IsNullOrWhiteSpace(Postgres);

    public string DataPath => Path.GetFullPath(string.IsNullOrWhiteSpace(DataFolder)
        ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "ScenarioHub")
        : DataFolder);

    public string SqliteFile => Path.Combine(DataPath, "scenariohub.db");

    /// <summary>What a run asks for when a page starts it and nobody has chosen otherwise.</summary>
    internal SolveOptions PageRuns { get; set; } = SolveOptions.ForPages;

    /// <summary>For a new scenario. Its figures are rough, so the last hundredth of a percent is not worth a wait.</summary>
    internal SolveOptions FirstSolve => PageRuns with { TimeLimit = Math.Min(20, MostSecondsPerApproach) };
}
