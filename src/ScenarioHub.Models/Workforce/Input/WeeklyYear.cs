using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Models.Orders.Questions;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Workforce.Input;

/// <summary>
/// A projection's first year in weeks. A projection is smooth within a month, but staff are hired for the peaks. So each week also
/// takes the swing of a week of the history: the one at the same time of year, where there is one.
/// </summary>
internal sealed class WeeklyYear
{
    private const int Weeks = WeeklyDemand.WeeksInYear;
    private const int Days = 7;

    /// <summary>Fewer weeks than this show no pattern to repeat.</summary>
    private const int FewestWeeks = 4;

    private readonly Projection projection;
    private readonly DateOnly firstMonday;
    private readonly double[][] year;

    /// <summary>By week, place and family.</summary>
    private readonly double[][][] smooth;

    private readonly ILookup<int, UsedLine> linesOfPlace;

    /// <summary>Null where the history has no weeks to take swings from.</summary>
    private readonly OrderCalendar? calendar;

    public WeeklyYear(Projection projection)
    {
        this.projection = projection;
        var history = projection.History;
        var start = projection.Start;
        firstMonday = start.AddDays((Days + DayOfWeek.Monday - start.DayOfWeek) % Days);
        year = projection.Amounts(start, start.AddYears(1));
        smooth = Arrays.Of(Weeks, week => projection.Amounts(MondayOf(week), MondayOf(week + 1)));
        linesOfPlace = history.Lines.Where(used => used.Line.Day != OrderLine.None).ToLookup(used => used.Place);
        calendar = history.Demand.Calendar is { Axis.Step: PeriodStep.Week, WholePeriods: >= FewestWeeks } weekly
            ? weekly
            : null;
    }

    public bool HasSwings => calendar is not null;

    public DateOnly MondayOf(int week) => firstMonday.AddDays(Days * week);

    /// <summary>By family, then week. Each family adds up to the projection's first year.</summary>
    public double[][] AmountsOf(Zone zone)
    {
        var past = PastAmounts(zone);
        return Arrays.Of(past.Length, family =>
        {
            var steady = Arrays.Of(Weeks, week => zone.Sum(place => smooth[week][place][family]));
            var swinging = HasSwings ? Arrays.Of(Weeks, week => steady[week] * Swing(past[family], week)) : steady;
            var shape = Array.Find([swinging, steady], weeks => weeks.Sum() > 0) ?? Arrays.Of(Weeks, _ => 1.0);
            var scale = zone.Sum(place => year[place][family]) / shape.Sum();
            return Array.ConvertAll(shape, amount => amount * scale);
        });
    }

    /// <summary>By family, then week of the history.</summary>
    private double[][] PastAmounts(Zone zone)
    {
        var families = projection.History.Families;
        var amounts = Arrays.Zeros(families.Names.Count, calendar?.Axis.Count ?? 0);
        if (calendar is not null)
        {
            foreach (var (line, _) in zone.Places.SelectMany(part => linesOfPlace[part.Place]))
            {
                amounts[families.Of(line)][calendar.PeriodOf(line.Day)] += line.Amount;
            }
        }

        return amounts;
    }

    /// <summary>In proportion to a past week's demand, less its season.</summary>
    private double Swing(double[] past, int week)
    {
        var whole = calendar!.WholePeriods;
        var sinceStart = (int)Math.Round((MondayOf(week).DayNumber - calendar.Axis.Start.DayNumber) / (double)Days);
        var inYear = ((sinceStart % Weeks) + Weeks) % Weeks;
        var latest = inYear < whole ? inYear + ((whole - 1 - inYear) / Weeks * Weeks) : inYear % whole;
        var from = calendar.Axis.Start.AddDays(Days * latest);
        return past[latest] / projection.Seasons.ShareOf(from, from.AddDays(Days));
    }
}
