using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using ScenarioHub.Models.Reports;
using ScenarioHub.Slides.Pieces;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides.Charts;

/// <summary>A native chart, with the workbook that "Edit data" opens.</summary>
internal sealed class ChartPiece(Plot plot) : Piece
{
    private const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    private const int CategoryAxis = 1;
    private const int ValueAxis = 2;
    private const int MostTicks = 14;

    private readonly Chart chart = plot.Chart;

    public override bool IsPicture => true;

    public override void Draw(Canvas canvas, Box box, double scale)
    {
        var part = canvas.Part.AddNewPart<ChartPart>();
        var workbook = part.AddEmbeddedPackagePart(new PartTypeInfo(WorkbookType, ".xlsx"));
        workbook.FeedData(new MemoryStream(ChartSheet.Write(plot)));
        part.Write(C(
            "chartSpace",
            Prefix("c", Charting),
            Prefix("a", Drawing),
            Prefix("r", Relationships),
            Value("roundedCorners", 0),
            C(
                "chart",
                Value("autoTitleDeleted", 1),
                C("plotArea", Bars(), Lines(), Categories(), Values()),
                plot.HasLegend ? C("legend", Value("legendPos", "t"), Value("overlay", 0)) : null,
                Value("plotVisOnly", 1),
                Value("dispBlanksAs", "gap")),
            C("spPr", Fill(null), Line(null)),
            SeriesXml.Type(12, Palette.Muted),
            C("externalData", RelatesTo(part.GetIdOfPart(workbook)), Value("autoUpdate", 0))));
        canvas.Frame(
            chart.Title,
            box,
            Charting.NamespaceName,
            C("chart", Prefix("c", Charting), RelatesTo(canvas.Part.GetIdOfPart(part))));
    }

    private static XElement[] BothAxes() => [Value("axId", CategoryAxis), Value("axId", ValueAxis)];

    private static XElement? Title(string text) => text.Length == 0 ? null : C(
        "title",
        C("tx", C("rich", A("bodyPr"), new Paragraph(text, 12, Palette.Muted).ToXml())),
        Value("overlay", 0));

    private List<XElement> SeriesOf(bool bars) =>
    [
        .. from series in plot.Series.Index()
           where series.Item.IsBar == bars
           select SeriesXml.Of(series.Item, series.Index, chart.Categories),
    ];

    private XElement? Bars()
    {
        var series = SeriesOf(bars: true);
        return series.Count == 0 ? null : C(
            "barChart",
            Value("barDir", chart.Horizontal ? "bar" : "col"),
            Value("grouping", chart.Stacked ? "stacked" : "clustered"),
            Value("varyColors", 0),
            series,
            Value("gapWidth", 50),
            Value("overlap", chart.Stacked ? 100 : 0),
            BothAxes());
    }

    private XElement? Lines()
    {
        var series = SeriesOf(bars: false);
        return series.Count == 0
            ? null
            : C("lineChart", Value("grouping", "standard"), Value("varyColors", 0), series, Value("marker", 1), BothAxes());
    }

    /// <summary>Bars that run across are listed from the top, as on the page.</summary>
    private XElement Categories() => C(
        "catAx",
        Value("axId", CategoryAxis),
        C("scaling", Value("orientation", chart.Horizontal ? "maxMin" : "minMax")),
        Value("delete", 0),
        Value("axPos", chart.Horizontal ? "l" : "b"),
        Title(chart.Horizontal ? "" : chart.XTitle),
        Value("majorTickMark", "none"),
        Value("minorTickMark", "none"),
        Value("tickLblPos", "low"),
        C("spPr", Line(Palette.Rule)),
        Value("crossAx", ValueAxis),
        Value("crosses", "autoZero"),
        chart.Horizontal ? null : Value("tickLblSkip", Math.Max(1, (chart.Categories.Count + MostTicks - 1) / MostTicks)));

    private XElement Values() => C(
        "valAx",
        Value("axId", ValueAxis),
        C(
            "scaling",
            Value("orientation", "minMax"),
            plot.Axis is { } range ? new[] { Value("max", range.Max), Value("min", range.Min) } : null),
        Value("delete", 0),
        Value("axPos", chart.Horizontal ? "b" : "l"),
        C("majorGridlines", C("spPr", Line(Palette.Tint))),
        Title(chart.YTitle),
        SeriesXml.Format(plot.AxisFormat),
        Value("majorTickMark", "none"),
        Value("minorTickMark", "none"),
        Value("tickLblPos", "nextTo"),
        C("spPr", Line(null)),
        Value("crossAx", CategoryAxis),
        Value("crosses", chart.Horizontal ? "max" : "autoZero"),
        Value("crossBetween", "between"),
        plot.Axis is { } steps ? Value("majorUnit", steps.Step) : null);
}
