using ScenarioHub.Slides.Pieces;

namespace ScenarioHub.Slides;

/// <summary>A cover and the slides that follow it.</summary>
/// <param name="Origin">Where the figures come from, such as a version and a date. It stands on every slide.</param>
internal sealed record Deck(string Title, string Subtitle, string Origin, IReadOnlyList<Slide> Slides);

/// <summary>Rows stand under each other, and the pieces of a row side by side.</summary>
internal sealed record Slide(string Title, IReadOnlyList<Piece[]> Rows)
{
    /// <summary>Leaves out what is null, and rows that are then empty.</summary>
    public static Slide Of(string title, params IEnumerable<Piece?[]> rows) =>
        new(title, [.. rows.Select(row => row.OfType<Piece>().ToArray()).Where(row => row.Length > 0)]);
}
