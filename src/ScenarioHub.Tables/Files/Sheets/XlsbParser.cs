using System.IO.Compression;
using System.Runtime.InteropServices;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>Reads an .xlsb workbook (MS-XLSB), which has the parts of an .xlsx as binary records.</summary>
internal sealed class XlsbParser(ZipArchive zip, Intake intake)
{
    private const int RowHeader = 0;
    private const int SharedString = 19;
    private const int Format = 44;
    private const int Style = 47;
    private const int RichText = 62;
    private const int Properties = 153;
    private const int SheetEntry = 156;
    private const int MergedCells = 176;
    private const int CellStylesBegin = 617;
    private const int CellStylesEnd = 618;

    /// <summary>Cells of types 13 to 18 are those of types 2 to 7 with no column: each follows the one before.</summary>
    private const int ShortForm = 11;

    private readonly WorkbookParser package = new(zip, intake);
    private readonly List<string> strings = [];

    public static bool IsWorkbook(ZipArchive zip) => zip.GetEntry("xl/workbook.bin") is not null;

    public List<Sheet> Parse(string fileName)
    {
        var links = package.Links("xl/_rels/workbook.bin.rels");
        string? PartOf(string type) => links.Find(link => link.Type.EndsWith(type, StringComparison.Ordinal)).Path;

        var from1904 = false;
        var listed = new List<(string Name, bool Hidden, string Id)>();
        using var book = new XlsbRecords(package.Part("xl/workbook.bin"));
        while (book.Next())
        {
            if (book.Type == Properties)
            {
                from1904 = (book.Integer() & 1) != 0;
            }
            else if (book.Type == SheetEntry)
            {
                intake.CountTable();
                var hidden = book.Integer() != 0;
                book.Take(4);
                var id = book.Text().ToString();
                listed.Add((intake.Cell(book.Text()), hidden, id));
            }
        }

        ReadSharedStrings(PartOf("/sharedStrings"));
        var formats = new NumberFormats(ReadFormatCodes(PartOf("/styles")), from1904);
        var sheets = new List<Sheet>();
        var read = new HashSet<string>(Names.Comparer);
        foreach (var (name, hidden, id) in listed.Where(entry => intake.WantsSheet(entry.Name, listed.Select(other => other.Name))))
        {
            var link = links.Find(link => link.Id == id && link.Type.EndsWith("/worksheet", StringComparison.Ordinal));
            if (link.Path is not null && read.Add(link.Path))
            {
                var sheet = new Sheet(WorkbookParser.NameOf(name, listed.Count, fileName)) { Hidden = hidden };
                using var records = new XlsbRecords(package.Part(link.Path) ?? throw new InvalidDataException());
                sheet.Fill(() => ReadRows(records, sheet, formats), intake);
                sheets.Add(sheet);
            }
        }

        return sheets;
    }

    private void ReadSharedStrings(string? path)
    {
        using var records = new XlsbRecords(package.Part(path));
        while (records.Next())
        {
            if (records.Type == SharedString)
            {
                intake.CountCells(1);
                records.Take(1);
                strings.Add(intake.Cell(records.Text()));
            }
        }
    }

    private List<string> ReadFormatCodes(string? path)
    {
        var custom = new Dictionary<int, string>();
        var codes = new List<string>();
        var inCellStyles = false;
        using var records = new XlsbRecords(package.Part(path));
        while (records.Next() && records.Type != CellStylesEnd && codes.Count < 200_000)
        {
            inCellStyles |= records.Type == CellStylesBegin;
            if (records.Type == Format)
            {
                var id = records.Short();
                var code = records.Text();
                custom.TryAdd(id, code[..Math.Min(code.Length, 255)].ToString());
            }
            else if (records.Type == Style && inCellStyles)
            {
                records.Take(2);
                var id = records.Short();
                codes.Add(custom.GetValueOrDefault(id) ?? NumberFormats.BuiltIn(id));
            }
        }

        return codes;
    }

    private void ReadRows(XlsbRecords records, Sheet sheet, NumberFormats formats)
    {
        var cells = new List<string>();
        var merged = new List<(int FirstRow, int LastRow, int Column)>();
        var row = 0;
        var column = -1;
        var hiddenRows = 0;
        var isHidden = false;
        void EndRow()
        {
            hiddenRows += isHidden && cells.Count > 0 ? 1 : 0;
            sheet.Add(row, CollectionsMarshal.AsSpan(cells), intake);
            cells.Clear();
            column = -1;
        }

        while (records.Next())
        {
            if (records.Type == RowHeader)
            {
                EndRow();
                row = Math.Max(row + 1, Math.Min(records.Integer(), FileLimits.MostRows) + 1);
                isHidden = (records.Take(8)[7] & 0x10) != 0;
                intake.Options.Cancellation.ThrowIfCancellationRequested();
            }
            else if (records.Type is < SharedString or RichText)
            {
                var isShort = records.Type is > ShortForm and < SharedString;
                column = isShort ? column + 1 : records.Integer();
                var style = records.Integer() & 0xFFFFFF;
                Sheet.Put(
                    cells, column, CellOf(records, isShort ? records.Type - ShortForm : records.Type, style, formats), row);
            }
            else if (records.Type == MergedCells)
            {
                intake.CountCells(1);
                merged.Add((records.Integer() + 1, records.Integer() + 1, Math.Max(0, records.Integer())));
            }
        }

        EndRow();
        merged.ForEach(range => sheet.NoteMerged(range.Column, range.FirstRow, range.LastRow, intake));
        sheet.NoteHidden(hiddenRows);
    }

    /// <summary>Types 8 to 11 are formulas, whose stored result comes first.</summary>
    private string CellOf(XlsbRecords records, int type, int style, NumberFormats formats)
    {
        if (type == RichText)
        {
            records.Take(1);
        }

        return type switch
        {
            2 => formats.CellOf(records.Packed(), style),
            3 or 11 => XlsErrors.TextOf(records.Byte()),
            4 or 10 => records.Byte() != 0 ? "TRUE" : "FALSE",
            5 or 9 => formats.CellOf(records.Real(), style),
            6 or 8 or RichText => intake.Cell(records.Text()),
            7 => strings.ElementAtOrDefault(records.Integer()) ?? throw new InvalidDataException(),
            _ => "",
        };
    }
}
