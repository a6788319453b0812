using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Columns whose headers are values of one of the table's columns, such as a column for each month, with the figures under them.</summary>
internal sealed record Across(Column Column, Column Figure, List<(int At, string Label)> Parts)
{
    /// <summary>The one figure that a table holds for each key; null if it has several.</summary>
    public static Column? FigureOf(TableSchema schema) => schema.AddsUp is { } figure ? schema.Find(figure)
        : schema.Columns.Where(c => c is { IsNumeric: true, Required: true } && !schema.Key.Contains(c.Name)).ToList() is [var only] ? only : null;
}

/// <summary>Recognises periods that run across the header.</summary>
internal static partial class AcrossPeriods
{
    /// <summary>Figures can look like periods, so a row that names no column must be the first full one, and its bare numbers must count up.</summary>
    public static bool CouldHead(TableSchema schema, string[] row, bool namesAColumn, bool isFirst)
    {
        if (Across.FigureOf(schema) is null || !schema.Columns.Any(c => c.Type == ColumnType.Period))
        {
            return false;
        }

        var periods = Commonest(row.Index().Select(cell => (cell.Index, LabelOf(cell.Item))));
        if (periods.Count == 0 || !periods.TrueForAll(p => p.Period is Bare))
        {
            return namesAColumn ? periods.Count > 0 : periods.Count > (isFirst ? 1 : 2) && periods.DistinctBy(p => p.Label).Count() > 1;
        }

        var numbers = periods.ConvertAll(p => (Bare)p.Period);
        var countsUp = numbers.Zip(numbers.Skip(1)).All(n => n.Second.Number == n.First.Number + 1
            || (n.First.CouldBeSerial && n.Second.Number > n.First.Number)
            || (n.First.Number is 12 or 52 or 53 && n.Second.Number == 1));
        return countsUp && (namesAColumn ? numbers.Count > 1 : isFirst && numbers.Count > 2 && (numbers[0].Number <= 1 || numbers[0].CouldBeYear));
    }

    /// <summary>The columns among <paramref name="free"/> that stand for periods.</summary>
    public static List<(int At, string Label, WrittenPeriod Period)> Find(Grid grid, IEnumerable<int> free) =>
        Commonest(free.Select(at => (at, LabelOf(grid.WrittenAt(at)))));

    /// <summary>Gives each period the year that is written above it, or above one to its left.</summary>
    public static List<(int At, string Label, WrittenPeriod Period)> WithYearsAbove(
        Grid grid, List<(int At, string Label, WrittenPeriod Period)> periods, ReadOptions options, Remarks remarks)
    {
        // A pivot table may have a row of quarters between its years and its months.
        var above = grid.Titles.LastOrDefault();
        var hasQuarters = above.Cells?.Any(cell => Parse(cell) is Counted { Step: PeriodStep.Quarter }) == true;
        above = hasQuarters && grid.Titles.Count > 1 ? grid.Titles[^2] : above;
        if (above.Cells is null || above.Number != grid.HeaderRow - (hasQuarters ? 2 : 1))
        {
            return periods;
        }

        // Bare numbers show what they count by where they start again.
        var lastOfYear = periods.Zip(periods.Skip(1)).FirstOrDefault(pair => pair.Second.Period is Bare { Number: 1 }).First.Period;
        PeriodStep? stepOfBare = lastOfYear switch
        {
            Bare { Number: 12 } => PeriodStep.Month,
            Bare { Number: 52 or 53 } => PeriodStep.Week,
            _ => null,
        };
        var dated = new List<(int At, string Label, WrittenPeriod Period)>();
        string YearOver(int at) => above.Cells.Take(at + 1).LastOrDefault(cell => YearOf(cell) is not null) ?? "";
        foreach (var same in periods.GroupBy(period => YearOver(period.At)))
        {
            var numbers = same.Select(period => SplitPeriod.NumberOf(period.Period) ?? 0).ToList();
            var year = YearOf(same.Key);
            var perYear = year is null ? null : NewYear.PeriodsPerYear(stepOfBare ?? periods[0].Period.Step);
            var start = perYear is null ? null : NewYear.StartOf(numbers, perYear.Value);
            var shifts = start is null ? default : NewYear.Shifts(same.Key, true, options, remarks, above.Number);
            foreach (var (period, number) in same.Zip(numbers))
            {
                var label = year is null ? null : WithYear(period.Period, year.Value + (number < start ? shifts.After : shifts.Before), stepOfBare);
                dated.Add(label is null ? period : (period.At, label, Parse(label) ?? period.Period));
            }
        }

        return dated;
    }

