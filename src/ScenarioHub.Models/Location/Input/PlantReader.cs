using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

/// <summary>Adds the way from the plants to each site's inbound cost.</summary>
internal static class PlantReader
{
    private const string Rate = "inbound_cost_per_km";

    /// <summary>Three shares of 33% are meant as thirds.</summary>
    private const double RoundingOfShares = 0.0101;

    public static Site[] Supply(Site[] sites, ScenarioData data, Distances distances, FindingList findings)
    {
        if (!data.Has("plants"))
        {
            NoteUnused(data, findings);
            return sites;
        }

        const string Message = "Inbound transport is measured from the plants, so latitude and longitude are required.";
        LocationReader.RequireCoordinates(data, "plants", Message, findings);
        LocationReader.RequireCoordinates(data, "sites", Message, findings);
        var plants = data.Rows("plants").Select(row => new Plant(GeoPoint.Of(row), row.NumberOrNull("share"))).ToList();
        var shares = plants.Exists(plant => plant.Share is not null) ? plants.Sum(plant => plant.Share) : null;
        if (shares is { } sum && Math.Abs(sum - 1) > RoundingOfShares)
        {
            findings.Error(
                $"The plants' shares add up to {sum:0.##%}, and must add up to 100%. Leave all blank for the nearest plant.",
                "plants", data.Rows("plants").Last().RowNumber, "share");
        }

        var rate = data.Settings.Number(Rate);
        if (rate == 0)
        {
            findings.Notice($"There is no {Rate}, so the way from the plants costs nothing.", "plants");
        }

        return Array.ConvertAll(sites, site =>
        {
            var km = shares is null
                ? plants.Min(plant => distances.Between(plant.At, site.At))
                : plants.Sum(plant => (plant.Share ?? 0) * distances.Between(plant.At, site.At)) / shares.Value;
            return site with { InboundCost = site.InboundCost + (rate * km), InboundKm = km };
        });
    }

    private static void NoteUnused(ScenarioData data, FindingList findings)
    {
        foreach (var setting in new[] { Rate, "inbound_co2_per_km" }.Where(name => data.Settings.Number(name) > 0))
        {
            var message = $"{setting} is not used, because there is no plants table.";
            findings.Notice(message, TableSet.SettingsTable, data.SettingRow(setting), "value");
        }
    }

    private sealed record Plant(GeoPoint? At, double? Share);
}
