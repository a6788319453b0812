using ScenarioHub.Models;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Workspace.Scenarios;

/// <summary>Tables that were brought for a question, which need not be all that it takes.</summary>
/// <param name="HasGaps">
/// Their only faults are tables and settings that are not there yet, which can be filled in afterwards.
/// </param>
internal sealed record PlainTables(TableSet Tables, bool HasGaps)
{
    /// <summary>Where there are gaps, adds the template's empty tables and settings, so that they show.</summary>
    public static PlainTables Complete(TableSet brought)
    {
        var model = Catalog.For(brought);
        if (model.Check(brought).IsValid)
        {
            return new PlainTables(brought, HasGaps: false);
        }

        var blank = Templates.Blank(model.Schema);
        var tables = blank.Tables.Where(table => brought.Find(table.Name) is null)
            .Aggregate(brought, (all, table) => all.With(table));
        foreach (var setting in model.Schema.Settings.Where(setting => setting.Required && brought.Setting(setting.Name) is null))
        {
            tables = tables.WithSetting(setting.Name, "");
        }

        IEnumerable<Finding> Faults(TableSet set) =>
            model.Check(set).Findings.Where(finding => finding.IsError).Select(fault => fault with { Row = null });
        return Faults(tables).Except(Faults(blank)).Any()
            ? new PlainTables(brought, HasGaps: false)
            : new PlainTables(tables, HasGaps: true);
    }
}
