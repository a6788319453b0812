using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Values;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>A period whose year, and perhaps month, stand in columns of their own. Left apart, different years would be added up.</summary>
internal sealed class SplitPeriod
{
    private readonly int yearAt;
    private readonly int monthAt;
    private readonly PeriodStep? step;
    private readonly Dictionary<(string Period, string Month, string Year), string> joined = [];
    private readonly int firstYear;
    private readonly int perYear;

    /// <summary>In a year that passes New Year, the number that it starts with, and the years to add before and after that.</summary>
    private (int Start, int Before, int After) fiscal;

    private SplitPeriod(int yearAt, int monthAt, PeriodStep? step, int firstYear, int perYear) =>
        (this.yearAt, this.monthAt, this.step, this.firstYear, this.perYear) = (yearAt, monthAt, step, firstYear, perYear);

    public IEnumerable<int> Columns => monthAt < 0 ? [yearAt] : [yearAt, monthAt];

    /// <summary>Null unless the periods, which <paramref name="periodsOf"/> gives for each row, lack a year that another column has.</summary>
    public static SplitPeriod? Find(
        Grid grid, ColumnMap map, PeriodStep? step, Func<Line, IEnumerable<string>> periodsOf, ReadOptions options, Remarks remarks)
    {
        var yearAt = YearColumn(grid, map);
        var monthAt = step == PeriodStep.Day ? map.Free.FirstOrDefault(at => StepOf(grid, at) == PeriodStep.Month, -1) : -1;
        if (yearAt < 0)
        {
            return null;
        }

        var pairs = grid.Lines.SelectMany(line => periodsOf(line).Select(period => (Period: period, Year: line[yearAt]))).Distinct()
            .Select(pair => (Period: Parse(pair.Period), Year: YearIn(pair.Year) ?? 0)).Where(pair => pair.Period is not null).ToList();
        var numbers = pairs.ConvertAll(pair => NumberOf(pair.Period));
        if (pairs.Count == 0 || numbers.Contains(null))
        {
            return null;
        }

        var header = Cells.Quote(grid.Headers[yearAt]);
        var calendarStep = pairs[0].Period is Counted { Step: not PeriodStep.Numbered } counted ? counted.Step : step;
        if (monthAt >= 0 || numbers.Max() <= calendarStep switch { PeriodStep.Week => 53, PeriodStep.Month => 12, PeriodStep.Quarter => 4, _ => -1 })
        {
            var month = monthAt < 0 ? "" : $" and its month from {Cells.Quote(grid.Headers[monthAt])}";

            var split = new SplitPeriod(yearAt, monthAt, calendarStep, 0, 0);
            var runAcross = map.Across?.Column.Type == Schemas.ColumnType.Period;
            var starts = pairs.GroupBy(pair => pair.Year, pair => NumberOf(pair.Period)!.Value)
                .Select(year => NewYear.StartOf([.. year], NewYear.PeriodsPerYear(calendarStep) ?? 0));
            var newYear = monthAt < 0 ? starts.FirstOrDefault(start => start is not null) : null;
            var isSpan = grid.Sample(yearAt).TrueForAll(cell => AcrossPeriods.YearOf(cell) is null && ValueHints.IsYear(cell));
            if (isSpan && newYear is null)
            {
                // January of 2026/27 is in 2027 and July in 2026, but April may be in either.
                return null;
            }

            remarks.Notice($"Each period takes its year from {header}{month}.", grid.HeaderRow);
            if (newYear is { } start)
            {
                var label = grid.Lines[0][yearAt].Any(char.IsLetter) ? grid.Lines[0][yearAt] : grid.Headers[yearAt];
                label = yearAt == grid.TitleYearAt ? grid.Lines[0][yearAt] : label;
                var told = isSpan ? options with { Year = YearMeaning.Starts } : options;
                var shifts = NewYear.Shifts(label, runAcross, told, remarks, grid.HeaderRow);
                split.fiscal = (start, shifts.Before, shifts.After);
            }

            return split;
        }

        if (pairs.DistinctBy(pair => (NumberOf(pair.Period), pair.Year)).Count() == numbers.Distinct().Count())
        {
            return null;
        }

        var (first, perYear) = (pairs.Where(pair => pair.Year > 0).Min(pair => (int?)pair.Year) ?? 0, numbers.Max()!.Value);
        remarks.Serious(
            $"The periods start again in each {header}, so they were numbered on: the first of {first + 1} is period {perYear + 1}.", grid.HeaderRow);
        return new SplitPeriod(yearAt, -1, null, first, perYear);
    }

    /// <summary>What cannot be joined is given with its parts, as text that is no period.</summary>
    public string Join(string period, Line line)
    {
        var parts = (Period: period, Month: line[monthAt], Year: line[yearAt]);
        if (period == "" || joined.TryGetValue(parts, out var whole))
        {
            return joined.GetValueOrDefault(parts, "");
        }

        whole = (YearIn(parts.Year), NumberOf(Parse(period))) switch
        {
            ({ } year, { } day) when monthAt >= 0 => DayOf(year, NumberOf(Parse(parts.Month)) ?? 0, day) is { } date ? Cells.Of(date) : null,
            ({ } year, { } number) when perYear > 0 => Cells.Of(((year - firstYear) * perYear) + number),
            ({ } year, { } number) =>
                AcrossPeriods.WithYear(new Bare(number), year + (number < fiscal.Start ? fiscal.After : fiscal.Before), step),
            _ => null,
        };
        return joined[parts] = whole ?? $"{period} {parts.Month} in the year {(parts.Year == "" ? "(blank)" : parts.Year)}".Replace("  ", " ");
    }

    public static int? NumberOf(WrittenPeriod? period) =>
        period switch { Bare { Number: < 1000 } bare => bare.Number, Counted counted => counted.Number, _ => null };

    /// <summary>The unused column that holds years; -1 if there is none.</summary>
    public static int YearColumn(Grid grid, ColumnMap map)
    {
        var named = map.Free.FirstOrDefault(
            at => StepOf(grid, at) == PeriodStep.Year && grid.Sample(at).Exists(cell => YearIn(cell) is not null), -1);
        return named >= 0 ? named : map.Free.FirstOrDefault(at => HoldsYears(grid, at), -1);
    }

    /// <summary>A year of four digits or two, or the first of two years such as 2026/27.</summary>
    public static int? YearIn(string cell)
    {
        var year = cell is [>= '2' and <= '4', >= '0' and <= '9'] ? 2000 + int.Parse(cell) : AcrossPeriods.YearOf(cell);
        return year is null && ValueHints.IsYear(cell)
            ? 2000 + (int.Parse(Wording.Words(cell).First(word => word != "fy")) % 100)
            : year;
    }

    private static PeriodStep? StepOf(Grid grid, int at) => PeriodWords.StepOfHeader(Wording.Words(grid.WrittenAt(at)));

    /// <summary>Under a header that says nothing else, a few years in a row are years.</summary>
    private static bool HoldsYears(Grid grid, int at)
    {
        const int MostYears = 12;
        var heading = new Heading(grid.Headers[at]);
        if (RowWords.RoleOf(heading.Text) != ColumnRole.Other || Vocabulary.NamesALabel(heading) || !Vocabulary.CouldBeQuantity(heading))
        {
            return false;
        }

        var years = grid.Lines.Select(line => line[at]).Distinct().Take(MostYears + 1).Select(AcrossPeriods.YearOf).ToList();
        return years.Count is > 1 and <= MostYears && !years.Contains(null) && years.Max() - years.Min() < years.Count;
    }
}
