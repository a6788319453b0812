using System.Globalization;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Shipping.Input;

/// <summary>What one place took of one family on one day, in the history's unit.</summary>
internal readonly record struct WeekLine(int Place, int Family, DateOnly Day, double Amount);

/// <summary>One Monday-to-Sunday week of the history's orders, scaled to the forecast if there is one.</summary>
internal sealed class OrderWeek
{
    private const int Days = 7;
    private const string Figure = "week";

    private readonly StartInputs inputs;
    private readonly OrderHistory history;

    /// <summary>Throws if the file has no days to its orders.</summary>
    public OrderWeek(StartInputs inputs)
    {
        this.inputs = inputs;
        history = inputs.History;
        if (history.Demand.Calendar is not { Axis.Step: PeriodStep.Week } calendar)
        {
            throw new BadInputException(
                "Shipping plans one week's orders day by day, but this file has only totals for months or years. "
                + "Export the order lines with their dates.",
                OrderFile.TableName, "date");
        }

        var weeks = history.Lines.Where(used => used.Line.Day != Orders.OrderLine.None && used.Line.Amount > 0)
            .ToLookup(used => MondayOf(used.Line.Day));
        if (weeks.Count == 0)
        {
            throw new BadInputException(
                "No line has both a date and an amount, so there is no week of orders to plan.", OrderFile.TableName, "date");
        }

        Monday = Choose(weeks, calendar);
        var used = weeks[Monday].ToList();
        var scale = ScaleToForecast();
        Lines =
        [
            .. used.GroupBy(
                line => new WeekLine(line.Place, history.Families.Of(line.Line), DateOnly.FromDayNumber(line.Line.Day), 0))
                .Select(
                    same => same.Key with { Amount = same.Sum(line => line.Line.Amount) * scale(same.Key.Place, same.Key.Family) })
                .Where(line => line.Amount > 0),
        ];
        if (Lines.Count == 0)
        {
            throw new BadInputException(
                $"The forecast leaves no demand in week {NumberOf(Monday)}. Choose another week.",
                TableSet.SettingsTable,
                Figure);
        }

        var rows = used.Select(line => line.Line.Row).ToHashSet();
        Shipments = history.Shipments.All.Where(shipment => rows.Contains(shipment.Row))
            .AggregateBy(shipment => shipment.Place, 0.0, (sum, shipment) => sum + shipment.Count).ToDictionary();
        Explain(used);
    }

    public DateOnly Monday { get; }

    public IReadOnlyList<WeekLine> Lines { get; }

    /// <summary>How many went to each place.</summary>
    public IReadOnlyDictionary<int, double> Shipments { get; }

    /// <summary>Day number 0 is a Monday.</summary>
    private static DateOnly MondayOf(int day) => DateOnly.FromDayNumber(day - (day % Days));

    private static int NumberOf(DateOnly day) => ISOWeek.GetWeekOfYear(day.ToDateTime(TimeOnly.MinValue));

    /// <summary>A week is known by its number in the year, which the next month's file does not shift.</summary>
    private DateOnly Choose(ILookup<DateOnly, UsedLine> weeks, OrderCalendar calendar)
    {
        bool IsWhole(DateOnly monday) => monday >= calendar.Axis.Start && monday.AddDays(4) <= calendar.Last;
        var byNumber = weeks.Select(week => week.Key).OrderByDescending(IsWhole).ThenByDescending(monday => monday)
            .DistinctBy(NumberOf).ToList();
        var mean = history.Demand.Mean.Sum();
        var typical = byNumber.OrderByDescending(IsWhole)
            .ThenBy(monday => Math.Abs(weeks[monday].Sum(used => used.Line.Amount) - mean)).First();
        const string Why =
            "The whole week whose amount is nearest to the mean. A number stands for the latest such week in the file.";
        var figure = inputs.Form.Ask(
            new StartingValue(Figure, "Week to plan", NumberOf(typical), "of the year", Why) { Min = 1, Max = 53 });
        var chosen = byNumber.FindAll(monday => NumberOf(monday) == figure.Value);
        if (chosen.Count == 0 && figure.Given is not null)
        {
            throw new BadInputException(
                $"The file has no orders in week {Words.Number(figure.Value)}. "
                + $"It runs from {Cells.Of(calendar.Axis.Start)} (week "
                + $"{NumberOf(calendar.Axis.Start)}) to {Cells.Of(calendar.Last)} (week {NumberOf(calendar.Last)}).",
                TableSet.SettingsTable, Figure);
        }

        return chosen.FirstOrDefault(typical);
    }

    /// <summary>
    /// By place and family: the forecast for the same week of its first year, against the history's mean year.
    /// </summary>
    private Func<int, int, double> ScaleToForecast()
    {
        var forecast = inputs.Demand;
        if (forecast.Spread is null)
        {
            return (_, _) => 1;
        }

        const int DaysInYear = Days * WeeklyDemand.WeeksInYear;
        var ahead = (Monday.DayNumber - forecast.Start.DayNumber) % DaysInYear;
        var from = forecast.Start.AddDays((ahead + DaysInYear) % DaysInYear);
        var planned = forecast.Amounts(from, from.AddDays(Days));
        var usual = new Projection(history).Amounts(from, from.AddDays(Days));
        return (place, family) => usual[place][family] > 0 ? planned[place][family] / usual[place][family] : 0;
    }

    private void Explain(List<UsedLine> used)
    {
        var unit = history.Unit.Name;
        var scaled = inputs.Demand.Spread is null
            ? ""
            : " Scaled to the forecast for that time of year, "
                + $"they are {Words.Number(Lines.Sum(line => line.Amount))} {unit}.";
        inputs.Conversions.Add(
            $"Week {NumberOf(Monday)}, from {Cells.Of(Monday)}, "
            + $"has {Words.Count(used.Count, "line")} with {Words.Number(used.Sum(line => line.Line.Amount))} "
            + $"{unit}, where the mean week has {Words.Number(history.Demand.Mean.Sum())}.{scaled}");
    }
}
