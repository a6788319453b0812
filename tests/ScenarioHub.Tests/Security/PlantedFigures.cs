using ScenarioHub.Models;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tests.Security;

/// <summary>A scenario in which each figure has been moved a little, to digits that nothing else is likely to have.</summary>
internal sealed class PlantedFigures
{
    private readonly Random random;

    public PlantedFigures(TableSet original, int seed)
    {
        random = new Random(seed);
        var schema = Catalog.For(original).Schema;
        Tables = original;
        foreach (var table in original.Tables.Where(table => table.Name != TableSet.SettingsTable))
        {
            Tables = Tables.With(Plant(WithPlaces(table), schema.Find(table.Name)!));
        }

        // A cost means nothing without the time that it covers, so every link gives that.
        foreach (var setting in schema.Settings.Where(setting => setting.Name != "horizon" && original.Setting(setting.Name) is not null))
        {
            Tables = Tables.WithSetting(setting.Name, Plant(original.Setting(setting.Name)!, setting, $"settings.{setting.Name}"));
        }
    }

    public TableSet Tables { get; }

    /// <summary>By "table.column, row".</summary>
    public Dictionary<string, double> Figures { get; } = [];

    /// <summary>So that every model draws its map.</summary>
    private static Table WithPlaces(Table table) => table.Name is "sites" or "customers" && table.IndexOf("latitude") < 0
        ? new Table(table.Name, [.. table.Columns, "latitude", "longitude"], [.. table.Rows.Select(string[] (row) => [.. row, "48", "9"])])
        : table;

    private Table Plant(Table table, TableSchema schema) => table.WithRows(table.Rows.Select(string[] (row, at) =>
    [
        .. row.Zip(table.Columns, (cell, column) =>
            schema.Key.Contains(column) ? cell : Plant(cell, schema.Find(column)!, $"{table.Name}.{column}, row {at + 2}")),
    ]));

    /// <summary>Whole numbers, which are few periods or few trucks, are too small to be told from any count.</summary>
    private string Plant(string cell, Column column, string place)
    {
        // The plants' shares must add up to one.
        if (column.Type != ColumnType.Number || column.Name == "share" || !Cells.TryNumber(cell, out var value) || value == 0)
        {
            return cell;
        }

        // Supply goes up and demand down, so that the scenario keeps a plan.
        var step = 0.01 + (0.08 * random.NextDouble());
        var isDemand = place.StartsWith("demand.", StringComparison.Ordinal) || column.Name is "mean_demand" or "volume" or "weight";
        var factor = column.Name is "latitude" or "longitude" ? 1 + (step / 50) : isDemand || column.Max <= 1 ? 1 - step : 1 + step;
        Figures[place] = double.Parse((value * factor).ToString("G7"));
        return Cells.Of(Figures[place]);
    }
}
