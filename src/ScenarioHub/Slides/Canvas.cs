using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides;

/// <summary>
/// The shapes of one slide, from back to front. Each has a name, which PowerPoint lists and screen readers speak.
/// </summary>
internal sealed class Canvas(SlidePart part)
{
    private List<XElement> shapes = [];
    private int lastId = 1;

    public SlidePart Part { get; } = part;

    /// <summary>Fills a placeholder of the slide's layout, which gives it its place.</summary>
    public void Placeholder(string type, int index, XElement paragraph) => shapes.Add(P(
        "sp",
        P(
            "nvSpPr",
            Identity(type),
            P("cNvSpPr", A("spLocks", Set("noGrp", 1))),
            P("nvPr", P("ph", Set("type", type), index > 0 ? Set("idx", index) : null))),
        P("spPr"),
        P("txBody", A("bodyPr"), paragraph)));

    public void Text(Box box, IReadOnlyList<Paragraph> paragraphs, string? fill = null, double inset = 0, string anchor = "t")
    {
        string[] sides = ["lIns", "tIns", "rIns", "bIns"];
        var frame = A("bodyPr", Set("wrap", "square"), sides.Select(side => Set(side, Emu(inset))), Set("anchor", anchor));
        shapes.Add(P(
            "sp",
            P("nvSpPr", Identity(paragraphs[0].Text), P("cNvSpPr", Set("txBox", 1)), P("nvPr")),
            P("spPr", A("xfrm", Place(box)), Preset("rect"), Fill(fill)),
            P("txBody", frame, paragraphs.Select(paragraph => paragraph.ToXml()))));
    }

    /// <param name="preset">One of DrawingML's shapes, such as "rect" or "ellipse".</param>
    public void Shape(string name, string preset, Box box, string? fill, XElement? line = null) =>
        AddShape(name, box, Preset(preset), Fill(fill), line ?? Line(null));

    /// <summary>Lines through points within the box. With a fill, each is closed.</summary>
    public void Freeform(string name, Box box, IEnumerable<IReadOnlyList<Point>> lines, string? fill, XElement line)
    {
        XElement Step(Point to, int position) =>
            A(position == 0 ? "moveTo" : "lnTo", A("pt", Set("x", Emu(to.X - box.Left)), Set("y", Emu(to.Y - box.Top))));
        var path = A(
            "path",
            Set("w", Emu(box.Width)),
            Set("h", Emu(box.Height)),
            fill is null ? Set("fill", "none") : null,
            lines.Select(points => points.Select(Step).Append(fill is null ? null : A("close"))));
        AddShape(name, box, A("custGeom", A("pathLst", path)), Fill(fill), line);
    }

    /// <summary>A table or a chart. Kind is the namespace that says which.</summary>
    public void Frame(string name, Box box, string kind, XElement content) => shapes.Add(P(
        "graphicFrame",
        P("nvGraphicFramePr", Identity(name, described: true), P("cNvGraphicFramePr"), P("nvPr")),
        P("xfrm", Place(box)),
        A("graphic", A("graphicData", Set("uri", kind), content))));

    /// <summary>What is drawn within moves and scales as one.</summary>
    public void Group(string name, Box box, Action draw)
    {
        var outside = shapes;
        shapes = [];
        draw();
        var place = Place(box);
        var transform = A("xfrm", place, A("chOff", place[0].Attributes()), A("chExt", place[1].Attributes()));
        outside.Add(
            P(
                "grpSp",
                P("nvGrpSpPr", Identity(name, described: true), P("cNvGrpSpPr"), P("nvPr")),
                P("grpSpPr", transform),
                shapes));
        shapes = outside;
    }

    public void Save()
    {
        var root = P("nvGrpSpPr", P("cNvPr", Set("id", 1), Set("name", "")), P("cNvGrpSpPr"), P("nvPr"));
        Part.Write(P(
            "sld",
            Prefix("p", Ooxml.Presentation),
            Prefix("a", Drawing),
            Prefix("r", Relationships),
            P("cSld", P("spTree", root, P("grpSpPr"), shapes))));
    }

    private static XElement Preset(string name) => A("prstGeom", Set("prst", name), A("avLst"));

    private void AddShape(string name, Box box, XElement geometry, XElement fill, XElement line) => shapes.Add(P(
        "sp",
        P("nvSpPr", Identity(name), P("cNvSpPr"), P("nvPr")),
        P("spPr", A("xfrm", Place(box)), geometry, fill, line)));

    private XElement Identity(string name, bool described = false)
    {
        const int LongestName = 60;
        lastId++;
        return P(
            "cNvPr",
            Set("id", lastId),
            Set("name", name[..Math.Min(name.Length, LongestName)]),
            described ? Set("descr", name) : null);
    }
}
