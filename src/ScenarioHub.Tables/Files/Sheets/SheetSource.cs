using System.IO.Compression;
using System.Xml;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>Tells text, workbooks and zips apart by their content, and gives the sheets in them. Throws <see cref="BadInputException"/>.</summary>
internal sealed class SheetSource(Intake intake)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"];

    /// <summary>Files that were passed over, for a notice.</summary>
    public List<string> Skipped { get; } = [];

    public static bool IsZip(ReadOnlySpan<byte> content) => content is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>Whether the content is a zip or a workbook, which may hold several tables.</summary>
    public static bool IsBook(ReadOnlySpan<byte> content) => IsZip(content) || XlsParser.IsXls(content);

    public static ArraySegment<byte> ReadAll(Stream stream, long? length = null)
    {
        length ??= stream.CanSeek ? stream.Length - stream.Position : 0;
        Intake.CheckSize(length.Value);
        var all = new MemoryStream((int)length);
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            Intake.CheckSize(all.Length + count);
            all.Write(buffer, 0, count);
        }

        return new ArraySegment<byte>(all.GetBuffer(), 0, (int)all.Length);
    }

    /// <summary>Whether a file of a folder or zip is a table. What editors and systems leave behind is passed over without a word.</summary>
    public bool Wants(string path)
    {
        var name = FileName(path);
        if (name is "" or ['.', ..] or ['~', '$', ..] or "Thumbs.db" or "desktop.ini" || path.Contains("__MACOSX"))
        {
            return false;
        }

        var wanted = TableExtensions.Contains(Path.GetExtension(name), Names.Comparer);
        if (!wanted)
        {
            Skipped.Add(name);
        }

        return wanted;
    }

    /// <summary>One of several files. If it cannot be read, it gives a sheet with no rows that says why, so that the others are still read.</summary>
    public List<Sheet> ReadOneOfMany(string path, Func<ArraySegment<byte>> content, bool inZip = false)
    {
        try
        {
            return Read(path, content(), inZip);
        }
        catch (BadInputException e) when (!intake.IsFull)
        {
            intake.CountTable();
            var unread = new Sheet(TableName(path));
            unread.Findings.AddRange(e.Findings);
            return [unread];
        }
    }

    public List<Sheet> Read(string path, ArraySegment<byte> content, bool inZip = false)
    {
        Intake.CheckSize(content.Count);
        try
        {
            if (XlsParser.IsXls(content))
            {
                return XlsParser.Parse(content, TableName(path), intake);
            }

            return IsZip(content) ? ReadZip(path, content, inZip) : [ReadText(TableName(path), content)];
        }
        catch (Exception e) when (e is InvalidDataException or XmlException or IOException or NotSupportedException or FormatException or OverflowException)
        {
            throw new BadInputException("The workbook or zip is damaged, incomplete or locked by a password. Save it again, without a password.");
        }
    }

    private static string FileName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    private static string TableName(string path) => RawCell.Tidy(Path.GetFileNameWithoutExtension(FileName(path)));

    private List<Sheet> ReadZip(string path, ArraySegment<byte> content, bool inZip)
    {
        using var zip = new ZipArchive(new MemoryStream(content.Array!, content.Offset, content.Count));

        // An entry's stream ends at its stated length, so that length can be trusted.
        foreach (var entry in zip.Entries)
        {
            intake.CountUnpacked(entry.Length);
        }

        if (WorkbookParser.IsWorkbook(zip))
        {
            return WorkbookParser.Parse(zip, TableName(path), intake);
        }

        if (XlsbParser.IsWorkbook(zip))
        {
            return new XlsbParser(zip, intake).Parse(TableName(path));
        }

        if (inZip || zip.GetEntry("content.xml") is not null || zip.GetEntry("[Content_Types].xml") is not null
            || zip.GetEntry("Index/Document.iwa") is not null)
        {
            throw new BadInputException("This kind of document cannot be read. Save it as an Excel workbook (.xlsx) or as CSV.");
        }

        return [.. zip.Entries.Where(entry => Wants(entry.FullName))
            .SelectMany(entry => ReadOneOfMany(entry.FullName, () => Unpack(entry), inZip: true))];
    }

    private static ArraySegment<byte> Unpack(ZipArchiveEntry entry)
    {
        using var stream = entry.IsEncrypted ? throw new InvalidDataException() : entry.Open();
        return ReadAll(stream, entry.Length);
    }

    private Sheet ReadText(string name, ReadOnlySpan<byte> content)
    {
        intake.CountTable();
        if (OtherKind(content) is { } advice)
        {
            throw new BadInputException(advice);
        }

        var decoded = TextDecoder.Decode(content, intake.Options.Encoding);
        var start = decoded.Text[..Math.Min(decoded.Text.Length, 2000)];
        if (start.Count(c => c is > '\0' and < '\t' or (> '\r' and < '\x1A')) > Math.Max(2, start.Length / 50))
        {
            throw new BadInputException("The file is neither text nor a workbook. Save the table as CSV or as an Excel workbook (.xlsx).");
        }

        if (start.Contains("MIME-Version:", StringComparison.OrdinalIgnoreCase) && start.Contains("Content-Type:", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                "The file is a web archive (MHTML), whatever its name says. Open it in Excel, and save it as a workbook (.xlsx) or as CSV.");
        }

        if (start.TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't' or 'T' or 'm' or 's', ..] or ['{', '"' or '\r' or '\n' or ' ', ..] or ['[', '{' or '\r' or '\n', ..])
        {
            throw new BadInputException(
                "The file holds a web page, XML or JSON, whatever its name says. Open it in Excel, and save it as a workbook (.xlsx) or as CSV.");
        }

        var sheet = CsvParser.Parse(name, decoded.Text, intake);
        sheet.Question = decoded.Question;
        if (decoded.Notice is { } notice)
        {
            sheet.Findings.Add(Finding.Notice(notice));
        }

        return sheet;
    }

    private static string? OtherKind(ReadOnlySpan<byte> content) => content switch
    {
        [0x1F, 0x8B, ..] or [0x37, 0x7A, 0xBC, 0xAF, ..] => "This kind of archive cannot be read. Unpack it, or pack it as a zip.",
        _ when content.StartsWith("%PDF"u8) => "This is a PDF. Export the table as CSV or as an Excel workbook (.xlsx).",
        _ => null,
    };
}
