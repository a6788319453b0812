using ScenarioHub.Models.Reports;
using ScenarioHub.Slides.Pieces;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Slides;

/// <summary>A comparison as a short deck: the answer over the totals, and then each section of its page.</summary>
internal static class ComparisonDeck
{
    private const int MostSlidesOfASection = 3;

    public static Deck Of(Comparison comparison)
    {
        var report = comparison.Report;
        var totals = report.Sections[0];
        var summary = Slide.Of(
            report.Answer,
            [
                TextPiece.Of(
                    [
                        TextPiece.Body(report.Detail),
                        .. report.Cautions.Select(TextPiece.Warning),
                        TextPiece.Note(totals.Lead),
                    ]),
            ],
            [.. totals.Blocks.OfType<Grid>().Select(grid => new TablePiece(grid))]);
        var evidence = report.Sections.Skip(1).SelectMany(section => SectionSlides.Of(section).Take(MostSlidesOfASection));
        var names = Words.List(comparison.Results.Select(result => $"“{result.Name}”"));
        return new Deck($"{comparison.Results.Count} results compared", names, "ScenarioHub", [summary, .. evidence]);
    }
}
