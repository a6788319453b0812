using ScenarioHub.Models.Analysis;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Reports;

/// <summary>The settings that a result rests on, as its scenario gives them or leaves them to their defaults.</summary>
internal static class SettingsSection
{
    private const int MostDigits = 7;

    /// <summary>The tables need hold the settings only.</summary>
    public static IReadOnlyList<Section> AddTo(IReadOnlyList<Section> sections, TableSet tables)
    {
        var model = Catalog.For(tables);
        string[] Row(Column setting)
        {
            var lever = new Lever(null, setting, Phrases.Capital(Phrases.Spaced(setting.Name)), false);
            var value = lever.Shown(Rounded(tables.Setting(setting.Name) ?? setting.Default!));
            var label = tables.Setting(setting.Name) is null ? $"{lever.Label} (by default)" : lever.Label;
            var unit = lever.UnitIn(tables) ?? "";
            return [label, value, value == "1" && !unit.Contains(' ') ? unit.TrimEnd('s') : unit];
        }

        var given = model.Schema.Settings.Except(Common.Settings)
            .Where(setting => tables.Setting(setting.Name) is not null || (setting.IsNumeric && setting.Default is not null))
            .ToList();
        if (given.Count == 0)
        {
            return sections;
        }

        var grid = new Grid(null, ["Setting", "Value", "Unit"], [.. given.Select(Row)]) { RepeatsInput = true };
        return [.. sections, new Section("Settings that it rests on", null, [grid]).In(ResultTabs.Assumptions)];
    }

    /// <summary>A fitted rate has more digits than anyone can take in.</summary>
    private static string Rounded(string value) =>
        double.TryParse(value, out var number) && Math.Abs(number) < 1000 && value.Trim('0', '.', '-').Length > MostDigits
            ? Cells.Of(double.Parse($"{number:G4}"))
            : value;
}
