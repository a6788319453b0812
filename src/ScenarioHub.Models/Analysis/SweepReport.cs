using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>A sweep as lines and heat maps. Each structure of plan gets a letter, in the order in which they turn up.</summary>
internal sealed class SweepReport
{
    private readonly Sweep sweep;
    private readonly List<Case> cases;
    private readonly Yardstick yardstick;
    private readonly List<string> structures;

    public SweepReport(Sweep sweep, Func<int, PointOutcome> pointAt, string? currency, Measure? measure)
    {
        this.sweep = sweep;
        cases = [.. sweep.Coordinates().Zip(sweep.Points()).Select((point, at) => new Case(point.First, point.Second.InWords, pointAt(at)))];
        var usual = sweep.Captions.Count > 0 ? Measure.SavingShare : Measure.Total;
        yardstick = Yardstick.For(measure ?? usual, currency, cases.Select(c => c.Outcome));
        structures = [.. cases.Where(c => c.Outcome.Total is not null).Select(c => c.Outcome.Structure).Distinct()];
    }

    private IReadOnlyList<Variation> Axes => sweep.Axes;

    private IEnumerable<Case> Measured => cases.Where(c => ValueOf(c) is not null);

    /// <summary>What changes are measured from: the case that scales nothing, or else the first.</summary>
    private Case Start => cases.Find(c => Axes.Index().All(axis => axis.Item.IsUnchangedAt(c.At[axis.Index]))) ?? cases[0];

    public StudyReport Build()
    {
        var (answer, detail) = Answer();
        var outcomes = cases.ConvertAll(c => c.Outcome);
        List<string> cautions = [.. Cautions().OfType<string>(), .. yardstick.BaselineDoubts(outcomes), .. Yardstick.DataDoubts(outcomes)];
        var report = new AnalysisReport(answer, detail, cautions, [EveryCase()]);
        return new StudyReport(report, yardstick.Measure, Measured.Any() ? [.. Lines().Where(HasPoints)] : [], Axes.Count <= 3 ? Heat() : null);
    }

    /// <summary>A chart of averages has none until some group of cases is whole.</summary>
    private static bool HasPoints(MarkedChart lines) => lines.Chart.Series.Any(series => series.Values.Any(value => value is not null));

    private double? ValueOf(Case point) => yardstick.Of(point.Outcome);

    private string? LetterOf(Case point) => point.Outcome.Total is null ? null : Letter(structures.IndexOf(point.Outcome.Structure));

    private static string Letter(int at) => $"{(char)('A' + (at % 26))}{(at < 26 ? "" : at / 26)}";

    private (string Answer, string? Detail) Answer()
    {
        var isPartial = cases.Exists(c => c.Outcome.Result is null);
        if ((Measured.MinBy(ValueOf), Measured.MaxBy(ValueOf)) is not ({ } least, { } most))
        {
            return (isPartial ? "No case has an answer yet" : structures.Count == 0 ? "No case has a plan" : "No case has a saving to show", null);
        }

        var (low, high) = (yardstick.InFull(ValueOf(least)!.Value), yardstick.InFull(ValueOf(most)!.Value));
        var subject = yardstick.Measure == Measure.Total ? "the best plan costs" : "planning together saves";
        var spread = yardstick.Measure == Measure.Total ? $": a difference of {yardstick.InFull(ValueOf(most)!.Value - ValueOf(least)!.Value)}" : "";
        var where = low == high ? ""
            : $"The {yardstick.Name} is highest with {Phrases.Lower(most.InWords)}, and lowest with {Phrases.Lower(least.InWords)}{spread}. ";
        var range = yardstick.WithPeriod(low == high ? low : $"between {low} and {high}");
        var shape = structures.Count == 1
            ? $"The best structure is the same throughout ({structures[0]})."
            : $"The best structure changes on the way: there are {structures.Count} different ones.";
        return (Phrases.Capital($"{(isPartial ? "so far, " : "")}{subject} {range}"), where + shape);
    }

    private IEnumerable<string?> Cautions()
    {
        foreach (var alike in cases.Where(c => c.Outcome is { Result: not null, Total: null }).GroupBy(c => c.Outcome.WhyNoFigure))
        {
            var first = alike.First();
            var which = alike.Count() == 1 ? "with" : $"in {alike.Count()} cases, such as";
            yield return $"{Phrases.Capital(alike.Key)} {which} {Phrases.Lower(first.InWords)}. {first.Outcome.Obstacle}";
        }

        yield return Yardstick.Doubt(cases.Select(c => c.Outcome), "small differences and changes of structure may not be real");
    }

    /// <summary>With several axes, the first gives the lines, and each other runs across a chart of its own.</summary>
    private IEnumerable<MarkedChart> Lines() => Axes.Count == 1 ? [LinesAcross(0)] : Enumerable.Range(1, Axes.Count - 1).Select(LinesAcross);

