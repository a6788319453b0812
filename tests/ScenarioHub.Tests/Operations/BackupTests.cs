using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Storage;
using static ScenarioHub.Tests.Operations.SqliteFile;

namespace ScenarioHub.Tests.Operations;

[Collection(QueueRig.Collection)]
public sealed class BackupTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_backup_taken_under_edits_restores_whole_versions()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner);

        var backup = Cli.RunAsync("backup", folder.PathOf("copy.db"), "--data", app.DataFolder);
        while (!backup.IsCompleted)
        {
            await app.Get<VersionStore>().RestoreAsync(owner, scenario, 1);
            await Task.Delay(20);
        }

        Assert.Equal((0, ""), ((await backup).ExitCode, (await backup).Errors));
        Assert.StartsWith("Restored 1 account, 1 scenario,", (await Cli.RunAsync("restore", folder.PathOf("copy.db"), "--data", folder.PathOf("new"))).Output);
        await using var restored = await TestApp.StartAsync(new() { ["DataFolder"] = folder.PathOf("new") });
        var latest = await restored.Get<VersionStore>().GetAsync(owner, scenario);
        Assert.Equal(latest.Number, (await restored.Get<VersionStore>().ListAsync(owner, scenario)).Count);
        Assert.True(latest.Number > 1 && (await restored.Get<BlobStore>().CheckAsync(latest.Tables)).IsValid);
    }

    [Fact]
    public async Task A_backup_goes_to_postgres_and_back_with_every_cell()
    {
        await using var postgres = await Postgres.StartAsync();
        var onPostgres = new WorkspaceOptions { Postgres = postgres.ConnectionString };
        await WithBackupsAsync(Sqlite("first"), backups => backups.RestoreAsync(FirstRelease, replace: false));
        await AddKeyAsync(Sqlite("first"));
        await AddChunksAsync(Sqlite("first"));
        await WithBackupsAsync(Sqlite("first"), backups => backups.WriteAsync(folder.PathOf("from-sqlite.db")));

        await WithBackupsAsync(onPostgres, backups => backups.RestoreAsync(FirstRelease, replace: false));
        await WithBackupsAsync(onPostgres, backups => backups.RestoreAsync(folder.PathOf("from-sqlite.db"), replace: true));
        await WithBackupsAsync(onPostgres, backups => backups.WriteAsync(folder.PathOf("from-postgres.db")));

        Assert.Equal(await CellsAsync(folder.PathOf("from-sqlite.db")), await CellsAsync(folder.PathOf("from-postgres.db")));
        await AddKeyAsync(onPostgres);
        await using var app = await TestApp.StartAsync(new() { ["Postgres"] = postgres.ConnectionString });
        await FixtureTests.AssertWholeAsync(app);
        var refusal = await Assert.ThrowsAsync<IOException>(() => WithBackupsAsync(onPostgres, backups => backups.RestoreAsync(FirstRelease, replace: true)));
        Assert.Contains("Stop every web node and worker", refusal.Message);
    }

    [Fact]
    public async Task What_would_lose_data_is_refused_and_changes_nothing()
    {
        var home = Sqlite("home");
        await WithBackupsAsync(home, backups => backups.RestoreAsync(FirstRelease, replace: false));
        var (before, whole) = (await CellsAsync(home.SqliteFile), await File.ReadAllBytesAsync(FirstRelease));
        await File.WriteAllBytesAsync(folder.PathOf("cut.db"), whole[..(whole.Length / 2)]);
        await File.WriteAllTextAsync(folder.PathOf("text.db"), "customer,product,period,quantity");
        await File.WriteAllTextAsync(folder.PathOf("empty.db"), "");
        await File.WriteAllBytesAsync(folder.PathOf("newer.db"), whole);
        await QueryAsync(folder.PathOf("newer.db"), "INSERT INTO __EFMigrationsHistory VALUES ('99990101000000_Later', '99')");
        (string Words, Func<Backups, Task> Work)[] attempts =
        [
            ("Add --replace", backups => backups.RestoreAsync(FirstRelease, replace: false)),
            ("is damaged", backups => backups.RestoreAsync(folder.PathOf("cut.db"), replace: true)),
            ("not a backup", backups => backups.RestoreAsync(folder.PathOf("text.db"), replace: true)),
            ("not a backup", backups => backups.RestoreAsync(folder.PathOf("empty.db"), replace: true)),
            ("newer release", backups => backups.RestoreAsync(folder.PathOf("newer.db"), replace: true)),
            ("There is no file", backups => backups.RestoreAsync(folder.PathOf("missing.db"), replace: true)),
            ("exists already", backups => backups.WriteAsync(home.SqliteFile)),
        ];

        foreach (var (words, work) in attempts)
        {
            Assert.Contains(words, (await Assert.ThrowsAsync<BadInputException>(() => WithBackupsAsync(home, work))).Message);
        }

        await Assert.ThrowsAsync<BadInputException>(() => WithBackupsAsync(Sqlite("mistyped"), backups => backups.WriteAsync(folder.PathOf("nothing.db"))));
        Assert.Equal(before, await CellsAsync(home.SqliteFile));
        await WithBackupsAsync(home, backups => backups.RestoreAsync(FirstRelease, replace: true));
        Assert.Equal(before, await CellsAsync(home.SqliteFile));
    }

    private static async Task AddChunksAsync(WorkspaceOptions options)
    {
        using var database = new Database(options, TimeProvider.System);
        await using var db = database.Open();
        await BlobStore.PutAsync(db, [Blob.OfTable(LongTable.Scenario(6000).Find(LongTable.Name)!)]);
    }

    /// <summary>The database numbers these rows itself, and after a restore must go on from the last.</summary>
    private static async Task AddKeyAsync(WorkspaceOptions options)
    {
        using var database = new Database(options, TimeProvider.System);
        await using var db = database.Open();
        db.Add(new DataProtectionKey { FriendlyName = "A row with no key in it" });
        await db.SaveChangesAsync();
    }

    private WorkspaceOptions Sqlite(string name) => new() { DataFolder = folder.PathOf(name) };
}
