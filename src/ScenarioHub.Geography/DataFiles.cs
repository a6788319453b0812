using System.IO.Compression;

namespace ScenarioHub.Geography;

/// <summary>The tables under Data/, which scripts/build-gazetteer makes.</summary>
internal static class DataFiles
{
    public static IEnumerable<string[]> Rows(string name)
    {
        using var packed = typeof(DataFiles).Assembly.GetManifestResourceStream($"{name}.tsv.gz")!;
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress), bufferSize: 1 << 16);
        while (reader.ReadLine() is { } line)
        {
            yield return line.Split('\t');
        }
    }

    public static string[] Names(string cell) => cell.Split('|', StringSplitOptions.RemoveEmptyEntries);
}
