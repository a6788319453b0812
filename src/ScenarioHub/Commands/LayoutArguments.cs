using System.CommandLine;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Commands;

/// <summary>The options of every command that reads one table as a user saved it.</summary>
internal sealed class LayoutArguments
{
    private readonly Option<string[]> map = new("--map")
    {
        Description = "Says which header holds a column: nothing for none, * if its values are the headers. Repeatable.",
        HelpName = "COLUMN=HEADER",
    };

    private readonly Option<string> sheet = new("--sheet") { Description = "The sheet of a workbook.", HelpName = "NAME" };
    private readonly Option<bool> fillDown =
        new("--fill-down") { Description = "A blank name stands for the one above, as in a pivot table." };
    private readonly FileArguments form = new();

    public LayoutArguments(Command command)
    {
        command.Add(map);
        command.Add(sheet);
        command.Add(fillDown);
        form.AddTo(command);
        Rows.AddTo(command);
    }

    public RowOptions Rows { get; } = new();

    public ReadOptions Options(ParseResult parsed)
    {
        var options = form.Options(parsed, parsed.GetValue(sheet), parsed.GetValue(map));
        return Rows.Read(parsed, options) with { FillDown = parsed.GetValue(fillDown) };
    }
}
