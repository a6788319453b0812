using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders;

/// <summary>Each place's demand in a week.</summary>
/// <param name="Calendar">Null if the file has no dates, and so is one year's totals.</param>
/// <param name="Deviation">Null where the file is too short to show it.</param>
internal sealed record WeeklyDemand(OrderCalendar? Calendar, double[] Mean, double[]? Deviation)
{
    public const int WeeksInYear = 52;

    private const int WeeksInQuarter = 13;

    /// <summary>How long the file runs.</summary>
    public double Weeks => Calendar?.Weeks ?? WeeksInYear;

    public static WeeklyDemand Of(UsedLine[] lines, int places, FindingList findings)
    {
        var calendar = OrderCalendar.Of(lines, findings);
        var totals = new double[places];
        foreach (var (line, place) in lines)
        {
            totals[place] += line.Amount;
        }

        var demand = new WeeklyDemand(calendar, [], null);
        if (demand.Weeks < WeeksInQuarter)
        {
            findings.Notice(
                $"The file covers only {Words.Count(demand.Weeks, "week")}, which are taken as typical of a year.",
                OrderFile.TableName,
                null,
                "date");
        }

        return demand with
        {
            Mean = Array.ConvertAll(totals, total => total / demand.Weeks),
            Deviation = calendar is { WholePeriods: >= 2 } ? Deviations(lines, totals, calendar) : null,
        };
    }

    /// <summary>
    /// The sample deviation over whole periods. Weeks are taken as independent, where the periods are longer.
    /// </summary>
    private static double[] Deviations(UsedLine[] lines, double[] totals, OrderCalendar calendar)
    {
        var periods = calendar.WholePeriods;
        var amounts = Arrays.Zeros(totals.Length, periods);
        var dated = new double[totals.Length];
        foreach (var (line, place) in lines.Where(used => used.Line.Day != OrderLine.None))
        {
            dated[place] += line.Amount;
            var period = calendar.PeriodOf(line.Day);
            if (period < periods)
            {
                amounts[place][period] += line.Amount;
            }
        }

        return Arrays.Of(totals.Length, place =>
        {
            var mean = amounts[place].Average();
            var variance = amounts[place].Sum(amount => (amount - mean) * (amount - mean)) / (periods - 1);

            // Lines with no date are taken to vary as the others do.
            var scale = dated[place] > 0 ? totals[place] / dated[place] : 1;
            return Math.Sqrt(variance * scale / calendar.WeeksInPeriod);
        });
    }
}
