namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// What loads cost during annealing. Strictness softens the steps and walls: at 1 a truck costs in proportion to its fill and limits
/// give way cheaply; as it grows, the first bit of a truck comes to cost the whole truck, and limits become hard.
/// </summary>
internal sealed class PenalisedCosts(Network network, Scale scale)
{
    /// <summary>The strictness at which the costs gives true costs.</summary>
    public const double Hard = 1e8;

    private const double Dust = 1e-8, Overload = 100;

    private readonly (double Cost, double PerVolume)[] trucks = [.. network.Problem.Lanes.Select(lane => (lane.TruckCost, 1 / lane.TruckLoad))];
    private readonly Tiers[] tiers = [.. network.Problem.Sites.Select(site => new Tiers(site.Labour))];
    private readonly double[] permanent = new double[network.SiteCount], overwork = new double[network.SiteCount];

    /// <summary>Trucks that count as paid for, by lane and period; negative where none are booked.</summary>
    private readonly double[] booked = [.. Enumerable.Repeat(-1.0, network.LaneCount * network.Periods)];
    private double strictness, overfill;

    /// <summary>By place; NaN where the plan cannot lease.</summary>
    public double[] LeaseCosts { get; } =
        [.. network.Problem.Places.Select(p => p is Site { ChoosesLease: true, LeaseCost: { } cost } ? cost : double.NaN)];

    /// <summary>Sets the strictness, and fits each site's permanent level to its workload. That level then holds until the next call.</summary>
    public void Adjust(double newStrictness, double[] loads)
    {
        (strictness, overfill) = (newStrictness, newStrictness * scale.PerVolume);
        for (var w = 0; w < network.SiteCount && network.CountsLabour; w++)
        {
            var labour = network.Problem.Sites[w].Labour;
            permanent[w] = Staffing.BestPermanent(labour, loads.AsSpan(network.Labour(w, 0), network.Periods));
            overwork[w] = labour.FixedPermanent is null
                ? Math.Max(0, (network.Periods * labour.PermanentCost / labour.Stretch) - tiers[w].SecondCost)
                : strictness * scale.PerWorker(network.Efforts[w]);
        }
    }

    /// <summary>Until released, the trucks in use plus some more (or fewer) are free, and volume beyond them is very dear.</summary>
    public void Book(int lane, int period, int more, double[] loads) =>
        booked[network.Trucks(lane, period)] = Math.Max(0, Math.Ceiling((loads[network.Trucks(lane, period)] * trucks[lane].PerVolume) - Dust) + more);

    public void Release(int lane, int period) => booked[network.Trucks(lane, period)] = -1;

    public double Trucks(int lane, int period, double volume)
    {
        var (fill, free) = ((volume * trucks[lane].PerVolume) - Dust, booked[network.Trucks(lane, period)]);
        var full = Math.Floor(fill);
        return fill <= 0 ? 0 : trucks[lane].Cost * (free >= 0 ? Overload * Math.Max(0, fill - free) : full + Math.Min(1, strictness * (fill - full)));
    }

    public double Overfill(double excess) => excess > Dust ? overfill * excess : 0;

    public double Work(int site, double workers) =>
        tiers[site].Cost(permanent[site], workers) + (overwork[site] * Math.Max(0, workers - (permanent[site] * tiers[site].Stretch) - Dust));
}
