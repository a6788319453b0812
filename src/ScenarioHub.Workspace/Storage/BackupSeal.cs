using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using ScenarioHub.Tables;

namespace ScenarioHub.Workspace.Storage;

/// <summary>
/// A backup's checksum: one line of text after the last page, which SQLite ignores. The header's application id says that the line
/// must be there, so a backup that has lost it is not taken for one of release 1.0, which had none.
/// </summary>
internal static class BackupSeal
{
    /// <summary>"SHBK".</summary>
    public const int ApplicationId = 0x5348_424B;

    private const string Label = "\nScenarioHub backup, SHA-256 of all bytes before this line: ";

    // See "The Database Header" in SQLite's description of its file format.
    private const int HeaderLength = 100;
    private const int PageSizeOffset = 16;
    private const int PageCountOffset = 28;
    private const int ApplicationIdOffset = 68;

    private static readonly int SealLength = Label.Length + (2 * SHA256.HashSizeInBytes) + 1;

    /// <summary>
    /// Also puts the file on the disk, for its owner's eyes only: it holds password hashes and the keys that sign
    /// cookies.
    /// </summary>
    public static void Add(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.ReadWrite);
        var id = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(id, ApplicationId);
        stream.Position = ApplicationIdOffset;
        stream.Write(id);
        stream.Write(SealOf(stream));
        stream.Flush(flushToDisk: true);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    /// <summary>
    /// Checks the length and the checksum of a backup's copy, and takes the checksum off. False if it never had one.
    /// </summary>
    /// <param name="name">The backup, as messages call it.</param>
    public static bool CheckAndRemove(string copy, string name)
    {
        using var stream = new FileStream(copy, FileMode.Open, FileAccess.ReadWrite);
        var header = new byte[HeaderLength];
        var read = stream.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false);
        if (read < HeaderLength || !header.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            throw new BadInputException($"{name} is damaged, or is not a backup of ScenarioHub.");
        }

        var isSealed = BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(ApplicationIdOffset)) == ApplicationId;
        var pageSize = PageSizeOf(header);
        var pages = pageSize * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(PageCountOffset));
        var expected = pages + (isSealed ? SealLength : 0);

        // A database that has been in use may end in spare pages.
        var hasSparePages = !isSealed && stream.Length > pages && pageSize > 0 && stream.Length % pageSize == 0;
        if (stream.Length != expected && !hasSparePages)
        {
            var cause = stream.Length < expected ? "it was cut short" : "its length is wrong";
            throw new BadInputException(
                $"{name} is damaged: {cause}. It has {stream.Length:N0} bytes, and should have {expected:N0}.");
        }

        if (!isSealed)
        {
            return false;
        }

        var seal = new byte[SealLength];
        stream.Position = pages;
        stream.ReadExactly(seal);
        stream.SetLength(pages);
        if (!seal.AsSpan().SequenceEqual(SealOf(stream)))
        {
            throw new BadInputException(
                $"{name} is damaged: it has changed since it was written, and no longer matches its checksum.");
        }

        return true;
    }

    private static long PageSizeOf(byte[] header)
    {
        var size = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(PageSizeOffset));
        return size == 1 ? 65_536 : size;
    }

    /// <summary>Leaves the stream at its end.</summary>
    private static byte[] SealOf(FileStream stream)
    {
        stream.Position = 0;
        return Encoding.ASCII.GetBytes($"{Label}{Convert.ToHexStringLower(SHA256.HashData(stream))}\n");
    }
}
