using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// A table with the schema's column names and a row for each figure, whose cells are still as they were written.
/// <paramref name="PeriodStep"/> is what the period's header speaks of; <paramref name="Unused"/> are the file's other columns.
/// </summary>
internal sealed record RawTable(Table Table, PeriodStep? PeriodStep, IReadOnlyList<string> PeriodsAcross, List<int> Unused)
{
    public static RawTable Of(Grid grid, TableSchema schema, ColumnMap map, ReadOptions options, Remarks remarks)
    {
        var period = schema.Columns.FirstOrDefault(c => c.Type == ColumnType.Period);
        var periodAt = map.At(period);
        var step = periodAt < 0 ? null : PeriodWords.StepOfHeader(Wording.Words(grid.WrittenAt(periodAt)));
        List<string> across = period is not null && map.Across?.Column == period ? map.Across.Parts.ConvertAll(part => part.Label) : [];
        var split = SplitPeriod.Find(grid, map, step, line => periodAt < 0 ? across : [line[periodAt]], options, remarks);
        var unused = map.Free.Except(split?.Columns ?? []).Where(at => grid.WrittenAt(at) != "" || grid.Lines.Exists(line => line[at] != "")).ToList();

        // An unused column stays, for the check to name; unless it would be repeated for every period, or pass for one of the table's.
        var kept = map.Across is null ? unused.FindAll(at => schema.Find(grid.Headers[at]) is null && !grid.IsAdded(at)) : [];
        var skipped = unused.Except(kept).Where(at => !grid.IsAdded(at)).Select(at => grid.Headers[at]).ToList();
        if (skipped.Count > 0)
        {
            remarks.Notice($"These columns were skipped: {Remarks.List(skipped)}.", grid.HeaderRow);
        }

        var columns = map.Sources.Select(s => (s.Column.Name, s.At))
            .Concat(kept.Select(at => (Name: grid.Headers[at], At: at))).OrderBy(c => c.At).ToList();
        var table = map.Across is null ? Down(grid, schema, columns) : Unfold(grid, schema, columns, map.Across, remarks);
        if (split is not null)
        {
            var (at, line) = (table.IndexOf(period!.Name), 0);
            foreach (var (i, row) in table.Rows.Index())
            {
                line = grid.Lines.FindIndex(line, source => source.Number == table.RowNumber(i));
                row[at] = split.Join(row[at], grid.Lines[line]);
            }
        }

        return new RawTable(table, step, split is null ? across : [], unused);
    }

    /// <summary>A sheet that is none of the model's tables, with its first row as the header.</summary>
    public static Table Plain(Sheet sheet, Intake intake)
    {
        if (sheet.Rows.Count == 0)
        {
            return new Table(sheet.Name, [], []);
        }

        var grid = new Grid(sheet, sheet.Rows[0], 1);
        intake.CountCells(grid.Lines.Sum(line => (long)Math.Max(0, grid.InUse.Count - line.Cells.Length)));
        return new Table(
            sheet.Name,
            grid.InUse.ConvertAll(at => grid.Headers[at]),
            grid.Lines.ConvertAll(string[] (line) => [.. grid.InUse.Select(at => RawCell.Text(line[at]))]),
            grid.Lines.ConvertAll(line => line.Number));
    }

    private static Table Down(Grid grid, TableSchema schema, List<(string Name, int At)> columns)
    {
        CheckSize(grid.Lines.Count, columns.Count);
        var inPlace = columns.Select(c => c.At).SequenceEqual(Enumerable.Range(0, columns.Count));
        var rows = grid.Lines.ConvertAll(line => inPlace && line.Cells.Length == columns.Count ? line.Cells : Pick(line, columns, 0));
        return new Table(schema.Name, columns.ConvertAll(c => c.Name), rows, grid.Lines.ConvertAll(line => line.Number));
    }

    /// <summary>A row for each figure. A blank or a dash gives no row.</summary>
    private static Table Unfold(Grid grid, TableSchema schema, List<(string Name, int At)> columns, Across across, Remarks remarks)
    {
        var (rows, numbers) = (new List<string[]>(), new List<int>());
        foreach (var line in grid.Lines)
        {
            foreach (var (at, label) in across.Parts.TakeWhile(part => part.At < line.Cells.Length))
            {
                if (line[at] != "" && !WrittenNumber.IsDash(line[at]))
                {
                    var row = Pick(line, columns, 2);
                    (row[^2], row[^1]) = (label, line[at]);
                    rows.Add(row);
                    numbers.Add(line.Number);
                }
            }

            CheckSize(rows.Count, columns.Count + 2);
        }

        var (first, last) = (Cells.Quote(grid.Headers[across.Parts[0].At]), Cells.Quote(grid.Headers[across.Parts[^1].At]));
        remarks.Notice($"Read each column from {first} to {last} as the {across.Figure.Name} of one {across.Column.Name}.", grid.HeaderRow);
        return new Table(schema.Name, [.. columns.Select(c => c.Name), across.Column.Name, across.Figure.Name], rows, numbers);
    }

    private static string[] Pick(Line line, List<(string Name, int At)> columns, int spare)
    {
        var row = new string[columns.Count + spare];
        for (var i = 0; i < columns.Count; i++)
        {
            row[i] = line[columns[i].At];
        }

        return row;
    }

    private static void CheckSize(int rows, int columns)
    {
        if (rows > FileLimits.MostRows || (long)rows * columns > FileLimits.MostCells)
        {
            throw rows > FileLimits.MostRows ? Intake.TooManyRows() : Intake.TooManyCells();
        }
    }
}
