namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>A site's wages, with temporary work and overtime as two tiers in the order of use: the cheaper first.</summary>
internal readonly struct Wages(Labour labour)
{
    public double PermanentCost { get; } = labour.PermanentCost;

    public double FirstCost { get; } = Math.Min(labour.TemporaryCost, labour.OvertimeCost);

    public double SecondCost { get; } = Math.Max(labour.TemporaryCost, labour.OvertimeCost);

    public double FirstShare { get; } =
        labour.TemporaryCost <= labour.OvertimeCost ? labour.TemporaryShare : labour.OvertimeShare;

    public double Stretch { get; } = labour.Stretch;

    /// <summary>
    /// One period's pay. Work past the limit is priced as the second tier; the caller must check the limit.
    /// </summary>
    public double Cost(double permanent, double work)
    {
        var cost = PermanentCost * permanent;
        if (work > permanent)
        {
            var pastFirstTier = work - (permanent * (1 + FirstShare));
            cost += FirstCost * (work - permanent);
            cost += pastFirstTier > 0 ? (SecondCost - FirstCost) * pastFirstTier : 0;
        }

        return cost;
    }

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
