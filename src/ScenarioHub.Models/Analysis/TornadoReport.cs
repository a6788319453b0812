using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>The main assumptions, ranked by how far each moves the measure on its own.</summary>
internal sealed class TornadoReport(Tornado tornado, Func<int, PointOutcome> pointAt, Yardstick yardstick)
{
    private readonly List<(Alteration Alteration, PointOutcome Outcome)> points = [.. tornado.Points().Select((alteration, at) => (alteration, pointAt(at)))];

    private PointOutcome Start => points[0].Outcome;

    public StudyReport Build()
    {
        List<Bar> bars = [.. tornado.Swings.Select((swing, at) => new Bar(swing, (2 * at) + 1, Move((2 * at) + 1), Move((2 * at) + 2)))
            .OrderByDescending(bar => bar.Width)];
        var (answer, detail) = Answer(bars[0]);
        var report = new AnalysisReport(answer, detail, [.. Cautions().OfType<string>()], [EveryCase(bars)]);
        return new StudyReport(report, yardstick.Measure, bars[0].Width > 0 ? [new MarkedChart(Chart(bars), [])] : [], null);
    }

    private double? Move(int point) => yardstick.Of(points[point].Outcome) - yardstick.Of(Start);

    private bool ChangesStructure(PointOutcome outcome) => outcome.Total is not null && Start.Total is not null && outcome.Structure != Start.Structure;

    private (string Answer, string? Detail) Answer(Bar widest)
    {
        if (yardstick.Of(Start) is not { } start)
        {
            return (Start.Result is null ? "There is no answer yet" : $"As it is, the scenario has no {yardstick.Name} to start from", null);
        }

        var sofar = points.Exists(point => point.Outcome.Result is null) ? "so far, " : "";
        var ends = points.GetRange(widest.LowPoint, 2).Where(end => yardstick.Of(end.Outcome) is not null)
            .Select(end => $" With {Phrases.Lower(end.Alteration.InWords)} it is {yardstick.InFull(yardstick.Of(end.Outcome)!.Value)}.");
        var shifts = points.Where(point => ChangesStructure(point.Outcome)).Select(point => Phrases.Lower(point.Alteration.InWords)).ToList();
        var shape = shifts.Count == 0 ? "The best structure stays the same in every case with a plan."
            : $"The best structure changes with {Words.List(shifts, 4)}.";
        return widest.Width < 1e-9
            ? (Phrases.Capital($"{sofar}no assumption moves the {yardstick.Name}"), $"It is {yardstick.WithPeriod(yardstick.InFull(start))}.")
            : (Phrases.Capital($"{sofar}the {yardstick.Name} depends most on {Phrases.Lower(widest.Swing.Label)}"),
                $"As it is, the {yardstick.Name} is {yardstick.WithPeriod(yardstick.InFull(start))}.{string.Concat(ends)} {shape}");
    }

    private IEnumerable<string?> Cautions() =>
    [
        .. points.Where(point => point.Outcome is { Result: not null, Total: null })
            .Select(point => $"{point.Alteration.InWords}: {point.Outcome.WhyNoFigure}. {point.Outcome.Obstacle}"),
        Yardstick.Doubt(points.Select(point => point.Outcome), "short bars and changes of structure may not be real"),
        .. yardstick.BaselineDoubts(points.Select(point => point.Outcome)),
        .. Yardstick.DataDoubts(points.Select(point => point.Outcome)),
    ];

    private Chart Chart(List<Bar> bars)
    {
        static string Label(Swing swing) =>
            (Lever.ScalingOf(swing.Low.Changes), Lever.ScalingOf(swing.High.Changes)) is ({ } low, { } high) && Math.Abs(low.Factor + high.Factor - 2) < 1e-9
            ? $"{swing.Label} ±{high.Factor - 1:0.##%}"
            : swing.Label;
        return new Chart(
            $"How far each assumption moves the {yardstick.Name}", "Assumption",
                $"Change in the {yardstick.Name}{yardstick.Unit}", [.. bars.Select(bar => Label(bar.Swing))],
            [new Series("When it is lower", [.. bars.Select(bar => bar.Low)]), new Series("When it is higher", [.. bars.Select(bar => bar.High)])])
        {
            Horizontal = true,

            // Two bars on the same side would stand on each other, and read as their sum.
            Stacked = !bars.Exists(bar => bar.Low * bar.High > 0),
            Style = yardstick.Style,
            Caption = "One assumption changes at a time, and everything is planned again. A case with no plan has no bar.",
        };
    }

    private Section EveryCase(List<Bar> bars)
    {
        string[] Row(int at)
        {
            var (alteration, outcome) = points[at];
            return
            [
                alteration.InWords,
                outcome.Total is { } total ? Words.Money(total) : "",
                at > 0 && outcome.Total - Start.Total is { } change ? Phrases.WithSign(change) : "",
                outcome.Integration is { } saving ? Words.Percent(saving.Share) : "",
                outcome.Result?.Best is { } best ? Headline.Standing(best) : outcome.WhyNoFigure,
                at > 0 && outcome.Total is not null && Start.Total is not null && !ChangesStructure(outcome)
                    ? "the same"
                    : Phrases.Capital(outcome.Structure),
            ];
        }

        return new Section("Every case", null,
        [
            new Grid(
                null,
                ["Case", "Total cost", "Difference", "Saved by planning together", "How sure", "Best structure"],
                [Row(0), .. bars.SelectMany(bar => new[] { Row(bar.LowPoint), Row(bar.LowPoint + 1) })]),
        ]);
    }

    private sealed record Bar(Swing Swing, int LowPoint, double? Low, double? High)
    {
        public double Width => Math.Max(0, Math.Max(Low ?? 0, High ?? 0)) - Math.Min(0, Math.Min(Low ?? 0, High ?? 0));
    }
}
