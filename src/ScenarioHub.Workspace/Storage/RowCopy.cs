using System.Data.Common;
using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace ScenarioHub.Workspace.Storage;

/// <summary>
/// Replaces every row of one database by those of another, of either kind. It walks EF's model column by column, so a new entity
/// needs no edit here. The caller holds a transaction on each; foreign keys are checked at the end, so tables need no order.
/// </summary>
internal static class RowCopy
{
    private static readonly MethodInfo ReadField = typeof(DbDataReader).GetMethod(nameof(DbDataReader.GetFieldValue))!;

    public static async Task ReplaceAsync(WorkspaceDb source, WorkspaceDb target)
    {
        var tables = target.Model.GetRelationalModel().Tables.ToList();
        await ExecuteAsync(target, target is PostgresDb
            ? [$"TRUNCATE {string.Join(", ", tables.Select(t => Quote(t.Name)))}", .. AlterForeignKeys(tables, "DEFERRABLE INITIALLY DEFERRED")]
            : ["PRAGMA defer_foreign_keys = ON", .. tables.Select(t => $"DELETE FROM {Quote(t.Name)}")]);
        foreach (var table in tables)
        {
            await CopyAsync(source, source.Model.GetRelationalModel().FindTable(table.Name, table.Schema)!, target, table);
        }

        if (target is PostgresDb)
        {
            await ExecuteAsync(target, ["SET CONSTRAINTS ALL IMMEDIATE", .. AlterForeignKeys(tables, "NOT DEFERRABLE"), .. tables.SelectMany(AdvanceCounters)]);
        }
    }

    /// <summary>SQLite lets any cell hold anything. This names those that a copy, or the app, could not read as their column's type.</summary>
    public static async Task<List<string>> UnreadableCellsAsync(WorkspaceDb db, ITable table)
    {
        var columns = table.Columns.ToList();
        var readers = columns.ConvertAll(ReaderOf);
        var unreadable = new List<string>();
        await db.Database.OpenConnectionAsync();
        await using var select = Command(db, $"SELECT {string.Join(", ", columns.Select(c => Quote(c.Name)))} FROM {Quote(table.Name)}");
        await using var rows = await select.ExecuteReaderAsync();
        for (var row = 1; await rows.ReadAsync(); row++)
        {
            for (var i = 0; i < columns.Count; i++)
            {
                if (!CanRead(rows, i, readers[i], columns[i]))
                {
                    unreadable.Add($"Row {row} of {table.Name} has a value of {columns[i].Name} that cannot be read.");
                }
            }
        }

        return unreadable;
    }

    private static bool CanRead(DbDataReader rows, int ordinal, MethodInfo reader, IColumn column)
    {
        try
        {
            if (!rows.IsDBNull(ordinal))
            {
                var stored = reader.Invoke(rows, [ordinal]);
                if (column.StoreTypeMapping.Converter?.ConvertFromProvider(stored) is DateTime)
                {
                    // The converter makes a time of any text.
                    rows.GetDateTime(ordinal);
                }
            }

            return true;
        }
        catch (Exception exception) when (StorageFault.Of(exception) is null)
        {
            return false;
        }
    }

    private static MethodInfo ReaderOf(IColumn column) =>
        ReadField.MakeGenericMethod(Nullable.GetUnderlyingType(column.ProviderClrType) ?? column.ProviderClrType);

    private static async Task CopyAsync(WorkspaceDb source, ITable from, WorkspaceDb target, ITable to)
    {
        var columns = to.Columns.Select(column => (From: from.FindColumn(column.Name)!, To: column)).ToList();
        var names = string.Join(", ", columns.Select(c => Quote(c.To.Name)));
        var readers = columns.ConvertAll(c => ReaderOf(c.From));
        await using var select = Command(source, $"SELECT {names} FROM {Quote(from.Name)}");
        await using var insert = Command(target, $"INSERT INTO {Quote(to.Name)} ({names}) VALUES ({string.Join(", ", columns.Select((_, i) => $"@p{i}"))})");
        for (var i = 0; i < columns.Count; i++)
        {
            insert.Parameters.Add(columns[i].To.StoreTypeMapping.CreateParameter(insert, $"p{i}", null, nullable: true));
        }

        await using var rows = await select.ExecuteReaderAsync();
        while (await rows.ReadAsync())
        {
            for (var i = 0; i < columns.Count; i++)
            {
                insert.Parameters[i].Value = await rows.IsDBNullAsync(i) ? DBNull.Value : Translate(readers[i].Invoke(rows, [i])!, columns[i].From, columns[i].To);
            }

            await insert.ExecuteNonQueryAsync();
        }
    }

    /// <summary>Most values pass as they are stored. Those that the two databases store differently, such as lists, go by way of the model.</summary>
    private static object? Translate(object stored, IColumn from, IColumn to)
    {
        if (from.ProviderClrType == to.ProviderClrType)
        {
            return stored is DateTime time ? DateTime.SpecifyKind(time, DateTimeKind.Utc) : stored;
        }

        var value = from.StoreTypeMapping.Converter?.ConvertFromProvider(stored) ?? stored;
        return to.StoreTypeMapping.Converter?.ConvertToProvider(value) ?? value;
    }

    private static IEnumerable<string> AlterForeignKeys(List<ITable> tables, string timing) =>
        tables.SelectMany(t => t.ForeignKeyConstraints).Select(key => $"ALTER TABLE {Quote(key.Table.Name)} ALTER CONSTRAINT {Quote(key.Name)} {timing}");

    /// <summary>PostgreSQL would otherwise number new rows from 1 again.</summary>
    private static IEnumerable<string> AdvanceCounters(ITable table) => table.Columns
        .Where(c => c.StoreType is "integer" or "bigint" && c.PropertyMappings.Any(m => m.Property.ValueGenerated == ValueGenerated.OnAdd))
        .Select(c => $"SELECT setval(pg_get_serial_sequence('{Quote(table.Name)}', '{c.Name}'), max({Quote(c.Name)})) FROM {Quote(table.Name)}");

    private static async Task ExecuteAsync(WorkspaceDb db, IEnumerable<string> statements)
    {
        await using var command = Command(db, string.Join(";\n", statements));
        await command.ExecuteNonQueryAsync();
    }

    private static DbCommand Command(WorkspaceDb db, string text)
    {
        var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = text;
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandTimeout = 0;
        return command;
    }

    private static string Quote(string name) => $"\"{name}\"";
}
