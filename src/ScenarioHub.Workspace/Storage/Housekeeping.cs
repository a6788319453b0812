using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Name is null unless the reader may see the scenario.</summary>
internal sealed record ScenarioRoom(Guid Id, string? Name, string Owner, bool InTrash, int Versions, int Runs, long Bytes);

internal sealed record PersonRoom(string Name, long Bytes, long InTrash);

/// <param name="Total">The database as it lies on the disk.</param>
/// <param name="DiskFree">Null where the disk is another machine's.</param>
internal sealed record StorageReport(
    string Place,
    long Total,
    long? DiskFree,
    IReadOnlyDictionary<StorageKind, long> Kinds,
    IReadOnlyList<PersonRoom> People,
    IReadOnlyList<ScenarioRoom> Largest,
    IReadOnlyList<FileInfo> UpgradeCopies)
{
    /// <summary>Accounts, comments, history, indexes, and gaps between rows.</summary>
    public long Rest => Math.Max(0, Total - Kinds.Values.Sum());
}

/// <summary>
/// Shows an administrator what takes the room, and frees what nothing uses. It gives no sight of anyone's scenarios.
/// </summary>
internal sealed class Housekeeping(Database database, WorkspaceOptions options)
{
    private const int MostScenarios = 15;

    public async Task<StorageReport> ReportAsync(Actor admin)
    {
        await RequireAdminAsync(admin);
        return await ReportForAsync(admin);
    }

    /// <summary>Returns the bytes by which the database shrank.</summary>
    public async Task<long> FreeAsync(Actor admin)
    {
        await RequireAdminAsync(admin);
        return await FreeAsOperatorAsync();
    }

    public async Task DeleteUpgradeCopyAsync(Actor admin, string name)
    {
        await RequireAdminAsync(admin);
        var copy = UpgradeCopies.In(options).FirstOrDefault(file => file.Name == name) ?? throw new NotFoundException("copy");
        copy.Delete();
    }

    /// <summary>For a command on the server itself. It names no scenario.</summary>
    public Task<StorageReport> ReportAsOperatorAsync() => ReportForAsync(new Actor(Guid.Empty));

    /// <summary>The steps that need least room come first, so that a disk that is nearly full gains from those.</summary>
    public async Task<long> FreeAsOperatorAsync()
    {
        await using var db = database.Open();
        var before = await DiskSpace.SizeAsync(db, options);
        await BlobSweep.AllAsync(db);
        await DiskSpace.ReleaseAsync(db);
        await CutWholeTablesAsync(db);
        try
        {
            await DiskSpace.CompactAsync(db);
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { Trouble: StorageTrouble.DiskFull })
        {
            await DiskSpace.ReleaseAsync(db);
        }

        return Math.Max(0, before - await DiskSpace.SizeAsync(db, options));
    }

    /// <summary>Release 1.0 stored each version of a table whole.</summary>
    private static async Task CutWholeTablesAsync(WorkspaceDb db)
    {
        var whole = await db.Blobs.Where(b => b.StoredAt == null).Select(b => b.Hash).ToHashSetAsync();
        whole.IntersectWith(
            (await BlobReferences.VersionTexts(db).ToListAsync()).SelectMany(version => BlobReferences.In(version.Tables)));
        foreach (var batch in whole.Chunk(10))
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            await BlobRows.LockAsync(db, alone: false);
            foreach (var hash in batch)
            {
                await BlobRows.CutWholeAsync(db, hash);
            }

            await transaction.CommitAsync();
        }
    }

    private async Task RequireAdminAsync(Actor admin)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(admin);
    }

    private async Task<StorageReport> ReportForAsync(Actor reader)
    {
        await using var db = database.Open();
        var shares = await StorageUse.OfAsync(db);
        var names = await db.Users.ToDictionaryAsync(a => a.Id, a => a.DisplayName);
        var people = shares.Where(share => share.Owner is not null).GroupBy(share => share.Owner!.Value)
            .Select(
                own =>
                    new PersonRoom(
                        names[own.Key],
                        own.Sum(s => s.Bytes),
                        own.Where(s => s.Kind == StorageKind.Trash).Sum(s => s.Bytes)));
        return new StorageReport(
            database.Place,
            await DiskSpace.SizeAsync(db, options),
            options.UsesPostgres ? null : new DriveInfo(options.DataPath).AvailableFreeSpace,
            Enum.GetValues<StorageKind>()
                .ToDictionary(kind => kind, kind => shares.Where(s => s.Kind == kind).Sum(s => s.Bytes)),
            [.. people.Where(person => person.Bytes > 0).OrderByDescending(person => person.Bytes)],
            await LargestAsync(db, reader, shares),
            UpgradeCopies.In(options));
    }

    private static async Task<List<ScenarioRoom>> LargestAsync(WorkspaceDb db, Actor reader, List<StorageShare> shares)
    {
        var largest = shares.Where(share => share.Scenario is not null)
            .AggregateBy(share => share.Scenario!.Value, 0L, (bytes, share) => bytes + share.Bytes)
            .OrderByDescending(scenario => scenario.Value).Take(MostScenarios).ToDictionary();
        var ids = largest.Keys.ToList();
        var visible = await db.ReachOf(reader).Select(r => r.Scenario.Id).Where(id => ids.Contains(id)).ToHashSetAsync();
        var rooms = await db.Scenarios.Where(s => ids.Contains(s.Id))
            .Select(
                s => new { s.Id, s.Name, s.OwnerId, s.Owner!.DisplayName, s.TrashedAt, s.Version, Runs = db.Runs.Count(r => r.ScenarioId == s.Id) })
            .ToListAsync();
        return
        [
            .. rooms.OrderByDescending(s => largest[s.Id]).Select(s => new ScenarioRoom(
                s.Id,
                visible.Contains(s.Id) || s.OwnerId == reader.Id ? s.Name : null,
                s.DisplayName,
                s.TrashedAt is not null,
                s.Version,
                s.Runs,
                largest[s.Id])),
        ];
    }
}
