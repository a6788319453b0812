using System.Data;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Tables;

namespace ScenarioHub.Workspace.Storage;

public sealed record BackupContents(int Accounts, int Scenarios, int Versions, int Runs);

/// <summary>A backup is a SQLite file, whichever database it came from. So an older release's backup is upgraded by the usual migrations.</summary>
public sealed class Backups(Database database, WorkspaceOptions options)
{
    /// <summary>A copy as of one moment, taken while the app runs. The file appears whole or not at all.</summary>
    public async Task WriteAsync(string file)
    {
        file = Path.GetFullPath(file);
        if (Path.Exists(file))
        {
            throw new BadInputException($"{file} exists already. Name a new file.");
        }

        if (!options.UsesPostgres && !File.Exists(options.SqliteFile))
        {
            throw new BadInputException($"There is no ScenarioHub data in {options.DataPath}. Name its folder with --data.");
        }

        using var scratch = new ScratchDatabase(Path.GetDirectoryName(file)!);
        if (options.UsesPostgres)
        {
            await CopyFromPostgresAsync(scratch.Database);
        }

        var part = Path.Combine(scratch.Options.DataPath, "backup");
        await SqliteFiles.SnapshotAsync((options.UsesPostgres ? scratch.Options : options).SqliteFile, part);
        BackupSeal.Add(part);
        File.Move(part, file);
    }

    /// <summary>Whole or not at all, once all of the backup has been checked, and only while no node runs.</summary>
    public async Task<BackupContents> RestoreAsync(string file, bool replace) =>
        (await RestoreAsync(file, replace, acceptDamagedRows: false)).Contents;

    /// <summary>Reads a backup whole, as a restore does, and changes nothing. A file that is not sound is refused.</summary>
    /// <param name="workFolder">Holds a copy of the backup meanwhile.</param>
    internal static async Task<BackupVerdict> VerifyAsync(string file, string workFolder)
    {
        using var scratch = new ScratchDatabase(workFolder);
        return await BackupFile.UnpackAsync(Path.GetFullPath(file), scratch);
    }

    /// <summary>Names the first few damaged rows of a backup, and what can still be done with it.</summary>
    internal static BadInputException Refusal(string file, BackupVerdict verdict)
    {
        const int Named = 8;
        List<string> lines = [$"{Path.GetFullPath(file)} is damaged.", .. verdict.Damage.Take(Named)];
        var more = verdict.Damage.Count > Named ? $"There are {verdict.Damage.Count - Named:N0} more such faults. " : "";
        lines.Add($"{more}If there is no better backup, restore --accept-damaged-rows returns this one as it is.");
        return new BadInputException([.. lines.Select(line => Finding.Error(line))]);
    }

    internal async Task<BackupVerdict> RestoreAsync(string file, bool replace, bool acceptDamagedRows)
    {
        using var scratch = new ScratchDatabase(Path.GetTempPath());
        var verdict = await BackupFile.UnpackAsync(Path.GetFullPath(file), scratch);
        if (verdict.Damage.Count > 0 && !acceptDamagedRows)
        {
            throw Refusal(file, verdict);
        }

        await database.ClaimAsync();
        if (replace && !options.UsesPostgres)
        {
            await SqliteFiles.MoveAsideIfDamagedAsync(options.SqliteFile);
        }

        // A restore that is refused must not have upgraded the database on its way.
        await RefuseIfUsedAsync(replace);
        await database.MigrateAsync();
        await using var source = scratch.Database.Open();
        await using var target = database.Open();
        await using var reading = await source.Database.BeginTransactionAsync();
        await using var writing = await target.Database.BeginTransactionAsync();
        await RefuseIfUsedAsync(target, replace);
        await RowCopy.ReplaceAsync(source, target);
        await writing.CommitAsync();
        await DiskSpace.ReleaseAsync(target);
        return verdict;
    }

    private async Task RefuseIfUsedAsync(bool replace)
    {
        try
        {
            await using var db = database.Open();
            if (await db.Database.CanConnectAsync() && (await db.Database.GetAppliedMigrationsAsync()).Any())
            {
                await RefuseIfUsedAsync(db, replace);
            }
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { } fault)
        {
            throw new IOException($"The database cannot be opened ({database.Place}): {fault.Detail}", exception);
        }
    }

    /// <summary>Within a transaction, it also keeps nodes from starting.</summary>
    private async Task RefuseIfUsedAsync(WorkspaceDb target, bool replace)
    {
        var alone = target.Database.SqlQuery<bool>($"""SELECT pg_try_advisory_xact_lock({PostgresServer.NodeLock}) AS "Value" """);
        if (options.UsesPostgres && !await alone.SingleAsync())
        {
            throw new IOException($"ScenarioHub is running on {database.Place}. Stop every web node and worker first.");
        }

        if (!replace && await target.Users.AnyAsync())
        {
            throw new BadInputException($"{database.Place} holds data already. Add --replace to discard it, or restore into an empty database.");
        }
    }

    private async Task CopyFromPostgresAsync(Database copy)
    {
        await copy.MigrateAsync();
        await using var source = database.Open();
        await using var reading = await source.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        if (!await Database.IsCurrentAsync(source))
        {
            throw new BadInputException($"{database.Place} is empty, or of an older release. Back it up with the release that runs on it.");
        }

        await using var target = copy.Open();
        await using var writing = await target.Database.BeginTransactionAsync();
        await RowCopy.ReplaceAsync(source, target);
        await writing.CommitAsync();
    }
}
