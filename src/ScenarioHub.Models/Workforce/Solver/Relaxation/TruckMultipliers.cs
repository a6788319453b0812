using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Multipliers on "by each period, a group of lanes has sent its volume rounded up to whole trucks". They are kept as a
/// rebate on each truck, which never rises from one period to the next, and is charged on the trucks that fall due.
/// The rest of a truck's cost goes on its volume or, on a thin lane, to <see cref="TruckShares"/>.
/// </summary>
internal sealed class TruckMultipliers : MultiplierBlock
{
    private readonly Network network;
    private readonly int[] lanes;
    private readonly double mostRebate;
    private readonly double[] trucksDue;

    /// <summary>By position in the group, and period. Null for a lane that is not thin.</summary>
    private readonly TruckShares[]?[] shares;

    public TruckMultipliers(Network network, LaneGroup group)
        : base(network.Periods, group.Lanes.Max(lane => network.Problem.Lanes[lane].TruckCost))
    {
        this.network = network;
        lanes = group.Lanes;
        mostRebate = lanes.Min(lane => network.Problem.Lanes[lane].TruckCost);
        shares = Array.ConvertAll(lanes, SharesOf);

        var load = lanes.Max(lane => network.Problem.Lanes[lane].TruckLoad);
        var fewest = Array.ConvertAll(group.Volume, volume => Math.Max(0, Math.Ceiling((volume / load) - 1e-5)));
        trucksDue = Arrays.Of(network.Periods, t => fewest[t] - (t > 0 ? fewest[t - 1] : 0));

        // The same rebate on every truck changes no choice, and at once gains what rounding up the last truck costs.
        var runsEveryPeriod = fewest[^1] >= network.Periods;
        Array.Fill(Values, runsEveryPeriod && !group.CanBeBypassed ? mostRebate : 0);
    }

    /// <summary>The blocks that split what is left of the trucks' cost. They must be updated after this one.</summary>
    public IEnumerable<MultiplierBlock> Shares => shares.SelectMany(periods => periods ?? []);

    public override double Publish(Prices prices)
    {
        foreach (var (i, l) in lanes.Index())
        {
            var lane = network.Problem.Lanes[l];
            for (var t = 0; t < network.Periods; t++)
            {
                var rest = lane.TruckCost - Values[t];
                prices.Resources[network.Trucks(l, t)] = rest / lane.TruckLoad;
                shares[i]?[t].CostToSplit = rest;
            }
        }

        return Multipliers.Dot(Values, trucksDue);
    }

    protected override void FindSubgradient(RelaxedSolution solution, Span<double> subgradient)
    {
        trucksDue.CopyTo(subgradient);
        foreach (var (i, lane) in lanes.Index())
        {
            for (var t = 0; t < network.Periods; t++)
            {
                var truckloads = solution.Loads[network.Trucks(lane, t)] / network.Problem.Lanes[lane].TruckLoad;
                subgradient[t] -= shares[i]?[t].TrucksPaidFor(solution) ?? truckloads;
            }
        }
    }

    /// <summary>Isotonic regression, by pooling adjacent violators.</summary>
    protected override void Project(Span<double> values)
    {
        var pools = new Stack<(int First, double Mean)>();
        for (var t = 0; t < values.Length; t++)
        {
            var first = t;
            var mean = values[t];
            while (pools.Count > 0 && pools.Peek().Mean < mean)
            {
                var earlier = pools.Pop();
                mean = ((earlier.Mean * (first - earlier.First)) + (mean * (t + 1 - first))) / (t + 1 - earlier.First);
                first = earlier.First;
            }

            pools.Push((first, mean));
        }

        var end = values.Length;
        foreach (var pool in pools)
        {
            values[pool.First..end].Fill(Math.Clamp(pool.Mean, 0, mostRebate));
            end = pool.First;
        }
    }

    private TruckShares[]? SharesOf(int lane)
    {
        if (!network.IsThin(lane))
        {
            return null;
        }

        var items = network.ItemsOn(lane);
        var links = Array.ConvertAll(items, item => item.Product.PositionOf(lane));
        return Arrays.Of(network.Periods, t => new TruckShares(network, lane, t, items, links));
    }
}
