using ScenarioHub.Models.Reports;

namespace ScenarioHub.Slides.Pieces;

/// <summary>A figure with its label. Colour is that of a band along its top.</summary>
internal sealed record Card(string Label, string Value, string? Note, string? Colour = null);

/// <summary>Figures in a row. With arrows, each leads to the next.</summary>
internal sealed class CardsPiece(IReadOnlyList<Card> cards, bool arrows = false) : Piece
{
    private const double Inset = 9;
    private const double BandHeight = 4;

    private double Gap => arrows ? 22 : 10;

    public static CardsPiece? Of(IReadOnlyList<Figure> figures) =>
        figures.Count == 0
            ? null
            : new CardsPiece([.. figures.Select(figure => new Card(figure.Label, figure.Value, figure.Note))]);

    public override double HeightIn(double width, double scale)
    {
        var inside = InsideOf(width);
        return (2 * Inset) + cards.Max(card => Lines(card, inside, scale).Sum(line => line.HeightIn(inside)));
    }

    public override void Draw(Canvas canvas, Box box, double scale)
    {
        foreach (var (position, card) in cards.Index())
        {
            var place = box.Column(position, cards.Count, Gap);
            canvas.Text(place, Lines(card, InsideOf(box.Width), scale), Palette.Tint, Inset);
            if (card.Colour is not null)
            {
                canvas.Shape($"Colour of {card.Label}", "rect", place with { Height = BandHeight }, card.Colour);
            }

            if (arrows && position > 0)
            {
                var between = new Point(place.Left - (Gap / 2), place.Top + (place.Height / 2));
                canvas.Shape("Leads to", "chevron", Box.Around(between, Gap / 2), Palette.Rule);
            }
        }
    }

    /// <summary>The values share the largest size at which each keeps to one line.</summary>
    private List<Paragraph> Lines(Card card, double width, double scale)
    {
        const double Largest = 24;
        const double Smallest = 12;
        static Paragraph Figure(Card card) => new(card.Value, Largest, Palette.OfSigned(card.Value)) { Bold = true };
        var fit = Math.Clamp(0.95 * width / cards.Max(each => Figure(each).Width), Smallest / Largest, scale);
        List<Paragraph> lines = [Figure(card).Scaled(fit), new Paragraph(card.Label, 13) { Bold = true }.Scaled(scale)];
        return card.Note is null ? lines : [.. lines, new Paragraph(card.Note, 12, Palette.Muted).Scaled(scale)];
    }

    private double InsideOf(double width) => new Box(0, 0, width, 0).Column(0, cards.Count, Gap).Width - (2 * Inset);
}
