using ScenarioHub.Geography;
using ScenarioHub.Models.Orders;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

/// <summary>A site of a location scenario, as the list of candidates shows it.</summary>
/// <param name="FixedCost">Null unless it has exactly one size.</param>
internal sealed record CandidateSite(string Name, string Place, bool IsInUse, double? FixedCost);

/// <summary>Changes the sites of a location scenario without a trip through its tables.</summary>
internal static class CandidateSites
{
    public static List<CandidateSite> Of(TableSet tables)
    {
        var data = new ScenarioData(LocationSchema.Schema, tables);
        var inUse = data.Rows("customers").Select(row => row.Text("current_site")).ToHashSet(Names.Comparer);
        var sizes = data.Rows("sizes").ToLookup(row => row.Text("site"), row => row.Number("fixed_cost"), Names.Comparer);
        return
        [
            .. data.Rows("sites").Select(row => new CandidateSite(
                row.Text("site"),
                PlaceOf(row),
                inUse.Contains(row.Text("site")),
                sizes[row.Text("site")].Count() == 1 ? sizes[row.Text("site")].Single() : null)),
        ];
    }

    /// <summary>The country of most sites, whose towns a search lists first.</summary>
    public static Country? CountryOf(TableSet tables) =>
        Countries.Find(MostCommon(tables.Find("sites")?.Values("country") ?? []));

    /// <summary>A new site has the costs and sizes that most of the others have.</summary>
    public static TableSet Add(TableSet tables, Town town)
    {
        if (tables.Find("sites") is not { Rows.Count: > 0 } sites || tables.Find("sizes") is not { Rows.Count: > 0 } sizes)
        {
            throw new BadInputException(
                "A new town takes its costs from the other sites, so fill in the first one on the Data tab.", "sites");
        }

        var name = new UniqueNames(sites.Values("site").Concat(tables.Find("customers")?.Values("customer") ?? []))
            .Take(town.ShortLabel, $"{town.Name} ({town.Region?.Name ?? town.Country.Code})");
        var own = new Dictionary<string, string>(Names.Comparer)
        {
            ["site"] = name,
            ["status"] = "",
            ["only_size"] = "",
            ["town"] = town.Name,
            ["region"] = town.Region?.Name ?? "",
            ["country"] = town.Country.Code,
            ["latitude"] = Cells.Of(town.At.Latitude),
            ["longitude"] = Cells.Of(town.At.Longitude),
        };
        sites = own.Where(cell => cell.Value != "").Aggregate(sites, (table, cell) => table.WithColumn(cell.Key));
        bool IsOfPlace(string column) => PlaceSchema.Columns.Any(place => Names.Same(place.Name, column));
        string[] site =
        [
            .. sites.Columns.Select(
                column => own.GetValueOrDefault(column) ?? (IsOfPlace(column) ? "" : MostCommon(sites.Values(column)))),
        ];

        var nameAt = sizes.IndexOf("site");
        var usual = sizes.Rows.GroupBy(
            row => row[nameAt], string[] (row) => [.. row[..nameAt], name, .. row[(nameAt + 1)..]], Names.Comparer)
            .GroupBy(rows => string.Join('\n', rows.SelectMany(row => row)))
            .MaxBy(alike => alike.Count())!.First();
        return tables.With(sites.WithRows([.. sites.Rows, site])).With(sizes.WithRows([.. sizes.Rows, .. usual]));
    }

    public static TableSet SetFixedCost(TableSet tables, string site, double cost) =>
        new SetColumn("sizes", "fixed_cost", Cells.Of(cost), new RowFilter("site", [site]))
            .Apply(LocationSchema.Schema, tables);

    /// <summary>A site that serves someone today stays.</summary>
    public static TableSet Remove(TableSet tables, string site)
    {
        if (Of(tables).Exists(known => known.IsInUse && Names.Same(known.Name, site)))
        {
            return tables;
        }

        RemoveRows From(string table, string column) => new(table, new RowFilter(column, [site]));
        return TableChange.ApplyAll(
            [From("sites", "site"), From("sizes", "site"), From("lanes", "origin")], LocationSchema.Schema, tables);
    }

    /// <summary>What the site's name does not say already.</summary>
    private static string PlaceOf(Row site)
    {
        var town = site.Text("site").Contains(site.Text("town"), StringComparison.OrdinalIgnoreCase) ? "" : site.Text("town");
        return string.Join(", ", new[] { town, site.Text("region") }.Where(part => part != ""));
    }

    private static string MostCommon(IEnumerable<string> cells) =>
        cells.CountBy(cell => cell).DefaultIfEmpty(new("", 0)).MaxBy(cell => cell.Value).Key;
}
