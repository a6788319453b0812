namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>
/// Convex truck costs. A lane that is still free costs a rate per volume. Once its trucks are fixed, their capacity is a
/// limit, and volume in a period without any is dear.
/// </summary>
/// <param name="margin">How far below its capacity a limit lies, as far as the lane has room to spare.</param>
internal sealed class TimetableCosts(Network network, AugmentedLagrangian limits, double margin) : ITruckCosts
{
    /// <summary>Volume on a closed lane costs this many times its share of a truck.</summary>
    private const double ClosedFactor = 1e6;

    /// <summary>In a period without a truck, volume costs this many times the rate for each unit of stiffness.</summary>
    private const double NoTruckFactor = 5;

    /// <summary>Multipliers fall to their level more surely than they rise to it, so they start above the rate.</summary>
    private const double FirstMultiplierFactor = 1.5;

    private readonly double[] rates = [.. network.Problem.Lanes.Select(lane => lane.TruckCost / lane.TruckLoad)];
    private readonly bool[] isClosed = new bool[network.LaneCount];

    /// <summary>By lane and period; null while the lane is free.</summary>
    private readonly double[]?[] trucks = new double[network.LaneCount][];

    /// <summary>What a unit of volume costs while the lane is free.</summary>
    public double Rate(int lane) => rates[lane];

    public bool IsClosed(int lane) => isClosed[lane];

    public bool IsFixed(int lane) => trucks[lane] is not null;

    /// <summary>Infinite while the lane is free.</summary>
    public double Trucks(int lane, int period) => trucks[lane]?[period] ?? double.PositiveInfinity;

    public double Cost(int lane, int resource, double volume)
    {
        if (limits.Holds(resource))
        {
            return limits.Cost(resource, volume);
        }

        return (IsFixed(lane) ? NoTruckFactor * limits.Stiffness : 1) * rates[lane] * volume;
    }

    /// <summary>
    /// Slope scaling: moves a free lane's rate halfway, geometrically, to what its volume costs on average.
    /// </summary>
    public void ScaleSlope(int lane, double averageCost) => rates[lane] = Math.Sqrt(rates[lane] * averageCost);

    public void Close(int l)
    {
        var lane = network.Problem.Lanes[l];
        isClosed[l] = true;
        rates[l] = ClosedFactor * lane.TruckCost / lane.TruckLoad;
    }

    /// <summary>At a stiffness of 1, an excess of one mean load adds the mean cost of volume to the price.</summary>
    public void Fix(int l, Timetable timetable)
    {
        trucks[l] = timetable.Trucks;
        var count = timetable.Trucks.Sum();
        if (count == 0)
        {
            return;
        }

        var lane = network.Problem.Lanes[l];
        var meanLoad = timetable.Volume[^1] / count;
        var penalty = lane.TruckCost / (meanLoad * meanLoad);
        var periods = timetable.Trucks.Positions().Where(t => timetable.Trucks[t] > 0).ToList();
        var spare = (count * lane.TruckLoad) - timetable.Volume[^1];
        foreach (var t in periods)
        {
            var limit = (timetable.Trucks[t] * lane.TruckLoad) - Math.Clamp(spare / (2 * periods.Count), 0, margin);
            limits.Add(network.Trucks(l, t), limit, penalty, FirstMultiplierFactor * rates[l]);
        }
    }
}
