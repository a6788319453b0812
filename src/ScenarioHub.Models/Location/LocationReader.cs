using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location;

internal static class LocationReader
{
    public static LocationProblem? Read(ScenarioData data, FindingList findings)
    {
        if (!IsWithinLimits(data, findings))
        {
            return null;
        }

        var sites = ReadSites(data);
        var siteIndex = Names.Index(sites.Select(s => s.Name));
        var customers = ReadCustomers(data, siteIndex);
        var customerIndex = Names.Index(customers.Select(c => c.Name));
        var timeUnit = data.Has("demand") ? DemandHistory.Apply(data, customers, customerIndex, findings) : "time unit";
        var unitCosts = data.Has("lanes") ? ReadLanes(data, siteIndex, customerIndex, findings) : PriceDistances(data, sites, customers, findings);
        return new LocationProblem(data.Settings.Number("horizon"), data.Settings.Number("service_level"), sites, customers, unitCosts, timeUnit);
    }

    private static bool IsWithinLimits(ScenarioData data, FindingList findings)
    {
        long Count(string table, int most)
        {
            var count = data.Tables.Find(table)!.Rows.Count;
            if (count > most)
            {
                findings.Error($"There are {count:N0} {table}, and at most {most:N0} can be planned.", table);
            }

            return count;
        }

        var (sites, customers) = (Count("sites", LocationSchema.MostSites), Count("customers", LocationSchema.MostCustomers));
        Count("sizes", LocationSchema.MostSizes);
        if (sites * customers > LocationSchema.MostPairs)
        {
            findings.Error(
                $"{sites:N0} sites and {customers:N0} customers make {sites * customers:N0} pairs, "
                + $"and at most {LocationSchema.MostPairs:N0} can be planned. Group customers that lie close together, or leave out unlikely sites.",
                "customers");
        }

        return !findings.HasErrors;
    }

    private static Site[] ReadSites(ScenarioData data)
    {
        var sizes = data.Rows("sizes").ToLookup(row => row.Text("site"), Names.Comparer);
        return [.. data.Rows("sites").Select(row => new Site(
            row.Text("site"),
            row.Number("holding_cost"),
            row.Number("ordering_cost"),
            row.Number("lead_time"),
            row.Number("inbound_cost"),
            Enum.Parse<SiteStatus>(row.Choice("status"), ignoreCase: true),
            [.. sizes[row.Text("site")].Select(ReadSize)],
            row.TextOrNull("only_size"),
            GeoPoint.Of(row),
            row.RowNumber))];
    }

    private static SiteSize ReadSize(Row row, int index) =>
        new(index, row.Text("size"), row.Limit("capacity"), row.Number("fixed_cost"), row.RowNumber);

    private static Customer[] ReadCustomers(ScenarioData data, Dictionary<string, int> siteIndex) =>
    [
        .. data.Rows("customers").Select(row => new Customer(
            row.Text("customer"),
            row.Number("mean_demand"),
            row.Number("demand_sd"),
            row.TextOrNull("current_site") is { } site ? siteIndex[site] : null,
            GeoPoint.Of(row),
            row.RowNumber)),
    ];

    private static double[][] ReadLanes(ScenarioData data, Dictionary<string, int> sites, Dictionary<string, int> customers, FindingList findings)
    {
        if (data.Settings.Number("cost_per_km") > 0)
        {
            findings.Notice(
                "cost_per_km is not used, because the lanes table gives the costs.", TableSet.SettingsTable, data.SettingRow("cost_per_km"), "value");
        }

        var costs = sites.Select(_ => Enumerable.Repeat(double.PositiveInfinity, customers.Count).ToArray()).ToArray();
        foreach (var lane in data.Rows("lanes"))
        {
            costs[sites[lane.Text("origin")]][customers[lane.Text("destination")]] = lane.Number("unit_cost");
        }

        return costs;
    }

    private static double[][] PriceDistances(ScenarioData data, Site[] sites, Customer[] customers, FindingList findings)
    {
        var rate = data.Settings.Number("cost_per_km") * data.Settings.Number("road_factor");
        if (rate > 0)
        {
            RequireCoordinates(data, "sites", findings);
            RequireCoordinates(data, "customers", findings);
        }

        return Array.ConvertAll(sites, site => Array.ConvertAll(customers, c => site.At is { } from && c.At is { } to ? rate * from.KmTo(to) : 0));
    }

    private static void RequireCoordinates(ScenarioData data, string table, FindingList findings)
    {
        foreach (var row in data.Rows(table).Where(row => GeoPoint.Of(row) is null))
        {
            findings.Error(
                "Without a lanes table, delivery costs come from distances, so latitude and longitude are required.",
                table, row.RowNumber, row.NumberOrNull("latitude") is null ? "latitude" : "longitude");
        }
    }
}
