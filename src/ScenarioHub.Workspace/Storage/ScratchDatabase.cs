namespace ScenarioHub.Workspace.Storage;

/// <summary>A private folder for a SQLite database, deleted afterwards.</summary>
internal sealed class ScratchDatabase : IDisposable
{
    public ScratchDatabase(string parent)
    {
        Options = new WorkspaceOptions { DataFolder = Path.Combine(parent, $".scenariohub-{Guid.NewGuid():N}") };
        SqliteFiles.MakeFolder(Options.DataPath);
        Database = new Database(Options, TimeProvider.System);
    }

    public WorkspaceOptions Options { get; }

    public Database Database { get; }

    public void Dispose()
    {
        Database.Dispose();
        Directory.Delete(Options.DataPath, recursive: true);
    }
}
