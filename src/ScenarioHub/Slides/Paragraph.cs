using System.Xml.Linq;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides;

/// <summary>Text in one style. Sizes are in points.</summary>
internal sealed record Paragraph(string Text, double Size, string Colour = Palette.Text)
{
    private const double LineSpacing = 1.2;

    public bool Bold { get; init; }

    public bool Bullet { get; init; }

    /// <summary>"l", "ctr" or "r".</summary>
    public string Align { get; init; } = "l";

    public double SpaceAfter { get; init; }

    /// <summary>
    /// On one line. The reader's fonts are not known, so this is an estimate for Arial that errs on the wide side.
    /// </summary>
    public double Width => WidthOf(Text);

    public double WidestWord => Text.Split(' ').Max(WidthOf);

    private double Indent => Bullet ? Size : 0;

    public Paragraph Scaled(double scale) => this with { Size = Size * scale, SpaceAfter = SpaceAfter * scale };

    public double HeightIn(double width) => (LinesIn(width) * Size * LineSpacing) + SpaceAfter;

    public int LinesIn(double width)
    {
        var room = Math.Max(Size, width - Indent);
        var lines = 1;
        var used = 0.0;
        foreach (var word in Text.Split(' ').Select(WidthOf))
        {
            if (used > 0 && used + word > room)
            {
                lines++;
                used = 0;
            }

            // A word that is wider than the line is broken.
            var breaks = (int)(word / (room + 0.01));
            lines += breaks;
            used += word - (breaks * room) + WidthOf(" ");
        }

        return lines;
    }

    /// <summary>Ends with an ellipsis where it would take more lines.</summary>
    public Paragraph CutTo(int lines, double width)
    {
        var cut = this;
        for (var length = Text.Length * 9 / 10; length > 0 && cut.LinesIn(width) > lines; length = length * 9 / 10)
        {
            cut = this with { Text = Text[..length].TrimEnd() + "…" };
        }

        return cut;
    }

    public XElement Style(string element) =>
        A(element, Set("lang", "en-GB"), Set("sz", (int)Math.Round(Size * 2) * 50), Set("b", Bold ? 1 : 0), Fill(Colour));

    public XElement ToXml() => A(
        "p",
        A(
            "pPr",
            Set("marL", Emu(Indent)),
            Set("indent", -Emu(Indent)),
            Set("algn", Align),
            A("spcAft", A("spcPts", Set("val", (int)(SpaceAfter * 100)))),
            Bullet ? A("buChar", Set("char", "•")) : A("buNone")),
        Text.Length > 0 ? A("r", Style("rPr"), A("t", Clean(Text))) : Style("endParaRPr"));

    private static double EmsOf(char letter) => letter switch
    {
        ' ' or '.' or ',' or ':' or ';' or '\'' or 'i' or 'j' or 'l' or 'f' or 't' or 'I' => 0.29,
        'r' or '(' or ')' or '-' => 0.35,
        'm' or 'w' or 'M' or 'W' or '%' => 0.88,
        >= '\u2014' => 1,
        _ => char.IsUpper(letter) ? 0.72 : 0.56,
    };

    private double WidthOf(string text) => text.Sum(EmsOf) * Size * (Bold ? 1.1 : 1.02);
}
