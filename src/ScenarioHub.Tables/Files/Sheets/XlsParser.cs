using System.Runtime.InteropServices;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>Reads an .xls workbook into the same cells as an .xlsx gives.</summary>
internal sealed class XlsParser(IExcelDataReader book, XlsErrors errors, Intake intake)
{
    private readonly Dictionary<string, NumberFormats> formats = [];

    static XlsParser() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>A compound file, as since Excel 5, or the bare stream of records that report writers still produce.</summary>
    public static bool IsXls(ReadOnlySpan<byte> content) =>
        content is [0xD0, 0xCF, 0x11, 0xE0, ..] or
        [
            0x09, 0x00 or 0x02 or 0x04 or 0x08, 0x04 or 0x06 or 0x08 or 0x10, 0x00, _, _, _, 0x00, ..,
        ];

    public static List<Sheet> Parse(ArraySegment<byte> content, string fileName, Intake intake)
    {
        try
        {
            using var book = ExcelReaderFactory.CreateReader(
                new MemoryStream(content.Array!, content.Offset, content.Count, writable: false));
            return new XlsParser(book, new XlsErrors(content), intake).ReadSheets(fileName);
        }
        catch (InvalidPasswordException)
        {
            throw new BadInputException("The workbook is locked by a password. Save it again, without one.");
        }
        catch (Exception e) when (e is not (BadInputException or OperationCanceledException))
        {
            // The library trusts the lengths and offsets in a file, so a damaged one can fail in any way.
            throw new InvalidDataException(e.Message, e);
        }
    }

    private List<Sheet> ReadSheets(string fileName)
    {
        var sheets = new List<Sheet>();
        for (var more = book.ResultsCount > 0; more; more = book.NextResult())
        {
            intake.CountTable();
            var name = WorkbookParser.NameOf(RawCell.Tidy(book.Name ?? ""), book.ResultsCount, fileName);
            var sheet = new Sheet(name) { Hidden = book.VisibleState is "hidden" or "veryhidden" };
            sheet.Fill(() => ReadRows(sheet, errors.In(sheets.Count)), intake);
            sheets.Add(sheet);
        }

        return sheets;
    }

    private void ReadRows(Sheet sheet, Dictionary<(int Row, int Column), string> faults)
    {
        var cells = new List<string>();
        var hiddenRows = 0;
        for (var row = 1; book.Read(); row++)
        {
            if (row > FileLimits.MostRows + 100)
            {
                throw Intake.TooManyRows();
            }

            cells.Clear();
            for (var column = 0; column < book.FieldCount; column++)
            {
                Sheet.Put(cells, column, faults.GetValueOrDefault((row - 1, column)) ?? CellAt(column), row);
            }

            // Each row is as wide as the sheet's widest, so a vast and nearly empty sheet counts against the limit too.
            intake.CountCells((book.FieldCount - cells.Count) / 16);
            hiddenRows += cells.Count > 0 && book.RowHeight == 0 ? 1 : 0;
            sheet.Add(row, CollectionsMarshal.AsSpan(cells), intake);
            if (row % 10_000 == 0)
            {
                intake.Report(0.6 * Math.Min(1, (double)row / book.RowCount));
            }
        }

        foreach (var range in book.MergeCells ?? [])
        {
            sheet.NoteMerged(range.FromColumn, range.FromRow + 1, range.ToRow + 1, intake);
        }

        sheet.NoteHidden(hiddenRows < sheet.Rows.Count ? hiddenRows : 0);
    }

    private string CellAt(int column) => book.GetValue(column) switch
    {
        null => "",
        string text => intake.Cell(text),
        bool yes => yes ? "TRUE" : "FALSE",
        DateTime moment => intake.Cell(Cells.Of(DateOnly.FromDateTime(moment))),
        double number => NumberAt(column, number),
        int number => NumberAt(column, number),
        var other => intake.Cell(other.ToString()),
    };

    /// <summary>The library gives dates as such, so a format matters here only for the zeros before a code.</summary>
    private string NumberAt(int column, double number)
    {
        var code = book.GetNumberFormatString(column) ?? "";
        if (!formats.TryGetValue(code, out var format))
        {
            format = new NumberFormats([code], from1904: false);
            formats[code] = format;
        }

        return format.CellOf(number, 0);
    }
}
