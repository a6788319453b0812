using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>How one point of a study stands.</summary>
/// <param name="Structure">That of its best plan.</param>
/// <param name="Absence">Why there is no result: waiting, cancelled or the like.</param>
/// <param name="Link">Where its whole result can be seen.</param>
public sealed record PointOutcome(SolveResult? Result, string Structure = "", string Absence = "waiting", ResultLink? Link = null)
{
    public double? Total => Result?.Best?.TotalCost;

    /// <summary>Its last frame is the best plan. Null unless the study shows maps.</summary>
    internal Map? Map { get; init; }

    /// <summary>What planning together saves against planning step by step.</summary>
    internal Saving? Integration => Result is null ? null : new Ladder(Result).Integration;

    /// <summary>A plan that a longer solve might beat.</summary>
    public bool IsUnproven => Result?.Best is { Status: not Status.Optimal };

    /// <summary>More time could change its answer.</summary>
    public bool IsUnsettled => Result is null or { Verdict: Verdict.NoPlanInTime } || IsUnproven;

    /// <summary>Two or three words in place of a figure.</summary>
    public string WhyNoFigure => Result?.Verdict switch
    {
        null => Absence,
        Verdict.Planned => "no baseline",
        Verdict.BadInput => "invalid data",
        Verdict.Infeasible => "no plan possible",
        _ => "no plan in time",
    };

    /// <summary>What stands in the way of a plan.</summary>
    public string Obstacle => string.Join(' ', (Result?.Problems ?? []).Where(p => p.IsError).Take(2)
        .Select(p => Result!.Verdict == Verdict.BadInput ? p.ToString() : p.Message));

    public static PointOutcome Of(Solution solution) => new(solution.Result, solution.Result.Best is { } best ? solution.Plans[best.Name].Structure : "");
}

public sealed record ResultLink(Guid Scenario, Guid Run);

/// <summary>What a sweep or a tornado chart shows of each point.</summary>
public enum Measure { SavingShare, Saving, Total }

/// <summary>A study's answer and pictures. Measure is null where there is no choice of one.</summary>
public sealed record StudyReport(AnalysisReport Report, Measure? Measure, IReadOnlyList<MarkedChart> Charts, HeatMaps? Heat);

public sealed record MarkedChart(Chart Chart, IReadOnlyList<ChartMark> Marks);

/// <summary>A short label on one point of one series, both given by position.</summary>
public sealed record ChartMark(int Series, int Category, string Label);

/// <summary>Tables on one scale of colour. Legend explains each letter in their cells.</summary>
public sealed record HeatMaps(string Title, string Lead, IReadOnlyList<HeatMap> Maps, IReadOnlyList<(string Letter, string Meaning)> Legend);

public sealed record HeatMap(string? Title, string RowTitle, string ColumnTitle, IReadOnlyList<string> Columns, IReadOnlyList<HeatRow> Rows);

public sealed record HeatRow(string Label, IReadOnlyList<HeatCell> Cells, string? Note = null);

/// <summary>Heat runs from 0 to 1. Neighbours with different letters have a line between them.</summary>
public sealed record HeatCell(string Text, double Heat = 0, string? Note = null, string? Letter = null, ResultLink? Link = null, bool IsBroken = false);

/// <summary>Reads a measure from points, and words it.</summary>
internal sealed record Yardstick(Measure Measure, string? Currency)
{
    /// <summary>The time that every point's costs cover; null if that is not known, or differs.</summary>
    public string? Period { get; init; }

    public string Name => Measure == Measure.Total ? "total cost" : "saving from planning together";

    public NumberStyle Style => Measure == Measure.SavingShare ? NumberStyle.Percent : NumberStyle.Money;

    public string Unit => Measure == Measure.SavingShare ? "" : $", {$"{Currency} {Period}".Trim()}".TrimEnd(',', ' ');

    public static Yardstick For(Measure measure, string? currency, IEnumerable<PointOutcome> points)
    {
        var periods = points.Where(point => point.Total is not null).Select(point => point.Result!.Period).Distinct().ToList();
        return new Yardstick(measure, currency) { Period = periods.Count == 1 ? periods[0] : null };
    }

    /// <summary>The serious notices of the points, each once.</summary>
    public static IEnumerable<string> DataDoubts(IEnumerable<PointOutcome> points) => points
        .SelectMany(point => point.Result?.Problems ?? [])
        .Where(problem => problem.Serious)
        .CountBy(problem => problem.Message)
        .Take(3)
        .Select(doubt => $"Check the data of {Words.Count(doubt.Value, "case")}: {doubt.Key}");

    /// <summary>A caution about the points whose figures are not final; null if all are proven.</summary>
    public static string? Doubt(IEnumerable<PointOutcome> points, string consequence)
    {
        var open = points.Where(point => point.IsUnproven).Select(point => point.Result!.Best!.Gap).ToList();
        var size = open.Count > 0 && open.TrueForAll(gap => gap is not null) ? $" (it could be up to {Headline.GapInWords(open.Max()!.Value)} cheaper)" : "";
        return open.Count == 0 ? null : $"In {Words.Count(open.Count, "case")} the plan is not proven best{size}, so {consequence}.";
    }

    public double? Of(PointOutcome point) => Measure switch
    {
        Measure.SavingShare => point.Integration?.Share,
        Measure.Saving => point.Integration?.Amount,
        _ => point.Total,
    };

    public string Brief(double value) => Measure == Measure.SavingShare ? Words.Percent(value) : Words.Brief(value);

    public string InFull(double value) => Measure == Measure.SavingShare ? Words.Percent(value) : Words.Amount(value, Currency);

    /// <summary>Amounts, with their period once at the end.</summary>
    public string WithPeriod(string amounts) => Measure == Measure.SavingShare ? amounts : $"{amounts} {Period}".TrimEnd();

    /// <summary>Cautions where a saving is measured against a plan that might itself be cheaper.</summary>
    public IEnumerable<string> BaselineDoubts(IEnumerable<PointOutcome> points)
    {
        var doubted = points.Where(point => Measure != Measure.Total && point.Integration?.Amount >= Phrases.HalfACent)
            .Where(point => !point.Result!.Find(point.Integration!.Baseline)!.IsFinal);
        foreach (var alike in doubted.CountBy(point => Catalog.Named(point.Result!.Model).Info.PlanPhrase(point.Integration!.Baseline)))
        {
            yield return $"In {Words.Count(alike.Value, "case")} {alike.Key} is not proven to be the best of its kind, so the saving may be overstated.";
        }
    }
}
