using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Reports;
using ScenarioHub.Slides.Charts;
using ScenarioHub.Slides.Maps;
using ScenarioHub.Slides.Pieces;

namespace ScenarioHub.Slides;

/// <summary>
/// A result as a short deck. It knows only the report, so it shows nothing that the reader's page would not.
/// </summary>
internal sealed class ResultDeck(ResultReport report)
{
    private const int MostSlidesOfChanges = 3;
    private const int MostDetailCharts = 3;
    private const int MostSlidesOfAssumptions = 4;

    private readonly Headline headline = report.Headline;
    private readonly ModelInfo info = report.Info;

    public static Deck Of(ResultReport report, string title, string origin) =>
        new(title, report.Info.Question, origin, [.. new ResultDeck(report).Slides().OfType<Slide>()]);

    private static Slide Waterfall(Chart chart, ApproachResult first, ApproachResult last, Piece? beneath) => Slide.Of(
        chart.Title,
        [new ChartPiece(Plot.Waterfall(chart, Colours.Of(first.Name), Colours.Of(last.Name)))],
        [beneath]);

    private IEnumerable<Slide?> Slides()
    {
        if (report.Costs is not { } costs)
        {
            var obstacles = report.Result.Problems.Where(problem => problem.IsError)
                .Select(problem => TextPiece.Bullet(problem.ToString()));
            return
            [
                Slide.Of(headline.Answer, [TextPiece.Of([TextPiece.Body(headline.Certainty), .. Warnings(), .. obstacles])]),
            ];
        }

        return
        [
            Summary(),
            Maps(),
            .. report.SectionsIn(ResultTabs.Changes).SelectMany(SectionSlides.Of).Take(MostSlidesOfChanges),
            Steps(),
            CostsThatMove(costs),
            Slide.Of(costs.Title, [new TablePiece(costs.Table())]),
            .. DetailCharts().Take(MostDetailCharts),
            .. Assumptions(),
            Certainty(costs),
        ];
    }

    private IEnumerable<Paragraph> Warnings() =>
        headline.Doubts.Select(doubt => $"Check the data: {doubt}").Concat(headline.Cautions).Select(TextPiece.Warning);

    /// <summary>The page's first screen, but for the maps.</summary>
    private Slide Summary()
    {
        var certainty = TextPiece.Note($"{headline.Certainty} {report.Summary.Assumptions}".TrimEnd());
        var steps = report.Rungs().Select(
            rung =>
                new Card(
                    rung.Name, rung.Figure, rung.Note, rung.Approach is null ? Palette.Text : Colours.Of(rung.Approach)));
        return Slide.Of(
            headline.Answer,
            [TextPiece.Of([TextPiece.Body(string.Join(' ', headline.Details)), certainty, .. Warnings()])],
            [new CardsPiece([.. steps], arrows: true)],
            [CardsPiece.Of(report.Summary.Figures)]);
    }

    private Slide? Maps() => report.Maps.Count == 0
        ? null
        : Slide.Of(
            report.Maps.Count > 1 ? "The network, before and after" : "The network",
            [.. report.Maps.Select(map => new MapPiece(map))]);

    /// <summary>With one step only, the summary has said it all.</summary>
    private Slide? Steps()
    {
        var rungs = report.Ladder.Rungs;
        if (rungs.Count < 3)
        {
            return null;
        }

        double[] amounts =
            [rungs[0].TotalCost!.Value, .. report.Ladder.Steps().Select(step => step.Change), rungs[^1].TotalCost!.Value];
        string[] names = [.. report.Rungs().Select(rung => rung.Name)];
        var chart = new Chart(
            "What each step is worth",
            "",
            report.Unit,
            names,
            [Series.Of("Amount", amounts.Select(amount => Math.Round(amount, 2)))]);
        var note = TextPiece.Note(
            "Each step is measured against the one before it. The axis may be cut, so that the steps can be read.");
        return Waterfall(chart, rungs[0], rungs[^1], TextPiece.Of(note));
    }

    private Slide? CostsThatMove(CostBreakdown costs) => costs.Waterfall() is { } chart
        ? Waterfall(chart, costs.Reference!, report.Result.Best!, TextPiece.Of(TextPiece.Note(chart.Caption)))
        : null;

    /// <summary>The first chart of each of the model's own sections.</summary>
    private IEnumerable<Slide> DetailCharts() =>
        from tab in report.Tabs()
        where tab is not (ResultTabs.Changes or ResultTabs.Assumptions or ResultTabs.Method)
        from section in report.SectionsIn(tab)
        from chart in SectionSlides.Opened(section.Blocks).OfType<Chart>().Take(1)
        select SectionSlides.Of(chart, section.Lead);

    private IEnumerable<Slide?> Assumptions()
    {
        var unsaid = report.Notices.Where(notice => !headline.Certainty.Contains(notice.Message, StringComparison.Ordinal));
        var notices = TextPiece.Of(unsaid.Select(notice => TextPiece.Bullet(notice.ToString())));
        return
        [
            .. report.SectionsIn(ResultTabs.Assumptions).SelectMany(SectionSlides.Of).Take(MostSlidesOfAssumptions),
            notices is null ? null : Slide.Of("Notices", [notices]),
        ];
    }

    private Slide Certainty(CostBreakdown costs)
    {
        string[] Row(ApproachResult plan) =>
        [
            info.BothNames(plan.Name),
            info.Approaches.FirstOrDefault(term => term.Name == plan.Name)?.Help ?? "",
            Words.Money(plan.TotalCost!.Value),
            Phrases.Capital(Headline.Standing(plan)),
        ];
        var total = report.Unit.Length > 0 ? $"Total, {report.Unit}" : "Total";
        return Slide.Of(
            "How sure this is",
            [TextPiece.Of([TextPiece.Body($"{headline.Certainty} {report.Summary.Assumptions}".TrimEnd()), .. Warnings()])],
            [
                new TablePiece(
                    new Grid(
                        "The approaches", ["Approach", "What it does", total, "How sure"], [.. costs.Plans.Select(Row)])),
            ],
            [TextPiece.Of(TextPiece.Note(report.Provenance))]);
    }
}
