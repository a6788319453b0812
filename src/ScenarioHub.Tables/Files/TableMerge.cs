using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

public static class TableMerge
{
    /// <summary>
    /// Incoming rows take the place of the current rows with their key, and the rest are appended. A column that the incoming
    /// table lacks keeps its current cells. Incoming rows that share a key all stay, to be added up or reported by the check.
    /// With <paramref name="numberedAsIncoming"/>, findings about the result give the incoming row's number, and 0 for any other.
    /// </summary>
    public static Table Upsert(TableSchema schema, Table current, Table incoming, bool numberedAsIncoming = false)
    {
        string[] columns = [.. current.Columns.Union(incoming.Columns, Names.Comparer)];
        var (currentAt, incomingAt) = (Array.ConvertAll(columns, current.IndexOf), Array.ConvertAll(columns, incoming.IndexOf));
        string[] Join(string[]? old, string[]? fresh) =>
            [.. columns.Select((_, i) => fresh is not null && incomingAt[i] >= 0
                ? fresh[incomingAt[i]]
                : currentAt[i] >= 0 ? old?[currentAt[i]] ?? "" : "")];

        var keyed = schema.Key.Count > 0 ? schema : schema with { Key = columns };
        var (currentKey, incomingKey) = (keyed.KeyOf(current), keyed.KeyOf(incoming));
        var arriving = Enumerable.Range(0, incoming.Rows.Count).ToLookup(i => incomingKey(incoming.Rows[i]), Names.Comparer);
        var replaced = new HashSet<string>(Names.Comparer);
        var rows = new List<(string[] Cells, int Number)>(current.Rows.Count);
        void AddArriving(IEnumerable<int> positions, string[]? old) =>
            rows.AddRange(positions.Select(i => (Join(old, incoming.Rows[i]), incoming.RowNumber(i))));
        foreach (var row in current.Rows)
        {
            var key = currentKey(row);
            if (!arriving.Contains(key))
            {
                rows.Add((row.Length == columns.Length ? row : Join(row, null), 0));
            }
            else if (replaced.Add(key))
            {
                AddArriving(arriving[key], row);
            }
        }

        AddArriving(arriving.Where(group => !replaced.Contains(group.Key)).SelectMany(group => group), null);
        return new Table(current.Name, columns, rows.ConvertAll(row => row.Cells), numberedAsIncoming ? rows.ConvertAll(row => row.Number) : null);
    }

    /// <summary>One row for each key, in a table whose rows add up. Other cells are those of the key's first row.</summary>
    public static Table AddUp(TableSchema schema, Table table)
    {
        var at = schema.AddsUp is null ? -1 : table.IndexOf(schema.AddsUp);
        if (at < 0 || !SchemaCheck.MayRepeatAKey(schema, table))
        {
            return table;
        }

        // Rows that differ in another of the schema's columns, such as the order date, stay apart.
        var sameKey = (schema with { Key = [.. schema.Columns.Select(c => c.Name).Where(c => c != schema.AddsUp)] }).SameKey(table);
        var positions = new Dictionary<string[], int>(table.Rows.Count, sameKey);
        var (rows, sources) = (new List<string[]>(table.Rows.Count), new List<int>(table.Rows.Count));
        foreach (var (i, row) in table.Rows.Index())
        {
            if (!positions.TryAdd(row, rows.Count) && positions[row] is var first
                && Cells.TryNumber(rows[first][at], out var sum) && Cells.TryNumber(row[at], out var more))
            {
                rows[first] = [.. rows[first]];
                rows[first][at] = Cells.Of(sum + more);
                continue;
            }

            rows.Add(row);
            sources.Add(table.RowNumber(i));
        }

        return new Table(table.Name, table.Columns, rows, sources);
    }
}
