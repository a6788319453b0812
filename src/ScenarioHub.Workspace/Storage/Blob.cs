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

    public static string HashOf<T>(T value) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(value, Json.Options)));

    public static Blob Of<T>(T value)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, Json.Options);
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(json);
        }

        return new Blob { Hash = Convert.ToHexStringLower(SHA256.HashData(json)), Content = packed.ToArray() };
    }

    public static Blob OfTable(Table table) => Of(table.Rows.Prepend([.. table.Columns]));

    public T Read<T>() => Undamaged(() =>
    {
        var value = JsonSerializer.Deserialize<T>(Unpack(), Json.Options);
        return StoredJson.HasItsParts(value) ? value! : throw new JsonException("A part is missing.");
    });

    public Table ReadTable(string name) => Undamaged(() => ParseTable(name));

    internal bool MatchesItsHash()
    {
        try
        {
            return Undamaged(() => Convert.ToHexStringLower(SHA256.HashData(Unpack()))) == Hash;
        }
        catch (DamagedDataException)
        {
            return false;
        }
    }

    private static T Undamaged<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException or NotSupportedException)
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

    private ReadOnlySpan<byte> Unpack()
    {
        using var zip = new GZipStream(new MemoryStream(Content), CompressionMode.Decompress);
        using var json = new MemoryStream();
        zip.CopyTo(json);
        return json.GetBuffer().AsSpan(0, (int)json.Length);
    }
}

public sealed record StoredTable(string Name, string Hash, int Rows);

/// <summary>The tables of a version or a plan, by the hash of each.</summary>
public sealed record TableManifest(IReadOnlyList<StoredTable> Tables)
{
    public StoredTable? Find(string name) => Tables.FirstOrDefault(t => Names.Same(t.Name, name));

    /// <summary>The same for the same content, whatever the order of the tables.</summary>
    public string ContentHash() => Blob.HashOf(Tables.Select(t => $"{t.Name}:{t.Hash}").Order(StringComparer.Ordinal));
}
