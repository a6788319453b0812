using ScenarioHub.Geography;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models;

public readonly record struct GeoPoint(double Latitude, double Longitude)
{
    /// <summary>Null unless the row has both coordinates.</summary>
    public static GeoPoint? Of(Row row) =>
        (row.NumberOrNull("latitude"), row.NumberOrNull("longitude")) is ({ } latitude, { } longitude) ? new GeoPoint(latitude, longitude) : null;

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    public double KmTo(GeoPoint other) => new Coordinates(Latitude, Longitude).KmTo(new Coordinates(other.Latitude, other.Longitude));

    internal static GeoPoint Of(Coordinates at) => new(at.Latitude, at.Longitude);
}
