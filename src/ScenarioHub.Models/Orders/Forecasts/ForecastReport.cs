using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>What a forecast came to, for its preview, the command line and the API.</summary>
internal sealed class ForecastReport(Projection projection)
{
    /// <summary>A year this many times the history's, or this small a part of it, is more likely in another unit.</summary>
    private const double UnlikelyFactor = 3;

    private const int MostMonthsDrawn = 36;

    private readonly ForecastSpread spread = projection.Spread!;
    private readonly OrderHistory history = projection.History;

    /// <summary>In the forecast's measure; null for growth.</summary>
    public double? Uploaded => IsGrowth ? null : spread.Forecast.Rows.Sum(row => row.Figure);

    /// <summary>The part of it that the places' shares add up to.</summary>
    public double? Spread => Uploaded - spread.Unmatched.Sum(name => name.Figure);

    public double FirstYear => projection.Total(projection.Start, projection.Start.AddYears(1));

    public IReadOnlyList<Unmatched> Unmatched => spread.Unmatched;

    private bool IsGrowth => spread.Forecast.Measure == ForecastMeasure.Growth;

    private double MeanYear => history.Demand.Mean.Sum() * WeeklyDemand.WeeksInYear;

    private string Unit => spread.Forecast.Measure switch
    {
        ForecastMeasure.Units => "units",
        ForecastMeasure.Value => "in money",
        _ => history.Unit.Name,
    };

    /// <summary>"By region, for 12 months from January 2027".</summary>
    public string Shape()
    {
        var by = spread.Levels.Count == 0 ? (IsGrowth ? "for all demand" : "one total") : $"by {Words.List(spread.Levels)}";
        var span = $"for {Words.Count(spread.Periods.Count, spread.Periods.Unit)} from {projection.Start:MMMM yyyy}";
        return Analysis.Phrases.Capital($"{(IsGrowth ? "growth " : "")}{by}, {span}");
    }

    public string Outcome()
    {
        var change = (FirstYear / MeanYear) - 1;
        var against = Math.Abs(change) < 0.0005
            ? "the same as"
            : $"{Words.Percent(Math.Abs(change))} {(change > 0 ? "above" : "below")}";
        var sums = Uploaded is { } uploaded
            ? $"Of the {Words.Number(uploaded)} {Unit} uploaded, "
                + $"{(Unmatched.Count == 0 ? "all" : Words.Number(Spread!.Value))} is spread over the places. "
            : "";
        return $"{sums}The first twelve months come to {Words.Number(FirstYear)} {history.Unit.Name}, "
            + $"{against} the history's mean year.";
    }

    public IEnumerable<Finding> Findings()
    {
        if (Unmatched.Count > 0)
        {
            var names = Words.List(Unmatched.Select(name => Cells.Quote(name.Name)));
            var stake = IsGrowth ? "" : $" ({Words.Number(Unmatched.Sum(name => name.Figure))} {Unit})";
            var message = $"The orders have nothing to spread these by, so they are left out{stake}: {names}.";
            yield return Finding.SeriousNotice(message, Forecast.TableName, Unmatched[0].Row);
        }

        if (spread.ShareNotCovered >= 0.00005)
        {
            var message = $"The forecast says nothing of {Words.Percent(spread.ShareNotCovered)} of the history's "
                + "demand, which stays as it was.";
            yield return Finding.SeriousNotice(message, Forecast.TableName);
        }

        if (spread.EmptyPeriods.Count > 0)
        {
            var periods = spread.EmptyPeriods.Select(empty => $"{empty.Name} from {Cells.Of(empty.Start)}".Trim());
            var message =
                $"These {spread.Periods.Unit}s have no figure above zero, so they have no demand: {Words.List(periods, 4)}.";
            yield return Finding.SeriousNotice(message, Forecast.TableName, null, "period");
        }

        if (FirstYear > UnlikelyFactor * MeanYear || UnlikelyFactor * FirstYear < MeanYear)
        {
            var reading = IsGrowth ? "as growth" : Unit.StartsWith("in ", StringComparison.Ordinal) ? Unit : $"in {Unit}";
            var message = $"The first year is {FirstYear / MeanYear:0.###} times the history's. "
                + $"Its figures are read {reading}: check that they are.";
            yield return Finding.SeriousNotice(message, Forecast.TableName);
        }

        if (projection.End < projection.Start.AddYears(1))
        {
            yield return Finding.Notice(
                "The forecast covers less than a year, so its last period's level goes on after it.", Forecast.TableName);
        }
    }

    /// <summary>The history by month, and the forecast after it.</summary>
    public Chart Chart()
    {
        var past = projection.Seasons.ByMonth;
        var first = Seasons.MonthOf(projection.Start);
        var ahead =
            Enumerable.Range(0, MostMonthsDrawn).Select(first.AddMonths).TakeWhile(month => month < projection.End).ToList();
        var months = past.Keys.TakeLast(MostMonthsDrawn).Union(ahead).Order().ToList();
        double? Past(DateOnly month) => past.TryGetValue(month, out var amount) ? Math.Round(amount, 2) : null;
        double? Ahead(DateOnly month) =>
            ahead.Contains(month) ? Math.Round(projection.Total(month, month.AddMonths(1)), 2) : null;
        Series[] series =
        [
            new("History", months.ConvertAll(Past), Mark.Line, ApproachNames.AsIs),
            new("Forecast", months.ConvertAll(Ahead), Mark.Line, Contract.ModelInfo.Integrated),
        ];
        return new Chart(
            "Demand by month",
            "",
            history.Unit.Name,
            months.ConvertAll(month => $"{month:MMM yyyy}"),
            past.Count > 0 ? series : series[1..])
        {
            Caption = past.Count > 0 ? "A month that the orders cover in part is made up to a whole one." : null,
        };
    }
}