    public static bool IsPeriod(string header) => Parse(LabelOf(header)) is not null;

    public static int? YearOf(string cell) =>
        Parse(cell) switch { Bare { CouldBeYear: true } year => year.Number, Dated { Step: PeriodStep.Year } year => year.Date.Year, _ => null };

    /// <summary>A period that lacks its year, written with it; null if the period has one, or is of no known length.</summary>
    public static string? WithYear(WrittenPeriod? period, int year, PeriodStep? stepOfBare) => period switch
    {
        Bare bare when stepOfBare is { } step => WithYear(new Counted(step, bare.Number), year, null),
        Counted { Step: PeriodStep.Week } week => $"{year}-W{week.Number:00}",
        Counted { Step: PeriodStep.Month } month => $"{year}-M{month.Number:00}",
        Counted { Step: PeriodStep.Quarter } quarter => $"{year}-Q{quarter.Number}",
        _ => null,
    };

    /// <summary>Reports what would make figures count twice or get lost: a period with two columns, or an unreadable one among the others.</summary>
    public static void Check(Grid grid, List<(int At, string Label, WrittenPeriod Period)> periods, IEnumerable<int> others, Remarks remarks)
    {
        foreach (var same in periods.GroupBy(p => p.Period).Where(same => same.Count() > 1).Take(1))
        {
            remarks.Error(
                $"The columns {Remarks.List(same.Select(p => grid.Headers[p.At]))} stand for the same period. Keep one, or write the year in each header.",
                grid.HeaderRow);
        }

        var years = periods.Select(p => p.Period switch { Dated d => d.Date.Year, OfYear y => y.Year, _ => (int?)null }).ToHashSet();
        foreach (var at in others.Where(at => grid.IsFilled[at] && !TotalRows.MentionsTotal(grid.Headers[at])))
        {
            var period = Parse(LabelOf(grid.WrittenAt(at)));
            var year = period is Dated dated ? dated.Date.Year : YearOf(grid.WrittenAt(at));
            var isTotal = (period?.Step > periods[0].Period.Step || (period is Bare && year is not null))
                && (year is null || years.Contains(null) || years.Contains(year));
            var header = grid.WrittenAt(at);
            if (Wording.Key(header) is "pastdue" or "overdue" or "backlog" or "ruckstand")
            {
                remarks.Serious("These figures belong to no period, and were not counted.", grid.HeaderRow, grid.Headers[at]);
            }

            var looksLikeOne = header.Any(char.IsAsciiDigit)
                && Wording.Words(header).TrueForAll(word => char.IsAsciiDigit(word[0]) || PeriodWords.Month(word) is not null);
            looksLikeOne |= Wording.Words(header) is [[>= '0' and <= '9', ..], .., var unit] && PeriodWords.Step(unit) == periods[0].Period.Step;
            var isAmong = (looksLikeOne || (at > periods[0].At && at < periods[^1].At))
                && grid.Sample(at).Exists(cell => WrittenNumber.Parse(cell).IsNumber);
            if (!isTotal && (isAmong || (period is not null && at > periods[0].At)))
            {
                remarks.Error(
                    $"This column holds figures, but is not a period like {Cells.Quote(grid.Headers[periods[0].At])}. "
                    + (MissingWeek(header) ?? "Correct its header, or remove it."),
                    grid.HeaderRow, grid.Headers[at]);
            }
        }
    }

    /// <summary>"Forecast Jan-27 (units)" is the period Jan-27.</summary>
    private static string LabelOf(string header) => header.Length > 60 || Parse(header) is not null ? header
        : Letters().Replace(Wording.Unbracketed(header), word => Vocabulary.QuantityWords.Contains(Wording.Key(word.Value)) ? "" : word.Value)
            .Trim(' ', '_', '-', ':', '.');

    /// <summary>The periods of the commonest length. Quarters among months are their totals.</summary>
    private static List<(int At, string Label, WrittenPeriod Period)> Commonest(IEnumerable<(int At, string Label)> headers) =>
    [
        .. headers.Select(h => (h.At, h.Label, Period: Parse(h.Label)!)).Where(h => h.Period is not null)
            .GroupBy(h => h.Period.Step).MaxBy(same => same.Count())?.AsEnumerable() ?? [],
    ];

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
