using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Finds the plans that a run starts from. None is trusted: the solver prices and checks each one again.</summary>
internal sealed class PlansAtHand(Database database, BlobStore blobs)
{
    /// <summary>
    /// Plans of this very input where there are some, since their bounds hold too; else those of its nearest
    /// relatives.
    /// </summary>
    public async Task<WarmStart> ForAsync(Run run, SolverJob job)
    {
        // A work limit is asked for so that a run repeats exactly.
        if (run.Options.WorkLimit is not null)
        {
            return WarmStart.None;
        }

        await using var db = database.Open();
        var related = new List<Checkpoint>();
        try
        {
            await foreach (var hash in HashesAsync(db, run))
            {
                if (hash is not null && await BlobRows.FindAsync(db, hash) is { } found)
                {
                    var saved = found.Read<SavedPlans>();
                    if (saved.Input == job.InputHash())
                    {
                        return new WarmStart(saved.Checkpoints, SameInput: true);
                    }

                    // Each approach takes the last plan that bears its name, so the nearest relative's go last.
                    related.InsertRange(0, saved.Checkpoints);
                }
            }
        }
        catch (DamagedDataException)
        {
            // Damage to an earlier run must not fail this one.
        }

        return new WarmStart(related, SameInput: false);
    }

    private static async Task<Guid?> BestOfAsync(WorkspaceDb db, Guid? scenario, int? version)
    {
        var results = db.Runs.Results().Where(r => r.ScenarioId == scenario && r.Version == version);
        return (await BestRun.ByVersionAsync(results)).Values.FirstOrDefault()?.Id;
    }

    /// <summary>
    /// The case that is continued from an earlier study, if this is one, and the nearest finished case of this study.
    /// </summary>
    private static async Task<Guid?[]> OtherCasesAsync(WorkspaceDb db, Run run)
    {
        const int MostStudies = 10;
        var cases =
            db.Runs.Where(r => r.State == RunState.Done && r.ScenarioId == run.ScenarioId && r.Version == run.Version);
        var namesakes = await cases.Where(r => r.StudyId != null && r.Point == run.Point)
            .OrderByDescending(r => r.QueuedAt).Take(MostStudies).Select(r => new { r.Id, r.Changes }).ToListAsync();
        var nearest = await cases.Where(r => r.StudyId == run.StudyId)
            .OrderBy(r => Math.Abs(r.Point - run.Point)).Select(r => (Guid?)r.Id).FirstOrDefaultAsync();
        return [namesakes.Find(other => other.Changes?.InWords == run.Changes?.InWords)?.Id, nearest];
    }

    /// <summary>
    /// The nearest first: the run's own plans from before an interruption, other cases, its version's best run, its
    /// parent's.
    /// </summary>
    private async IAsyncEnumerable<string?> HashesAsync(WorkspaceDb db, Run run)
    {
        yield return (await db.Runs.Where(r => r.Id == run.Id).Select(r => r.Progress).FirstOrDefaultAsync())?.PlansHash;

        var scenario = await db.Scenarios.FirstOrDefaultAsync(s => s.Id == run.ScenarioId);
        Guid?[] relatives =
        [
            .. run.StudyId is null ? [] : await OtherCasesAsync(db, run),
            await BestOfAsync(db, run.ScenarioId, run.Version),
            scenario?.Changes is null ? null : await BestOfAsync(db, scenario.ParentId, scenario.ParentVersion),
        ];
        foreach (var id in relatives.OfType<Guid>())
        {
            if (await db.Runs.FirstOrDefaultAsync(r => r.Id == id && r.ReportHash != null) is { } relative)
            {
                yield return (await blobs.ReportOfAsync(relative)).PlansHash;
            }
        }
    }
}
