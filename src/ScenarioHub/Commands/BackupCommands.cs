using System.CommandLine;
using ScenarioHub.Hosting;
using ScenarioHub.Models.Reports;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Commands;

internal static class BackupCommands
{
    public static Command CreateBackup()
    {
        var verify = new Option<bool>("--verify") { Description = "Checks all of an existing backup instead, and changes nothing." };
        var command = ForFile(
            "backup",
            "Writes a consistent copy of all data to a new file, and checks it. The app may be running.",
            (backups, file, parsed) => parsed.GetValue(verify) ? VerifyAsync(file) : WriteAsync(backups, file));
        command.Add(verify);
        return command;
    }

    public static Command CreateRestore()
    {
        var replace = new Option<bool>("--replace") { Description = "Discards the data that is there." };
        var accept = new Option<bool>("--accept-damaged-rows")
        {
            Description = "Restores a sound file even if some of its runs, tables or reports cannot be read.",
        };
        var description = "Checks a backup, and returns it into SQLite or PostgreSQL. The app must be stopped.";
        var command = ForFile("restore", description, async (backups, file, parsed) =>
        {
            var verdict = await backups.RestoreAsync(file, parsed.GetValue(replace), parsed.GetValue(accept));
            await WarnAsync(verdict.Damage);
            return $"Restored {InWords(verdict.Contents)}.";
        });
        command.Add(replace);
        command.Add(accept);
        return command;
    }

    /// <summary>A backup of damaged data is kept, since it is better than none, but the command fails so that someone looks.</summary>
    private static async Task<string> WriteAsync(Backups backups, string file)
    {
        await backups.WriteAsync(file);
        var verdict = await Backups.VerifyAsync(file, Path.GetDirectoryName(Path.GetFullPath(file))!);
        if (verdict.Damage.Count > 0)
        {
            await WarnAsync(verdict.Damage);
            throw new IOException(
                $"{file} was written, but the database that it copies has damaged rows. Restoring it takes --accept-damaged-rows.");
        }

        return $"Backed up to {file} ({new FileInfo(file).Length / 1e6:N1} MB).";
    }

    private static async Task<string> VerifyAsync(string file)
    {
        var verdict = await Backups.VerifyAsync(file, Path.GetTempPath());
        if (verdict.Damage.Count > 0)
        {
            throw Backups.Refusal(file, verdict);
        }

        return verdict.HasChecksum
            ? $"{file} is whole, and matches its checksum. It holds {InWords(verdict.Contents)}."
            : $"{file} can be read whole. It holds {InWords(verdict.Contents)}. It has no checksum, so a changed letter or digit could pass.";
    }

    private static async Task WarnAsync(IEnumerable<string> damage)
    {
        foreach (var line in damage)
        {
            await Console.Error.WriteLineAsync($"warning: {line}");
        }
    }

    private static string InWords(BackupContents contents) =>
        $"{Words.Count(contents.Accounts, "account")}, {Words.Count(contents.Scenarios, "scenario")}, "
        + $"{Words.Count(contents.Versions, "version")} and {Words.Count(contents.Runs, "run")}";

    private static Command ForFile(string name, string description, Func<Backups, string, ParseResult, Task<string>> work)
    {
        var file = new Argument<string>("FILE");
        var data = ServeCommand.DataOption();
        var command = new Command(name, description) { file, data };
        command.SetAction(async parsed =>
        {
            using var host = WorkspaceHosting.BuildHeadless(Overrides.Of(parsed.GetValue(data)));
            var said = await work(host.Services.GetRequiredService<Backups>(), parsed.GetRequiredValue(file), parsed);
            await StandardOutput.Writer.WriteLineAsync(said);
        });
        return command;
    }
}
