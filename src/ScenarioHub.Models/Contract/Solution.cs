using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Contract;

/// <summary>All that a solve gives. Plans holds each approach that has a plan.</summary>
public sealed record Solution(SolveResult Result, IReadOnlyList<Section> Report, IReadOnlyDictionary<string, PlanDetail> Plans)
{
    /// <summary>Gives the plans in the form that a later solve can start from. Only those who want them pay for that.</summary>
    internal Func<IReadOnlyList<Checkpoint>> Save { get; init; } = () => [];
}

/// <summary>A plan as people and comparisons see it.</summary>
/// <param name="Structure">Its lasting shape in a short phrase, the same for plans of the same shape. A sweep marks where it changes.</param>
/// <param name="Decisions">What two results are compared by, matched on kind and subject.</param>
/// <param name="Commitment">What a stress test holds fixed; null if the plan commits to nothing.</param>
/// <param name="Tables">The plan in full, to browse and download.</param>
public sealed record PlanDetail(
    string Structure, IReadOnlyList<Decision> Decisions, Commitment? Commitment, IReadOnlyList<Table> Tables);

/// <summary>Such as ("Site", "Milan", "open, large").</summary>
public sealed record Decision(string Kind, string Subject, string Choice);

/// <summary>
/// Changes that hold a plan's lasting decisions in another scenario, and the approach that then plans the rest.
/// </summary>
public sealed record Commitment(string InWords, IReadOnlyList<TableChange> Changes, string Approach = ModelInfo.Integrated);
