using System.CommandLine;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Commands;

/// <summary>A scenario as read and changed. Findings holds the reader's notices.</summary>
internal sealed record LoadedScenario(IPlanningModel Model, TableSet Tables, IReadOnlyList<Finding> Findings);

/// <summary>The path, --set, --scale and --json, which every command that reads a scenario takes.</summary>
internal sealed class ScenarioArguments
{
    private readonly Argument<string> path = new("PATH") { Description = "A folder of CSV files, a zip of one, or a workbook." };
    private readonly Option<string[]> set = new("--set") { Description = "Changes a setting. Repeatable.", HelpName = "NAME=VALUE" };
    private readonly Option<string[]> scale = new("--scale") { Description = "Multiplies a column. Repeatable.", HelpName = "TABLE.COLUMN=FACTOR" };
    private readonly Option<bool> json = new("--json") { Description = "Prints the result as JSON." };
    private readonly FileArguments form = new();
    private readonly PlaceArguments places = new();

    public ScenarioArguments(Command command)
    {
        command.Add(path);
        command.Add(set);
        command.Add(scale);
        command.Add(json);
        form.AddTo(command);
        places.AddTo(command);
    }

    public static (string Name, string Value) Split(string option, string text, string form) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var value]
            ? (name, value)
            : throw new BadInputException($"{option} takes {form}, not {Cells.Quote(text)}.");

    public bool WantsJson(ParseResult parsed) => parsed.GetValue(json);

    /// <summary>Throws with every problem at once if the files cannot be read.</summary>
    public LoadedScenario Load(ParseResult parsed)
    {
        var (tables, findings) = ScenarioReader.Read(parsed.GetRequiredValue(path), Catalog.Schemas, form.Options(parsed));
        tables = PlaceColumns.Fill(tables, places.Options(parsed));
        Catalog.RefuseFaults(tables, findings);
        var model = Catalog.For(tables);
        IEnumerable<TableChange> changes = [.. (parsed.GetValue(set) ?? []).Select(SettingOf), .. (parsed.GetValue(scale) ?? []).Select(ScalingOf)];
        return new LoadedScenario(model, TableChange.ApplyAll(changes, model.Schema, tables), findings);
    }

    private static SetSetting SettingOf(string text)
    {
        var (name, value) = Split("--set", text, "NAME=VALUE");
        return new SetSetting(name, value);
    }

    private static ScaleColumn ScalingOf(string text)
    {
        var (name, value) = Split("--scale", text, "TABLE.COLUMN=FACTOR");
        var (table, column) = ColumnName.Parse(name);
        return Cells.TryNumber(value, out var factor)
            ? new ScaleColumn(table, column, factor)
            : throw new BadInputException($"--scale needs a number as its factor, not {Cells.Quote(value)}.");
    }
}
