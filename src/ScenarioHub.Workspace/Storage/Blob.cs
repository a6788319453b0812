using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Gzipped JSON, stored once under the SHA-256 of the JSON. A table is an array of rows, the header first.</summary>
public sealed class Blob
{
    public required string Hash { get; init; }

    public required byte[] Content { get; init; }

    /// <summary>Set in the row of a long table, whose Content is then empty: the hashes of its chunks, end to end.</summary>
    internal byte[]? ChunkList { get; init; }

    /// <summary>When it was last stored. Null in rows of release 1.0.</summary>
    internal DateTime? StoredAt { get; init; }

    /// <summary>For a long table in memory, what its Content consists of.</summary>
    internal IReadOnlyList<Chunk>? Chunks { get; private init; }

    public static string HashOf<T>(T value) => HashOfBytes(JsonSerializer.SerializeToUtf8Bytes(value, Json.Options));

    public static Blob Of<T>(T value) => Whole(JsonSerializer.SerializeToUtf8Bytes(value, Json.Options));

    public static Blob OfTable(Table table) => Cut(JsonSerializer.SerializeToUtf8Bytes(table.Rows.Prepend([.. table.Columns]), Json.Options));

    public T Read<T>() => Undamaged(() =>
    {
        var value = JsonSerializer.Deserialize<T>(Unpack(), Json.Options);
        return StoredJson.HasItsParts(value) ? value! : throw new JsonException("A part is missing.");
    });

    public Table ReadTable(string name) => Undamaged(() => ParseTable(name));

    internal static Blob OfChunks(string hash, IReadOnlyList<Chunk> chunks) => new() { Hash = hash, Content = Chunk.Join(chunks), Chunks = chunks };

    internal static string HashOfBytes(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json));

    internal static byte[] Zip(ReadOnlySpan<byte> json)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(json);
        }

        return packed.ToArray();
    }

    /// <summary>The same table, cut into chunks if it is long.</summary>
    internal Blob InChunks() => Cut(Unpack());

    internal bool MatchesItsHash() => TryUnpack() is { } json && HashOfBytes(json.Span) == Hash;

    internal ReadOnlyMemory<byte>? TryUnpack()
    {
        try
        {
            using var zip = new GZipStream(new MemoryStream(Content), CompressionMode.Decompress);
            using var json = new MemoryStream();
            zip.CopyTo(json);
            return json.GetBuffer().AsMemory(0, (int)json.Length);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static Blob Whole(ReadOnlySpan<byte> json) => new() { Hash = HashOfBytes(json), Content = Zip(json) };

    private static Blob Cut(ReadOnlySpan<byte> json) => json.Length > Chunk.LongestUncut ? OfChunks(HashOfBytes(json), Chunk.Cut(json)) : Whole(json);

    private static T Undamaged<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is JsonException or NotSupportedException)
        {
            throw new DamagedDataException();
        }
    }

    /// <summary>Equal cells share one string, which makes a long table several times smaller in memory.</summary>
    private Table ParseTable(string name)
    {
        var shared = new HashSet<string>();
        var (rows, cells) = (new List<string[]>(), new List<string>());
        var reader = new Utf8JsonReader(Unpack());
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.String)
            {
                var cell = reader.GetString()!;
                if (!shared.TryGetValue(cell, out var known))
                {
                    shared.Add(known = cell);
                }

                cells.Add(known);
            }
            else if (reader is { TokenType: JsonTokenType.EndArray, CurrentDepth: 1 })
            {
                rows.Add([.. cells]);
                cells.Clear();
            }
        }

        return rows.Count > 0 ? new Table(name, rows[0], rows[1..]) : throw new JsonException("There is no header.");
    }

    private ReadOnlySpan<byte> Unpack() => (TryUnpack() ?? throw new DamagedDataException()).Span;
}

public sealed record StoredTable(string Name, string Hash, int Rows);

/// <summary>The tables of a version or a plan, by the hash of each.</summary>
public sealed record TableManifest(IReadOnlyList<StoredTable> Tables)
{
    public StoredTable? Find(string name) => Tables.FirstOrDefault(t => Names.Same(t.Name, name));

    /// <summary>The same for the same content, whatever the order of the tables.</summary>
    public string ContentHash() => Blob.HashOf(Tables.Select(t => $"{t.Name}:{t.Hash}").Order(StringComparer.Ordinal));
}
