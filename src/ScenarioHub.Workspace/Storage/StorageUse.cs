using Microsoft.EntityFrameworkCore;

namespace ScenarioHub.Workspace.Storage;

/// <summary>In the order in which they lay claim to what they share.</summary>
internal enum StorageKind { Data, Results, Studies, Drafts, Trash, Unused }

/// <summary>What one scenario's tables and reports take. A draft or an unused blob has no scenario.</summary>
internal sealed record StorageShare(StorageKind Kind, Guid? Scenario, Guid? Owner, long Bytes);

/// <summary>Shares the stored bytes out among those who use them. What several use counts once, for the first.</summary>
internal sealed class StorageUse(WorkspaceDb db)
{
    private readonly Dictionary<(StorageKind Kind, Guid? Scenario, Guid? Owner), long> shares = [];
    private Dictionary<string, BlobSize> blobs = [];
    private Dictionary<string, int> chunks = [];

    public static async Task<List<StorageShare>> OfAsync(WorkspaceDb db)
    {
        var use = new StorageUse(db);
        await use.CountAsync();
        return
        [
            .. use.shares.Select(share => new StorageShare(share.Key.Kind, share.Key.Scenario, share.Key.Owner, share.Value)),
        ];
    }

    private async Task CountAsync()
    {
        blobs = await db.Blobs.Select(b => new BlobSize(b.Hash, b.Content.Length, b.ChunkList, b.StoredAt))
            .ToDictionaryAsync(b => b.Hash);
        chunks = await db.Chunks.Select(c => new { c.Hash, c.Content.Length }).ToDictionaryAsync(c => c.Hash, c => c.Length);
        var holders = new List<Holder>();
        await AddScenariosAsync(holders);
        foreach (var own in (await db.Preferences.ToListAsync()).GroupBy(p => p.AccountId, p => p.Value))
        {
            holders.Add(
                new Holder(StorageKind.Drafts, null, own.Key, default, await BlobReferences.OfPreferencesAsync(db, own)));
            shares[(StorageKind.Drafts, null, own.Key)] = own.Sum(value => (long)value.Length);
        }

        foreach (var holder in holders.OrderBy(h => h.Kind).ThenBy(h => h.Since))
        {
            Claim(holder);
        }

        // What a sweep would still spare is not promised as free.
        var young = db.Now - BlobSweep.Grace;
        Claim(
            new Holder(
                StorageKind.Drafts,
                null,
                null,
                default,
                [.. blobs.Values.Where(b => b.StoredAt >= young).Select(b => b.Hash)]));
        Claim(new Holder(StorageKind.Results, null, null, default, [.. await BlobSweep.InterimOfAsync(db.Runs)]));
        Claim(new Holder(StorageKind.Unused, null, null, default, [.. blobs.Keys]));
        shares[(StorageKind.Unused, null, null)] += chunks.Values.Sum(length => (long)length);
    }

    private async Task AddScenariosAsync(List<Holder> holders)
    {
        var firstVersions = db.Versions.Where(v => v.Number == 1);
        var scenarios = await db.Scenarios
            .Join(
                firstVersions,
                s => s.Id,
                v => v.ScenarioId,
                (s, v) => new { s.Id, s.OwnerId, InTrash = s.TrashedAt != null, v.CreatedAt })
            .ToDictionaryAsync(s => s.Id);
        void Add(StorageKind kind, Guid id, IReadOnlyCollection<string> hashes)
        {
            if (scenarios.TryGetValue(id, out var scenario))
            {
                holders.Add(
                    new Holder(
                        scenario.InTrash ? StorageKind.Trash : kind, id, scenario.OwnerId, scenario.CreatedAt, hashes));
            }
        }

        // The text of each hash is kept once, however many versions name it.
        List<string> Known(IEnumerable<string> hashes) =>
            [.. hashes.Where(blobs.ContainsKey).Select(hash => blobs[hash].Hash)];
        await foreach (var version in BlobReferences.VersionTexts(db).AsAsyncEnumerable())
        {
            Add(StorageKind.Data, version.ScenarioId, Known(BlobReferences.In(version.Tables)));
        }

        var runs = await db.Runs.Where(r => r.ReportHash != null)
            .Select(r => new { Report = r.ReportHash!, r.ScenarioId, OfStudy = r.StudyId != null }).Distinct().ToListAsync();
        var byReport = runs.ToLookup(run => run.Report);
        await foreach (var (report, tables) in BlobReferences.OfReportsAsync(db, byReport.Select(group => group.Key)))
        {
            foreach (var run in byReport[report])
            {
                Add(run.OfStudy ? StorageKind.Studies : StorageKind.Results, run.ScenarioId, Known([report, .. tables]));
            }
        }
    }

    private void Claim(Holder holder)
    {
        var bytes = 0L;
        foreach (var hash in holder.Blobs)
        {
            if (blobs.Remove(hash, out var blob))
            {
                bytes += blob.Length + (blob.ChunkList?.Length ?? 0);
                bytes += Chunk.HashesIn(blob.ChunkList).Sum(chunk => chunks.Remove(chunk, out var length) ? (long)length : 0);
            }
        }

        var key = (holder.Kind, holder.Scenario, holder.Owner);
        shares[key] = shares.GetValueOrDefault(key) + bytes;
    }

    private sealed record BlobSize(string Hash, int Length, byte[]? ChunkList, DateTime? StoredAt);

    private sealed record Holder(
        StorageKind Kind, Guid? Scenario, Guid? Owner, DateTime Since, IReadOnlyCollection<string> Blobs);
}
