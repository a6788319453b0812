using System.Xml.Linq;
using ScenarioHub.Models.Reports;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides.Charts;

/// <summary>
/// One series of a chart. Its values point at cells of the <see cref="ChartSheet"/>, and are cached here too.
/// </summary>
internal static class SeriesXml
{
    public static XElement Of(PlotSeries series, int position, IReadOnlyList<string> categories)
    {
        var column = position + 1;
        var values = Cache("numCache", series.Values.Cast<object?>());
        return C(
            "ser",
            Value("idx", position),
            Value("order", position),
            C("tx", C("strRef", C("f", ChartSheet.Header(column)), Cache("strCache", [Clean(series.Name)]))),
            series.IsBar ? BarLook(series) : LineLook(series),
            C("cat", C("strRef", C("f", ChartSheet.Body(0, categories.Count)), Cache("strCache", categories.Select(Clean)))),
            C("val", C("numRef", C("f", ChartSheet.Body(column, categories.Count)), values)),
            series.IsBar ? null : Value("smooth", 0));
    }

    public static XElement Format(string code) => C("numFmt", Set("formatCode", code), Set("sourceLinked", 0));

    public static XElement Type(double size, string colour, bool bold = false) =>
        C("txPr", A("bodyPr"), A("p", A("pPr", new Paragraph("", size, colour) { Bold = bold }.Style("defRPr"))));

    private static XElement Cache(string kind, IEnumerable<object?> values) => C(
        kind,
        Value("ptCount", values.Count()),
        values.Select((value, at) => value is null ? null : C("pt", Set("idx", at), C("v", value))));

    private static XElement?[] BarLook(PlotSeries series) =>
    [
        C("spPr", Fill(series.Colour)),
        Value("invertIfNegative", 0),
        .. series.BarColours.Select(
            bar => C("dPt", Value("idx", bar.Key), Value("invertIfNegative", 0), C("spPr", Fill(bar.Value)))),
        series.LabelFormats.Count == 0
            ? null
            : C(
                "dLbls",
                series.LabelFormats.Select((format, at) => C("dLbl", Value("idx", at), Label(format))),
                Label("General")),
    ];

    private static XElement[] LineLook(PlotSeries series) =>
    [
        C("spPr", series.Mark == Mark.Dashed ? Line(series.Colour, 1.5, dashed: true) : Line(series.Colour, 2.25)),
        C("marker", Value("symbol", "none")),
    ];

    private static XElement[] Label(string format) =>
    [
        Format(format),
        C("spPr", Fill(null)),
        Type(13, Palette.Text, bold: true),
        Value("dLblPos", "inBase"),
        Value("showLegendKey", 0),
        Value("showVal", 1),
        Value("showCatName", 0),
        Value("showSerName", 0),
        Value("showPercent", 0),
        Value("showBubbleSize", 0),
    ];
}
