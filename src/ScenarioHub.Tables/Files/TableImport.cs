using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>Reads, checks and tidies one table that stands alone, with no scenario around it.</summary>
public static class TableImport
{
    /// <summary>The table has only the schema's columns, in its order, and one row for each key. It is null if there is any error.</summary>
    public static TableRead Run(Stream content, IReadOnlyList<TableSchema> schemas, ReadOptions? options = null, PeriodStep? rollUp = null)
    {
        var read = TableReader.Read(content, schemas, (options ?? new ReadOptions()) with { RollUp = rollUp });
        if (read is not { Table: { } table, Schema: { } schema })
        {
            return read;
        }

        var findings = new FindingList();
        if (schema.Name == TableSet.SettingsTable && options?.Schema is { } model)
        {
            SchemaCheck.Run(new ScenarioSchema(model.Model, [.. model.Settings.Except(Common.Settings)], []), new TableSet([table]), findings);
        }
        else
        {
            SchemaCheck.Run(ForColumnsIn(table, schema, read, findings), table, findings);
        }

        if (table.Rows.Count == 0 && !read.Findings.Any(f => f.IsError))
        {
            var wereLeftOut = read.Reconciliation?.LeftOut.Count > 0;
            findings.Error(wereLeftOut ? $"The file has no rows to use. {read.Reconciliation}" : "The file has a header, but no rows.", table.Name);
        }

        var failed = findings.HasErrors || read.Findings.Any(f => f.IsError);
        var clean = failed ? null : TableMerge.AddUp(schema, Tidy(schema, table));
        clean = clean is not null && rollUp is { } step ? PeriodRollUp.To(step, schema, clean, findings) : clean;
        var all = read.Findings.Union(findings.ToList().Where(finding => !read.Questions.Any(question => Covers(question, finding))));
        return read with { Table = findings.HasErrors ? null : clean, Findings = ImportReport.Of(all, table.Name, read.Reconciliation) };
    }

    /// <summary>A question stands for the error in its own cell. It stands for the others like it too, where they are too many to mend one by one.</summary>
    private static bool Covers(Question question, Finding finding)
    {
        const int MostListed = 20;
        var isAsked = finding.Row is null || question.AlsoAbout.Contains(finding.Row.Value);
        return finding.IsError && finding.Column == question.Column && isAsked
            && (question.AlsoAbout.Count > MostListed || (finding.Row == question.Row && question.AlsoAbout.Count > 0));
    }

    /// <summary>Says which required columns are missing. Demand may lack its customer or product: a scenario may have only one.</summary>
    private static TableSchema ForColumnsIn(Table table, TableSchema schema, TableRead read, FindingList findings)
    {
        var missing = schema.Columns.Where(c => c.Required && table.IndexOf(c.Name) < 0).ToList();
        foreach (var column in missing.Where(c => !read.Findings.Any(f => f.IsError && f.Column == c.Name)))
        {
            var remedy = $" If it has another header, import the file with --map {column.Name}=HEADER.";
            findings.Add(schema.AddsUp is not null && column.Type == ColumnType.Text
                ? Finding.Notice(
                    $"The file has no such column, which will do where there is only one {column.Name}.{remedy}", table.Name, null, column.Name)
                    : Finding.Error($"This column is required, but missing.{remedy}", table.Name, null, column.Name));
        }

        var lacksKey = missing.Exists(c => schema.Key.Contains(c.Name) && (schema.AddsUp is null || c.Type != ColumnType.Text));
        return missing.Aggregate(
            schema with { Key = lacksKey ? [] : schema.Key }, (relaxed, column) => relaxed.Alter(column.Name, c => c with { Required = false }));
    }

    /// <summary>A name in the key is spelled as most of its rows spell it.</summary>
    private static Table Tidy(TableSchema schema, Table table)
    {
        var columns = schema.Columns.Select(c => (Column: c, At: table.IndexOf(c.Name))).Where(c => c.At >= 0).ToArray();
        var spellings = Array.ConvertAll(columns, c => c.Column.Type == ColumnType.Text && schema.Key.Contains(c.Column.Name)
            ? table.Values(c.Column.Name).CountBy(name => name).GroupBy(s => s.Key, Names.Comparer).Where(same => same.Count() > 1)
                .ToDictionary(same => same.Key, same => same.MaxBy(s => s.Value).Key, Names.Comparer)
            : []);
        var unchanged = columns.Select(c => c.At).SequenceEqual(Enumerable.Range(0, table.Columns.Count)) && spellings.All(s => s.Count == 0);
        string[] Tidied(string[] row)
        {
            var cells = new string[columns.Length];
            for (var i = 0; i < cells.Length; i++)
            {
                var cell = row[columns[i].At];
                cells[i] = spellings[i].Count == 0 ? cell : spellings[i].GetValueOrDefault(cell, cell);
            }

            return cells;
        }

        return unchanged ? table : new Table(
            table.Name,
            Array.ConvertAll(columns, c => c.Column.Name),
            [.. table.Rows.Select(Tidied)],
            table.SourceRows);
    }
}
