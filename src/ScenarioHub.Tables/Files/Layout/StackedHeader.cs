using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>A pivot table's header that gives each period several measures, in two rows or joined in one.</summary>
internal sealed class StackedHeader
{
    private const int RowsSearched = 15;

    private readonly Sheet sheet;

    /// <summary>-1 for a header of one row.</summary>
    private readonly int upper;
    private readonly int lower;
    private readonly List<(int At, string Period, string Measure)> columns;

    private StackedHeader(Sheet sheet, int upper, int lower, List<(int At, string Period, string Measure)> columns)
    {
        this.sheet = sheet;
        this.upper = upper;
        this.lower = lower;
        this.columns = columns;
    }

    public List<string> Measures => [.. columns.Select(column => column.Measure).Distinct(Names.Comparer)];

    public static StackedHeader? Find(Sheet sheet, TableSchema schema)
    {
        for (var i = 0; schema.AddsUp is not null && i + 2 < Math.Min(RowsSearched, sheet.Rows.Count); i++)
        {
            var columns = PeriodsAbove(sheet.Rows[i], sheet.Rows[i + 1]) ?? MeasuresAbove(sheet.Rows[i], sheet.Rows[i + 1]);
            if (columns is not null && (columns.Exists(column => ValueHints.IsMeasure(column.Measure)) || AreCrossed(columns)))
            {
                return new StackedHeader(sheet, i, i + 1, columns);
            }
        }

        for (var i = 0; schema.AddsUp is not null && i + 1 < Math.Min(RowsSearched, sheet.Rows.Count); i++)
        {
            if (JoinedHeaders.Split(sheet.Rows[i]) is { } columns
                && columns.Exists(column => ValueHints.IsMeasure(column.Measure)))
            {
                return new StackedHeader(sheet, -1, i, columns);
            }
        }

        return null;
    }

    /// <summary>The measure that the user names, or the only one that could be the figure. Otherwise it asks.</summary>
    public string Choose(Column figure, ReadOptions options, Remarks remarks)
    {
        var told = options.Map.FirstOrDefault(entry => Names.Same(entry.Key, figure.Name)).Value;
        var likely = Measures.FindAll(
            measure => Vocabulary.CouldBeQuantity(new Heading(measure)) && !QuantityChoice.SpeaksOfMoney(measure));
        var chosen = Measures.Find(measure => Names.Same(measure, told));
        var isPlain = likely is [var only]
            && (ValueHints.IsMeasure(only) || Vocabulary.IsUnit(only) || Measures.Except(likely).All(QuantityChoice.SpeaksOfMoney));
        if (chosen is not null || Measures.Count == 1 || isPlain)
        {
            return chosen ?? likely.FirstOrDefault() ?? Measures[0];
        }

        var grid = new Grid(sheet, sheet.Rows[lower], lower + 1);
        grid.Lines.RemoveAll(line => line.Cells.Any(TotalRows.IsTotal));
        var totals =
            Measures.ConvertAll(measure => (measure, new Figures(grid, PlacesOf(measure), options.Decimals).Total()));
        remarks.Ask(QuantityChoice.WhichOf("Each period has several measures", figure, totals, grid.HeaderRow));
        return Measures[0];
    }

