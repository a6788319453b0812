namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>What a volume costs on a lane in one period during local search.</summary>
internal interface ITruckCosts
{
    double Cost(int lane, int resource, double volume);
}

/// <summary>Whole trucks, with softened steps.</summary>
internal sealed class SteppedTruckCosts(Network network) : ITruckCosts
{
    private const double Tolerance = 1e-8;

    /// <summary>Volume beyond the booked trucks costs this many times its share of a truck.</summary>
    private const double OverloadFactor = 100;

    private readonly (double Cost, double PerVolume)[] trucks =
        [.. network.Problem.Lanes.Select(lane => (lane.TruckCost, 1 / lane.TruckLoad))];

    /// <summary>Trucks that count as paid for, by resource; negative where none are booked.</summary>
    private readonly double[] booked = Arrays.Of(network.LaneCount * network.Periods, _ => -1.0);

    /// <summary>
    /// At 1 a truck costs in proportion to its fill. As it grows, the first bit comes to cost the whole truck.
    /// </summary>
    public double PenaltyWeight { get; set; } = PenalisedCosts.Hard;

    /// <summary>Until released, this many trucks are free, and volume beyond them is very dear.</summary>
    public void Book(int resource, double count) => booked[resource] = Math.Max(0, count);

    public double TrucksFor(int lane, double volume) => Math.Ceiling((volume * trucks[lane].PerVolume) - Tolerance);

    public void Release(int resource) => booked[resource] = -1;

    public double Cost(int lane, int resource, double volume)
    {
        var fill = (volume * trucks[lane].PerVolume) - Tolerance;
        if (fill <= 0)
        {
            return 0;
        }

        if (booked[resource] >= 0)
        {
            return trucks[lane].Cost * OverloadFactor * Math.Max(0, fill - booked[resource]);
        }

        var full = Math.Floor(fill);
        var last = PenaltyWeight * (fill - full);
        return trucks[lane].Cost * (full + (last < 1 ? last : 1));
    }
}
