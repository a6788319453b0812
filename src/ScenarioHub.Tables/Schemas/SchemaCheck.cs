namespace ScenarioHub.Tables.Schemas;

/// <summary>Checks tables against a schema and lists every fault at once.</summary>
public sealed class SchemaCheck
{
    private readonly ScenarioSchema schema;
    private readonly TableSet tables;
    private readonly FindingList findings;

    private SchemaCheck(ScenarioSchema schema, TableSet tables, FindingList findings) =>
        (this.schema, this.tables, this.findings) = (schema, tables, findings);

    public static void Run(ScenarioSchema schema, TableSet tables, FindingList findings) => new SchemaCheck(schema, tables, findings).Run();

    /// <summary>The checks that need no other table: columns, cells and keys.</summary>
    public static void Run(TableSchema schema, Table table, FindingList findings)
    {
        UnusedNames.Report(schema, table, findings);
        foreach (var column in schema.Columns)
        {
            CheckCells(table, column, findings);
        }

        CheckKeys(schema, table, findings);
    }

    private void Run()
    {
        foreach (var unknown in tables.Tables.Where(t => schema.Find(t.Name) is null))
        {
            findings.Notice($"This table is not used.{UnusedNames.Suggest(unknown.Name, schema.Tables.Select(t => t.Name))}", unknown.Name);
        }

        foreach (var expected in schema.Tables)
        {
            if (tables.Find(expected.Name) is { Rows.Count: > 0 } table)
            {
                Run(expected, table, findings);
                foreach (var column in expected.Columns.Where(c => c.RefersTo.Count > 0))
                {
                    CheckReferences(table, column);
                }
            }
            else if (expected.Required)
            {
                findings.Error("This table is required, and needs at least one row.", expected.Name);
            }
        }

        CheckSettings();
        CheckPlaceNames();
    }

    private static void CheckCells(Table table, Column column, FindingList findings)
    {
        var at = table.IndexOf(column.Name);
        if (at < 0)
        {
            if (column.Required)
            {
                findings.Error("This column is required, but missing.", table.Name, null, column.Name);
            }

            return;
        }

        bool? dated = null;
        var soundPeriods = new HashSet<string>();
        for (var i = 0; i < table.Rows.Count; i++)
        {
            var cell = table.Rows[i][at];
            if (soundPeriods.Contains(cell))
            {
                continue;
            }

            var fault = column.Fault(cell);
            if (fault is null && column.Type == ColumnType.Period && Period.TryParse(cell, out var period)
                && (dated ??= period.Date is not null) != (period.Date is not null))
            {
                fault = $"{Cells.Quote(cell)} mixes dates with period numbers in one column. Use one or the other.";
            }

            if (fault is not null)
            {
                findings.Error(fault, table.Name, table.RowNumber(i), column.Name);
            }
            else if (column.Type == ColumnType.Period)
            {
                soundPeriods.Add(cell);
            }
        }
    }

    private static void CheckKeys(TableSchema schema, Table table, FindingList findings)
    {
        if (schema.Key.Count == 0 || schema.Key.Any(k => schema.Find(k) is { Required: true } && table.IndexOf(k) < 0))
        {
            return;
        }

        if (!MayRepeatAKey(schema, table))
        {
            return;
        }

        var keyOf = schema.KeyOf(table);
        var first = new Dictionary<string[], int>(table.Rows.Count, schema.SameKey(table));
        var added = 0;
        for (var i = 0; i < table.Rows.Count; i++)
        {
            if (first.TryAdd(table.Rows[i], i))
            {
                continue;
            }

            if (schema.AddsUp is not null)
            {
                added++;
            }
            else if (keyOf(table.Rows[i]) is var key && key.Trim('\u001f').Length > 0)
            {
                findings.Error(
                    $"{Cells.Quote(key.Trim('\u001f').Replace("\u001f", ", "))} already stands in row {table.RowNumber(first[table.Rows[i]])}.",
                    table.Name, table.RowNumber(i), schema.Key[^1]);
            }
        }

        if (added > 0)
        {
            findings.Notice($"{added:N0} row(s) repeat an earlier row's {string.Join(", ", schema.Key)}, and are added to it.", table.Name, null, schema.AddsUp);
        }
    }