    private MarkedChart LinesAcross(int across)
    {
        var axis = Axes[across];
        List<List<Case[]>> lines = [.. cases.GroupBy(c => across == 0 ? 0 : c.At[0])
            .Select(line => line.GroupBy(c => c.At[across]).Select(g => g.ToArray()).ToList())];
        var averaged = Axes.Where((_, a) => a != 0 && a != across).Select(other => Phrases.Lower(other.Label)).ToList();

        // An average over some of the cases would not be comparable with its neighbours.
        double? Mean(Case[] group) => Array.TrueForAll(group, c => ValueOf(c) is not null) ? group.Average(ValueOf) : null;
        List<ChartMark> marks = averaged.Count > 0 ? [] : [.. lines.SelectMany((line, at) => MarksOn([.. line.Select(group => group[0])], at))];
        var title = $"{(averaged.Count > 0 ? "average " : "")}{yardstick.Name}";
        var caption = averaged.Count > 0 ? $"Each point is the average over {Words.List(averaged)}."
            : marks.Count > 0 ? "A label marks each point where the best structure changes. The letters are explained below."
            : null;
        var chart = new Chart(
            Phrases.Capital($"{title} by {Phrases.Lower(axis.Label)}"), axis.Label, Phrases.Capital(title) + yardstick.Unit, Ticks(axis),
            [.. lines.Select((line, at) => new Series(across == 0 ? Phrases.Capital(title) : Axes[0].At(at).InWords, [.. line.Select(Mean)], Mark.Line))])
        {
            Style = yardstick.Style,
            Caption = sweep.Captions.ElementAtOrDefault(across - 1) is { } own && yardstick.Measure == Measure.SavingShare ? $"{own} {caption}" : caption,
        };
        return new MarkedChart(chart, marks);
    }

    private IEnumerable<ChartMark> MarksOn(List<Case> line, int series)
    {
        var drawn = line.Index().Where(point => ValueOf(point.Item) is not null).ToList();
        return drawn.Zip(drawn.Skip(1)).Where(pair => LetterOf(pair.First.Item) != LetterOf(pair.Second.Item))
            .Select(pair => new ChartMark(series, pair.Second.Index, $"{LetterOf(pair.First.Item)} → {LetterOf(pair.Second.Item)}"));
    }

    private static List<string> Ticks(Variation axis) => [.. axis.Values.Select((_, at) => axis.Shown(at))];

    /// <summary>The last axis gives the columns, the one before it the rows, and a third one a map for each of its values.</summary>
    private HeatMaps Heat()
    {
        var (least, most) = (Measured.Min(ValueOf), Measured.Max(ValueOf));
        var (columns, rows) = (Axes[^1], Axes.Count > 1 ? Axes[^2] : null);
        HeatCell Cell(Case point) => new(
            ValueOf(point) is { } value ? yardstick.Brief(value) : point.Outcome.WhyNoFigure,
            most > least ? (ValueOf(point) - least) / (most - least) ?? 0 : 0,
            Letter: structures.Count > 1 ? LetterOf(point) : null,
            Link: point.Outcome.Link,
            IsBroken: point.Outcome is { Result: not null, Total: null });
        var maps = cases.Chunk(columns.Values.Count).Chunk(rows?.Values.Count ?? 1).Select((map, m) => new HeatMap(
            Axes.Count == 3 ? Axes[0].At(m).InWords : null, rows?.Label ?? "Shows", columns.Label, Ticks(columns),
            [.. map.Select((row, r) => new HeatRow(rows?.Shown(r) ?? Phrases.Capital(yardstick.Name), [.. row.Select(Cell)]))]));
        var letters = structures.Count > 1 ? " Letters name the best structure, and a heavy line marks where it changes." : "";
        return new HeatMaps(
            $"The {yardstick.Name} in each case{yardstick.Unit}",
            $"A stronger colour is a higher {yardstick.Name}.{letters} Select a case to see its whole result.",
            [.. maps],
            structures.Count > 1 ? [.. structures.Select((structure, at) => (Letter(at), Phrases.Capital(structure)))] : []);
    }

    private Section EveryCase()
    {
        var start = Start;
        string Change(PointOutcome outcome)
        {
            var isComparable = outcome.Result?.Period == start.Outcome.Result?.Period;
            return isComparable && outcome.Total - start.Outcome.Total is { } change ? Phrases.WithSign(change) : "";
        }

        string[] Row(Case point) =>
        [
            .. Axes.Select((axis, a) => axis.Shown(point.At[a])),
            point.Outcome.Total is { } total ? Words.Money(total) : "",
            Change(point.Outcome),
            point.Outcome.Integration is { } saved ? Words.Money(saved.Amount) : "",
            point.Outcome.Integration is { } saving ? Words.Percent(saving.Share) : "",
            point.Outcome.Result?.Best is { } best ? Headline.Standing(best) : point.Outcome.WhyNoFigure,
            Phrases.Capital(point.Outcome.Structure),
        ];
        string[] headers = [.. Axes.Select(axis => axis.Label), "Total cost", "Change", "Saved by planning together", "In %", "How sure", "Best structure"];
        var lead = $"The change is that of the total cost, against the case with {Phrases.Lower(start.InWords)}.";
        return new Section("Every case", lead, [new Grid(null, headers, [.. cases.Select(Row)])]);
    }

    private sealed record Case(int[] At, string InWords, PointOutcome Outcome);
}
