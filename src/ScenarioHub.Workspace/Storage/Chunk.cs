using System.Buffers.Binary;
using System.Security.Cryptography;

namespace ScenarioHub.Workspace.Storage;

/// <summary>
/// A stretch of a long table's JSON, gzipped, and stored once under its SHA-256. Gzip files joined end to end are a gzip file, so a
/// blob's content is simply that of its chunks.
/// </summary>
internal sealed class Chunk
{
    /// <summary>A table of up to this many bytes of JSON is not worth cutting.</summary>
    public const int LongestUncut = 64 << 10;

    // Chunks average 32 KB. An edit costs one of them, and 32 bytes for each of the others.
    private const int Shortest = 16 << 10;
    private const int Longest = 128 << 10;
    private const int CutBits = 14;

    /// <summary>
    /// A fixed random number for each byte. Other numbers would still read all that is stored, but share nothing with
    /// it.
    /// </summary>
    private static readonly ulong[] Gear =
        [
            .. Enumerable.Range(0, 256)
            .Select(value => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData([(byte)value]))),
        ];

    public required string Hash { get; init; }

    public required byte[] Content { get; init; }

    /// <summary>
    /// Content-defined chunking by a gear hash (Xia and others, FastCDC). A cut depends only on the 64 bytes before it, so an edit that
    /// shifts the rest of the table leaves the later chunks as they were.
    /// </summary>
    public static List<Chunk> Cut(ReadOnlySpan<byte> json)
    {
        var chunks = new List<Chunk>();
        while (!json.IsEmpty)
        {
            var stretch = json[..FirstCut(json)];
            chunks.Add(new Chunk { Hash = Blob.HashOfBytes(stretch), Content = Blob.Zip(stretch) });
            json = json[stretch.Length..];
        }

        return chunks;
    }

    public static byte[] ListOf(IEnumerable<Chunk> chunks) =>
        [.. chunks.SelectMany(chunk => Convert.FromHexString(chunk.Hash))];

    public static List<string> HashesIn(byte[]? list) =>
        [.. (list ?? []).Chunk(SHA256.HashSizeInBytes).Select(Convert.ToHexStringLower)];

    public static byte[] Join(IReadOnlyList<Chunk> chunks)
    {
        var joined = new byte[chunks.Sum(chunk => chunk.Content.Length)];
        var at = 0;
        foreach (var chunk in chunks)
        {
            chunk.Content.CopyTo(joined, at);
            at += chunk.Content.Length;
        }

        return joined;
    }

    private static int FirstCut(ReadOnlySpan<byte> json)
    {
        var end = Math.Min(json.Length, Longest);
        var rolling = 0UL;
        for (var at = Shortest - 64; at < end; at++)
        {
            rolling = (rolling << 1) + Gear[json[at]];
            if (at >= Shortest && rolling >> (64 - CutBits) == 0)
            {
                return at + 1;
            }
        }

        return end;
    }
}
