using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

internal static class LocationReader
{
    public static LocationProblem? Read(ScenarioData data, FindingList findings)
    {
        if (!IsWithinLimits(data, findings))
        {
            return null;
        }

        var settings = data.Settings;
        var distances = Distances.StraightLine with
        {
            RoadFactor = settings.Number("road_factor"),
            Unit = DistanceUnit.Of(data.Tables),
        };
        var sites = PlantReader.Supply(ReadSites(data), data, distances, findings);
        var customers = ReadCustomers(data, Names.Index(sites.Select(s => s.Name)));
        var customerIndex = Names.Index(customers.Select(c => c.Name));
        var timeUnit = data.Has("demand")
            ? DemandHistory.Apply(data, customers, customerIndex, findings)
            : settings.TextOrNull("time_unit")?.ToLowerInvariant() ?? "time unit";
        var problem = new LocationProblem(settings.Number("horizon"), settings.Number("service_level"), sites, customers, [], timeUnit)
        {
            DemandUnit = settings.Text("demand_unit"),
            Limits = ReadLimits(data, findings),
            Distances = distances,
            Emissions = ReadEmissions(settings),
        };
        return new LaneReader(data, problem, findings).Read();
    }

    public static void RequireCoordinates(ScenarioData data, string table, string message, FindingList findings)
    {
        foreach (var row in data.Rows(table).Where(row => GeoPoint.Of(row) is null))
        {
            findings.Error(message, table, row.RowNumber, row.NumberOrNull("latitude") is null ? "latitude" : "longitude");
        }
    }

    private static bool IsWithinLimits(ScenarioData data, FindingList findings)
    {
        long Count(string table, int most)
        {
            var count = data.Tables.Find(table)?.Rows.Count ?? 0;
            if (count > most)
            {
                findings.Error($"There are {count:N0} {table}, and at most {most:N0} can be planned.", table);
            }

            return count;
        }

        var sites = Count("sites", LocationSchema.MostSites);
        var customers = Count("customers", LocationSchema.MostCustomers);
        Count("plants", LocationSchema.MostSites);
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

    private static NetworkLimits ReadLimits(ScenarioData data, FindingList findings)
    {
        var settings = data.Settings;
        var limits = new NetworkLimits(
            settings.WholeOrNull("site_count"),
            settings.WholeOrNull("max_sites"),
            settings.NumberOrNull("max_delivery_km"),
            settings.NumberOrNull("service_km"),
            settings.NumberOrNull("service_share"));
        if (limits is { ServiceShare: > 0, ServiceKm: null })
        {
            const string Message = "service_share is the share of demand within service_km, so set service_km too.";
            findings.Error(Message, TableSet.SettingsTable, data.SettingRow("service_share"), "value");
        }

        return limits;
    }

    private static EmissionFactors? ReadEmissions(Row settings)
    {
        var delivery = settings.NumberOrNull("co2_per_km");
        var inbound = settings.NumberOrNull("inbound_co2_per_km");
        return delivery is null && inbound is null ? null : new EmissionFactors(delivery ?? 0, inbound ?? 0);
    }
}
