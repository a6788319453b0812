using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Deletes a run for an editor, unless a link or a study rests on it.</summary>
internal sealed class RunDeletion(Database database, RunStore runs, EventBus events)
{
    /// <summary>Comments on its result stay, as comments on its version.</summary>
    public async Task DeleteAsync(Actor actor, Guid id)
    {
        var run = await runs.GetAsync(actor, id);
        await using var db = database.Open();
        await db.RequireAsync(actor, run.ScenarioId, Role.Editor);
        var row = db.Runs.Where(r => r.Id == id);
        var blobs = await BlobSweep.BlobsOfAsync(db, db.Versions.Where(v => false), row);
        await using (var transaction = await db.Database.BeginTransactionAsync())
        {
            if (await ObstacleAsync(db, run) is { } obstacle)
            {
                throw new InUseException(obstacle);
            }

            if (await row.ExecuteDeleteAsync() == 0)
            {
                throw new NotFoundException("run");
            }

            await db.Comments.Where(c => c.ScenarioId == run.ScenarioId && c.RunId == id)
                .ExecuteUpdateAsync(set => set.SetProperty(c => c.RunId, (Guid?)null));
            db.Log(actor, run.ScenarioId, $"deleted a run of version {run.Version}");
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        await BlobSweep.AfterDeletionAsync(db, blobs);
        events.Publish(new WorkspaceEvent(Topic.Run, run.ScenarioId, id));
    }

    private static async Task<string?> ObstacleAsync(WorkspaceDb db, Run run)
    {
        if (run.StudyId is not null)
        {
            return "This run is one case of a study, and goes only with it. Delete the study on the What-if tab.";
        }

        if (run.IsActive)
        {
            return "This run has not ended. Stop it first.";
        }

        return await IsShownByLinkAsync(db, run)
            ? "A share link shows this run. Revoke the link on the Share tab first."
            : null;
    }

    /// <summary>A link that follows a version, or the latest result, rests on the run that it shows now.</summary>
    private static async Task<bool> IsShownByLinkAsync(WorkspaceDb db, Run run)
    {
        var now = db.Now;
        var links = await db.Links.Where(l => l.ExpiresAt == null || l.ExpiresAt > now)
            .Where(l => l.ScenarioId == run.ScenarioId || l.Runs.Contains(run.Id)).ToListAsync();
        foreach (var version in links.Where(link => link.Runs.Count == 0).Select(link => link.Version).Distinct())
        {
            if ((await BestRun.OfAsync(db, run.ScenarioId, version))?.Id == run.Id)
            {
                return true;
            }
        }

        return links.Exists(link => link.Runs.Contains(run.Id));
    }
}
