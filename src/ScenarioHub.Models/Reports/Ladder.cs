using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Reports;

/// <summary>
/// The way from today's cost to the proposed one, an approach at a time. The paper's heuristic is no step of it.
/// </summary>
internal sealed class Ladder
{
    public Ladder(SolveResult result)
    {
        Rungs = [.. result.Approaches.Where(a => a.TotalCost is not null && a.Name != ApproachNames.Heuristic)];
        Best = result.Best;
        Today = Rungs.FirstOrDefault(a => ApproachNames.IsToday(a.Name));
        Together = Rungs.FirstOrDefault(a => a.Name == ModelInfo.Integrated);
        StepByStep =
            Rungs.LastOrDefault(a => a.Name is not (ApproachNames.AsIs or ApproachNames.Reassigned or ModelInfo.Integrated));
    }

    /// <summary>Those that have a plan, in the order in which they ran.</summary>
    public IReadOnlyList<ApproachResult> Rungs { get; }

    public ApproachResult? Best { get; }

    public ApproachResult? Today { get; }

    /// <summary>
    /// The last approach that changes as much as the integrated one may, but decides one thing after another.
    /// </summary>
    public ApproachResult? StepByStep { get; }

    public ApproachResult? Together { get; }

    /// <summary>What the recommended plan is set against: today, or where there is none, planning step by step.</summary>
    public ApproachResult? Reference
    {
        get
        {
            var reference = Today ?? StepByStep;
            return reference == Best ? null : reference;
        }
    }

    /// <summary>
    /// The recommended plan's saving against the reference. It is negative where today misses the limits and costs
    /// less.
    /// </summary>
    public Saving? Overall => Between(Reference, Best);

    /// <summary>The part that comes from planning in one piece.</summary>
    public Saving? Integration => Between(StepByStep, Together);

    public static Saving? Between(ApproachResult? baseline, ApproachResult? plan)
    {
        if (baseline?.TotalCost is not { } before || plan?.TotalCost is not { } after)
        {
            return null;
        }

        return new Saving(baseline.Name, before - after, before > 0 ? (before - after) / before : 0);
    }

    /// <summary>Every rung but the first, with its cost less that of the rung before it.</summary>
    public IEnumerable<(ApproachResult Rung, double Change)> Steps() =>
        Rungs.Zip(Rungs.Skip(1), (before, rung) => (rung, rung.TotalCost!.Value - before.TotalCost!.Value));
}

/// <summary>A rung in words. Approach is null for the total that the ladder ends with.</summary>
internal sealed record ShownRung(string? Approach, string Name, string Figure, string Note);
