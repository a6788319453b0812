namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>A stretch of time in which each place and family runs at one yearly rate, through the usual seasons.</summary>
/// <param name="To">Not included.</param>
/// <param name="Rates">By place, then family.</param>
internal sealed record Stretch(DateOnly From, DateOnly To, double[][] Rates);

/// <summary>
/// The demand that every question plans for, in the history's unit: a forecast spread over places and families, or with none the
/// history's mean year. All four models take their amounts from here, so they agree.
/// </summary>
internal sealed class Projection
{
    private readonly IReadOnlyList<Stretch> stretches;

    /// <summary>Throws if the forecast fits nothing of the history.</summary>
    public Projection(OrderHistory history, Forecast? forecast = null)
    {
        History = history;
        Seasons = new Seasons(history);
        var afterHistory = history.Demand.Calendar is { } calendar
            ? Seasons.MonthOf(calendar.Last).AddMonths(1)
            : new DateOnly(DateTime.UtcNow.Year + 1, 1, 1);
        Spread = forecast is null ? null : new ForecastSpread(history, Seasons, forecast, afterHistory);
        stretches = Spread?.Stretches ?? [new Stretch(afterHistory, afterHistory.AddYears(1), MeanYear(history))];
        Start = stretches[0].From;
        End = stretches[^1].To;
    }

    public OrderHistory History { get; }

    public Seasons Seasons { get; }

    /// <summary>Null without a forecast.</summary>
    public ForecastSpread? Spread { get; }

    /// <summary>The forecast's first day, or else the first of the month after the history.</summary>
    public DateOnly Start { get; }

    /// <summary>The day after the forecast's last. From here on, the last year repeats with no growth.</summary>
    public DateOnly End { get; }

    /// <summary>
    /// Yearly: the forecast's last year against the one before, or else the history's. Null where neither shows it.
    /// </summary>
    public double? Growth
    {
        get
        {
            var yearBefore = End.AddYears(-2) >= Start ? Total(End.AddYears(-2), End.AddYears(-1)) : 0;
            return yearBefore > 0 ? (Total(End.AddYears(-1), End) / yearBefore) - 1 : Seasons.Growth;
        }
    }

    /// <summary>By place, then family. The last day is not included.</summary>
    public double[][] Amounts(DateOnly from, DateOnly to)
    {
        var amounts = Arrays.Zeros(History.Places.Count, History.Families.Names.Count);
        foreach (var (rates, share) in Parts(from, to))
        {
            for (var place = 0; place < amounts.Length; place++)
            {
                for (var family = 0; family < amounts[place].Length; family++)
                {
                    amounts[place][family] += share * rates[place][family];
                }
            }
        }

        return amounts;
    }

    /// <summary>By place: the twelve months from the start.</summary>
    public double[] FirstYear() => Array.ConvertAll(Amounts(Start, Start.AddYears(1)), families => families.Sum());

    public double Total(DateOnly from, DateOnly to) =>
        Parts(from, to).Sum(part => part.Share * part.Rates.Sum(families => families.Sum()));

    private static double[][] MeanYear(OrderHistory history)
    {
        var rates = Arrays.Zeros(history.Places.Count, history.Families.Names.Count);
        foreach (var (line, place) in history.Lines)
        {
            rates[place][history.Families.Of(line)] += line.Amount * WeeklyDemand.WeeksInYear / history.Demand.Weeks;
        }

        return rates;
    }

    /// <summary>Each rate that holds on some of these days, with the share of a year's demand that falls on them.</summary>
    private IEnumerable<(double[][] Rates, double Share)> Parts(DateOnly from, DateOnly to)
    {
        var day = from;
        while (day < to)
        {
            var yearsBack = 0;
            while (day.AddYears(-yearsBack) >= End && End.AddYears(-1) >= Start)
            {
                yearsBack++;
            }

            // After a forecast of under a year, its last rate goes on.
            var stretch = stretches.FirstOrDefault(stretch => day.AddYears(-yearsBack) < stretch.To);
            var until = stretch is null ? to : stretch.To.AddYears(yearsBack);
            until = until > day && until < to ? until : to;
            yield return ((stretch ?? stretches[^1]).Rates, Seasons.ShareOf(day, until));
            day = until;
        }
    }
}
