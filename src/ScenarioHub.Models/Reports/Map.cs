namespace ScenarioHub.Models.Reports;

public enum PlaceKind { Customer, Warehouse, Crossdock, Plant, Closed }

/// <summary>Places, and one or more frames of how they are used. The last frame shows first, or with a slider the first.</summary>
public sealed record Map(string Title, IReadOnlyList<MapPlace> Places, IReadOnlyList<MapFrame> Frames) : Block
{
    /// <summary>The frames are steps in time, chosen with a slider instead of buttons.</summary>
    public bool Slider { get; init; }

    /// <summary>For a group of links that stands for a cost, the name of that cost, whose colour it takes.</summary>
    public IReadOnlyDictionary<string, string> GroupKeys { get; init; } = new Dictionary<string, string>();

    /// <summary>The groups of links in the order of their colours, where maps side by side must agree on them.</summary>
    internal IReadOnlyList<string> GroupOrder { get; init; } = [];

    /// <summary>Every group of links, in the order of their colours.</summary>
    internal List<string> Groups() => [.. GroupOrder.Union(Frames.SelectMany(frame => frame.Links).Select(link => link.Group))];

    /// <summary>A report's own map: the first that has something to draw.</summary>
    internal static Map? FirstIn(IEnumerable<Section> sections) =>
        sections.SelectMany(section => section.Blocks).OfType<Map>().FirstOrDefault(map => map is { Places.Count: > 0, Frames.Count: > 0 });
}

/// <summary>Weight sizes a customer's dot against the others.</summary>
public sealed record MapPlace(string Name, GeoPoint At, PlaceKind Kind, double Weight = 1);

/// <summary>States holds the places whose kind or note is particular to this frame.</summary>
public sealed record MapFrame(string Label, IReadOnlyList<MapState> States, IReadOnlyList<MapLink> Links);

public sealed record MapState(int Place, PlaceKind Kind, string? Note = null);

/// <summary>From and To are positions among the places. Links of one group share a colour and a line in the legend; a trunk link is drawn heavier.</summary>
public sealed record MapLink(int From, int To, string Group, bool Trunk = false);
