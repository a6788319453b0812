using Microsoft.EntityFrameworkCore;

namespace ScenarioHub.Workspace.Storage;

/// <summary>How a blob lies in the database: whole in its own row, or as a row that lists its chunks.</summary>
internal static class BlobRows
{
    /// <summary>Hashes in one statement.</summary>
    public const int Batch = 500;

    /// <summary>
    /// Storing the same again mends what was damaged. Rows are written in the order of their hashes, so that two saves cannot
    /// deadlock, and blobs before chunks, so that <see cref="LockAsync"/> covers both.
    /// </summary>
    public static async Task PutAsync(WorkspaceDb db, IEnumerable<Blob> blobs)
    {
        var ordered = blobs.DistinctBy(blob => blob.Hash).OrderBy(blob => blob.Hash, StringComparer.Ordinal).ToList();
        await using var own = db.Database.CurrentTransaction is null ? await db.Database.BeginTransactionAsync() : null;
        foreach (var blob in ordered)
        {
            var content = blob.Chunks is null ? blob.Content : [];
            var list = blob.Chunks is null ? null : Chunk.ListOf(blob.Chunks);
            await db.Database.ExecuteSqlAsync($"""
                INSERT INTO "Blobs" ("Hash", "Content", "ChunkList", "StoredAt") VALUES ({blob.Hash}, {content}, {list}, {db.Now})
                ON CONFLICT ("Hash") DO UPDATE
                SET "Content" = excluded."Content", "ChunkList" = excluded."ChunkList", "StoredAt" = excluded."StoredAt"
                """);
        }

        var chunks = ordered.SelectMany(blob => blob.Chunks ?? []).DistinctBy(chunk => chunk.Hash);
        foreach (var chunk in chunks.OrderBy(chunk => chunk.Hash, StringComparer.Ordinal))
        {
            await db.Database.ExecuteSqlAsync($"""
                INSERT INTO "Chunks" ("Hash", "Content") VALUES ({chunk.Hash}, {chunk.Content})
                ON CONFLICT ("Hash") DO UPDATE SET "Content" = excluded."Content" WHERE "Chunks"."Content" <> excluded."Content"
                """);
        }

        await (own?.CommitAsync() ?? Task.CompletedTask);
    }

    /// <summary>Null if the blob, or a chunk of it, is missing.</summary>
    public static async Task<Blob?> FindAsync(WorkspaceDb db, string? hash)
    {
        var row = await db.Blobs.FirstOrDefaultAsync(b => b.Hash == hash);
        if (row?.ChunkList is null)
        {
            return row;
        }

        var listed = Chunk.HashesIn(row.ChunkList);
        var found = new List<Chunk>();
        foreach (var batch in listed.Distinct().Chunk(Batch))
        {
            found.AddRange(await db.Chunks.Where(c => Enumerable.Contains(batch, c.Hash)).ToListAsync());
        }

        var byHash = found.ToDictionary(chunk => chunk.Hash);
        return listed.TrueForAll(byHash.ContainsKey)
            ? Blob.OfChunks(row.Hash, listed.ConvertAll(chunk => byHash[chunk]))
            : null;
    }

    /// <summary>
    /// Within a transaction: cuts a long table that release 1.0 stored whole, so that other versions can share its
    /// chunks.
    /// </summary>
    public static async Task CutWholeAsync(WorkspaceDb db, string hash)
    {
        var whole = await db.Blobs.FirstOrDefaultAsync(b => b.Hash == hash && b.ChunkList == null);
        if (whole is not null && whole.MatchesItsHash() && whole.InChunks() is { Chunks: not null } cut)
        {
            await PutAsync(db, [cut]);
        }
    }

    /// <summary>
    /// Within a transaction. Whoever removes blobs holds the lock alone, and whoever comes to count on one shares it; a write of a
    /// blob does so by itself. SQLite has one writer anyway.
    /// </summary>
    public static async Task LockAsync(WorkspaceDb db, bool alone)
    {
        if (db is PostgresDb)
        {
            await db.Database.ExecuteSqlRawAsync(alone ? """LOCK TABLE "Blobs" IN EXCLUSIVE MODE""" : """LOCK TABLE "Blobs" IN ROW SHARE MODE""");
        }
    }
}
