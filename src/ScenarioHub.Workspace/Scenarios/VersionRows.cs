using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Scenarios;

/// <summary>A version that is ready to store, with the blobs that the store may lack.</summary>
internal sealed record NewVersion(TableManifest Tables, IReadOnlyList<Blob> Blobs, string Message, Basis? Basis);

/// <summary>Writes versions inside a caller's transaction. The caller has checked access, and saves the context.</summary>
internal static class VersionRows
{
    public static async Task AddFirstAsync(WorkspaceDb db, Actor actor, Scenario scenario, NewVersion version)
    {
        scenario.Version = 1;
        scenario.UpdatedAt = db.Now;
        db.Scenarios.Add(scenario);
        await AddAsync(db, actor, scenario.Id, 1, version);
    }

    /// <summary>Returns the new number. Throws if <paramref name="current"/> is no longer the latest.</summary>
    public static async Task<int> AppendAsync(WorkspaceDb db, Actor actor, ScenarioVersion current, NewVersion version)
    {
        var number = current.Number + 1;
        var now = db.Now;
        var moved = await db.Scenarios.Where(s => s.Id == current.ScenarioId && s.Version == current.Number)
            .ExecuteUpdateAsync(set => set.SetProperty(s => s.Version, number).SetProperty(s => s.UpdatedAt, now));
        if (moved == 0)
        {
            throw new StaleVersionException();
        }

        await AddAsync(db, actor, current.ScenarioId, number, version);
        foreach (var replaced in current.Tables.Tables.Except(version.Tables.Tables))
        {
            await BlobRows.CutWholeAsync(db, replaced.Hash);
        }

        db.Log(actor, current.ScenarioId, $"saved version {number}: {version.Message}");
        return number;
    }

    private static async Task AddAsync(WorkspaceDb db, Actor actor, Guid scenario, int number, NewVersion version)
    {
        await BlobStore.PutAsync(db, version.Blobs.DistinctBy(blob => blob.Hash));
        db.Versions.Add(new ScenarioVersion
        {
            ScenarioId = scenario,
            Number = number,
            AuthorId = actor.Id,
            CreatedAt = db.Now,
            Message = UserText.Shorten(version.Message, VersionStore.LongestMessage),
            Tables = version.Tables,
            Basis = version.Basis,
        });
    }
}
