using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Scenarios;

/// <summary>What a list of scenarios says of their runs, read in a few queries for the whole list.</summary>
internal sealed class LatestResults(
    Dictionary<Guid, RunState?> states,
    Dictionary<Guid, FinishedRun> results,
    Dictionary<(Guid Scenario, int Version), FinishedRun> parents)
{
    /// <param name="visible">The scenarios that the reader may see. A parent outside them is not read.</param>
    public static async Task<LatestResults> LoadAsync(WorkspaceDb db, List<Scenario> listed, IEnumerable<Guid> visible)
    {
        var ids = listed.ConvertAll(scenario => scenario.Id);
        var singles = db.Runs.Singles();
        var states = await db.Scenarios.Where(s => ids.Contains(s.Id))
            .Select(s => new
            {
                s.Id,
                State = singles.Where(r => r.ScenarioId == s.Id).OrderByDescending(r => r.QueuedAt)
                    .Select(r => (RunState?)r.State).FirstOrDefault(),
            })
            .ToDictionaryAsync(s => s.Id, s => s.State);
        var results = await BestRun.ByVersionAsync(BestRun.OfLatestVersions(db.Runs).Where(r => ids.Contains(r.ScenarioId)));

        var whatIfs = listed.FindAll(scenario => scenario.Changes is not null);
        var parentIds = whatIfs.Select(scenario => scenario.ParentId).OfType<Guid>().Intersect(visible).ToList();
        var versions = whatIfs.Select(scenario => scenario.ParentVersion).OfType<int>().Distinct().ToList();
        var parents = parentIds.Count == 0
            ? []
            : await BestRun.ByVersionAsync(
                db.Runs.Results().Where(r => parentIds.Contains(r.ScenarioId) && versions.Contains(r.Version)));
        return new LatestResults(states, results.Values.ToDictionary(run => run.Scenario), parents);
    }

    public ScenarioSummary Summarise(Scenario scenario, Role role, string owner)
    {
        var latest = results.GetValueOrDefault(scenario.Id);
        var parent = parents.GetValueOrDefault((scenario.ParentId ?? Guid.Empty, scenario.ParentVersion ?? 0));
        var isComparable = latest?.Version == scenario.Version && parent is not null
            && HaveOneBasis(latest.Result, parent.Result);
        return new ScenarioSummary(
            scenario, role, owner, states.GetValueOrDefault(scenario.Id), latest?.Result, latest?.Version)
        {
            ParentTotal = isComparable ? parent!.Result.Best?.TotalCost : null,
        };
    }

    /// <summary>A result of release 1.0 does not say what it covers, so nothing is subtracted from it here.</summary>
    private static bool HaveOneBasis(SolveResult one, SolveResult other) =>
        one.Period is not null && one.Period == other.Period && Names.Same(one.Currency ?? "", other.Currency ?? "");
}
