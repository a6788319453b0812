using System.IO.Compression;
using System.Xml;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>
/// Reads an .xlsx workbook (ECMA-376) in one pass. Unlike the libraries, it tells an error or a formula that was never
/// calculated from an empty cell, which would count as zero.
/// </summary>
internal sealed class WorkbookParser(ZipArchive zip, Intake intake)
{
    private static readonly XmlReaderSettings Xml = new() { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true, CheckCharacters = false };

    public static bool IsWorkbook(ZipArchive zip) => zip.GetEntry("xl/workbook.xml") is not null;

    /// <summary>The only sheet of a workbook, if it has a default name such as Sheet1, takes the file's name.</summary>
    public static List<Sheet> Parse(ZipArchive zip, string fileName, Intake intake) => new WorkbookParser(zip, intake).Parse(fileName);

    public static string NameOf(string sheet, int sheets, string fileName) =>
        sheets == 1 && fileName != "" && (sheet == "" || sheet.EndsWith('1')) ? fileName : sheet;

    /// <summary>The parts that the workbook refers to.</summary>
    public List<(string? Id, string Type, string Path)> Links(string path) =>
    [
        .. Elements(path, "Relationship")
            .Select(x => (x["Id"], x["Type"] ?? "", x["Target"] is ['/', .. var rooted] ? rooted : $"xl/{x["Target"]}"))
            .Take(10 * FileLimits.MostTables),
    ];

    public ZipArchiveEntry? Part(string? path) => zip.Entries.FirstOrDefault(entry => Names.Same(entry.FullName, path));

    private List<Sheet> Parse(string fileName)
    {
        var links = Links("xl/_rels/workbook.xml.rels");
        string? PartOf(string type) => links.Find(link => link.Type.EndsWith(type, StringComparison.Ordinal)).Path;

        var from1904 = Elements("xl/workbook.xml", "workbookPr").Any(x => x["date1904"] is "1" or "true");
        var awaitsCalculation = Elements("xl/workbook.xml", "calcPr").Any(x => x["fullCalcOnLoad"] is "1" or "true");
        var formats = new NumberFormats(ReadFormatCodes(PartOf("/styles")), from1904);
        var strings = ReadSharedStrings(PartOf("/sharedStrings"));
        var listed = Elements("xl/workbook.xml", "sheet")
            .Select(x => (Name: RawCell.Tidy(x["name"] ?? ""), Hidden: x["state"] is "hidden" or "veryHidden", Id: LinkId(x)))
            .Take(FileLimits.MostTables + 1).ToList();

        var sheets = new List<Sheet>();
        foreach (var (name, hidden, id) in listed)
        {
            intake.CountTable();
            var link = links.Find(link => link.Id == id);
            if (link.Type?.EndsWith("/worksheet", StringComparison.Ordinal) == true && intake.WantsSheet(name, listed.Select(other => other.Name)))
            {
                var part = Part(link.Path) ?? throw new InvalidDataException();
                var sheet = new Sheet(NameOf(name, listed.Count, fileName)) { Hidden = hidden };

                // Counted again, since many sheets may point at one part.
                intake.CountUnpacked(listed.Count(other => links.Find(l => l.Id == other.Id).Path == link.Path) > 1 ? part.Length : 0);
                using var xml = XmlReader.Create(part.Open(), Xml);
                sheet.Fill(new WorksheetParser(xml, sheet, strings, formats, intake) { AwaitsCalculation = awaitsCalculation }.Read, intake);
                AddOrContinue(sheets, sheet);
            }
        }

        return sheets;
    }

    /// <summary>Joins again a table that was too long for one sheet. Its rows are numbered on.</summary>
    private static void AddOrContinue(List<Sheet> sheets, Sheet sheet)
    {
        if (sheets is [.., { Rows.Count: >= WorkbookWriter.RowsPerSheet } full]
            && sheet.Name.StartsWith(full.Name + WorkbookWriter.Continued, StringComparison.Ordinal))
        {
            var before = full.RowNumbers[^1] - 1;
            full.Rows.AddRange(sheet.Rows.Skip(1));
            full.RowNumbers.AddRange(sheet.RowNumbers.Skip(1).Select(number => before + number));
        }
        else
        {
            sheets.Add(sheet);
        }
    }

    private static string? LinkId(XmlReader sheet) =>
        sheet.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships") ?? sheet["r:id"];

    private List<string> ReadSharedStrings(string? path)
    {
        var (strings, text) = (new List<string>(), new XmlText(intake));
        foreach (var item in Elements(path, "si"))
        {
            intake.CountCells(1);
            strings.Add(text.ReadRuns(item));
        }

        return strings;
    }

    /// <summary>The format code of each cell style. A built-in format is given by a code of its kind.</summary>
    private List<string> ReadFormatCodes(string? path)
    {
        var custom = new Dictionary<string, string>();
        var codes = new List<string>();
        var inCellStyles = false;
        foreach (var x in Elements(path, "numFmt", "cellXfs", "cellStyleXfs", "xf").Take(200_000))
        {
            var id = x["numFmtId"] ?? "0";
            if (x.LocalName == "numFmt")
            {
                custom.TryAdd(id, x["formatCode"] ?? "");
            }
            else if (x.LocalName != "xf")
            {
                inCellStyles = x.LocalName == "cellXfs";
            }
            else if (inCellStyles)
            {
                codes.Add(custom.GetValueOrDefault(id) ?? NumberFormats.BuiltIn(int.Parse(id)));
            }
        }

        return codes;
    }

    /// <summary>The reader of a part, stopped at each element of these names.</summary>
    private IEnumerable<XmlReader> Elements(string? path, params string[] names)
    {
        if (Part(path) is not { } part)
        {
            yield break;
        }

        using var xml = XmlReader.Create(part.Open(), Xml);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && names.Contains(xml.LocalName))
            {
                yield return xml;
            }
        }
    }
}
