using ScenarioHub.Models.Reports;
using ScenarioHub.Slides.Charts;
using ScenarioHub.Slides.Maps;
using ScenarioHub.Slides.Pieces;

namespace ScenarioHub.Slides;

/// <summary>The parts of any report as slides. Where a page lets its reader choose a view, a slide shows the first.</summary>
internal static class SectionSlides
{
    private const int MostMapsInARow = 3;

    /// <summary>The words and figures on one slide, and then a slide for each other block.</summary>
    public static IEnumerable<Slide> Of(Section section)
    {
        var blocks = Opened(section.Blocks).ToList();
        var lead = TextPiece.Of(TextPiece.Note(section.Lead));
        var words = WordsOf(blocks.OfType<Sentences>());
        var figures = CardsPiece.Of([.. blocks.OfType<Figures>().Take(1).SelectMany(row => row.Items)]);
        List<Slide> slides =
        [
            .. blocks.OfType<Map>().Chunk(MostMapsInARow)
            .Select(maps => Slide.Of(section.Title, [.. maps.Select(map => new MapPiece(map))])),
            .. blocks.OfType<Chart>().Select(chart => Of(chart)),
            .. blocks.OfType<Timeline>().Select(timeline => Slide.Of(section.Title, [new TablePiece(AsGrid(timeline))])),
            .. blocks.OfType<Grid>().SelectMany(grid => Of(section.Title, grid)),
        ];
        if (words is not null || figures is not null || (slides.Count == 0 && lead is not null))
        {
            return [Slide.Of(section.Title, [lead], [figures], [words]), .. slides];
        }

        return slides.Select((slide, at) => at == 0 ? Slide.Of(slide.Title, [[lead], .. slide.Rows]) : slide);
    }

    public static Slide Of(Chart chart, string? lead = null) => Slide.Of(
        chart.Title,
        [TextPiece.Of(TextPiece.Note(lead))],
        [new ChartPiece(Plot.Of(chart))],
        [TextPiece.Of(TextPiece.Note(chart.Caption))]);

    public static IEnumerable<Block> Opened(IEnumerable<Block> blocks) =>
        blocks.SelectMany(
            block => block is Switch choice ? Opened(choice.Views.Take(1).SelectMany(view => view.Blocks)) : [block]);

    private static TextPiece? WordsOf(IEnumerable<Sentences> lists) =>
        TextPiece.Of(lists.SelectMany(list => list.Lines.Select(TextPiece.Bullet).Prepend(TextPiece.Heading(list.Title))));

    /// <summary>A table that two slides can hold is split between them. A longer one is cut short on one.</summary>
    private static IEnumerable<Slide> Of(string title, Grid grid)
    {
        Slide Showing(string heading, Grid part) =>
            Slide.Of(heading, [TextPiece.Of(TextPiece.Heading(grid.Title))], [new TablePiece(part)]);
        if (grid.Rows.Count is <= TablePiece.MostRows or > 2 * TablePiece.MostRows)
        {
            return [Showing(title, grid)];
        }

        var half = grid.Rows.Count / 2;
        return
        [
            Showing(title, grid with { Rows = [.. grid.Rows.Take(half)], LastRowIsTotal = false }),
            Showing($"{title}, continued", grid with { Rows = [.. grid.Rows.Skip(half)] }),
        ];
    }

    private static Grid AsGrid(Timeline timeline)
    {
        string Steps(TimelineRow row) =>
            string.Join(
                " → ",
                row.Spans.Select(span => span.From == 0 ? span.Label : $"from {timeline.Periods[span.From]}: {span.Label}"));
        return new Grid(
            timeline.Title, ["Site", timeline.Title], [.. timeline.Rows.Select(string[] (row) => [row.Subject, Steps(row)])]);
    }
}
