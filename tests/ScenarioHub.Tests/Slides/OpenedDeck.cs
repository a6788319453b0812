using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace ScenarioHub.Tests.Slides;

/// <summary>A deck read back from its file. Opening it asserts that it, and each chart's workbook, passes the Open XML validator.</summary>
internal sealed class OpenedDeck
{
    private static readonly OpenXmlValidator Validator = new(FileFormatVersions.Office2016);

    public OpenedDeck(byte[] file)
    {
        using var document = PresentationDocument.Open(new MemoryStream(file), isEditable: false);
        AssertValid(document);
        foreach (var slide in document.PresentationPart!.SlideParts)
        {
            Slides.Add(XmlOf(slide));
            foreach (var chart in slide.ChartParts)
            {
                using var stream = chart.EmbeddedPackagePart!.GetStream();
                using var workbook = SpreadsheetDocument.Open(stream, isEditable: false);
                AssertValid(workbook);
                Charts.Add(XmlOf(chart));
                Sheets.Add(XmlOf(workbook.WorkbookPart!.WorksheetParts.Single()));
            }
        }
    }

    public List<XElement> Slides { get; } = [];

    public List<XElement> Charts { get; } = [];

    /// <summary>One for each chart.</summary>
    public List<XElement> Sheets { get; } = [];

    /// <summary>All that can be read in the slides, their charts and the charts' workbooks.</summary>
    public string Text => string.Join('\n', Slides.Concat(Charts).Concat(Sheets).SelectMany(part => Named(part, "t", "v")).Select(text => text.Value));

    public static IEnumerable<XElement> Named(XElement within, params string[] names) =>
        within.Descendants().Where(element => names.Contains(element.Name.LocalName));

    private static XElement XmlOf(OpenXmlPart part)
    {
        using var stream = part.GetStream();
        return XElement.Load(stream);
    }

    private static void AssertValid(OpenXmlPackage package) =>
        Assert.Empty(Validator.Validate(package).Select(error => $"{error.Description} at {error.Path?.XPath}"));
}