    /// <summary>The sheet with a header of one row, and under its periods only this measure.</summary>
    public Sheet Flatten(string measure)
    {
        var first = columns[0].At;
        var chosen = PlacesOf(measure);
        string CellAt(int row, int at) => sheet.Rows.ElementAtOrDefault(row)?.ElementAtOrDefault(at) ?? "";
        string Label(int at) => CellAt(lower, at) == "" ? CellAt(upper, at) : CellAt(lower, at);

        // Words to the right of the figures may say what a row is.
        var after = Enumerable.Range(0, sheet.Rows[lower].Length).Skip(columns[^1].At + 1)
            .Where(at => IsLabel(CellAt(lower + 1, at))).ToList();
        var flat = new Sheet(sheet.Name) { Separator = sheet.Separator, Question = sheet.Question };
        flat.Findings.AddRange(sheet.Findings);
        foreach (var (i, row) in sheet.Rows.Index().Where(row => row.Index != upper))
        {
            string[] cells = i == lower
                ? [.. Enumerable.Range(0, first).Select(Label), .. columns.Where(c => chosen.Contains(c.At)).Select(c => c.Period),
                    .. after.Select(Label)]
                : [.. Enumerable.Range(0, first).Concat(chosen).Concat(after).Select(at => row.ElementAtOrDefault(at) ?? "")];
            if (cells.Any(cell => cell != ""))
            {
                flat.Rows.Add(cells);

                // A row of years above the periods must stay next to them.
                var holdsYears = i == upper - 1 && cells.Any(cell => AcrossPeriods.YearOf(cell) is not null);
                flat.RowNumbers.Add(sheet.RowNumbers[holdsYears ? upper : i]);
            }
        }

        foreach (var (place, cell) in sheet.Merged.Where(merged => merged.Key.Column < first))
        {
            flat.Merged[place] = cell;
        }

        return flat;
    }

    private static bool IsPeriod(string cell) =>
        WrittenPeriod.Parse(cell) is not (null or WrittenPeriod.Bare { CouldBeYear: false });

    /// <summary>Several labels, each under every period, are a header whatever their words.</summary>
    private static bool AreCrossed(List<(int At, string Period, string Measure)> columns)
    {
        var measures = columns.DistinctBy(column => column.Measure).Count();
        return measures > 1 && measures * columns.DistinctBy(column => column.Period).Count() == columns.Count;
    }

    private static bool IsLabel(string cell) =>
        cell.Any(char.IsLetter) && !WrittenNumber.Parse(cell).IsNumber && !IsPeriod(cell);

    /// <summary>A period holds for the columns to its right, until a measure comes again: that column is a total.</summary>
    private static List<(int At, string Period, string Measure)>? PeriodsAbove(string[] above, string[] below)
    {
        var columns = new List<(int At, string Period, string Measure)>();
        var numbers = above.Distinct().Select(WrittenPeriod.Parse).OfType<WrittenPeriod.Bare>().ToList();
        var countsUp = numbers.Zip(numbers.Skip(1)).All(pair => pair.Second.Number == pair.First.Number + 1);
        string? period = null;
        for (var at = 0; at < below.Length; at++)
        {
            var cell = above.ElementAtOrDefault(at) ?? "";
            if (cell != "")
            {
                period = IsPeriod(cell) || (countsUp && int.TryParse(cell, out _)) ? cell : null;
            }

            var comesAgain = cell == "" && columns.Exists(column => column.Period == period && column.Measure == below[at]);
            period = comesAgain ? null : period;
            if (period is not null && below[at] != "")
            {
                columns.Add((at, period, below[at]));
            }
        }

        var periods = columns.DistinctBy(column => column.Period).Count();
        var isStacked = periods > 1 && columns.TrueForAll(column => IsLabel(column.Measure))
            && columns.Count(column => column.Measure == columns[0].Measure) >= periods;
        return isStacked ? columns : null;
    }

    private static List<(int At, string Period, string Measure)>? MeasuresAbove(string[] above, string[] below)
    {
        var columns = new List<(int At, string Period, string Measure)>();
        var measure = "";
        for (var at = 0; at < below.Length; at++)
        {
            measure = above.ElementAtOrDefault(at) is { Length: > 0 } cell ? cell : measure;
            if (IsPeriod(below[at]) && IsLabel(measure))
            {
                columns.Add((at, below[at], measure));
            }
        }

        // A row of data under a header may hold two equal dates, but not each of several under each measure.
        var periods = columns.GroupBy(column => column.Period).ToList();
        var measures = columns.DistinctBy(column => column.Measure).Count();
        return measures > 1 && periods.Count > 1 && periods.TrueForAll(same => same.Count() == measures) ? columns : null;
    }

    private List<int> PlacesOf(string measure) =>
        [.. columns.Where(column => Names.Same(column.Measure, measure)).Select(column => column.At)];
}
