using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>The days that a forecast's periods cover.</summary>
internal sealed class ForecastPeriods
{
    public const int Most = 600;

    /// <summary>Growth with no period holds for this many years.</summary>
    private const int YearsOfGrowth = 10;

    private const int FirstYear = 1900;
    private const int LastYear = 2500;

    /// <summary>A period this many steps from its nearest neighbour is a slip, where most lie one step apart.</summary>
    private const int LongestGap = 24;

    private readonly PeriodAxis axis;
    private readonly DateOnly afterHistory;

    /// <param name="afterHistory">Where periods that have no dates begin.</param>
    public ForecastPeriods(Forecast forecast, DateOnly afterHistory)
    {
        this.afterHistory = afterHistory;
        var given = forecast.Rows.Select(row => row.Period).OfType<Period>().Distinct().ToList();
        axis = given.Count == 0
            ? new PeriodAxis(PeriodStep.Year, afterHistory, forecast.Measure == ForecastMeasure.Growth ? YearsOfGrowth : 1)
            : PeriodAxis.Of(given.Select(Dated));

        // The reader writes a year as its first day, and nobody forecasts January alone.
        if (given is [{ Number: >= FirstYear } or { Date.DayOfYear: 1 }])
        {
            axis = axis with { Step = PeriodStep.Year };
        }

        RefuseStrays(forecast);
        if (axis.Step >= PeriodStep.Month)
        {
            axis = axis with { Start = Seasons.MonthOf(axis.Start) };
        }
    }

    public int Count => axis.Count;

    /// <summary>"month", "year" and so on.</summary>
    public string Unit => axis.Unit;

    public DateOnly StartOf(int period) => axis.At(period).Date!.Value;

    public int IndexOf(DateOnly day) => axis.IndexOf(new Period(0, day));

    /// <summary>Those that a row speaks of: its own or, with none, all.</summary>
    public IEnumerable<int> Of(ForecastRow row) =>
        row.Period is { } period ? [axis.IndexOf(Dated(period))] : Enumerable.Range(0, Count);

    /// <summary>A number is a year where it can be one, and else a month after the history.</summary>
    private Period Dated(Period period) => period switch
    {
        { Date: not null } => period,
        { Number: >= FirstYear } => new Period(0, new DateOnly(Math.Min(period.Number, LastYear), 1, 1)),
        _ => new Period(0, afterHistory.AddMonths(period.Number - 1)),
    };

    private void RefuseStrays(Forecast forecast)
    {
        var used = forecast.Rows.Select(row => (row.Row, row.Period, At: Of(row).First())).OrderBy(row => row.At).ToList();
        var gaps = used.Zip(used.Skip(1), (before, after) => after.At - before.At).ToList();
        var widest = gaps.Count == 0 ? -1 : gaps.IndexOf(gaps.Max());
        if (widest >= 0 && gaps[widest] > Math.Max(LongestGap, Count - gaps[widest]))
        {
            var stray = 2 * (widest + 1) < used.Count ? used[widest] : used[widest + 1];
            var fault =
                Finding.Error($"{stray.Period} lies far outside the other periods.", Forecast.TableName, stray.Row, "period");
            throw new BadInputException([fault]);
        }

        if (Count > Most)
        {
            throw new BadInputException(
                $"The forecast spans {Count:N0} {Unit}s; the limit is {Most}.", Forecast.TableName, "period");
        }
    }
}