    /// <summary>
    /// Numbers each column's names, and marks each key in a table of bits. That is several times faster than a dictionary of rows,
    /// which is left for tables that do repeat a key or have too many possible ones.
    /// </summary>
    internal static bool MayRepeatAKey(TableSchema schema, Table table)
    {
        const long MostKeys = 1 << 28;
        var keys = new int[table.Rows.Count];
        var possible = 1L;
        foreach (var at in schema.Key.Select(table.IndexOf).Where(at => at >= 0))
        {
            var numbers = new Dictionary<string, int>(Names.Comparer);
            string? previous = null;
            var number = 0;
            for (var i = 0; i < keys.Length; i++)
            {
                var cell = table.Rows[i][at];
                if (!ReferenceEquals(cell, previous) && !numbers.TryGetValue(cell, out number))
                {
                    number = numbers.Count;
                    numbers.Add(cell, number);
                    if (possible * numbers.Count > MostKeys)
                    {
                        return true;
                    }
                }

                previous = cell;
                keys[i] += (int)possible * number;
            }

            possible *= numbers.Count;
        }

        var seen = new System.Collections.BitArray((int)possible);
        foreach (var key in keys)
        {
            if (seen[key])
            {
                return true;
            }

            seen[key] = true;
        }

        return false;
    }

    private void CheckReferences(Table table, Column column)
    {
        var known = column.RefersTo.SelectMany(NamesIn).ToHashSet(Names.Comparer);
        if (known.Count == 0)
        {
            return;
        }

        var where = string.Join(" or ", column.RefersTo.Select(r => r.Table).Distinct());
        var messages = new Dictionary<string, string>(Names.Comparer);
        foreach (var (i, cell) in table.Values(column.Name).Index().Where(c => c.Item != "" && !known.Contains(c.Item)))
        {
            if (!messages.TryGetValue(cell, out var message))
            {
                var hint = messages.Count < FindingList.MostPerColumn ? Names.Suggest(cell, known) : "";
                messages[cell] = message = $"{Cells.Quote(cell)} is not in {where}.{hint}";
            }

            findings.Error(message, table.Name, table.RowNumber(i), column.Name);
        }
    }

    private void CheckSettings()
    {
        if (tables.Find(TableSet.SettingsTable) is not { } table)
        {
            return;
        }

        foreach (var (i, (name, value)) in table.Values("name").Zip(table.Values("value")).Index().Where(s => s.Item.First != ""))
        {
            if (schema.FindSetting(name) is not { } setting)
            {
                findings.Notice(
                    $"The setting {Cells.Quote(name)} is not used.{UnusedNames.Suggest(name, schema.Settings.Select(s => s.Name))}",
                    table.Name, table.RowNumber(i), "name");
            }
            else if (setting.Fault(value) is { } fault)
            {
                findings.Error($"{setting.Name}: {fault}", table.Name, table.RowNumber(i), "value");
            }
        }

        foreach (var missing in schema.Settings.Where(s => s.Required && !table.Values("name").Contains(s.Name, Names.Comparer)))
        {
            findings.Error($"The setting {missing.Name} is required. {missing.Help}", table.Name, null, "name");
        }
    }

    private void CheckPlaceNames()
    {
        var owners = new Dictionary<string, ColumnName>(Names.Comparer);
        foreach (var place in schema.Places)
        {
            var table = tables.Find(place.Table);
            foreach (var (i, name) in table?.Values(place.Column).Index() ?? [])
            {
                if (name != "" && !owners.TryAdd(name, place) && owners[name] != place)
                {
                    findings.Error(
                        $"{Cells.Quote(name)} is also a {owners[name].Column}. Sites, vendors and customers need different names.",
                        place.Table, table!.RowNumber(i), place.Column);
                }
            }
        }
    }

    private IEnumerable<string> NamesIn(ColumnName source) => tables.Find(source.Table)?.Values(source.Column).Where(n => n != "") ?? [];
}
