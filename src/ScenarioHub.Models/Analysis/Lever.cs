using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Analysis;

/// <summary>Something that a what-if can change: a column, or with no table a setting.</summary>
/// <param name="IsMain">It is one of the model's main assumptions.</param>
public sealed record Lever(string? Table, Column Column, string Label, bool IsMain)
{
    /// <summary>As the command line writes it: service_level or sites.holding_cost.</summary>
    public string Key => Table is null ? Column.Name : $"{Table}.{Column.Name}";

    public bool IsShare => Column.Unit == "share";

    /// <summary>What makes sense to change in this scenario, the main assumptions first. Names, dates of rows and coordinates do not.</summary>
    public static IReadOnlyList<Lever> All(IPlanningModel model, TableSet tables)
    {
        var settings = model.Schema.Settings.Except(Common.Settings).Select(setting => Of(model, null, setting));
        var columns =
            from table in model.Schema.Tables
            where table.Name is not (TableSet.SettingsTable or AssumedFigures.TableName) && tables.Find(table.Name) is { Rows.Count: > 0 }
            from column in table.Columns
            where !table.Key.Contains(column.Name) && !PlaceSchema.Columns.Contains(column)
            select Of(model, table.Name, column);
        var main = Scaled(model).Select(pair => pair.Key).ToList();
        return
        [
            .. settings.Concat(columns).Select(lever => lever with { IsMain = lever.IsMain && lever.CanScale(tables) })
                .OrderBy(lever => lever.IsMain ? main.IndexOf(lever.Key) : main.Count),
        ];
    }

    /// <summary>The lever with this key. Throws, with the nearest known name, if the model has none.</summary>
    public static Lever Named(IPlanningModel model, string key)
    {
        static BadInputException Unknown(string what, string name, IEnumerable<string> known, string? table) =>
            new($"There is no {what} {Cells.Quote(name)}.{Names.Suggest(name, known)}", table);
        var schema = model.Schema;
        if (!key.Contains('.'))
        {
            return Of(model, null, schema.FindSetting(key) ?? throw Unknown("setting", key, schema.Settings.Select(s => s.Name), TableSet.SettingsTable));
        }

        var name = ColumnName.Parse(key);
        var table = schema.Find(name.Table) ?? throw Unknown("table", name.Table, schema.Tables.Select(t => t.Name), null);
        return Of(model, table.Name, table.Find(name.Column) ?? throw Unknown("column", name.Column, table.Columns.Select(c => c.Name), table.Name));
    }

    /// <summary>The key and factor of an assumption's change, if it is one plain scaling.</summary>
    internal static (string Key, double Factor)? ScalingOf(IReadOnlyList<TableChange> changes) => changes switch
    {
        [ScaleSetting setting] => (setting.Name, setting.Factor),
        [ScaleColumn { Where: null } column] => ($"{column.Table}.{column.Column}", column.Factor),
        _ => null,
    };

    /// <summary>The different cells that it holds now, a blank standing for its default.</summary>
    public IReadOnlyList<string> CellsIn(TableSet tables, RowFilter? where = null)
    {
        var cells = Table is null ? [tables.Setting(Column.Name) ?? ""]
            : tables.Find(Table) is not { } table ? []
            : (where is null ? table : table.WithRows(table.Rows.Where(where.On(table)))).Values(Column.Name);
        return [.. cells.Select(cell => cell == "" ? Column.Default ?? "" : cell).Distinct(Names.Comparer)];
    }

    /// <summary>Blanks and zeros stay as they are under any factor.</summary>
    public bool CanScale(TableSet tables) => Column.IsNumeric && CellsIn(tables).Any(cell => Cells.TryNumber(cell, out var value) && value != 0);

    /// <summary>Such as "2 to 5 time units", "97.5%" or "free and closed".</summary>
    public string Now(TableSet tables, RowFilter? where = null)
    {
        var cells = CellsIn(tables, where);
        var numbers = cells.Select(cell => Column.IsNumeric && Cells.TryNumber(cell, out var value) ? value : (double?)null).OfType<double>().ToList();
        if (numbers.Count == 0)
        {
            return Words.List(cells.Select(Shown), 4);
        }

        var range = string.Join(" to ", new[] { numbers.Min(), numbers.Max() }.Select(value => IsShare ? Shown(Cells.Of(value)) : Rounded(value)).Distinct());
        return $"{range} {UnitIn(tables)}".TrimEnd() + (cells.Contains("") ? ", or blank" : "");
    }

    /// <summary>The unit in the scenario's currency; none for a share, which is shown in %.</summary>
    public string? UnitIn(TableSet tables) => IsShare ? null : Column.Unit?.Replace("money", tables.Setting("currency") ?? "money");

    /// <summary>A clean cell as people read it.</summary>
    public string Shown(string cell) => cell == "" ? "blank"
        : !Column.IsNumeric || !Cells.TryNumber(cell, out var value) ? cell
        : Column.Name.EndsWith("_year", StringComparison.Ordinal) ? cell
        : value.ToString(IsShare ? "0.########%" : "#,0.##########");

    private static string Rounded(double value) => Math.Abs(value) < 1 ? value.ToString("G3") : value.ToString("#,0.##");

    private static IEnumerable<(string Key, string Label)> Scaled(IPlanningModel model) =>
        from assumption in model.Info.Assumptions
        let scaling = ScalingOf(assumption.High)
        where scaling is not null
        select (scaling.Value.Key, assumption.Label);

    private static Lever Of(IPlanningModel model, string? table, Column column)
    {
        var lever = new Lever(table, column, Phrases.Capital(Phrases.Spaced(table is null ? column.Name : $"{column.Name} ({table})")), false);
        return Scaled(model).FirstOrDefault(pair => pair.Key == lever.Key).Label is { } label ? lever with { Label = label, IsMain = true } : lever;
    }
}
