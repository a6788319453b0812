using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;

namespace ScenarioHub.Slides;

/// <summary>Elements of PresentationML (P), DrawingML (A) and its charts (C), as ECMA-376 names them.</summary>
internal static class Ooxml
{
    public static readonly XNamespace Presentation = "http://schemas.openxmlformats.org/presentationml/2006/main";
    public static readonly XNamespace Drawing = "http://schemas.openxmlformats.org/drawingml/2006/main";
    public static readonly XNamespace Charting = "http://schemas.openxmlformats.org/drawingml/2006/chart";
    public static readonly XNamespace Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const int EmuPerPoint = 12_700;

    public static XElement P(string name, params object?[] content) => new(Presentation + name, content);

    public static XElement A(string name, params object?[] content) => new(Drawing + name, content);

    public static XElement C(string name, params object?[] content) => new(Charting + name, content);

    /// <summary>A chart's element that holds one value.</summary>
    public static XElement Value(string name, object value) => C(name, Set("val", value));

    public static XAttribute Set(string name, object value) => new(name, value is string text ? Clean(text) : value);

    public static XAttribute Prefix(string prefix, XNamespace space) => new(XNamespace.Xmlns + prefix, space);

    public static XAttribute RelatesTo(string id) => new(Relationships + "id", id);

    public static long Emu(double points) => (long)Math.Round(points * EmuPerPoint);

    public static XElement[] Place(Box box) =>
    [
        A("off", Set("x", Emu(box.Left)), Set("y", Emu(box.Top))),
        A("ext", Set("cx", Emu(Math.Max(0, box.Width))), Set("cy", Emu(Math.Max(0, box.Height)))),
    ];

    /// <summary>A colour of the <see cref="Palette"/>, or no fill.</summary>
    public static XElement Fill(string? colour) => colour is null ? A("noFill") : A("solidFill", Palette.Element(colour));

    public static XElement Line(string? colour, double width = 1, bool dashed = false) =>
        A("ln", Set("w", Emu(width)), Fill(colour), dashed ? A("prstDash", Set("val", "dash")) : null);

    /// <summary>Users' text on one line, without the characters that XML cannot hold.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            clean.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        }

        return clean.ToString();
    }

    public static void Write(this OpenXmlPart part, XElement root)
    {
        using var stream = part.GetStream(FileMode.Create);
        root.Save(stream, SaveOptions.DisableFormatting);
    }
}
