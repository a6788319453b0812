namespace ScenarioHub.Slides.Pieces;

/// <summary>Paragraphs in one text box.</summary>
internal sealed class TextPiece(IReadOnlyList<Paragraph> paragraphs) : Piece
{
    public static TextPiece? Of(params IEnumerable<Paragraph?> paragraphs)
    {
        var said = paragraphs.OfType<Paragraph>().Where(paragraph => paragraph.Text.Length > 0).ToList();
        return said.Count == 0 ? null : new TextPiece(said);
    }

    public static Paragraph Body(string? text) => new(text ?? "", 16) { SpaceAfter = 6 };

    public static Paragraph Note(string? text) => new(text ?? "", 14, Palette.Muted) { SpaceAfter = 4 };

    public static Paragraph Warning(string text) => new(text, 14, Palette.Rises) { Bold = true, SpaceAfter = 4 };

    public static Paragraph Heading(string? text) => new(text ?? "", 16) { Bold = true, SpaceAfter = 4 };

    public static Paragraph Bullet(string text) => new(text, 16) { Bullet = true, SpaceAfter = 6 };

    public override double HeightIn(double width, double scale) =>
        paragraphs.Sum(paragraph => paragraph.Scaled(scale).HeightIn(width));

    public override void Draw(Canvas canvas, Box box, double scale)
    {
        var shown = paragraphs.Select(paragraph => paragraph.Scaled(scale)).ToList();
        if (HeightIn(box.Width, scale) > box.Height + 1)
        {
            shown = Cut(shown, box, scale);
        }

        canvas.Text(box, shown);
    }

    private static List<Paragraph> Cut(List<Paragraph> all, Box box, double scale)
    {
        const int MostLines = 4;
        var room = box.Height - Note("…").Scaled(scale).HeightIn(box.Width);
        var shown = new List<Paragraph>();
        foreach (var paragraph in all.Select(paragraph => paragraph.CutTo(MostLines, box.Width)))
        {
            room -= paragraph.HeightIn(box.Width);
            if (room < 0 && shown.Count > 0)
            {
                return [.. shown, Note($"And {all.Count - shown.Count:N0} more, which the page lists.").Scaled(scale)];
            }

            shown.Add(paragraph);
        }

        return shown;
    }
}
