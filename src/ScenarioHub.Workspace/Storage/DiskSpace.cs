using Microsoft.EntityFrameworkCore;

namespace ScenarioHub.Workspace.Storage;

/// <summary>What the database takes of the disk, and how it gives room back.</summary>
internal static class DiskSpace
{
    private static readonly string[] SqliteSuffixes = ["", "-wal"];

    public static async Task<long> SizeAsync(WorkspaceDb db, WorkspaceOptions options) => db is PostgresDb
        ? await db.Database.SqlQuery<long>($"""SELECT pg_database_size(current_database()) AS "Value" """).SingleAsync()
        : SqliteSuffixes.Select(suffix => new FileInfo(options.SqliteFile + suffix))
            .Sum(file => file.Exists ? file.Length : 0);

    /// <summary>
    /// Quick, and for after each deletion: SQLite's file loses its empty pages. PostgreSQL keeps such room for new
    /// rows.
    /// </summary>
    public static async Task ReleaseAsync(WorkspaceDb db)
    {
        if (db is SqliteDb)
        {
            // Emptying the log holds up writers for as long as it waits for a reader, so it hardly waits.
            await ExecuteAsync(
                db,
                "PRAGMA incremental_vacuum; PRAGMA busy_timeout = 250; PRAGMA wal_checkpoint(TRUNCATE); "
                + "PRAGMA busy_timeout = 5000");
        }
    }

    /// <summary>Writes the data anew, without gaps. It needs room for a copy, and saves wait until it is done.</summary>
    public static async Task CompactAsync(WorkspaceDb db)
    {
        await ExecuteAsync(db, db is PostgresDb ? """VACUUM FULL "Blobs", "Chunks", "Runs" """ : "PRAGMA auto_vacuum = INCREMENTAL; VACUUM");
        await ReleaseAsync(db);
    }

    private static async Task ExecuteAsync(WorkspaceDb db, string statements)
    {
        await db.Database.OpenConnectionAsync();
        try
        {
            await using var command = db.Database.GetDbConnection().CreateCommand();
            command.CommandText = statements;
            command.CommandTimeout = 0;

            // incremental_vacuum frees one page for each row that is read from it.
            await using var answers = await command.ExecuteReaderAsync();
            do
            {
                while (await answers.ReadAsync())
                {
                }
            }
            while (await answers.NextResultAsync());
        }
        finally
        {
            await db.Database.CloseConnectionAsync();
        }
    }
}
