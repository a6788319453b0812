using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>
/// A plan's regret in a future is what it costs there, less the cheapest plan known for that future. The safest plan breaks in
/// the fewest futures, and among those has the smallest worst regret (Savage's rule).
/// </summary>
internal sealed class RegretReport
{
    private readonly StressTest test;
    private readonly Yardstick money;
    private readonly List<PointOutcome> points;
    private readonly List<Hindsight> futures;
    private readonly List<Standing> plans;

    public RegretReport(StressTest test, Func<int, PointOutcome> pointAt, string? currency)
    {
        this.test = test;
        points = [.. test.Points().Select(pointAt)];
        money = Yardstick.For(Measure.Total, currency, points);
        futures = [.. test.Futures.Select(f => new Hindsight(
            f.Name, pointAt(f.FreePoint), f.Trials.Select(t => t.Point).Append(f.FreePoint).OfType<int>().Min(point => pointAt(point).Total)))];
        Fate FateOf(Trial trial, Hindsight future) => new(future, trial.Point is { } point ? pointAt(point) : null, trial.Clash);
        plans = [.. test.Plans.Select((plan, p) => new Standing(plan, [.. test.Futures.Select((future, f) => FateOf(future.Trials[p], futures[f]))]))];
    }

    public StudyReport Build()
    {
        var (answer, detail) = Answer();
        var breaks = plans.SelectMany(plan => plan.Breaks.Select(fate => $"{plan.Quoted}, in “{fate.Future.Name}”: {fate.Reason}")).ToList();
        Section[] sections = breaks.Count > 0 ? [new Section("Where plans break", null, [new Sentences(null, breaks)])] : [];
        var report = new AnalysisReport(answer, detail, [.. Cautions().OfType<string>()], sections);
        return new StudyReport(report, null, [], plans.Count > 0 && futures.Count > 0 ? Table() : null);
    }

    private (string Answer, string? Detail) Answer()
    {
        if (points.Exists(point => point.Result is null))
        {
            return ("Not every case is solved, so no plan can be called safest yet", null);
        }

        var ranked = plans.Where(plan => plan.Worst is not null)
            .OrderBy(plan => plan.Breaks.Count()).ThenBy(plan => plan.Unknown.Count())
            .ThenBy(plan => Math.Round(plan.Worst!.Regret!.Value, 2)).ThenBy(plan => plan.Fates.Sum(fate => fate.Regret)).ToList();
        return ranked is [var safest, .. var others]
            ? (VerdictOn(safest, others.FirstOrDefault()), string.Join(' ', ranked.Union(plans).Take(2).Select(Describe)))
            : (plans.Count == 0 || futures.Count == 0 ? "There is nothing to show" : "No plan was found to hold in any of these futures", null);
    }

    private string VerdictOn(Standing safest, Standing? next)
    {
        if (plans.Exists(plan => plan.Unknown.Any() && !plan.Breaks.Any()))
        {
            return "Some cases had no plan in time, so no plan can be called safest yet";
        }

        if (plans.Count == 1)
        {
            var scope = futures.Exists(future => future.IsHopeless) ? " that has a plan" : "";
            return $"{safest.Quoted} {(safest.Failures > 0 ? "does not hold" : "holds")} in every future{scope}";
        }

        var isTie = next is { Failures: 0 } && Math.Abs(next.Worst!.Regret!.Value - safest.Worst!.Regret!.Value) < Phrases.HalfACent;
        return safest.Failures > 0 ? $"No plan holds in every future; {safest.Quoted} comes closest"
            : isTie ? $"{safest.Quoted} and {next!.Quoted} are equally safe"
            : $"The safest plan is {safest.Quoted}";
    }

    private string Describe(Standing plan)
    {
        static string Named(IEnumerable<Fate> fates) => Words.List(fates.Select(fate => $"“{fate.Future.Name}”"), 3);
        var facts = new[]
        {
            plan.Breaks.Any() ? $"breaks in {Named(plan.Breaks)}" : null,
            plan.Unknown.Any() ? $"had no answer in time in {Named(plan.Unknown)}" : null,
            plan.Worst is not { Regret: { } regret } worst ? null
            : regret < Phrases.HalfACent ? $"is as cheap as the best plan {(plan.Failures > 0 ? "in the other futures" : "in each future")}"
            : $"{(plan.Failures > 0 ? "otherwise " : "")}costs at most {money.WithPeriod(money.InFull(regret))} more than the best plan (in {Named([worst])})",
        };
        return $"{plan.Quoted} {Words.List(facts.OfType<string>().DefaultIfEmpty("could not be tested"))}.";
    }

