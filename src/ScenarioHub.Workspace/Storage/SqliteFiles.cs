using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace ScenarioHub.Workspace.Storage;

/// <summary>What a SQLite file needs besides EF.</summary>
internal static class SqliteFiles
{
    public static string ConnectionString(string file) => new SqliteConnectionStringBuilder { DataSource = file }.ToString();

    /// <summary>For its owner alone, since it will hold password hashes and the keys that sign cookies.</summary>
    public static void MakeFolder(string path) => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(path)
        : Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>Closes the pooled connections. The last one to close folds the write-ahead log into the file.</summary>
    public static void Close(string file)
    {
        using var connection = new SqliteConnection(ConnectionString(file));
        SqliteConnection.ClearPool(connection);
    }

    /// <summary>
    /// With a write-ahead log, readers and a backup never wait for a writer. EF's own migration lock is a row, which a kill would
    /// leave there for ever; the caller holds a lock that dies with its process instead.
    /// </summary>
    public static async Task PrepareAsync(WorkspaceDb db, string file)
    {
        // Opening makes the file, which must have its owner before SQLite makes the log.
        await db.Database.OpenConnectionAsync();
        FolderOwner.Give(file);
        if (await NumberAsync(db, "PRAGMA page_count") == 0)
        {
            await db.Database.ExecuteSqlRawAsync("PRAGMA auto_vacuum = INCREMENTAL");
        }

        await db.Database.ExecuteSqlRawAsync("""PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS "__EFMigrationsLock" """);
        FolderOwner.Give($"{file}-wal");
        FolderOwner.Give($"{file}-shm");

        // A backup that was put in the database's place is about to change, so it no longer promises a checksum.
        if (await NumberAsync(db, "PRAGMA application_id") == BackupSeal.ApplicationId)
        {
            await db.Database.ExecuteSqlRawAsync("PRAGMA application_id = 0");
        }

        await db.Database.CloseConnectionAsync();
    }

    /// <summary>The answer to a pragma, on a connection that is open.</summary>
    public static async Task<long> NumberAsync(WorkspaceDb db, string pragma)
    {
        await using var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = pragma;
        return (long)(await command.ExecuteScalarAsync())!;
    }

    /// <summary>A lock that the system frees when its process ends. Null if another process held it all the while.</summary>
    public static async Task<FileStream?> LockAsync(WorkspaceOptions options, string name, TimeSpan patience)
    {
        MakeFolder(options.DataPath);
        var file = Path.Combine(options.DataPath, $"{name}.lock");
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < patience; await Task.Delay(50))
        {
            try
            {
                var held = new FileStream(file, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
                FolderOwner.Give(file);
                return held;
            }
            catch (IOException) when (File.Exists(file))
            {
                // Another process holds it.
            }
        }

        return null;
    }

    /// <summary>A damaged file cannot be written over row by row, so it makes way for a restore, and is kept beside it.</summary>
    public static async Task MoveAsideIfDamagedAsync(string file)
    {
        if (File.Exists(file) && !await IsSoundAsync(file))
        {
            Close(file);
            var aside = Path.Combine(Path.GetDirectoryName(file)!, $"damaged-{DateTime.UtcNow:yyyyMMdd-HHmmss}.db");
            string[] suffixes = ["-wal", "-shm", ""];
            foreach (var suffix in suffixes.Where(suffix => File.Exists(file + suffix)))
            {
                File.Move(file + suffix, aside + suffix);
            }
        }
    }

    /// <summary>A compact copy as of one moment, whatever is being written meanwhile.</summary>
    public static async Task SnapshotAsync(string file, string copy)
    {
        await using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ToString());
        await connection.OpenAsync();
        await using var command = new SqliteCommand("VACUUM INTO $copy", connection);
        command.Parameters.AddWithValue("$copy", copy);
        await command.ExecuteNonQueryAsync();
    }

    private static async Task<bool> IsSoundAsync(string file)
    {
        const int Corrupt = 11, NotADatabase = 26;
        try
        {
            await using var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = file, Pooling = false }.ToString());
            await connection.OpenAsync();
            await using var command = new SqliteCommand("PRAGMA integrity_check(1)", connection);
            return await command.ExecuteScalarAsync() is "ok";
        }
        catch (SqliteException exception)
        {
            // Any other fault is met again, and reported, when the file is opened.
            return exception.SqliteErrorCode is not (Corrupt or NotADatabase);
        }
    }
}

/// <summary>A commit is on the disk before it is acknowledged, and a writer waits for another by milliseconds, not by the driver's 150 ms.</summary>
internal sealed class SqlitePragmas(WorkspaceOptions options) : DbConnectionInterceptor
{
    private const int PagesPerMegabyte = 256;

    public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
    {
        var cap = options.SqliteMegabytes > 0 ? $"PRAGMA max_page_count = {(long)Math.Ceiling(options.SqliteMegabytes * PagesPerMegabyte)};" : "";
        using var command = connection.CreateCommand();
        command.CommandText = $"PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = {64 << 20}; {cap}";
        command.ExecuteNonQuery();
    }

    public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        ConnectionOpened(connection, eventData);
        return Task.CompletedTask;
    }
}
