using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Runs;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Opens the configured database: one short-lived context for each piece of work.</summary>
public sealed class Database : IDisposable
{
    private readonly WorkspaceOptions options;
    private readonly Func<WorkspaceDb> open;
    private FileStream? claim;

    public Database(WorkspaceOptions options, TimeProvider clock)
    {
        this.options = options;
        if (options.UsesPostgres)
        {
            var postgres = Untracked<PostgresDb>().UseNpgsql(options.Postgres).Options;
            (open, Place) = (() => new PostgresDb(postgres, clock), PostgresServer.Describe(options.Postgres!));
        }
        else
        {
            var sqlite = Untracked<SqliteDb>().UseSqlite(SqliteFiles.ConnectionString(options.SqliteFile)).AddInterceptors(new SqlitePragmas(options)).Options;
            (open, Place) = (() => new SqliteDb(sqlite, clock), options.SqliteFile);
        }
    }

    /// <summary>Where the data is, for people. It holds no password.</summary>
    public string Place { get; }

    /// <summary>The copy that this process made of the SQLite file before it upgraded it, if it did.</summary>
    internal string? CopyBeforeUpgrade { get; private set; }

    public WorkspaceDb Open() => open();

    /// <summary>Keeps any other node off a SQLite file until this one ends. Two would each take the other's runs for interrupted.</summary>
    public async Task ClaimAsync()
    {
        if (!options.UsesPostgres)
        {
            claim ??= await SqliteFiles.LockAsync(options, "node", TimeSpan.FromSeconds(3)) ?? throw new IOException(
                $"Another ScenarioHub is running on {options.DataPath}. Stop it, or choose another folder with --data. Several nodes need PostgreSQL.");
        }
    }

    /// <summary>Creates the database, or brings it up to this release. Any number of processes may try at once, and any may be killed.</summary>
    public Task MigrateAsync() => MigrateAsync(isScratch: false);

    /// <summary>For a command that has nothing to do in a new database, and must not make one in a mistyped folder.</summary>
    internal Task OpenExistingAsync() => options.UsesPostgres || File.Exists(options.SqliteFile)
        ? MigrateAsync()
        : throw new BadInputException($"There is no ScenarioHub data in {options.DataPath}. Name its folder with --data.");

    /// <param name="isScratch">A database that will be thrown away is neither copied aside nor compacted.</param>
    internal async Task MigrateAsync(bool isScratch)
    {
        try
        {
            await using var alone = await LockSchemaAsync();
            await using var db = Open();
            if (!options.UsesPostgres)
            {
                await SqliteFiles.PrepareAsync(db, options.SqliteFile);
            }

            var isCurrent = await IsCurrentAsync(db);
            var hasData = (await db.Database.GetAppliedMigrationsAsync()).Any();
            if (hasData)
            {
                // Otherwise a read-only database would fail at its first write, some time later and with no word of where.
                await db.Database.ExecuteSqlRawAsync("""DELETE FROM "__EFMigrationsHistory" WHERE 1 = 0""");
            }

            if (!isCurrent)
            {
                await (hasData && !options.UsesPostgres && !isScratch ? UpgradeFileAsync(db) : db.Database.MigrateAsync());
            }
        }
        catch (Exception exception) when (StorageFault.IsReadOnly(exception))
        {
            throw ReadOnly(exception);
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { } fault)
        {
            throw new IOException($"The database cannot be opened ({Place}): {fault.Detail}", exception);
        }
    }

    public void Dispose()
    {
        if (!options.UsesPostgres)
        {
            SqliteFiles.Close(options.SqliteFile);
        }

        claim?.Dispose();
    }

    /// <summary>False for a database that is empty or of an older release. One of a newer release is refused.</summary>
    internal static async Task<bool> IsCurrentAsync(WorkspaceDb db)
    {
        var (known, applied) = (db.Database.GetMigrations().ToList(), (await db.Database.GetAppliedMigrationsAsync()).ToList());
        return applied.Except(known).Any()
            ? throw new BadInputException("This data was written by a newer release of ScenarioHub. Upgrade, or restore a backup of this release.")
            : applied.Count == known.Count;
    }

    /// <summary>Held by one process at a time, and freed if that process dies.</summary>
    internal async Task<IAsyncDisposable> LockSchemaAsync() => options.UsesPostgres
        ? await PostgresServer.LockSchemaAsync(options.Postgres!)
        : await SqliteFiles.LockAsync(options, "schema", TimeSpan.FromMinutes(10)) ?? throw new IOException($"Another process is still upgrading {Place}.");

    private static DbContextOptionsBuilder<T> Untracked<T>()
        where T : DbContext =>
        new DbContextOptionsBuilder<T>().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).AddInterceptors(DamagedRuns.Interceptor);

    private async Task UpgradeFileAsync(WorkspaceDb db)
    {
        CopyBeforeUpgrade = await UpgradeCopies.MakeAsync(db, options);
        await db.Database.MigrateAsync();
        try
        {
            // A file of release 1.0 can shrink only once it has been written anew.
            await DiskSpace.CompactAsync(db);
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { Trouble: StorageTrouble.DiskFull })
        {
            // The upgrade is whole without it, and freeing space does it later.
        }
    }

    private IOException ReadOnly(Exception cause) => new(
        options.UsesPostgres
            ? $"The database is read-only ({Place}). Connect to the primary server, with an account that may write."
            : $"The database is read-only ({Place}). The user {Environment.UserName} must be able to write the file and its folder.",
        cause);
}

/// <summary>For "dotnet ef".</summary>
internal sealed class DesignTimeDatabases : IDesignTimeDbContextFactory<SqliteDb>, IDesignTimeDbContextFactory<PostgresDb>
{
    SqliteDb IDesignTimeDbContextFactory<SqliteDb>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<SqliteDb>().UseSqlite().Options, TimeProvider.System);

    PostgresDb IDesignTimeDbContextFactory<PostgresDb>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql().Options, TimeProvider.System);
}
