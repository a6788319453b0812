using System.Buffers.Binary;
using OpenMcdf;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>
/// Finds the cells of an .xls workbook that hold an error such as #N/A (MS-XLS). ExcelDataReader gives them as empty, and an
/// empty quantity counts as zero.
/// </summary>
internal sealed class XlsErrors
{
    private const int EndOfPart = 0x000A;
    private const int Encrypted = 0x002F;
    private const int SheetEntry = 0x0085;
    private const int BooleanOrError = 0x0205;

    private readonly byte[] records;

    /// <summary>Where each worksheet's records begin.</summary>
    private readonly List<int> starts = [];

    public XlsErrors(ArraySegment<byte> content)
    {
        records = content[0] == 0xD0 ? WorkbookStream(content) : [.. content];
        var globals = RecordsFrom(0).ToList();
        if (globals.Exists(record => record.Type == Encrypted))
        {
            return;
        }

        starts.AddRange(globals.Where(record => record.Type == SheetEntry && record.Data.Count > 5 && record.Data[5] == 0)
            .Select(record => BinaryPrimitives.ReadInt32LittleEndian(record.Data)));
        if (starts.Count == 0)
        {
            // Before Excel 5, a file was one worksheet.
            starts.Add(0);
        }
    }

    public static string TextOf(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };

    /// <summary>The errors of the worksheet at this index, by row and column from 0.</summary>
    public Dictionary<(int Row, int Column), string> In(int worksheet)
    {
        var errors = new Dictionary<(int Row, int Column), string>();
        foreach (var (type, data) in worksheet < starts.Count ? RecordsFrom(starts[worksheet]) : [])
        {
            var isFormula = type is 0x0006 or 0x0206 or 0x0406;
            byte? code = data.AsSpan() switch
            {
                [_, _, _, _, _, _, var error, 1, ..] when type == BooleanOrError => error,
                [_, _, _, _, _, _, 2, _, var error, _, _, _, 0xFF, 0xFF, ..] when isFormula => error,
                _ => null,
            };
            if (code is not null)
            {
                var row = BinaryPrimitives.ReadUInt16LittleEndian(data);
                var column = BinaryPrimitives.ReadUInt16LittleEndian(data[2..]);
                errors[(row, column)] = TextOf(code.Value);
            }
        }

        return errors;
    }

    private static byte[] WorkbookStream(ArraySegment<byte> content)
    {
        using var file = RootStorage.Open(new MemoryStream(content.Array!, content.Offset, content.Count, writable: false));
        if (!file.TryOpenStream("Workbook", out var stream) && !file.TryOpenStream("Book", out stream))
        {
            return [];
        }

        using (stream)
        {
            var bytes = new byte[Math.Min(stream.Length, content.Count)];
            stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return bytes;
        }
    }

    private IEnumerable<(int Type, ArraySegment<byte> Data)> RecordsFrom(int at)
    {
        while (at >= 0 && at <= records.Length - 4)
        {
            int type = BinaryPrimitives.ReadUInt16LittleEndian(records.AsSpan(at));
            int length = BinaryPrimitives.ReadUInt16LittleEndian(records.AsSpan(at + 2));
            if (type == EndOfPart || at + 4 + length > records.Length)
            {
                yield break;
            }

            yield return (type, new ArraySegment<byte>(records, at + 4, length));
            at += 4 + length;
        }
    }
}
