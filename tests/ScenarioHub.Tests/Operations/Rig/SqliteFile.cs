using System.Data;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Tests.Operations;

/// <summary>A database or a backup, looked at and changed from outside the app.</summary>
internal static partial class SqliteFile
{
    public static string FirstRelease { get; } = Repository.PathOf("tests", "fixtures", "release-1.0.0.db");

    public static async Task WithBackupsAsync(WorkspaceOptions options, Func<Backups, Task> work)
    {
        using var database = new Database(options, TimeProvider.System);
        await work(new Backups(database, options));
    }

    /// <summary>Every row of the app's tables as text, with times cut to the microsecond, which is all that PostgreSQL keeps.</summary>
    public static async Task<List<string>> CellsAsync(string file)
    {
        var rows = new List<string>();
        foreach (var table in await QueryAsync(file, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name GLOB '[A-Z][a-z]*'"))
        {
            var found = await QueryAsync(file, $"SELECT * FROM {table}");
            rows.AddRange(found.Select(row => $"{table}: {Time().Replace(row, t => $"{DateTime.Parse(t.Value).Ticks / 10}")}"));
        }

        Assert.Contains(rows, row => row.StartsWith("Blobs", StringComparison.Ordinal));
        return [.. rows.Order()];
    }

    public static async Task<List<string>> QueryAsync(string file, string text)
    {
        await using var connection = new SqliteConnection($"Data Source={file};Pooling=false");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(text, connection);
        await using var reader = await command.ExecuteReaderAsync();
        return [.. reader.Cast<IDataRecord>().Select(row =>
            string.Join('|', Enumerable.Range(0, row.FieldCount).Select(i => row[i] is byte[] bytes ? Convert.ToHexString(bytes) : row[i])))];
    }

    [GeneratedRegex(@"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?")]
    private static partial Regex Time();
}
