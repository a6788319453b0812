using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>Steps through the records of one part of an .xlsb workbook, and through the fields of each.</summary>
internal sealed class XlsbRecords(ZipArchiveEntry? part) : IDisposable
{
    /// <summary>Room for the longest cell. The rest of a longer record holds nothing that is read.</summary>
    private readonly byte[] data = new byte[(2 * FileLimits.LongestCell) + 64];
    private readonly byte[] skipped = new byte[4096];
    private readonly BufferedStream stream = new(part?.Open() ?? Stream.Null, 1 << 16);
    private int length;
    private int at;

    public int Type { get; private set; }

    public void Dispose() => stream.Dispose();

    public bool Next()
    {
        var first = stream.ReadByte();
        if (first < 0)
        {
            return false;
        }

        Type = ReadSevenBits(first, mostBytes: 2);
        var size = ReadSevenBits(stream.ReadByte(), mostBytes: 4);
        length = Math.Min(size, data.Length);
        at = 0;
        stream.ReadExactly(data, 0, length);
        for (var left = size - length; left > 0; left -= skipped.Length)
        {
            stream.ReadExactly(skipped, 0, Math.Min(left, skipped.Length));
        }

        return true;
    }

    public byte Byte() => Take(1)[0];

    public int Short() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public int Integer() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public double Real() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    /// <summary>
    /// A number packed into 30 bits: a whole one or the top of a double, either of them perhaps in hundredths.
    /// </summary>
    public double Packed()
    {
        var bits = Integer();
        var number = (bits & 2) != 0 ? bits >> 2 : BitConverter.Int64BitsToDouble((long)(bits & ~3) << 32);
        return (bits & 1) != 0 ? number / 100 : number;
    }

    /// <summary>Valid until the next record.</summary>
    public ReadOnlySpan<char> Text()
    {
        var count = Math.Max(0, Integer());
        if (count > FileLimits.LongestCell)
        {
            throw Intake.CellTooLong(MemoryMarshal.Cast<byte, char>(Take(80)));
        }

        return MemoryMarshal.Cast<byte, char>(Take(2 * count));
    }

    public ReadOnlySpan<byte> Take(int count)
    {
        if (count > length - at)
        {
            throw new InvalidDataException();
        }

        at += count;
        return data.AsSpan(at - count, count);
    }

    /// <summary>Each byte gives seven bits, and its eighth says that another follows.</summary>
    private int ReadSevenBits(int next, int mostBytes)
    {
        var value = 0;
        for (var i = 0; next >= 0; i++)
        {
            value |= (next & 0x7F) << (7 * i);
            if (next < 0x80 || i == mostBytes - 1)
            {
                return value;
            }

            next = stream.ReadByte();
        }

        throw new EndOfStreamException();
    }
}
