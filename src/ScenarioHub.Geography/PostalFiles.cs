using System.IO.Compression;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Files.Sheets;

namespace ScenarioHub.Geography;

/// <summary>Opens GeoNames postal files, as text or in the zip in which they are downloaded.</summary>
internal static class PostalFiles
{
    /// <summary>The built-in postcodes with those of the files. It closes each stream.</summary>
    public static Postcodes Read(IEnumerable<(string Name, Stream Content)> files) => Postcodes.With(files.SelectMany(Open));

    private static IEnumerable<(string Name, TextReader Content)> Open((string Name, Stream Content) file)
    {
        using var content = file.Content;
        var bytes = SheetSource.ReadAll(content);
        using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
        using var reader = new StreamReader(SheetSource.IsZip(bytes) ? Unzip(stream, file.Name) : stream);
        yield return (file.Name, reader);
    }

    private static MemoryStream Unzip(Stream stream, string name)
    {
        try
        {
            using var zip = new ZipArchive(stream);
            var entry = zip.Entries.FirstOrDefault(
                entry => !Names.Same(entry.Name, "readme.txt") && entry.Length is > 0 and <= FileLimits.MostBytes)
                ?? throw new BadInputException(
                    $"The zip holds no postal file of up to {FileLimits.MostBytes >> 20} MB.", name);
            using var packed = entry.Open();
            var bytes = SheetSource.ReadAll(packed);
            return new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
        }
        catch (InvalidDataException)
        {
            throw new BadInputException("The zip is damaged.", name);
        }
    }
}
