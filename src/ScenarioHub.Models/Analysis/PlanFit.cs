using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Analysis;

/// <summary>Whether a plan's lasting decisions can be held in a scenario at all.</summary>
internal static class PlanFit
{
    /// <summary>The scenario has every site, size and module that the plan needs, and lays down nothing against it.</summary>
    public static bool Fits(Commitment commitment, TableSet tables) =>
        StressTest.Clash(commitment, tables) is null && commitment.Changes.All(change => HasItsOptions(change, tables));

    private static bool HasItsOptions(TableChange change, TableSet tables) => change switch
    {
        SetColumn { Column: "only_size", Where: { } sites } size =>
            sites.Values.All(site => Offers(tables, "sizes", "size", site, size.Value)),
        ReplaceTable replace => HasSitesAndModules(new Table(replace.Table, replace.Columns, replace.Rows), tables),
        _ => true,
    };

    private static bool HasSitesAndModules(Table commitments, TableSet tables)
    {
        var sites = (tables.Find("sites")?.Values("site") ?? []).ToHashSet(Names.Comparer);
        return commitments.Values("site").Zip(commitments.Values("module"))
            .All(
                row =>
                    sites.Contains(row.First)
                        && (row.Second == "" || Offers(tables, "expansions", "module", row.First, row.Second)));
    }

    private static bool Offers(TableSet tables, string table, string column, string site, string option) =>
        tables.Find(table) is { } options
        && options.Values("site").Zip(options.Values(column))
            .Any(row => Names.Same(row.First, site) && Names.Same(row.Second, option));
}
