using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Removes blobs and chunks that nothing uses, by mark and sweep.</summary>
internal sealed class BlobSweep(WorkspaceDb db, HashSet<string> candidates)
{
    /// <summary>A draft may store its blob first, and only then the row that names it.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromHours(1);

    /// <summary>For each report that has been read, the candidates that it uses.</summary>
    private readonly Dictionary<string, List<string>> reports = [];

    /// <summary>The blobs of versions and runs that are about to be deleted.</summary>
    public static async Task<HashSet<string>> BlobsOfAsync(
        WorkspaceDb db, IQueryable<ScenarioVersion> versions, IQueryable<Run> runs)
    {
        var stored = await versions.Select(v => new { v.Tables, v.Basis }).ToListAsync();
        var hashes =
            stored.SelectMany(v => v.Tables.Tables.Concat(v.Basis?.Derived.Tables ?? [])).Select(t => t.Hash).ToHashSet();
        await foreach (var (report, tables) in BlobReferences.OfReportsAsync(db, await ReportsOfAsync(runs)))
        {
            hashes.Add(report);
            hashes.UnionWith(tables);
        }

        hashes.UnionWith(await InterimOfAsync(runs));
        return hashes;
    }

    /// <summary>
    /// After a deletion has been committed. If this is cut short, the blobs wait for <see cref="AllAsync"/>.
    /// </summary>
    public static async Task AfterDeletionAsync(WorkspaceDb db, HashSet<string> blobs)
    {
        try
        {
            if (blobs.Count > 0)
            {
                await new BlobSweep(db, blobs).RunAsync(storedBefore: null);
            }

            await DiskSpace.ReleaseAsync(db);
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { Trouble: not StorageTrouble.Other })
        {
            // The deletion stands, so it must not be reported as failed.
        }
    }

    public static async Task AllAsync(WorkspaceDb db) =>
        await new BlobSweep(db, await db.Blobs.Select(b => b.Hash).ToHashSetAsync()).RunAsync(db.Now - Grace);

    private static Task<List<string>> ReportsOfAsync(IQueryable<Run> runs) =>
        runs.Where(r => r.ReportHash != null).Select(r => r.ReportHash!).Distinct().ToListAsync();

    /// <summary>The answers so far and the plans of runs that have not finished.</summary>
    public static async Task<IEnumerable<string>> InterimOfAsync(IQueryable<Run> runs) =>
        (await runs.Where(r => r.ReportHash == null).Select(r => r.Progress).ToListAsync()).SelectMany(RunProgress.HashesIn);

    private async Task RunAsync(DateTime? storedBefore)
    {
        // Reports never change, so the slow work of reading them all is done before anyone is kept waiting.
        await ReadReportsAsync();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await BlobRows.LockAsync(db, alone: true);
        foreach (var batch in (await UnusedAsync()).Chunk(BlobRows.Batch))
        {
            await db.Blobs.Where(b => Enumerable.Contains(batch, b.Hash))
                .Where(b => storedBefore == null || b.StoredAt == null || b.StoredAt < storedBefore)
                .ExecuteDeleteAsync();
        }

        await SweepChunksAsync();
        await transaction.CommitAsync();
    }

    /// <summary>Returns the reports that runs have now.</summary>
    private async Task<List<string>> ReadReportsAsync()
    {
        var current = await ReportsOfAsync(db.Runs);
        await foreach (
            var (report, tables) in BlobReferences.OfReportsAsync(db, current.FindAll(hash => !reports.ContainsKey(hash))))
        {
            reports[report] = tables.FindAll(candidates.Contains);
        }

        return current;
    }

    private async Task<HashSet<string>> UnusedAsync()
    {
        var unused = candidates.ToHashSet();
        foreach (var report in await ReadReportsAsync())
        {
            unused.Remove(report);
            unused.ExceptWith(reports.GetValueOrDefault(report) ?? []);
        }

        await foreach (var version in BlobReferences.VersionTexts(db).AsAsyncEnumerable())
        {
            unused.ExceptWith(BlobReferences.In(version.Tables));
        }

        unused.ExceptWith(await InterimOfAsync(db.Runs));
        unused.ExceptWith(
            await BlobReferences.OfPreferencesAsync(db, await db.Preferences.Select(p => p.Value).ToListAsync()));
        return unused;
    }

    private async Task SweepChunksAsync()
    {
        var unused = await db.Chunks.Select(c => c.Hash).ToHashSetAsync();
        await foreach (var list in db.Blobs.Where(b => b.ChunkList != null).Select(b => b.ChunkList).AsAsyncEnumerable())
        {
            unused.ExceptWith(Chunk.HashesIn(list));
        }

        foreach (var batch in unused.Chunk(BlobRows.Batch))
        {
            await db.Chunks.Where(c => Enumerable.Contains(batch, c.Hash)).ExecuteDeleteAsync();
        }
    }
}
