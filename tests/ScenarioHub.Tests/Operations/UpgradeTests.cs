using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Storage;
using static ScenarioHub.Tests.Operations.SqliteFile;

namespace ScenarioHub.Tests.Operations;

/// <summary>
/// From release 1.0 to this one. A trigger on the table of migrations holds the upgrade at its last statement, when all else is
/// changed and nothing is committed, and there the node is killed.
/// </summary>
[Collection(QueueRig.Collection)]
public sealed class UpgradeTests : IDisposable
{
    private const string Applied = "SELECT count(*) FROM __EFMigrationsHistory";

    private readonly TempFolder data = new();

    private string Live => data.PathOf("scenariohub.db");

    private string Copy => data.PathOf("before-upgrade-SharedChunks.db");

    public void Dispose() => data.Dispose();

    [Fact]
    public async Task On_sqlite_a_killed_upgrade_loses_nothing_and_the_old_file_is_kept_aside()
    {
        File.Copy(FirstRelease, Live);
        var released = await CellsAsync(Live);
        await QueryAsync(Live, """
            CREATE TRIGGER hold BEFORE INSERT ON __EFMigrationsHistory
            BEGIN SELECT (WITH RECURSIVE endless(n) AS (SELECT 1 UNION ALL SELECT n FROM endless) SELECT count(*) FROM endless); END
            """);
        using (var node = NodeProcess.Serve(data.Path))
        {
            await TestApp.UntilAsync(IsBeingWrittenAsync, held => held);
        }

        Assert.Equal(["1"], await QueryAsync(Live, Applied));
        Assert.Equal(released, await CellsAsync(Live));
        await QueryAsync(Live, "DROP TRIGGER hold");

        await using var app = await TestApp.StartAsync(new() { ["DataFolder"] = data.Path });

        await FixtureTests.AssertWholeAsync(app);
        Assert.Equal(["2"], await QueryAsync(Live, "PRAGMA auto_vacuum"));
        Assert.Equal(["1"], await QueryAsync(Copy, Applied));
        Assert.Equal(released, await CellsAsync(Copy));
        Assert.True(await Backups.VerifyAsync(Copy, data.Path) is { HasChecksum: true, Damage: [] });
    }

    [Fact]
    public async Task On_postgres_a_killed_upgrade_loses_nothing()
    {
        await using var postgres = await Postgres.StartAsync();
        var options = new WorkspaceOptions { Postgres = postgres.ConnectionString };
        await WithBackupsAsync(options, backups => backups.RestoreAsync(FirstRelease, replace: false));
        using var database = new Database(options, TimeProvider.System);
        await using var db = database.Open();

        // Undoing the later migrations leaves the release's tables, with the release's rows.
        await db.Database.MigrateAsync(db.Database.GetMigrations().First());
        await db.Database.ExecuteSqlRawAsync("""
            CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(7); RETURN NEW; END';
            CREATE TRIGGER hold BEFORE INSERT ON "__EFMigrationsHistory" FOR EACH ROW EXECUTE FUNCTION hold()
            """);
        await using (await PostgresServer.OpenSessionAsync(postgres.ConnectionString, "SELECT pg_advisory_lock(7)"))
        {
            using var node = new NodeProcess(new() { ["ScenarioHub__Postgres"] = postgres.ConnectionString }, "worker");
            var waiting = db.Database.SqlQuery<int>($"""SELECT pid AS "Value" FROM pg_locks WHERE objid = 7 AND NOT granted""");
            await TestApp.UntilAsync(() => waiting.AnyAsync(), held => held);
        }

        Assert.Single(await db.Database.GetAppliedMigrationsAsync());

        await using var app = await TestApp.StartAsync(new() { ["Postgres"] = postgres.ConnectionString });

        await FixtureTests.AssertWholeAsync(app);
        Assert.Empty(await DamageSurvey.OfAsync(db));
    }

    [Fact]
    public async Task A_file_that_cannot_be_copied_aside_is_not_upgraded_nor_is_one_whose_restore_is_refused()
    {
        File.Copy(FirstRelease, Live);
        Directory.CreateDirectory(Copy);
        var options = new WorkspaceOptions { DataFolder = data.Path };
        await Assert.ThrowsAsync<BadInputException>(() => WithBackupsAsync(options, backups => backups.RestoreAsync(FirstRelease, replace: false)));
        using var database = new Database(options, TimeProvider.System);

        var refusal = await Assert.ThrowsAsync<IOException>(database.MigrateAsync);

        Assert.Contains("was not upgraded", refusal.Message);
        Assert.Equal(["1"], await QueryAsync(Live, Applied));
    }

    [Fact]
    public async Task A_restore_replaces_a_file_that_is_too_damaged_to_open_and_keeps_it()
    {
        await File.WriteAllBytesAsync(Live, (await File.ReadAllBytesAsync(FirstRelease))[..200_000]);

        await WithBackupsAsync(new() { DataFolder = data.Path }, backups => backups.RestoreAsync(FirstRelease, replace: true));

        Assert.Equal(["4"], await QueryAsync(Live, "SELECT count(*) FROM Scenarios"));
        Assert.Single(Directory.GetFiles(data.Path, "damaged-*.db"));
    }

    /// <summary>After the copy has been made, another process keeps the write lock for a whole second.</summary>
    private async Task<bool> IsBeingWrittenAsync()
    {
        if (!File.Exists(Copy))
        {
            return false;
        }

        await using var connection = new SqliteConnection($"Data Source={Live};Pooling=false;Default Timeout=1");
        await connection.OpenAsync();
        return await Record.ExceptionAsync(async () => await (await connection.BeginTransactionAsync()).RollbackAsync()) is SqliteException;
    }
}
