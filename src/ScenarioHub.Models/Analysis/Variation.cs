using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Analysis;

/// <summary>A lever and the values to try for it: clean cells, or factors if it scales.</summary>
public sealed record Variation(Lever Lever, bool Scales, IReadOnlyList<string> Values, RowFilter? Where = null)
{
    /// <summary>Such as "Demand for Rome and Milan".</summary>
    public string Label => Lever.Label + Rows;

    private string Rows => Where is null ? ""
        : $" for {(Where.Column is "site" or "customer" ? "" : $"{Phrases.Spaced(Where.Column)} ")}{Words.List(Where.Values, 3)}";

    /// <summary>Reads service_level=0.75,0.9 or sites.holding_cost*=0.5,1,1.5.</summary>
    public static Variation Parse(IPlanningModel model, string spec) =>
        spec.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var values]
            ? Of(Lever.Named(model, name.TrimEnd('*', ' ')), name.EndsWith('*'),
                values.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            : throw new BadInputException($"{Cells.Quote(spec)} does not say what to vary. Write SETTING=1,2,3 or TABLE.COLUMN*=0.5,1,1.5.");

    /// <summary>Refuses any value that the lever cannot take. A value given twice is tried once.</summary>
    public static Variation Of(Lever lever, bool scales, IEnumerable<string> values, RowFilter? where = null)
    {
        var rule = scales ? Column.Number("factor", null, "").Require() : lever.Column;
        var cells = values.Select(cell => rule.IsNumeric && Cells.TryNumber(cell, out var number) ? Cells.Of(number) : cell)
            .Distinct(Names.Comparer).ToList();
        var fault = Common.Settings.Contains(lever.Column) ? "It describes the scenario, and cannot be varied."
            : scales && !lever.Column.IsNumeric ? "It does not hold numbers, so it cannot be scaled."
            : cells.Count == 0 ? "Give at least one value."
            : where is { Values.Count: 0 } ? "Choose at least one row, or change all rows."
            : cells.Select(rule.Fault).FirstOrDefault(found => found is not null) is { } wrong ? (scales ? $"The factor {wrong}" : wrong)
            : null;
        return fault is null ? new Variation(lever, scales, cells, where)
            : throw new BadInputException(fault, lever.Table ?? TableSet.SettingsTable, lever.Column.Name);
    }

    /// <summary>Such as "+20%" or "97.5%".</summary>
    public string Shown(int at) => Scales ? Phrases.Factor(FactorAt(at)) : Lever.Shown(Values[at]);

    public Alteration At(int at)
    {
        var name = Lever.Column.Name;
        TableChange change = (Lever.Table, Scales) switch
        {
            (null, false) => new SetSetting(name, Values[at]),
            (null, true) => new ScaleSetting(name, FactorAt(at)),
            ({ } table, false) => new SetColumn(table, name, Values[at], Where),
            ({ } table, true) => new ScaleColumn(table, name, FactorAt(at), Where),
        };
        return new Alteration($"{Lever.Label} {(Scales ? "" : "at ")}{Shown(at)}{Rows}", [change]);
    }

    internal bool IsUnchangedAt(int at) => Scales && FactorAt(at) == 1;

    private double FactorAt(int at) => Cells.TryNumber(Values[at], out var factor) ? factor : 1;
}
