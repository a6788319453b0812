using Microsoft.EntityFrameworkCore;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Before a SQLite file is migrated it is copied aside, as a backup that the older release can restore.</summary>
internal static class UpgradeCopies
{
    private const string Prefix = "before-upgrade-";

    public static IReadOnlyList<FileInfo> In(WorkspaceOptions options) =>
        options.UsesPostgres
            ? []
            : [.. new DirectoryInfo(options.DataPath).EnumerateFiles($"{Prefix}*.db").OrderBy(file => file.Name)];

    /// <summary>
    /// The copy appears whole or not at all. A start that was killed before it had migrated makes it again.
    /// </summary>
    public static async Task<string> MakeAsync(WorkspaceDb db, WorkspaceOptions options)
    {
        var next = (await db.Database.GetPendingMigrationsAsync()).First();
        var copy = Path.Combine(options.DataPath, $"{Prefix}{next[(next.IndexOf('_') + 1)..]}.db");
        var part = $"{copy}.part";
        try
        {
            Delete(part);
            await SqliteFiles.SnapshotAsync(options.SqliteFile, part);
            BackupSeal.Add(part);
            FolderOwner.Give(part);
            File.Move(part, copy, overwrite: true);
            return copy;
        }
        catch (Exception exception) when (exception is IOException || StorageFault.Of(exception) is not null)
        {
            Delete(part);
            var cause = StorageFault.Of(exception)?.Detail ?? exception.Message;
            throw new IOException(
                $"{options.SqliteFile} was not upgraded, because it could not first be copied to {copy}: {cause}");
        }
    }

    private static void Delete(string part)
    {
        File.Delete(part);
        File.Delete($"{part}-journal");
    }
}