    private IEnumerable<string?> Cautions() =>
    [
        .. futures.Where(future => future.IsHopeless)
        .Select(future => $"“{future.Name}” has no plan even with nothing held, so it counts against none. {future.Free.Obstacle}"),
        Yardstick.Doubt(points, "small differences in regret may not be real"),
        .. Yardstick.DataDoubts(points),
    ];

    private HeatMaps Table()
    {
        var most = plans.Max(plan => plan.Worst?.Regret) ?? 0;
        double Heat(double regret) => most > Phrases.HalfACent ? regret / most : 0;
        static string Regret(double regret) => regret < Phrases.HalfACent ? "none" : $"+{Words.Brief(regret)}";
        HeatCell Cell(Fate fate) => fate.Regret is { } regret
            ? new HeatCell(Regret(regret), Heat(regret), $"costs {Words.Brief(fate.Outcome!.Total!.Value)}", Link: fate.Outcome.Link)
            : new HeatCell(fate.Breaks ? "breaks" : fate.Outcome?.WhyNoFigure ?? "no plan possible", Link: fate.Outcome?.Link, IsBroken: fate.Breaks);
        HeatCell Worst(Standing plan) => plan.Breaks.Any() ? new HeatCell("breaks", IsBroken: true)
            : plan.Failures == 0 && plan.Worst?.Regret is { } regret ? new HeatCell(Regret(regret), Heat(regret))
            : new HeatCell("not known");
        var best = futures.Select(future => new HeatCell(
            future.Best is { } total ? Words.Brief(total) : future.Free.WhyNoFigure, Link: future.Free.Total == future.Best ? future.Free.Link : null));
        List<HeatRow> rows =
        [
            .. plans.Select(plan => new HeatRow(plan.Plan.Name, [.. plan.Fates.Select(Cell), Worst(plan)], plan.Plan.InWords)),
            new("Best plan for that future", [.. best, new HeatCell("")], "Its total cost, with nothing held"),
        ];
        return new HeatMaps(
            $"Regret{money.Unit}",
            "Each plan's lasting decisions are held, and the rest is planned again. Regret is what that costs over the best plan for the same future. "
            + "Select a case to see its whole result.",
            [new HeatMap(null, "Plan held", "If this comes true", [.. test.Futures.Select(future => future.Name), "Worst regret"], rows)],
            []);
    }

    /// <summary>Best is the lowest total of any plan in the future, held or free.</summary>
    private sealed record Hindsight(string Name, PointOutcome Free, double? Best)
    {
        public bool IsHopeless => Best is null && Free.Result?.Verdict is Verdict.Infeasible or Verdict.BadInput;
    }

    /// <summary>One plan in one future. It has an outcome unless the two clash.</summary>
    private sealed record Fate(Hindsight Future, PointOutcome? Outcome, string? Clash)
    {
        public double? Regret => Outcome?.Total - Future.Best;

        public bool Breaks => !Future.IsHopeless && (Clash is not null || Outcome?.Result?.Verdict is Verdict.Infeasible or Verdict.BadInput);

        public string Reason => Clash ?? Outcome!.Obstacle;
    }

    private sealed record Standing(HeldPlan Plan, List<Fate> Fates)
    {
        public string Quoted => $"“{Plan.Name}”";

        public IEnumerable<Fate> Breaks => Fates.Where(fate => fate.Breaks);

        public IEnumerable<Fate> Unknown => Fates.Where(fate => fate is { Breaks: false, Regret: null, Future.IsHopeless: false });

        public int Failures => Breaks.Count() + Unknown.Count();

        public Fate? Worst => Fates.Where(fate => fate.Regret is not null).MaxBy(fate => fate.Regret);
    }
}
