using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Scenarios;

/// <summary>A scenario in the trash is hidden from everyone, links included, until its owner restores it or deletes it for good.</summary>
public sealed class Trash(Database database, RunRequests runs, EventBus events)
{
    public async Task<IReadOnlyList<Scenario>> ListAsync(Actor owner)
    {
        await using var db = database.Open();
        return await db.TrashOf(owner).OrderByDescending(s => s.TrashedAt).ToListAsync();
    }

    public async Task PutAsync(Actor owner, Guid scenario)
    {
        await using var db = database.Open();
        db.Attach((await db.WholeReachOf(owner).RequireAsync(scenario, Role.Owner)).Scenario).Entity.TrashedAt = db.Now;
        await runs.StopAsync(db, scenario, r => r.ScenarioId == scenario);
        await SaveAsync(db, owner, scenario, "moved the scenario to the trash");
    }

    public async Task RestoreAsync(Actor owner, Guid scenario)
    {
        await using var db = database.Open();
        (await FindAsync(db, owner, scenario)).TrashedAt = null;
        await SaveAsync(db, owner, scenario, "restored the scenario from the trash");
    }

    /// <summary>Removes the scenario, and every stored table and report that nothing else uses.</summary>
    public async Task DeleteAsync(Actor owner, Guid scenario)
    {
        await using var db = database.Open();
        var itsRuns = db.Runs.Where(r => r.ScenarioId == scenario || db.Studies.Any(s => s.Id == r.StudyId && s.ScenarioId == scenario));
        var itsDrafts = db.Preferences.Where(p => p.Key.EndsWith(scenario.ToString()));
        await FindAsync(db, owner, scenario);
        var blobs = await BlobSweep.BlobsOfAsync(db, db.Versions.Where(v => v.ScenarioId == scenario), itsRuns);
        blobs.UnionWith(await BlobReferences.OfPreferencesAsync(db, await itsDrafts.Select(p => p.Value).ToListAsync()));
        await using (var transaction = await db.Database.BeginTransactionAsync())
        {
            db.Remove(await FindAsync(db, owner, scenario));
            await itsDrafts.ExecuteDeleteAsync();
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        await BlobSweep.AfterDeletionAsync(db, blobs);
        events.Publish(new WorkspaceEvent(Topic.Access, scenario));
    }

    private static async Task<Scenario> FindAsync(WorkspaceDb db, Actor owner, Guid scenario) =>
        await db.TrashOf(owner).AsTracking().FirstOrDefaultAsync(s => s.Id == scenario) ?? throw new NotFoundException("scenario");

    private async Task SaveAsync(WorkspaceDb db, Actor owner, Guid scenario, string activity)
    {
        db.Log(owner, scenario, activity);
        await db.SaveChangesAsync();
        events.Publish(new WorkspaceEvent(Topic.Access, scenario));
    }
}
