namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// What space and labour cost during local search. Limits give way cheaply at a low penalty weight, and harden as it grows.
/// </summary>
internal sealed class PenalisedCosts(Network network, Scale scale)
{
    /// <summary>The penalty weight at which costs are the true ones.</summary>
    public const double Hard = 1e8;

    private const double Tolerance = 1e-8;

    private readonly Wages[] wages = [.. network.Problem.Sites.Select(site => new Wages(site.Labour))];
    private readonly double[] permanent = new double[network.SiteCount];
    private readonly double[] overworkPenalty = new double[network.SiteCount];
    private double overfillPenalty;

    /// <summary>By place; null where the plan cannot lease.</summary>
    public double?[] LeaseCosts { get; } =
        [.. network.Problem.Places.Select(place => place is Site { ChoosesLease: true } site ? site.LeaseCost : null)];

    /// <summary>If set, the space that it holds is priced by it instead of by the penalty weight.</summary>
    public AugmentedLagrangian? SpaceLimits { get; set; }

    /// <summary>
    /// Sets the penalty weight, and fits each site's permanent level to its workload. Both hold until the next call.
    /// </summary>
    public void Adjust(double penaltyWeight, double[] loads)
    {
        overfillPenalty = penaltyWeight * scale.PerVolume;
        for (var site = 0; site < network.SiteCount && network.CountsLabour; site++)
        {
            var labour = network.Problem.Sites[site].Labour;
            permanent[site] = Staffing.BestPermanent(labour, loads.AsSpan(network.Labour(site, 0), network.Periods));

            // Where the plan chooses the level, work past the limit raises it in every period.
            overworkPenalty[site] = labour.FixedPermanent is null
                ? Math.Max(0, (network.Periods * labour.PermanentCost / labour.Stretch) - wages[site].SecondCost)
                : penaltyWeight * scale.PerWorker(network.Efforts[site]);
        }
    }

    /// <summary>The cost of a volume of stock at a place that cannot lease.</summary>
    public double Space(int resource, double volume, double room)
    {
        if (SpaceLimits is not null && SpaceLimits.Holds(resource))
        {
            return SpaceLimits.Cost(resource, volume);
        }

        return volume - room > Tolerance ? overfillPenalty * (volume - room) : 0;
    }

    public double Work(int site, double workers)
    {
        var excess = workers - (permanent[site] * wages[site].Stretch) - Tolerance;
        return wages[site].Cost(permanent[site], workers) + (excess > 0 ? overworkPenalty[site] * excess : 0);
    }
}
