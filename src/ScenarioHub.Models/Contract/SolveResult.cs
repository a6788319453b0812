using System.Text.Json.Serialization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Contract;

public enum Status { Optimal, Feasible, Infeasible, NoPlan }

public enum Verdict { Planned, BadInput, Infeasible, NoPlanInTime }

/// <summary>The RESULT object of the command line and the API.</summary>
public sealed record SolveResult(
    string? Model, IReadOnlyList<ApproachResult> Approaches, Saving? Saving, IReadOnlyList<Finding> Problems)
{
    /// <summary>The integrated plan's saving against each other approach that has a plan.</summary>
    public IReadOnlyList<Saving> Savings =>
    [
        .. Approaches.Where(a => a.Name != ModelInfo.Integrated)
            .Select(a => Reports.Ladder.Between(a, Find(ModelInfo.Integrated))).OfType<Saving>(),
    ];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Currency { get; init; }

    /// <summary>
    /// The time that the costs cover, as it follows an amount: "a year". Null without a plan, and in results of release
    /// 1.0.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Period { get; init; }

    [JsonIgnore]
    public Verdict Verdict =>
        Approaches.Count == 0 ? Verdict.BadInput
        : Best is not null ? Verdict.Planned
        : Approaches[^1].Status == Status.Infeasible ? Verdict.Infeasible
        : Verdict.NoPlanInTime;

    /// <summary>
    /// The approach to recommend: the cheapest, and among equals the last, which is the integrated one. One that misses a limit
    /// counts only where no other was asked for.
    /// </summary>
    [JsonIgnore]
    public ApproachResult? Best => Approaches
        .Where(a => a.TotalCost is not null && (!a.MissesLimits || Approaches.All(other => other.MissesLimits)))
        .Reverse()
        .MinBy(a => a.TotalCost);

    /// <summary>More time could change neither the plan nor a saving.</summary>
    internal bool IsSettled => Verdict is Verdict.BadInput or Verdict.Infeasible
        || Approaches.All(a => a.IsFinal || a.Status == Status.Infeasible || a.Name == Reports.ApproachNames.Heuristic);

    public static SolveResult Refused(string? model, IReadOnlyList<Finding> problems) => new(model, [], null, problems);

    public ApproachResult? Find(string? approach) => Approaches.FirstOrDefault(a => a.Name == approach);
}

public sealed record ApproachResult(
    string Name, Status Status, double? TotalCost, double? LowerBound, double? Gap, double Seconds, IReadOnlyDictionary<string, double> Costs)
{
    /// <summary>Null unless there is a plan, and its model knows distances.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public NetworkMeasures? Measures { get; init; }

    /// <summary>
    /// Today's sites are priced even where they miss a limit on sites or service, so they may cost less than the best
    /// plan.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool MissesLimits { get; init; }

    /// <summary>A baseline had no time to try every tie of its first stage, so a saving against it may be overstated.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool TiesUnsettled { get; init; }

    /// <summary>More time could not make this approach's plan cheaper.</summary>
    internal bool IsFinal => Status == Status.Optimal && !TiesUnsettled;
}

/// <summary>What a network does for customers and the climate. Each is null where it does not apply.</summary>
/// <param name="MeanKm">The delivery distance, weighted by demand.</param>
/// <param name="Co2Tonnes">Over the horizon, inbound transport included.</param>
public sealed record NetworkMeasures(int? SitesOpen, double? MeanKm, double? ShareWithinServiceKm, double? Co2Tonnes);

public sealed record Saving(string Baseline, double Amount, double Share);
