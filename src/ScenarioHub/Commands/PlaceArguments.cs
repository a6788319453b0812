using System.CommandLine;
using ScenarioHub.Geography;

namespace ScenarioHub.Commands;

/// <summary>The options of every command that turns towns and postcodes into coordinates.</summary>
internal sealed class PlaceArguments
{
    private readonly Option<string> country =
        new("--country") { Description = "The country of rows that name none, such as US or DE.", HelpName = "CODE" };
    private readonly Option<string[]> postcodes = new("--postcodes")
    {
        Description = "A GeoNames postal file, for a country other than the US and India. Repeatable.",
        HelpName = "FILE",
    };

    public void AddTo(Command command)
    {
        command.Add(country);
        command.Add(postcodes);
    }

    /// <summary>Null if neither option is given.</summary>
    public PlaceOptions? Options(ParseResult parsed)
    {
        var files = parsed.GetValue(postcodes) ?? [];
        var code = parsed.GetValue(country);
        return files.Length == 0 && code is null ? null : new PlaceOptions
        {
            Country = Countries.Parse(code),
            Postcodes = PostalFiles.Read(files.Select(path => (Path.GetFileName(path), InputFile.Open(path)))),
        };
    }
}
