using System.Text.Json.Serialization;

namespace ScenarioHub.Workspace.Runs;

public sealed record ProgressPoint(double Seconds, double? Cost, double? Bound);

/// <summary>The last point is the latest.</summary>
public sealed record ApproachProgress(string Name, string Stage, IReadOnlyList<ProgressPoint> Points);

/// <summary>How a run has gone so far: the approaches that have begun, the current one last.</summary>
public sealed record RunProgress(IReadOnlyList<ApproachProgress> Approaches)
{
    private const int MostPoints = 120;

    public static RunProgress None { get; } = new([]);

    /// <summary>While the run is under way, the blob of its <see cref="Solving.AnswerSoFar"/>.</summary>
    [JsonInclude, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? AnswerHash { get; init; }

    /// <summary>While the run is under way or waits to be resumed, the blob of its <see cref="Solving.SavedPlans"/>.</summary>
    [JsonInclude, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? PlansHash { get; init; }

    /// <summary>No other row uses these blobs.</summary>
    internal static IEnumerable<string> HashesIn(RunProgress? progress) => new[] { progress?.AnswerHash, progress?.PlansHash }.OfType<string>();

    public RunProgress With(string approach, string stage, ProgressPoint point)
    {
        var points = Approaches.FirstOrDefault(a => a.Name == approach)?.Points ?? [];
        var kept = points.Count < MostPoints ? points : points.Where((_, i) => i % 2 == 0);
        return new RunProgress([.. Approaches.Where(a => a.Name != approach), new ApproachProgress(approach, stage, [.. kept, point])]);
    }
}
