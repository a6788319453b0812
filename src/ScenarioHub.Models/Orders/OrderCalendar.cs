using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>
/// The time that an order file covers. Weeks are counted from its first day, so that only the last can be a part. That one
/// counts for the share of a usual week's demand that falls on its days: a file that ends on a Friday has missed no weekend.
/// </summary>
/// <param name="Axis">Weeks, or the months or longer periods of a file that is dated by those.</param>
internal sealed record OrderCalendar(PeriodAxis Axis, DateOnly Last, double Weeks, int WholePeriods)
{
    private const int MostYears = 30;

    /// <summary>No shorter pause can make a date a stray.</summary>
    private const int LongestUsualPause = 120;

    /// <summary>A week that lacks less than this share of its demand is whole.</summary>
    private const double Trifle = 0.02;

    public double WeeksInPeriod => WeeksIn(Axis.Step);

    /// <summary>Null for a file with no dates, or only one. Throws on a stray date.</summary>
    public static OrderCalendar? Of(UsedLine[] lines, FindingList findings)
    {
        var dated = lines.Select(used => used.Line).Where(line => line.Day != OrderLine.None).ToArray();
        var amounts = dated.AggregateBy(line => line.Day, 0.0, (sum, line) => sum + line.Amount).ToDictionary();
        var days = amounts.Keys.Order().ToArray();
        if (days.Length < 2)
        {
            var reason = days.Length == 0 ? "The file has no dates" : "Every line has the same date";
            findings.Add(
                Finding.Notice(
                    $"{reason}, so it is taken as one year's totals.",
                    OrderFile.TableName,
                    null,
                    "date") with
                { Serious = days.Length == 1 });
            return null;
        }

        var axis = PeriodAxis.Of(days.Select(day => new Period(0, DateOnly.FromDayNumber(day))));
        CheckStrays(dated, days, axis.Step, findings);
        if (dated.Length < lines.Length)
        {
            var first = lines.First(used => used.Line.Day == OrderLine.None).Line.Row;
            var undated = Words.Count(lines.Length - dated.Length, "line");
            findings.Notice(
                $"Lines with no date count as demand of the same weeks as the others: {undated}.",
                OrderFile.TableName,
                first,
                "date");
        }

        var last = DateOnly.FromDayNumber(days[^1]);
        if (axis.Step > PeriodStep.Week)
        {
            return new OrderCalendar(axis, last, axis.Count * WeeksIn(axis.Step), axis.Count);
        }

        var span = days[^1] - days[0] + 1;
        var part = ShareOfWeek(amounts, days[0], span);
        var whole = (span / 7) + (part >= 1 - Trifle ? 1 : 0);
        return new OrderCalendar(new PeriodAxis(PeriodStep.Week, axis.Start, (span + 6) / 7), last, (span / 7) + part, whole);
    }

    public int PeriodOf(int day) => Axis.IndexOf(new Period(0, DateOnly.FromDayNumber(day)));

    private static double WeeksIn(PeriodStep step) => step switch
    {
        PeriodStep.Year => WeeklyDemand.WeeksInYear,
        PeriodStep.Quarter => WeeklyDemand.WeeksInYear / 4.0,
        PeriodStep.Month => WeeklyDemand.WeeksInYear / 12.0,
        _ => 1,
    };

    /// <summary>Of the days after the last whole week. A file of under a week is taken to work five days in seven.</summary>
    private static double ShareOfWeek(Dictionary<int, double> amounts, int first, int span)
    {
        if (span < 7)
        {
            return Math.Min(1, span / 5.0);
        }

        var byWeekday = new double[7];
        foreach (var (day, amount) in amounts)
        {
            var weekday = (day - first) % 7;
            var occurrences = (span / 7) + (weekday < span % 7 ? 1 : 0);
            byWeekday[weekday] += amount / occurrences;
        }

        return byWeekday.Sum() > 0 ? byWeekday.Take(span % 7).Sum() / byWeekday.Sum() : 0;
    }

    /// <summary>A date is a stray where the empty stretch that it adds is longer than all the rest.</summary>
    private static void CheckStrays(OrderLine[] lines, int[] days, PeriodStep step, FindingList findings)
    {
        var ordered = lines.Select(line => line.Day).Order().ToArray();
        var from = Array.BinarySearch(days, ordered[(ordered.Length - 1) / 2]);
        var to = from;
        var usual = step == PeriodStep.Year ? 366 : LongestUsualPause;
        var fewLines = Math.Max(1, lines.Length / 10);
        bool Joins(int gap, int linesBeyond) =>
            gap <= Math.Max(usual, days[to] - days[from]) || (linesBeyond > fewLines && gap <= 2 * 366);
        for (var grown = true; grown;)
        {
            var earlier = from > 0 && Joins(days[from] - days[from - 1], LinesBefore(ordered, days[from]));
            from -= earlier ? 1 : 0;
            var later = to < days.Length - 1
                && Joins(days[to + 1] - days[to], lines.Length - LinesBefore(ordered, days[to + 1]));
            to += later ? 1 : 0;
            grown = earlier || later;
        }

        var range = $"{Written(days[from])} to {Written(days[to])}";
        var strays = new FindingList();
        foreach (var line in lines.Where(line => line.Day < days[from] || line.Day > days[to]))
        {
            strays.Error(
                $"{Written(line.Day)} lies far outside the other dates, which run from {range}. Mend it, "
                + "or weekly demand comes out far too low.",
                OrderFile.TableName, line.Row, "date");
        }

        if (days[to] - days[from] > MostYears * 366)
        {
            strays.Error($"The dates run from {range}; the limit is {MostYears} years.", OrderFile.TableName, null, "date");
        }

        if (strays.HasErrors)
        {
            throw new BadInputException(strays.ToList());
        }

        WarnOfPause(lines, days, findings);
    }

    /// <summary>A pause far longer than any other lowers the weekly mean, and raises its deviation.</summary>
    private static void WarnOfPause(OrderLine[] lines, int[] days, FindingList findings)
    {
        var pauses = days.Zip(days.Skip(1), (before, after) => (Before: before, After: after, Days: after - before))
            .OrderBy(pause => pause.Days).ToList();
        var longest = pauses[^1];
        if (longest.Days > Math.Max(6 * 7, 4 * pauses[(pauses.Count - 1) / 2].Days))
        {
            var nearerEnd = 2 * lines.Count(line => line.Day <= longest.Before) < lines.Length
                ? longest.Before
                : longest.After;
            findings.Add(Finding.SeriousNotice(
                $"No line is dated between {Written(longest.Before)} and {Written(longest.After)}. "
                + $"Those {longest.Days / 7} weeks count as "
                + "weeks without demand, which lowers the yearly figures. "
                + "If the date is wrong or the file has a hole, mend it.",
                OrderFile.TableName, lines.First(line => line.Day == nearerEnd).Row, "date"));
        }
    }

    private static int LinesBefore(int[] ordered, int day) => ~ordered.AsSpan().BinarySearch(new JustBefore(day));

    private static string Written(int day) => Cells.Of(DateOnly.FromDayNumber(day));

    /// <summary>Sorts before every line of its day.</summary>
    private readonly record struct JustBefore(int Day) : IComparable<int>
    {
        public int CompareTo(int other) => Day <= other ? -1 : 1;
    }
}
