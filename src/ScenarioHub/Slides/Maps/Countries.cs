using System.Text.Json;
using ScenarioHub.Models;

namespace ScenarioHub.Slides.Maps;

internal sealed record Country(string Name, IReadOnlyList<GeoPoint[]> Rings);

/// <summary>The outlines that the pages' maps are drawn on, read from the same TopoJSON file.</summary>
internal static class Countries
{
    private static readonly Lazy<List<Country>> Outlines = new(Read);

    public static IReadOnlyList<Country> All => Outlines.Value;

    private static List<Country> Read()
    {
        using var file =
            File.OpenRead(Path.Combine(AppContext.BaseDirectory, "assets", "lib", "world-atlas", "countries-50m.json"));
        using var atlas = JsonDocument.Parse(file);
        var root = atlas.RootElement;
        var arcs =
            root.GetProperty("arcs").EnumerateArray().Select(arc => Decode(arc, root.GetProperty("transform"))).ToList();
        return
        [
            .. from geometry in root.GetProperty("objects").GetProperty("countries").GetProperty("geometries").EnumerateArray()
               let name = geometry.GetProperty("properties").GetProperty("name").GetString()!
               where name != "Antarctica"
               select new Country(name, [.. RingsOf(geometry).Select(ring => Join(ring, arcs))]),
        ];
    }

    /// <summary>An arc is a list of steps on a grid.</summary>
    private static List<GeoPoint> Decode(JsonElement arc, JsonElement transform)
    {
        var scale = transform.GetProperty("scale");
        var longitude = transform.GetProperty("translate")[0].GetDouble();
        var latitude = transform.GetProperty("translate")[1].GetDouble();
        var points = new List<GeoPoint>();
        foreach (var step in arc.EnumerateArray())
        {
            longitude += step[0].GetInt32() * scale[0].GetDouble();
            latitude += step[1].GetInt32() * scale[1].GetDouble();
            points.Add(new GeoPoint(latitude, longitude));
        }

        return points;
    }

    private static IEnumerable<JsonElement> RingsOf(JsonElement geometry)
    {
        var parts = geometry.GetProperty("arcs").EnumerateArray();
        return geometry.GetProperty("type").ValueEquals("Polygon")
            ? parts
            : parts.SelectMany(polygon => polygon.EnumerateArray());
    }

    /// <summary>
    /// A negative index stands for an arc run backwards. A ring that crosses the date line stays in one piece.
    /// </summary>
    private static GeoPoint[] Join(JsonElement ring, List<List<GeoPoint>> arcs)
    {
        GeoPoint[] points =
        [
            .. ring.EnumerateArray().Select(arc => arc.GetInt32())
            .SelectMany(arc => arc >= 0 ? arcs[arc] : Enumerable.Reverse(arcs[~arc])),
        ];
        for (var at = 1; at < points.Length; at++)
        {
            var turns = Math.Round((points[at].Longitude - points[at - 1].Longitude) / 360);
            points[at] = points[at] with { Longitude = points[at].Longitude - (360 * turns) };
        }

        return points;
    }
}
