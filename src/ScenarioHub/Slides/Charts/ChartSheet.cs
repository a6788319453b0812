using System.Xml.Linq;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides.Charts;

/// <summary>The workbook behind a chart: the categories in the first column, and a series in each of the others.</summary>
internal static class ChartSheet
{
    private const string Name = "Data";

    private static readonly XNamespace Sheets = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>Columns count from 0.</summary>
    public static string Header(int column) => $"{Name}!${Letters(column)}$1";

    public static string Body(int column, int rows) => $"{Name}!${Letters(column)}$2:${Letters(column)}${rows + 1}";

    public static byte[] Write(Plot plot)
    {
        object?[] header =
            [plot.Chart.XTitle.Length > 0 ? plot.Chart.XTitle : "Item", .. plot.Series.Select(series => series.Name)];
        var body = plot.Chart.Categories.Select(
            object?[] (category, at) => [category, .. plot.Series.Select(series => series.Values[at])]);
        var rows = body.Prepend(header).Select((cells, at) => Row(at + 1, cells));

        using var file = new MemoryStream();
        using (var document = SpreadsheetDocument.Create(file, SpreadsheetDocumentType.Workbook))
        {
            var book = document.AddWorkbookPart();
            var sheet = book.AddNewPart<WorksheetPart>();
            sheet.Write(S("worksheet", S("sheetData", rows)));
            var entry = S("sheet", Set("name", Name), Set("sheetId", 1), RelatesTo(book.GetIdOfPart(sheet)));
            book.Write(S("workbook", Prefix("r", Relationships), S("sheets", entry)));
        }

        return file.ToArray();
    }

    private static XElement S(string name, params object?[] content) => new(Sheets + name, content);

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>Text goes in as an inline string, which is never read as a formula.</summary>
    private static XElement Row(int number, object?[] cells) => S("row", Set("r", number), cells.Select((cell, column) =>
    {
        var address = Set("r", $"{Letters(column)}{number}");
        return cell switch
        {
            null => null,
            string text => S("c", address, Set("t", "inlineStr"), S("is", S("t", Clean(text)))),
            _ => S("c", address, S("v", cell)),
        };
    }));
}
