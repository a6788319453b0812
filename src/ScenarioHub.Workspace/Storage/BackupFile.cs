using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Tables;

namespace ScenarioHub.Workspace.Storage;

/// <summary>A backup whose file is sound. Damage lists the rows in it that cannot be read.</summary>
internal sealed record BackupVerdict(BackupContents Contents, bool HasChecksum, IReadOnlyList<string> Damage);

/// <summary>
/// Opens a backup as a scratch database of this release. Every check is of that copy, so what was checked is what is
/// restored.
/// </summary>
internal static class BackupFile
{
    private const string LogSuffix = "-wal";

    public static async Task<BackupVerdict> UnpackAsync(string file, ScratchDatabase scratch)
    {
        if (!File.Exists(file))
        {
            throw new BadInputException($"There is no file {file}.");
        }

        try
        {
            var hasChecksum = await CopyAsync(file, scratch.Options.SqliteFile);
            await CheckStructureAsync(file, scratch.Database);
            await scratch.Database.MigrateAsync(isScratch: true);
            await using var db = scratch.Database.Open();
            var damage = await DamageSurvey.OfAsync(db);
            var contents = new BackupContents(
                await db.Users.CountAsync(), await db.Scenarios.CountAsync(), await db.Versions.CountAsync(),
                await db.Runs.CountAsync());
            return new BackupVerdict(contents, hasChecksum, damage);
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { Trouble: StorageTrouble.Other } fault)
        {
            throw new BadInputException($"{file} is damaged, or is not a backup of ScenarioHub. {fault.Detail}");
        }
    }

    /// <summary>True if the file has a checksum.</summary>
    private static async Task<bool> CopyAsync(string file, string copy)
    {
        // The file of an app that was killed is whole only together with its log, and then has no length to go by.
        if (new FileInfo(file + LogSuffix) is { Exists: true, Length: > 0 })
        {
            await SqliteFiles.SnapshotAsync(file, copy);
            return false;
        }

        // File.Copy would keep a backup's read-only mode.
        await using (var from = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite))
        await using (var to = File.Create(copy))
        {
            await from.CopyToAsync(to);
        }

        return BackupSeal.CheckAndRemove(copy, file);
    }

    private static async Task CheckStructureAsync(string file, Database copy)
    {
        await using var db = copy.Open();
        await db.Database.OpenConnectionAsync();
        await using var command = (SqliteCommand)db.Database.GetDbConnection().CreateCommand();
        command.CommandText = "PRAGMA integrity_check(1)";
        var integrity = await command.ExecuteScalarAsync() as string;
        if (integrity != "ok")
        {
            throw new BadInputException(
                $"{file} is damaged: it fails SQLite's integrity check. {integrity?.ReplaceLineEndings(" ")}");
        }

        command.CommandText = "PRAGMA foreign_key_check";
        if (await command.ExecuteScalarAsync() is string table)
        {
            throw new BadInputException($"{file} is damaged: a row of {table} belongs to a row that is not there.");
        }

        if (!(await db.Database.GetAppliedMigrationsAsync()).Any())
        {
            throw new BadInputException($"{file} is not a backup of ScenarioHub.");
        }
    }
}
