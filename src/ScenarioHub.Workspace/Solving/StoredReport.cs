using System.Text.Json.Serialization;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Solving;

/// <summary>All of a solution but its RESULT, as it is stored. Plans holds each approach that has a plan.</summary>
public sealed record StoredReport(string? Currency, IReadOnlyList<Section> Sections, IReadOnlyDictionary<string, StoredPlan> Plans)
{
    /// <summary>The blob of its <see cref="SavedPlans"/>. Null in reports of release 1.0.</summary>
    [JsonInclude]
    internal string? PlansHash { get; init; }
}

/// <summary>A <see cref="PlanDetail"/> whose tables are blobs.</summary>
public sealed record StoredPlan(string Structure, IReadOnlyList<Decision> Decisions, Commitment? Commitment, TableManifest Tables);
