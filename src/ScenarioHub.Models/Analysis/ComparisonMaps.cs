using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>The proposed network of each result. A link that the first result does not have stands out.</summary>
internal static class ComparisonMaps
{
    private const string Shared = "As in the first result";
    private const string Different = "Differs from the first result";

    /// <summary>Null unless the first result and at least one other have a map.</summary>
    public static Section? Of(IReadOnlyList<Contender> contenders)
    {
        var mapped = contenders.Where(contender => contender.Map is not null).ToList();
        if (mapped.Count < 2 || mapped[0] != contenders[0])
        {
            return null;
        }

        var first = mapped[0].Map!;
        var known = first.Frames[^1].Links.Select(link => Identity(first, link)).ToHashSet();
        Map Proposed(Contender contender)
        {
            var map = contender.Map!;
            var frame = map.Frames[^1];
            var links =
                frame.Links.Select(link => link with { Group = known.Contains(Identity(map, link)) ? Shared : Different });
            return new Map(
                contender.Name, map.Places, [frame with { Links = [.. links] }])
            { GroupOrder = [Shared, Different] };
        }

        return new Section(
            "On the map",
            $"The best plan of each result. The first is {contenders[0].Quoted}.",
            [.. mapped.Select(Proposed)]);
    }

    /// <summary>
    /// Where groups stand for costs, as shipping modes do, the same two places joined in another way are another
    /// link.
    /// </summary>
    private static (string From, string To, string? Kind) Identity(Map map, MapLink link) =>
        (map.Places[link.From].Name, map.Places[link.To].Name, map.GroupKeys.GetValueOrDefault(link.Group));
}
