using System.CommandLine;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Commands;

/// <summary>The options that say which rows of a file count, and how.</summary>
internal sealed class RowOptions
{
    private readonly Option<string[]> keep = Rule("--keep", "Uses only the rows with this value; * uses them all.");
    private readonly Option<string[]> drop = Rule("--drop", "Leaves out the rows with this value.");
    private readonly Option<string[]> subtract = Rule("--subtract", "Counts the rows with this value as returns.");

    private readonly Option<string> returns = Choice(
        "--returns", "leave-out|zero", "Leaves all returns out, or nets them and counts a negative sum as zero.");

    private readonly Option<bool> flipSigns =
        new("--flip-signs") { Description = "The file writes what goes out as negative." };

    private readonly Option<string> groups = Choice(
        "--groups", "leave-out|keep|customer|product", "What to make of rows that hold the sum of others.");

    private readonly Option<string> unnamed = Choice("--unnamed", "NAME", "Counts the rows with no customer for this one.");

    private readonly Option<string> year = Choice(
        "--year", "starts|ends|calendar", "What a year says of months or weeks that pass New Year under it.");

    /// <summary>Adds the options that suit any table.</summary>
    public void AddTo(Command command)
    {
        command.Add(keep);
        command.Add(drop);
    }

    /// <summary>Adds the options for a table whose rows add up.</summary>
    public void AddSumsTo(Command command)
    {
        foreach (var option in new Option[] { subtract, returns, flipSigns, groups, unnamed, year })
        {
            command.Add(option);
        }
    }

    public ReadOptions Read(ParseResult parsed, ReadOptions options) => new RowArguments
    {
        Keep = parsed.GetValue(keep),
        Drop = parsed.GetValue(drop),
        Subtract = parsed.GetValue(subtract),
        Returns = parsed.GetValue(returns),
        FlipSigns = parsed.GetValue(flipSigns),
        Groups = parsed.GetValue(groups),
        Unnamed = parsed.GetValue(unnamed),
        Year = parsed.GetValue(year),
    }.AddTo(options);

    private static Option<string[]> Rule(string name, string help) =>
        new(name) { Description = $"{help} Repeatable.", HelpName = "HEADER=VALUE" };

    private static Option<string> Choice(string name, string values, string help) =>
        new(name) { Description = help, HelpName = values };
}
