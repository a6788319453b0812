namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>How a year's demand falls on the months, and how it grows, as far as the history shows that.</summary>
internal sealed class Seasons
{
    /// <summary>A month counts as seen if the history covers this share of its days.</summary>
    private const double SeenShare = 0.5;

    /// <summary>Fewer months than this, seen in two years running, say nothing about growth.</summary>
    private const int FewestPairs = 3;

    private readonly double[] shares = Arrays.Of(12, month => DateTime.DaysInMonth(2001, month + 1) / 365.0);

    public Seasons(OrderHistory history)
    {
        if (history.Demand.Calendar is not { Axis.Step: <= Tables.PeriodStep.Month } calendar)
        {
            return;
        }

        var from = calendar.Axis.Start;
        var to = calendar.Axis.Step == Tables.PeriodStep.Month
            ? MonthOf(calendar.Last).AddMonths(1)
            : calendar.Last.AddDays(1);
        ByMonth = history.Lines.Where(used => used.Line.Day != OrderLine.None)
            .AggregateBy(used => MonthOf(DateOnly.FromDayNumber(used.Line.Day)), 0.0, (sum, used) => sum + used.Line.Amount)
            .Select(month => (month.Key, month.Value, Covered: CoveredShare(month.Key, from, to)))
            .Where(month => month.Covered >= SeenShare)
            .OrderBy(month => month.Key)
            .ToDictionary(month => month.Key, month => month.Value / month.Covered);
        var pairs = ByMonth.Keys.Where(month => ByMonth.ContainsKey(month.AddYears(-1))).TakeLast(12).ToList();
        var yearBefore = pairs.Sum(month => ByMonth[month.AddYears(-1)]);
        Growth = pairs.Count >= FewestPairs && yearBefore > 0 ? (pairs.Sum(month => ByMonth[month]) / yearBefore) - 1 : null;

        var means = ByMonth.GroupBy(month => month.Key.Month).OrderBy(same => same.Key)
            .Select(same => same.Average(m => m.Value)).ToArray();
        AreKnown = means.Length == 12 && means.All(mean => mean > 0);
        shares = AreKnown ? Array.ConvertAll(means, mean => mean / means.Sum()) : shares;
    }

    /// <summary>
    /// The history's demand, by the first day of each month. A month that it covers in part is made up to a whole.
    /// </summary>
    public IReadOnlyDictionary<DateOnly, double> ByMonth { get; } = new Dictionary<DateOnly, double>();

    /// <summary>Otherwise demand is taken as level through the year.</summary>
    public bool AreKnown { get; }

    /// <summary>
    /// Yearly, from the latest months against the same months a year before. Null where the history is too short.
    /// </summary>
    public double? Growth { get; }

    public static DateOnly MonthOf(DateOnly day) => new(day.Year, day.Month, 1);

    /// <summary>The share of a year's demand that falls on these days. The last is not included.</summary>
    public double ShareOf(DateOnly from, DateOnly to)
    {
        var share = 0.0;
        for (var month = MonthOf(from); month < to; month = month.AddMonths(1))
        {
            share += shares[month.Month - 1] * CoveredShare(month, from, to);
        }

        return share;
    }

    private static double CoveredShare(DateOnly month, DateOnly from, DateOnly to)
    {
        var end = month.AddMonths(1).DayNumber;
        var days = Math.Min(end, to.DayNumber) - Math.Max(month.DayNumber, from.DayNumber);
        return Math.Max(0.0, days) / (end - month.DayNumber);
    }
}
