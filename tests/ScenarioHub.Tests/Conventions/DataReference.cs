using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tests.Conventions;

/// <summary>Writes docs/data-reference.md from the models' schemas.</summary>
internal static class DataReference
{
    private const string Opening = """
        # Data reference

        Generated from the models' schemas; [Development](development.md#tests) says how.

        A scenario is a set of tables: a folder of CSV files, a zip of one, or a workbook with a sheet per table. `settings` has the
        columns `name` and `value`.

        - **Bold** is required. Any other column may be absent or blank. Unless a default is given, a blank cost, quantity or minimum is 0,
          and a blank capacity or maximum means no limit.
        - Names are text, so `00123` and `123` differ. Letter case and outer spaces do not tell names apart. Sites, vendors and customers
          need different names.
        - Numbers are not negative unless their range says so. Shares are written `0.975` or `97.5%`, dates `2027-03-01`, and yes/no cells
          `yes` and `no`. [Files](files.md) lists the other forms that are read.
        - Distances from coordinates are great-circle, on a radius of 6,371.0088 km, times `road_factor`.
        - An unknown table, column or setting is kept, and reported with any known name that is close.
        """;

    public static string Write(IEnumerable<IPlanningModel> models) =>
        string.Join("\n\n", [Opening.ReplaceLineEndings("\n"), "## Settings of every model", Grid("Setting", Common.Settings), .. models.SelectMany(Describe)]) + "\n";

    private static IEnumerable<string> Describe(IPlanningModel model) =>
    [
        $"## {model.Schema.Model}",
        $"{model.Info.Question} See [the model](models/{model.Schema.Model}.md).",
        Grid("Setting", model.Schema.Settings.Except(Common.Settings)),
        .. model.Schema.Tables.Skip(1).SelectMany(table => (string[])
        [
            $"### {table.Name}",
            $"{(table.Required ? "**Required.**" : "Optional.")} {table.Help}{(table.Key.Count > 0 ? $" One row for each {string.Join(", ", table.Key)}." : "")}",
            Grid("Column", table.Columns),
        ]),
    ];

    private static string Grid(string heading, IEnumerable<Column> columns) => string.Join('\n',
    [
        $"| {heading} | Holds | Default | Meaning |",
        "|---|---|---|---|",
        .. columns.Select(c => $"| {(c.Required ? $"**`{c.Name}`**" : $"`{c.Name}`")} | {Holds(c)} | {c.Default} | {c.Help} |"),
    ]);

    private static string Holds(Column column) => column.Type switch
    {
        ColumnType.Text => column.RefersTo.Count > 0 ? $"a name in {string.Join(" or ", column.RefersTo.Select(r => r.Table).Distinct())}" : "text",
        ColumnType.Number or ColumnType.Whole => string.Join(", ", new[]
        {
            column.Unit ?? "number",
            column.Type == ColumnType.Whole ? "whole" : null,
            column.MinExcluded || column.Min != 0 ? $"{(column.MinExcluded ? "above" : "from")} {Cells.Of(column.Min)}" : null,
            column.Max < 1e9 ? $"{(column.MaxExcluded ? "below" : "up to")} {Cells.Of(column.Max)}" : null,
        }.OfType<string>()),
        ColumnType.Choice => string.Join(", ", column.Choices.Select(choice => $"`{choice}`")),
        ColumnType.YesNo => "yes or no",
        ColumnType.Period => "period number or date",
        _ => column.Type.ToString().ToLowerInvariant(),
    };
}
