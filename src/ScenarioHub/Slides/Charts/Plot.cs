using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Reports;
using ScenarioHub.Reports;

namespace ScenarioHub.Slides.Charts;

/// <summary>A series as it is drawn. With no colour it is invisible.</summary>
internal sealed record PlotSeries(string Name, IReadOnlyList<double?> Values, Mark Mark, string? Colour)
{
    public bool IsBar => Mark == Mark.Bar;

    /// <summary>The bars that have a colour of their own, by category.</summary>
    public IReadOnlyDictionary<int, string> BarColours { get; init; } = new Dictionary<int, string>();

    /// <summary>For each category, the number format of a label at the foot of its bar.</summary>
    public IReadOnlyList<string> LabelFormats { get; init; } = [];
}

internal sealed record AxisRange(double Min, double Max, double Step)
{
    /// <summary>About five round steps that hold both values.</summary>
    public static AxisRange Holding(double low, double high)
    {
        var rough = (high > low ? high - low : 1) / 5;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double[] factors = [1, 2, 5, 10];
        var step = unit * factors.FirstOrDefault(factor => factor * unit >= rough, factors[^1]);
        var min = Math.Floor(low / step) * step;
        return new AxisRange(min, Math.Max(min + step, Math.Ceiling(high / step) * step), step);
    }
}

/// <summary>A report's chart in the terms that PowerPoint has: bars and lines on one pair of axes.</summary>
internal sealed record Plot(Chart Chart, IReadOnlyList<PlotSeries> Series)
{
    public bool HasLegend { get; private init; }

    /// <summary>Null to leave the range to PowerPoint.</summary>
    public AxisRange? Axis { get; private init; }

    public string AxisFormat
    {
        get
        {
            var largest = Series.SelectMany(series => series.Values).Max(value => Math.Abs(value ?? 0) as double?) ?? 0;
            return Chart.Style == NumberStyle.Percent ? "0%" : (Axis?.Step ?? largest / 5) >= 10 ? "#,##0" : "General";
        }
    }

    /// <summary>A level becomes a dashed line.</summary>
    public static Plot Of(Chart chart)
    {
        var levels = chart.Levels.Where(level => double.IsFinite(level.Value) && !chart.Horizontal);
        List<PlotSeries> series =
        [
            .. chart.Series.Select(
                (each, position) => new PlotSeries(each.Name, each.Values, each.Mark, Colours.Of(each.Key, position))),
            .. levels.Select((level, position) => new PlotSeries(
                level.Label, [.. chart.Categories.Select(_ => level.Value)], Mark.Dashed,
                Colours.Of(null, chart.Series.Count + position))),
        ];
        var areShares = chart is { Stacked: true, Horizontal: true, Style: NumberStyle.Percent }
            && chart.Series.All(each => each.Values.All(value => value >= 0));
        return new Plot(chart, series) { HasLegend = series.Count > 1, Axis = areShares ? new AxisRange(0, 1, 0.25) : null };
    }

    /// <summary>
    /// The chart's first and last values are totals, and those between are steps. Each step stands on an invisible bar. A stacked
    /// bar cannot have a label above it, so a second invisible bar of the same size carries that.
    /// </summary>
    public static Plot Waterfall(Chart chart, string firstColour, string lastColour)
    {
        var amounts = chart.Series[0].Values.Select(value => value ?? 0).ToList();
        var last = amounts.Count - 1;
        bool IsStep(int at) => at > 0 && at < last;
        var ends = amounts.Select((amount, at) => IsStep(at) ? amounts.Take(at + 1).Sum() : amount).ToList();
        PlotSeries Bars(string name, string? colour, Func<int, double?> value) =>
            new(name, [.. amounts.Select((_, at) => value(at))], Mark.Bar, colour);
        PlotSeries[] series =
        [
            Bars("Below the step", null, at => IsStep(at) ? Math.Min(ends[at], ends[at - 1]) : null),
            Bars(
                "Total",
                lastColour,
                at =>
                    IsStep(at) ? null : amounts[at]) with { BarColours = new Dictionary<int, string> { [0] = firstColour } },
            Bars("Falls by", Palette.Falls, at => IsStep(at) && amounts[at] < 0 ? -amounts[at] : null),
            Bars("Rises by", Palette.Rises, at => IsStep(at) && amounts[at] > 0 ? amounts[at] : null),
            Bars("Label", null, at => Math.Abs(amounts[at])) with
            {
                LabelFormats = [.. amounts.Select((amount, at) => (IsStep(at) ? Sign(amount) : "") + BriefFormat(amount))],
            },
        ];
        var span = ends.Max() > ends.Min() ? ends.Max() - ends.Min() : ends.Max();
        var axis = AxisRange.Holding(Math.Max(0, ends.Min() - (0.6 * span)), ends.Max() + (0.2 * span));
        return new Plot(chart with { Stacked = true }, series) { Axis = axis };
    }

    private static string Sign(double amount) => Math.Abs(amount) < Phrases.HalfACent ? "" : amount > 0 ? "\"+\"" : "\"−\"";

    /// <summary>The number format that writes this amount as <see cref="Words.Brief"/> does.</summary>
    private static string BriefFormat(double amount) => Math.Abs(amount) switch
    {
        >= 1e9 => "0.00,,,\" bn\"",
        >= 1e6 => "0.00,,\" M\"",
        >= 1e4 => "0.0,\" k\"",
        >= 1e3 or < Phrases.HalfACent => "#,##0",
        _ => "0.00",
    };
}
