namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>The paper's warehousing problem (WP): the cheapest staff for a given workload.</summary>
internal static class Staffing
{
    /// <summary>Adds the cheapest permanent level and lease to flows.</summary>
    public static WorkforcePlan Complete(WorkforceProblem problem, IReadOnlyList<Flow> flows)
    {
        var ledger = new WorkforceLedger(problem, flows);
        double Lease(Site site, int w) =>
            site.ChoosesLease && ledger.StockVolume[w].Max() - site.Capacity is > 1e-7 and var over ? over : site.FixedLease ?? 0;
        return new WorkforcePlan(
            flows, [.. problem.Sites.Select((site, w) => BestPermanent(site.Labour, ledger.Workload(w)))], [.. problem.Sites.Select(Lease)]);
    }

    /// <summary>The cost is convex in the level, and bends only where a period's work just fills a kind of contract.</summary>
    public static double BestPermanent(Labour labour, ReadOnlySpan<double> workload)
    {
        if (labour.FixedPermanent is { } given)
        {
            return given;
        }

        var least = 0.0;
        foreach (var work in workload)
        {
            least = Math.Max(least, work / labour.Stretch);
        }

        var (tiers, best) = (new Tiers(labour), least);
        var lowest = tiers.Cost(least, workload);
        foreach (var work in workload)
        {
            foreach (var level in (ReadOnlySpan<double>)[work, work / (1 + tiers.FirstShare)])
            {
                if (level > least && tiers.Cost(level, workload) is var cost && cost < lowest * (1 - 1e-12))
                {
                    (best, lowest) = (level, cost);
                }
            }
        }

        return best;
    }
}

/// <summary>Temporary work and overtime in the order in which they are used: the cheaper first.</summary>
internal readonly struct Tiers(Labour labour)
{
    public double PermanentCost { get; } = labour.PermanentCost;

    public double FirstCost { get; } = Math.Min(labour.TemporaryCost, labour.OvertimeCost);

    public double SecondCost { get; } = Math.Max(labour.TemporaryCost, labour.OvertimeCost);

    public double FirstShare { get; } = labour.TemporaryCost <= labour.OvertimeCost ? labour.TemporaryShare : labour.OvertimeShare;

    public double Stretch { get; } = labour.Stretch;

    /// <summary>One period's pay. Work past the limit is priced as the second tier; whether it is allowed is the caller's concern.</summary>
    public double Cost(double permanent, double work) => (PermanentCost * permanent) + (FirstCost * Math.Max(0, work - permanent))
        + ((SecondCost - FirstCost) * Math.Max(0, work - (permanent * (1 + FirstShare))));

    public double Cost(double permanent, ReadOnlySpan<double> workload)
    {
        var cost = 0.0;
        foreach (var work in workload)
        {
            cost += Cost(permanent, work);
        }

        return cost;
    }
}
