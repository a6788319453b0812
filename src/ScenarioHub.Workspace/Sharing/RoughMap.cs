using ScenarioHub.Models;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Workspace.Sharing;

/// <summary>A map that gives no customer's demand away, by its weights, its notes, or the order of its places.</summary>
internal static class RoughMap
{
    /// <summary>Each class reaches down to a quarter of the one above it, and the last to nothing.</summary>
    private static readonly double[] SizeClasses = [64, 16, 4, 1];

    public static Map Of(Map map)
    {
        var heaviest = map.Places.Where(place => place.Kind == PlaceKind.Customer).Select(place => place.Weight)
            .DefaultIfEmpty().Max();
        var ordered = map.Places.Index().OrderBy(p => p.Item.Kind == PlaceKind.Customer)
            .ThenBy(p => p.Item.Name, StringComparer.Ordinal).ToList();
        var position = ordered.Index().ToDictionary(p => p.Item.Index, p => p.Index);
        var groups = map.Groups();
        MapFrame Rough(MapFrame frame) => new(
            frame.Label,
            [.. frame.States.Select(state => new MapState(position[state.Place], state.Kind)).OrderBy(state => state.Place)],
            [
                .. frame.Links.Select(link => new MapLink(position[link.From], position[link.To], link.Group, link.Trunk))
                    .OrderBy(link => groups.IndexOf(link.Group)).ThenBy(link => link.From).ThenBy(link => link.To),
            ]);
        return new Map(
            map.Title, [.. ordered.Select(place => RoughPlace(place.Item, heaviest))], [.. map.Frames.Select(Rough)])
        {
            Slider = map.Slider,
            GroupKeys = map.GroupKeys,
            GroupOrder = groups,
        };
    }

    /// <summary>A hundredth of a degree is about a kilometre.</summary>
    private static MapPlace RoughPlace(MapPlace place, double heaviest)
    {
        var at = new GeoPoint(Math.Round(place.At.Latitude, 2), Math.Round(place.At.Longitude, 2));
        var size = SizeClasses.FirstOrDefault(top => place.Weight * SizeClasses[0] > heaviest * top / 4, SizeClasses[^1]);
        return new MapPlace(place.Name, at, place.Kind, place.Kind == PlaceKind.Customer ? size : 1);
    }
}
