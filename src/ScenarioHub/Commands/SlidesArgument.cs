using System.CommandLine;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Slides;
using ScenarioHub.Tables;

namespace ScenarioHub.Commands;

/// <summary>The --slides option of solve.</summary>
internal sealed class SlidesArgument
{
    private readonly Option<string> slides =
        new("--slides") { Description = "Writes the result as PowerPoint slides.", HelpName = "FILE.pptx" };

    public SlidesArgument(Command command) => command.Add(slides);

    public static void Write(string path, SolveResult result, IReadOnlyList<Section> sections, TableSet tables)
    {
        var report = new ResultReport(result, SettingsSection.AddTo(sections, tables), result.Currency);
        var deck = ResultDeck.Of(
            report, tables.Setting("title") ?? report.Info.Title, $"Solved {TimeProvider.System.GetLocalNow():d MMM yyyy}");
        File.WriteAllBytes(path, DeckWriter.Write(deck));
    }

    /// <summary>
    /// The file is tried now, so that a bad one is known before the solve and not after it. One that exists is left
    /// as it is.
    /// </summary>
    public string? Path(ParseResult parsed)
    {
        if (parsed.GetValue(slides) is not { } path)
        {
            return null;
        }

        if (!path.EndsWith(".pptx", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"--slides needs a file name that ends in .pptx, not {Cells.Quote(path)}.");
        }

        try
        {
            var file = new FileInfo(path);
            file.Directory!.Create();
            var options = file.Exists ? FileOptions.None : FileOptions.DeleteOnClose;
            using var trial =
                new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, options);
            return file.FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--slides cannot be written to: {exception.Message}");
        }
    }
}
