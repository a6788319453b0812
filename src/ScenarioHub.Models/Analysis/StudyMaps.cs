using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

internal static class StudyMaps
{
    /// <summary>One map with the last frame of each of some maps of the same places. Null if none has a map.</summary>
    public static Map? Join(string title, IEnumerable<(string Label, Map? Map)> plans)
    {
        var mapped = plans.Where(plan => plan.Map is not null).ToList();
        MapFrame Frame((string Label, Map? Map) plan)
        {
            var frame = plan.Map!.Frames[^1];
            return new MapFrame(
                plan.Label, frame.States, [.. frame.Links.Select(link => link with { Group = "Deliveries" })]);
        }

        return mapped.Count == 0 ? null : new Map(title, mapped[0].Map!.Places, mapped.ConvertAll(Frame));
    }
}
