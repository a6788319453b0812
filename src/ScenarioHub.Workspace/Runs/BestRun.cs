using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>
/// Which of a version's finished runs stands for it, so that a short or stopped run never hides a better one.
/// </summary>
internal static class BestRun
{
    /// <summary>
    /// The cheapest plan wins; among equals the fuller comparison, then the better proof, then the better baselines, then the later run.
    /// </summary>
    public static FinishedRun? Among(IEnumerable<FinishedRun> runs) => runs
        .OrderBy(run => Math.Round(run.Result.Best?.TotalCost ?? double.PositiveInfinity, 2))
        .ThenByDescending(run => run.Result.Approaches.Count(a => a.TotalCost is not null))
        .ThenBy(run => Math.Max(run.Result.Best?.Gap ?? 1, SolveOptions.DefaultGap))
        .ThenByDescending(run => run.Result.Approaches.Count(a => a.IsFinal || a.Status == Status.Infeasible))
        .ThenBy(run => Math.Round(run.Result.Savings.Sum(saving => saving.Amount), 2))
        .ThenByDescending(run => run.QueuedAt)
        .FirstOrDefault();

    public static RunSummary? Among(IEnumerable<RunSummary> runs)
    {
        var finished = runs.Where(run => run is { State: RunState.Done, Result: not null }).ToList();
        var best = Among(finished.Select(run => new FinishedRun(run.Id, Guid.Empty, run.Version, run.QueuedAt, run.Result!)));
        return finished.Find(run => run.Id == best?.Id);
    }

    /// <summary>The best run of a version, or of the latest version that has a result.</summary>
    public static async Task<FinishedRun?> OfAsync(WorkspaceDb db, Guid scenario, int? version)
    {
        var results = version is null ? OfLatestVersions(db.Runs) : db.Runs.Results().Where(r => r.Version == version);
        return (await ByVersionAsync(results.Where(r => r.ScenarioId == scenario))).Values.FirstOrDefault();
    }

    /// <summary>The best of these runs for each scenario and version.</summary>
    public static async Task<Dictionary<(Guid Scenario, int Version), FinishedRun>> ByVersionAsync(IQueryable<Run> results)
    {
        var runs = await results
            .Select(r => new FinishedRun(r.Id, r.ScenarioId, r.Version, r.QueuedAt, r.Result!))
            .ToListAsync();
        runs.RemoveAll(run => run.Result is null || StoredJson.IsDamaged(run.Result));
        return runs.GroupBy(run => (run.Scenario, run.Version))
            .ToDictionary(version => version.Key, version => Among(version)!);
    }

    /// <summary>The results of each scenario's latest version that has one.</summary>
    public static IQueryable<Run> OfLatestVersions(IQueryable<Run> runs)
    {
        var finished = runs.Singles().Where(r => r.State == RunState.Done);
        return finished.Where(
            r => r.Version == finished.Where(other => other.ScenarioId == r.ScenarioId).Max(other => other.Version));
    }
}

internal sealed record FinishedRun(Guid Id, Guid Scenario, int Version, DateTime QueuedAt, SolveResult Result);
