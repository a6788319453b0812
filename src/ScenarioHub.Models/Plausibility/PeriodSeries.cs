using ScenarioHub.Tables;

namespace ScenarioHub.Models.Plausibility;

/// <summary>A period that has rows. Position is its day number, or for a numbered period its number.</summary>
internal sealed record UsedPeriod(Period Period, int Position, int Rows, int FirstRow);

/// <summary>The periods of one table, split into the main body and the strays that lie far from it at either end.</summary>
internal sealed class PeriodSeries
{
    /// <summary>A gap is wide when it is more than this many usual steps.</summary>
    private const int WideSteps = 5;

    /// <summary>Holidays and weekends leave gaps of up to three weeks in daily data.</summary>
    private const int LongestHoliday = 21;

    /// <summary>The body has at least this many rows for each stray one.</summary>
    private const int Majority = 3;

    /// <summary>
    /// No plan means a gap of twenty years, or as many numbered periods as they have days, however few rows there
    /// are.
    /// </summary>
    private const int AbsurdGap = 20 * 366;

    /// <param name="used">In order, and all dates or all numbers.</param>
    public PeriodSeries(List<UsedPeriod> used)
    {
        HasDates = used[0].Period.Date is not null;
        Step = UsualStep(used);
        var clusters = Clusters(used);
        while (clusters.Count > 1 && StrayEnd(clusters) is { } end)
        {
            Strays.AddRange(clusters[end]);
            clusters.RemoveAt(end);
        }

        Body = [.. clusters.SelectMany(cluster => cluster)];
    }

    public bool HasDates { get; }

    /// <summary>The usual distance between one period and the next.</summary>
    public int Step { get; }

    public List<UsedPeriod> Body { get; }

    public List<UsedPeriod> Strays { get; } = [];

    /// <summary>The stretch that the body covers, its last period included.</summary>
    public int Length => Body[^1].Position - Body[0].Position + Step;

    public int DistanceOf(UsedPeriod stray) =>
        Math.Max(Body[0].Position - stray.Position, stray.Position - Body[^1].Position);

    public static List<UsedPeriod> UsedIn(Table table, string column)
    {
        var cells = new Dictionary<string, (int Rows, int FirstRow)>();
        foreach (var (index, cell) in table.Values(column).Index())
        {
            var seen = cells.GetValueOrDefault(cell, (Rows: 0, FirstRow: table.RowNumber(index)));
            cells[cell] = (seen.Rows + 1, seen.FirstRow);
        }

        var used = new List<UsedPeriod>();
        foreach (var (cell, seen) in cells)
        {
            if (Period.TryParse(cell, out var period))
            {
                used.Add(new UsedPeriod(period, period.Date?.DayNumber ?? period.Number, seen.Rows, seen.FirstRow));
            }
        }

        return
        [
            .. used.GroupBy(period => period.Period)
                .Select(same => same.First() with { Rows = same.Sum(period => period.Rows) })
                .OrderBy(period => period.Position),
        ];
    }

    /// <summary>The lower median gap. Two periods cannot show a step, so one as long as a year is granted.</summary>
    private int UsualStep(List<UsedPeriod> used)
    {
        if (used.Count < 3)
        {
            return HasDates ? 366 : 12;
        }

        var gaps = used.Zip(used.Skip(1), (before, after) => after.Position - before.Position).Order().ToList();
        return gaps[(gaps.Count - 1) / 2];
    }

    private List<List<UsedPeriod>> Clusters(List<UsedPeriod> used)
    {
        var widest = Math.Max(WideSteps * Step, HasDates ? LongestHoliday : 0);
        List<List<UsedPeriod>> clusters = [[used[0]]];
        foreach (var period in used.Skip(1))
        {
            if (period.Position - clusters[^1][^1].Position > widest)
            {
                clusters.Add([]);
            }

            clusters[^1].Add(period);
        }

        return clusters;
    }

    /// <summary>The position of an end cluster that is a small part of the data, the one with fewer rows first.</summary>
    private int? StrayEnd(List<List<UsedPeriod>> clusters)
    {
        int RowsOf(int cluster) => clusters[cluster].Sum(period => period.Rows);
        var rows = clusters.Sum(cluster => cluster.Sum(period => period.Rows));
        var periods = clusters.Sum(cluster => cluster.Count);
        foreach (var end in new[] { clusters.Count - 1, 0 }.OrderBy(RowsOf))
        {
            var beforeGap = end == 0 ? 0 : end - 1;
            var gap = clusters[beforeGap + 1][0].Position - clusters[beforeGap][^1].Position;
            var hasFewRows = RowsOf(end) * Majority <= rows - RowsOf(end);
            var hasFewPeriods = clusters[end].Count == 1 || clusters[end].Count * Majority <= periods - clusters[end].Count;
            if ((hasFewRows && hasFewPeriods) || (gap > AbsurdGap && RowsOf(end) * 2 <= rows))
            {
                return end;
            }
        }

        return null;
    }
}
