using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Values;

/// <summary>
/// Turns a table's cells, in place, into clean ones. It surveys all columns first, so that one that shows how numbers or dates
/// are written can settle another that does not. A cell that cannot be read keeps its text, for the schema's check to report.
/// </summary>
internal sealed partial class CellCleaner
{
    private readonly List<NumberColumn> numbers = [];
    private readonly List<PeriodColumn> periods = [];
    private readonly List<Slice> words = [];
    private readonly Table table;

    public CellCleaner(RawTable raw, TableSchema schema, ScenarioSchema? scenario)
    {
        table = raw.Table;
        foreach (var slice in Slices(schema, scenario))
        {
            if (slice.Column.IsNumeric)
            {
                numbers.Add(new NumberColumn(slice));
            }
            else if (slice.Column.Type is ColumnType.Period or ColumnType.Date)
            {
                periods.Add(slice.Column.Type == ColumnType.Period
                    ? new PeriodColumn(slice, raw.PeriodStep, raw.PeriodsAcross)
                    : new PeriodColumn(slice, null, []));
            }
            else
            {
                words.Add(slice);
            }
        }

        Shown = Conventions.Agreed([.. numbers.Select(n => new Conventions(n.Shown, null)), .. periods.Select(p => new Conventions(null, p.Shown))]);
    }

    public Conventions Shown { get; }

    /// <summary><paramref name="otherFiles"/> is what the scenario's other files of this kind show.</summary>
    public void Clean(ReadOptions options, Conventions otherFiles, bool commaSeparated, Remarks remarks)
    {
        numbers.ForEach(
            column => column.Clean(options.Decimals, Shown.Decimals ?? (commaSeparated ? null : otherFiles.Decimals), commaSeparated, remarks));
        periods.ForEach(column => column.Clean(options.Dates, Shown.Dates ?? otherFiles.Dates, remarks));
        words.ForEach(slice => CleanWords(slice, remarks));
        foreach (var row in table.Rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = RawCell.Text(row[i]);
            }
        }
    }

    private static void CleanWords(Slice cells, Remarks remarks)
    {
        var warned = false;
        for (var i = 0; i < cells.Count; i++)
        {
            var cell = cells[i];
            if (cells.Column.Type == ColumnType.YesNo)
            {
                cells[i] = Vocabulary.YesOrNo(cell) ?? cell;
            }
            else if (cells.Column.Type == ColumnType.Choice)
            {
                cells[i] = Wording.Find(cell, cells.Column.Choices) ?? cell;
            }
            else if (cells.Column.Type == ColumnType.Text && cell == WorksheetParser.NotCalculated)
            {
                remarks.Error($"{Cells.Quote(cell)} {WorksheetParser.WhyNotCalculated}.", cells.RowNumber(i), cells.Name);
            }
            else if (cells.Column.Type == ColumnType.Text && cell.StartsWith('#') && SpreadsheetError().IsMatch(cell))
            {
                remarks.Error($"{Cells.Quote(cell)} is a spreadsheet error, not a name.", cells.RowNumber(i), cells.Name);
            }
            else if (!warned && cell.Contains("E+") && RoundedCode().IsMatch(RawCell.Text(cell)))
            {
                warned = true;
                remarks.Serious(
                    $"{Cells.Quote(RawCell.Text(cell))} looks like a long code that a spreadsheet has rounded, so different codes may have become one. "
                    + "Format the column as text, and export it again.", cells.RowNumber(i), cells.Name);
            }
        }
    }

    private IEnumerable<Slice> Slices(TableSchema schema, ScenarioSchema? scenario)
    {
        var (nameAt, valueAt) = (table.IndexOf("name"), table.IndexOf("value"));
        if (schema.Name != TableSet.SettingsTable)
        {
            return schema.Columns.Select(column => new Slice(table, table.IndexOf(column.Name), column, 0, table.Rows.Count))
                .Where(slice => slice.At >= 0);
        }

        var settings = scenario?.Settings ?? Common.Settings;
        var slices = new List<Slice>();
        foreach (var (i, row) in table.Rows.Index().Where(_ => nameAt >= 0 && valueAt >= 0))
        {
            if (Wording.Find(row[nameAt], settings.Select(s => s.Name)) is { } name)
            {
                row[nameAt] = name;
                var setting = settings.First(s => s.Name == name);
                slices.Add(
                    new Slice(table, valueAt, name == "model" && scenario is not null ? Column.Choice(name, [scenario.Model], "") : setting, i, 1));
            }
        }

        return slices;
    }

    [GeneratedRegex(@"^#(N/A|NV|N/D|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|WERT|BEZUG)!|NAME\?|#{3,})$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]{2}$")]
    private static partial Regex RoundedCode();
}
