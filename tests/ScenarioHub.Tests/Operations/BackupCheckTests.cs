using System.Diagnostics;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Storage;
using static ScenarioHub.Tests.Operations.SqliteFile;

namespace ScenarioHub.Tests.Operations;

/// <summary>A backup is checked whole before anything is replaced.</summary>
public sealed class BackupCheckTests : IDisposable
{
    private readonly TempFolder folder = new();

    private WorkspaceOptions Home => new() { DataFolder = folder.PathOf("home") };

    private string Tried => folder.PathOf("tried.db");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_backup_that_is_cut_or_changed_anywhere_is_refused_and_the_data_stays()
    {
        await WithBackupsAsync(Home, backups => backups.RestoreAsync(FirstRelease, replace: false));
        await WithBackupsAsync(Home, backups => backups.WriteAsync(folder.PathOf("new.db")));
        var before = await CellsAsync(Home.SqliteFile);
        var released = await File.ReadAllBytesAsync(FirstRelease);
        var current = await File.ReadAllBytesAsync(folder.PathOf("new.db"));
        var seal = current.Length % 4096;
        var random = new Random(19);
        int[] Places(int length) => [.. Enumerable.Range(0, 30).Select(_ => random.Next(1, length))];

        foreach (var whole in new[] { released, current })
        {
            int[] cuts = [1, 10, 100, seal, 4096, seal + 4096, whole.Length - 50, .. Places(whole.Length)];
            foreach (var cut in cuts)
            {
                await AssertRefusedAsync(whole[..^cut]);
            }
        }

        int[] flips = [.. Enumerable.Range(0, 100), current.Length - seal, current.Length - 2, current.Length - 1, .. Places(current.Length)];
        foreach (var place in flips)
        {
            var changed = current.ToArray();
            changed[place] ^= (byte)(1 << random.Next(8));
            await AssertRefusedAsync(changed);
        }

        Assert.Equal(before, await CellsAsync(Home.SqliteFile));
        Assert.True(await Backups.VerifyAsync(folder.PathOf("new.db"), folder.Path) is { HasChecksum: true, Damage: [] });
        Assert.True(await Backups.VerifyAsync(FirstRelease, folder.Path) is { HasChecksum: false, Damage: [] });
    }

    [Theory]
    [InlineData("UPDATE Blobs SET Content = (SELECT max(Content) FROM Blobs) WHERE rowid = 1", "does not match its hash")]
    [InlineData("UPDATE Blobs SET Content = substr(Content, 1, 30) WHERE rowid = 1", "does not match its hash")]
    [InlineData("DELETE FROM Blobs WHERE Hash IN (SELECT ReportHash FROM Runs)", "The report of run")]
    [InlineData("UPDATE Runs SET Result = substr(Result, 2)", "Run ")]
    [InlineData("UPDATE Runs SET Options = 'null'", "Run ")]
    [InlineData("UPDATE Runs SET Result = replace(Result, 'approaches', 'approachez')", "Run ")]
    [InlineData("UPDATE Runs SET QueuedAt = 'never'", "value of QueuedAt")]
    [InlineData("UPDATE Links SET Runs = '['", "value of Runs")]
    [InlineData("UPDATE Versions SET Tables = '{'", "has a table that cannot be read")]
    [InlineData("UPDATE Studies SET Definition = '{}'", "Study ")]
    [InlineData("UPDATE Preferences SET Value = '{'", "draft or preference")]
    [InlineData("PRAGMA foreign_keys = OFF; DELETE FROM Teams", "a row that is not there")]
    [InlineData("ALTER TABLE Runs DROP COLUMN Error", "is damaged")]
    public async Task Damage_inside_a_backup_without_a_checksum_is_named(string damage, string words)
    {
        File.Copy(FirstRelease, Tried);
        await QueryAsync(Tried, damage);

        var refusal = await Assert.ThrowsAsync<BadInputException>(() => WithBackupsAsync(Home, backups => backups.RestoreAsync(Tried, replace: true)));

        Assert.Contains(words, refusal.Message);
        Assert.False(File.Exists(Home.SqliteFile));
    }

    [Fact]
    public async Task The_commands_tell_a_whole_backup_from_a_cut_one_and_from_one_of_damaged_data()
    {
        await File.WriteAllBytesAsync(Tried, (await File.ReadAllBytesAsync(FirstRelease))[..^100]);
        var cut = await Cli.RunAsync("backup", "--verify", Tried);
        Assert.Equal(2, cut.ExitCode);
        Assert.Contains("cut short", Assert.Single(cut.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)));

        File.Copy(FirstRelease, Tried, overwrite: true);
        await QueryAsync(Tried, "UPDATE Runs SET Result = '{' WHERE rowid = 1");
        await WithBackupsAsync(Home, backups => backups.RestoreAsync(Tried, replace: false, acceptDamagedRows: true));
        var backup = await Cli.RunAsync("backup", folder.PathOf("new.db"), "--data", Home.DataPath);

        Assert.Equal(1, backup.ExitCode);
        Assert.Contains("has damaged rows", backup.Errors);
        Assert.True(await Backups.VerifyAsync(folder.PathOf("new.db"), folder.Path) is { HasChecksum: true, Damage: [_] });
    }

    [Fact]
    public async Task A_backup_that_served_as_the_database_can_be_restored_again()
    {
        await WithBackupsAsync(Home, backups => backups.RestoreAsync(FirstRelease, replace: false));
        var moved = new WorkspaceOptions { DataFolder = Directory.CreateDirectory(folder.PathOf("moved")).FullName };
        await WithBackupsAsync(Home, backups => backups.WriteAsync(moved.SqliteFile));
        using (var database = new Database(moved, TimeProvider.System))
        {
            await database.MigrateAsync();
        }

        Assert.True(await Backups.VerifyAsync(moved.SqliteFile, folder.Path) is { HasChecksum: false, Damage: [], Contents.Scenarios: 4 });
    }

    [Fact]
    public async Task A_restore_by_root_leaves_its_files_to_the_owner_of_the_folder()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "It needs root, on Linux.");
        Directory.CreateDirectory(Home.DataPath);
        await ShellAsync("chown 4321:4322 .");

        await WithBackupsAsync(Home, backups => backups.RestoreAsync(FirstRelease, replace: false));

        Assert.Equal("4321:4322", await ShellAsync("stat --format %u:%g * | sort --unique"));
    }

    [Fact]
    public async Task A_read_only_database_is_reported_with_its_path()
    {
        await WithBackupsAsync(Home, backups => backups.RestoreAsync(FirstRelease, replace: false));

        // A file's mode would not bind root. SQLite also only reads a file whose header names a later format for writing.
        var bytes = await File.ReadAllBytesAsync(Home.SqliteFile);
        bytes[18] = 3;
        await File.WriteAllBytesAsync(Home.SqliteFile, bytes);
        using var database = new Database(Home, TimeProvider.System);

        Assert.StartsWith($"The database is read-only ({Home.SqliteFile})", (await Assert.ThrowsAsync<IOException>(database.MigrateAsync)).Message);
    }

    private async Task AssertRefusedAsync(byte[] backup)
    {
        await File.WriteAllBytesAsync(Tried, backup);
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => WithBackupsAsync(Home, backups => backups.RestoreAsync(Tried, replace: true)));
        Assert.Contains("is damaged", refusal.Message);
    }

    private async Task<string> ShellAsync(string script)
    {
        using var shell = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", script]) { WorkingDirectory = Home.DataPath, RedirectStandardOutput = true })!;
        return (await shell.StandardOutput.ReadToEndAsync()).Trim();
    }
}
