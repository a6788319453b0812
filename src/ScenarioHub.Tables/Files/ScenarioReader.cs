using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>What was read, and all that was wrong or worth saying about the files.</summary>
public sealed record ScenarioRead(TableSet Tables, IReadOnlyList<Finding> Findings)
{
    /// <summary>What the files leave open. Each stands among the findings as an error too.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];
}

/// <summary>
/// Reads a whole scenario, and never throws on bad input. Run the model's check on the tables next: a cell that could not be
/// read keeps its text, and unknown tables, columns and settings stay, for that check to report.
/// </summary>
public static class ScenarioReader
{
    /// <summary>Reads a folder, a zip or a workbook.</summary>
    public static ScenarioRead Read(string path, IReadOnlyList<ScenarioSchema> schemas, ReadOptions? options = null) =>
        Read(schemas, options, source => Directory.Exists(path)
            ? Directory.GetFiles(path).Order(StringComparer.Ordinal).Where(source.Wants)
                .SelectMany(file => source.ReadOneOfMany(file, () => ReadFile(file)))
                : source.Read(path, ReadFile(path)));

    /// <summary>Reads a zip or a workbook.</summary>
    public static ScenarioRead Read(Stream content, IReadOnlyList<ScenarioSchema> schemas, ReadOptions? options = null) =>
        Read(schemas, options, source => SheetSource.ReadAll(content) is var bytes && SheetSource.IsBook(bytes)
            ? source.Read("", bytes)
            : throw new BadInputException("A scenario is a zip of CSV files, or an Excel workbook (.xlsx) with a sheet per table. This is neither."));

    /// <summary>Reads loose files, each named after its table; or zips and workbooks.</summary>
    public static ScenarioRead Read(
        IEnumerable<(string Name, byte[] Content)> files, IReadOnlyList<ScenarioSchema> schemas, ReadOptions? options = null) =>
        Read(schemas, options, source => files
            .Where(file => SheetSource.IsBook(file.Content) || source.Wants(file.Name))
            .SelectMany(file => source.ReadOneOfMany(file.Name, () => file.Content)));

    private static ScenarioRead Read(IReadOnlyList<ScenarioSchema> schemas, ReadOptions? options, Func<SheetSource, IEnumerable<Sheet>> open)
    {
        var intake = new Intake(options ?? new ReadOptions());
        var source = new SheetSource(intake);
        try
        {
            var read = new ScenarioAssembler([.. open(source)], intake).Assemble(schemas);
            var skipped = Finding.Notice($"These files are not tables, and were skipped: {Remarks.List(source.Skipped)}.");
            return source.Skipped.Count == 0 ? read : read with { Findings = [.. read.Findings, skipped] };
        }
        catch (BadInputException e)
        {
            return new ScenarioRead(new TableSet([]), e.Findings);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new ScenarioRead(new TableSet([]), [Finding.Error($"The files cannot be opened. {e.Message}")]);
        }
    }

    private static ArraySegment<byte> ReadFile(string path)
    {
        using var stream = File.Exists(path)
            ? File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : throw new BadInputException($"There is no file or folder \"{path}\".");
        return SheetSource.ReadAll(stream);
    }
}
