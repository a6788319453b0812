using System.Runtime.CompilerServices;
using Microsoft.Extensions.Caching.Memory;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Solving;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Reads and writes blobs, and keeps those in use unpacked. It checks no access: a hash comes only from a row that the caller may see.</summary>
public sealed class BlobStore(Database database) : IDisposable
{
    /// <summary>Room for a table of a million rows and more, at roughly 20 bytes a cell.</summary>
    private const long CachedCells = 12_000_000;

    private static readonly TimeSpan Unused = TimeSpan.FromMinutes(10);

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = CachedCells });
    private readonly ConditionalWeakTable<Table, string> hashes = [];

    public static Task PutAsync(WorkspaceDb db, IEnumerable<Blob> blobs) => BlobRows.PutAsync(db, blobs);

    /// <summary>The manifest of these tables, and the blobs to put for it. Tables that came from the store are not packed again.</summary>
    public (TableManifest Manifest, IReadOnlyList<Blob> Blobs) Pack(TableSet tables, TableManifest? stored)
    {
        var blobs = new List<Blob>();
        StoredTable Store(Table table)
        {
            if (!hashes.TryGetValue(table, out var hash) || stored?.Find(table.Name)?.Hash != hash)
            {
                blobs.Add(Blob.OfTable(table));
                hash = blobs[^1].Hash;
            }

            return new StoredTable(table.Name, hash, table.Rows.Count);
        }

        return (new TableManifest([.. tables.Tables.Select(Store)]), blobs);
    }

    public async Task<Blob> FindAsync(string hash)
    {
        await using var db = database.Open();
        return await BlobRows.FindAsync(db, hash) ?? throw new DamagedDataException();
    }

    public Task<StoredReport> ReportOfAsync(Run run) => run.ReportHash is { } hash
        ? CachedAsync(hash, hash, blob => (blob.Read<StoredReport>(), blob.Content.Length))
        : throw new NotFoundException("result");

    /// <summary>Whether the run had a result that can no longer be read.</summary>
    internal async Task<bool> IsDamagedAsync(Run run)
    {
        try
        {
            _ = run.ReportHash is null ? null : await ReportOfAsync(run);
            return run.Error == DamagedRuns.Error;
        }
        catch (DamagedDataException)
        {
            return true;
        }
    }

    /// <summary>Whether the run has a report, and it can be read.</summary>
    internal static async Task<bool> HasWholeReportAsync(WorkspaceDb db, Run run) =>
        await BlobRows.FindAsync(db, run.ReportHash) is { } blob && blob.MatchesItsHash();

    /// <summary>What the model says of a stored version's tables.</summary>
    public async Task<CheckResult> CheckAsync(TableManifest manifest) => (await cache.GetOrCreateAsync($"check {manifest.ContentHash()}", async entry =>
    {
        var tables = await ReadAsync(manifest);
        var check = Catalog.For(tables).Check(tables);
        entry.SetSize(10 * (1 + check.Findings.Count + check.Obstacles.Count)).SetSlidingExpiration(Unused);
        return check;
    }))!;

    public Task<Table> ReadAsync(StoredTable stored) => CachedAsync(stored, stored.Hash, blob =>
    {
        var table = blob.ReadTable(stored.Name);
        hashes.Add(table, stored.Hash);
        return (table, (table.Rows.Count + 1L) * (table.Columns.Count + 1));
    });

    public async Task<TableSet> ReadAsync(TableManifest manifest) => StoredJson.IsDamaged(manifest)
        ? throw new DamagedDataException()
        : new(await Task.WhenAll(manifest.Tables.Select(ReadAsync)));

    public void Dispose() => cache.Dispose();

    /// <summary>Keeps tables that are being stored, and what the model said of them, so that the next page need not unpack and check them.</summary>
    internal void Remember(TableManifest manifest, TableSet tables, CheckResult check)
    {
        foreach (var (stored, table) in manifest.Tables.Zip(tables.Tables).Where(pair => cache.Get(pair.First) is null))
        {
            var asStored = new Table(table.Name, table.Columns, table.Rows);
            hashes.Add(asStored, stored.Hash);
            Keep(stored, asStored, (table.Rows.Count + 1L) * (table.Columns.Count + 1));
        }

        // A finding may number its row as an uploaded file does.
        if (check.Findings.Concat(check.Obstacles).All(finding => finding.Row is null))
        {
            Keep($"check {manifest.ContentHash()}", check, 10 * (1 + check.Findings.Count + check.Obstacles.Count));
        }
    }

    private async Task<T> CachedAsync<T>(object key, string hash, Func<Blob, (T Value, long Size)> unpack)
        where T : class
    {
        if (cache.Get<T>(key) is { } known)
        {
            return known;
        }

        var (value, size) = unpack(await FindAsync(hash));
        return Keep(key, value, size);
    }

    private T Keep<T>(object key, T value, long size)
    {
        // A full cache refuses a new entry; the newest is the one most likely to be asked for again.
        if (size > CachedCells / 10)
        {
            cache.Compact(0.5);
        }

        return cache.Set(key, value, new MemoryCacheEntryOptions { Size = size, SlidingExpiration = Unused });
    }
}
