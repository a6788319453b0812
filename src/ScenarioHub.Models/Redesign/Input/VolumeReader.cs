using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>Puts demand and purchases into periods, in m3, and extends them over the horizon.</summary>
internal sealed class VolumeReader
{
    private readonly ScenarioData data;
    private readonly FindingList findings;
    private readonly DateOnly start;
    private readonly int perYear;

    /// <summary>The dates are weekly, and a period is this many days; 0 where periods are months or shares of a year.</summary>
    private readonly int daysPerPeriod;

    public VolumeReader(ScenarioData data, FindingList findings)
    {
        this.data = data;
        this.findings = findings;
        var settings = data.Settings;
        perYear = settings.Whole("periods_per_year");
        var dates = DatesIn("demand") is { Count: > 0 } ofDemand ? ofDemand : DatesIn("purchases");
        var firstDay = dates.Count > 0 ? dates.Min() : settings.WholeOrNull("start_year") is { } year ? new DateOnly(year, 1, 1) : (DateOnly?)null;
        start = firstDay is { } day && InMonths ? new DateOnly(day.Year, day.Month, 1) : firstDay ?? default;
        daysPerPeriod = !InMonths && 52 % perYear == 0 && dates.All(d => d.DayOfWeek == start.DayOfWeek) ? 364 / perYear : 0;
        Horizon = new Horizon(
            settings.Whole("years"), perYear, settings.WholeOrNull("decision_interval") ?? perYear, settings.Number("interest_rate"),
            firstDay is { Year: < 9900 } ? start : null);
    }

    public Horizon Horizon { get; }

    private bool InMonths => 12 % perYear == 0;

    public double[][] Demand(Dictionary<string, int> storeAt)
    {
        var volumes = data.Rows("products").ToDictionary(r => r.Text("product"), r => r.Number("volume"), Names.Comparer);
        double UnitVolume(Row row)
        {
            if (volumes.Count > 1 && row.Text("product").Length == 0)
            {
                findings.Error("There are several products, so each row of demand must name one.", "demand", row.RowNumber, "product");
                return 0;
            }

            return volumes.Count switch { 0 => 1, 1 => volumes.Values.First(), _ => volumes[row.Text("product")] };
        }

        return Read("demand", storeAt.Count, row => (storeAt[row.Text("customer")], row.Number("quantity") * UnitVolume(row)));
    }

    public double[] Purchases(double[][] demand) => data.Has("purchases")
        ? Read("purchases", 1, row => (0, row.Number("volume")))[0]
        : Arrays.Of(Horizon.Periods, period => demand.Sum(store => store[period]));

    private HashSet<DateOnly> DatesIn(string table) => [.. data.Rows(table).Select(r => r.Period("period")?.Date).OfType<DateOnly>()];

    private double[][] Read(string table, int count, Func<Row, (int Series, double Volume)> read)
    {
        var series = Arrays.Zeros(count, Horizon.Periods);
        var factor = data.Settings.Number("volume_factor");
        var covered = 0;
        var outside = new List<int>();
        foreach (var row in data.Rows(table))
        {
            var period = PositionOf(row.Period("period")!.Value);
            if (period < 0 || period >= Horizon.Periods)
            {
                // Data that runs on past the horizon covers all of it. A stray date years later says no such thing.
                covered = period >= 0 && period < Horizon.Periods + perYear ? Horizon.Periods : covered;
                outside.Add(row.RowNumber);
                continue;
            }

            var (at, volume) = read(row);
            series[at][period] += volume * factor;
            covered = Math.Max(covered, period + 1);
        }

        if (outside.Count > 0)
        {
            findings.Notice(
                $"{Words.Count(outside.Count, "row")}, from this one on, fall outside the {Words.Count(Horizon.Periods, "period")} of the plan and are not used.",
                table, outside[0], "period");
        }

        Extend(table, series, covered);
        return series;
    }

    /// <summary>The periods that were given stand. Each later one is the same period of the last whole year, grown for the years between.</summary>
    private void Extend(string table, double[][] series, int covered)
    {
        var baseYear = Math.Max(0, (covered / perYear) - 1);
        if (covered % perYear != 0 || covered == 0)
        {
            findings.Notice(
                covered < perYear
                    ? $"This covers only {covered} of a year's {perYear} periods. The other periods of each year count as zero; check periods_per_year."
                    : $"This ends with period {covered}, within a year. Later periods repeat year {baseYear + 1}, the last whole one, with growth.",
                table, null, "period");
        }

        for (var period = Math.Max(covered, perYear); period < Horizon.Periods; period++)
        {
            var growth = Math.Pow(1 + data.Settings.Number("demand_growth"), Horizon.YearOf(period) - baseYear);
            foreach (var volumes in series)
            {
                volumes[period] = volumes[(baseYear * perYear) + (period % perYear)] * growth;
            }
        }
    }

    private int PositionOf(Period period)
    {
        if (period.Date is not { } date)
        {
            return period.Number - 1;
        }

        if (date < start)
        {
            return -1;
        }

        var months = ((date.Year - start.Year) * 12) + date.Month - start.Month;
        if (InMonths || daysPerPeriod > 0)
        {
            return InMonths ? months / (12 / perYear) : (date.DayNumber - start.DayNumber) / daysPerPeriod;
        }

        // Periods of equal length, with the odd day or two of a year in its last one.
        var year = (months - (date.Day < start.Day ? 1 : 0)) / 12;
        var days = date.DayNumber - start.AddYears(year).DayNumber;
        var length = 364 % perYear == 0 ? 364.0 / perYear : Math.Max(1, 365.0 / perYear);
        return (year * perYear) + Math.Min(perYear - 1, (int)(days / length));
    }
}
