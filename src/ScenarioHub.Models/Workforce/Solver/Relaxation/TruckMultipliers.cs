namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>A place's space, per volume and period. Where space can be leased, the prices add up to no more than the lease.</summary>
internal sealed class SpacePrices(Network network, int place, double scale) : MultiplierBlock(network.Periods, scale)
{
    public override double Publish(Prices prices)
    {
        Values.CopyTo(prices.Resources, network.Space(place, 0));
        return -Values.Select((price, t) => price * network.Room[place][t]).Sum();
    }

    protected override void Measure(RelaxedSolution response, double[] slope)
    {
        for (var t = 0; t < slope.Length; t++)
        {
            slope[t] = response.Loads[network.Space(place, t)] - network.Room[place][t];
        }
    }

    protected override void Project(double[] values, double step) =>
        CapSum(values, network.Problem.Places[place] is Site { ChoosesLease: true, LeaseCost: { } lease } ? lease : double.PositiveInfinity);
}

/// <summary>
/// A site's work, per worker and period. At valid prices, a permanent worker and the extras that go with one earn no more than they
/// cost.
/// </summary>
internal sealed class LabourPrices : MultiplierBlock
{
    private readonly int first;
    private readonly Labour labour;
    private readonly Tiers tiers;

    public LabourPrices(Network network, int site, double scale)
        : base(network.Periods, scale)
    {
        (first, labour) = (network.Labour(site, 0), network.Problem.Sites[site].Labour);
        tiers = new Tiers(labour);
        Array.Fill(Values, labour.PermanentCost);
        Balance(Values);
    }

    public override double Publish(Prices prices)
    {
        Values.CopyTo(prices.Resources, first);
        return (labour.FixedPermanent ?? 0) * Values.Sum(price => labour.PermanentCost - Earnings(price));
    }

    protected override void Measure(RelaxedSolution response, double[] slope) => response.Loads.AsSpan(first, slope.Length).CopyTo(slope);

    protected override void Project(double[] values, double step)
    {
        if (labour.FixedPermanent is { } permanent)
        {
            Array.ConvertAll(values, value => Lowered(value, step * permanent)).CopyTo(values, 0);
        }
        else
        {
            Balance(values);
        }
    }

    private void Balance(double[] values)
    {
        var (low, high) = (0.0, Math.Max(0, values.Max()));
        for (var i = 0; i < 60; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = values.Average(value => Earnings(Lowered(value, middle))) > labour.PermanentCost ? (middle, high) : (low, middle);
        }

        Array.ConvertAll(values, value => Lowered(value, high)).CopyTo(values, 0);
    }

    private double Earnings(double price) =>
        price + (tiers.FirstShare * Math.Max(0, price - tiers.FirstCost))
            + ((tiers.Stretch - 1 - tiers.FirstShare) * Math.Max(0, price - tiers.SecondCost));

    /// <summary>The proximal point of the earnings: a price falls by the workers on offer at that price, times an amount.</summary>
    private double Lowered(double price, double by) => Math.Max(
        Math.Max(0, Math.Min(price - by, tiers.FirstCost)),
        Math.Max(Math.Min(price - (by * (1 + tiers.FirstShare)), tiers.SecondCost), price - (by * tiers.Stretch)));
}

/// <summary>
/// A busy lane's trucks. A truck's price may lie below its cost, the more so the earlier the period, and the rest of the cost is then
/// charged on the fewest trucks that must have gone by that period. This recovers what rounding up costs.
/// </summary>
internal sealed class TruckPrices : MultiplierBlock
{
    private readonly int first;
    private readonly Lane lane;
    private readonly double[] due;

    public TruckPrices(Network network, int l)
        : base(network.Periods, network.Problem.Lanes[l].TruckCost)
    {
        (first, lane) = (network.Trucks(l, 0), network.Problem.Lanes[l]);
        var floor = TruckFloor.Of(network, l);
        due = [.. floor.Select((trucks, t) => trucks - (t > 0 ? floor[t - 1] : 0))];
        Array.Fill(Values, lane.TruckCost);
    }

    public override double Publish(Prices prices)
    {
        Array.ConvertAll(Values, price => price / lane.TruckLoad).CopyTo(prices.Resources, first);
        return Values.Select((price, t) => (lane.TruckCost - price) * due[t]).Sum();
    }

    protected override void Measure(RelaxedSolution response, double[] slope)
    {
        for (var t = 0; t < slope.Length; t++)
        {
            slope[t] = (response.Loads[first + t] / lane.TruckLoad) - due[t];
        }
    }

    /// <summary>The nearest prices that never fall from one period to the next, by pooling neighbours.</summary>
    protected override void Project(double[] values, double step)
    {
        var pools = new Stack<(int From, double Mean)>();
        for (var t = 0; t < values.Length; t++)
        {
            var (from, mean) = (t, values[t]);
            while (pools.TryPeek(out var pool) && pool.Mean > mean)
            {
                (from, mean) = (pools.Pop().From, ((pool.Mean * (from - pool.From)) + (mean * (t + 1 - from))) / (t + 1 - pool.From));
            }

            pools.Push((from, mean));
        }

        for (var end = values.Length; pools.TryPop(out var pool); end = pool.From)
        {
            Array.Fill(values, Math.Clamp(pool.Mean, 0, lane.TruckCost), pool.From, end - pool.From);
        }
    }
}

/// <summary>
/// A light lane's truck in one period. Its cost is split between the volume and the items' orders, since any one order takes a truck.
/// </summary>
internal sealed class TruckShares : MultiplierBlock
{
    private readonly int resource;
    private readonly Lane lane;
    private readonly (Item Item, int Flow)[] orders;

    public TruckShares(Network network, int l, int period, Item[] items)
        : base(items.Length + 1, network.Problem.Lanes[l].TruckCost / Math.Sqrt(items.Length + 1))
    {
        (resource, lane) = (network.Trucks(l, period), network.Problem.Lanes[l]);
        orders = Array.ConvertAll(items, item => (item, (item.Product.PositionOf(l) * network.Periods) + period));
        Values[^1] = lane.TruckCost;
    }

    public override double Publish(Prices prices)
    {
        foreach (var (i, (item, flow)) in orders.Index())
        {
            (prices.TruckShares[item.Index] ??= new double[item.FlowCount])[flow] = Values[i];
        }

        prices.Resources[resource] = Values[^1] / lane.TruckLoad;
        return 0;
    }

    protected override void Measure(RelaxedSolution response, double[] slope)
    {
        foreach (var (i, (item, flow)) in orders.Index())
        {
            slope[i] = response.Flows[item.Index][flow] > 0 ? 1 : 0;
        }

        slope[^1] = response.Loads[resource] / lane.TruckLoad;
    }

    protected override void Project(double[] values, double step) => CapSum(values, lane.TruckCost);
}

/// <summary>An item's spare stock at one site, per unit.</summary>
internal sealed class SparePrice : MultiplierBlock
{
    private readonly Item item;
    private readonly int site;

    /// <summary>Starts at what using a unit saves in holding.</summary>
    public SparePrice(Item item, int site, Scale scale)
        : base(1, scale.PerUnit + (item.HoldingCost(site) * item.Periods / 4))
    {
        (this.item, this.site) = (item, site);
        Values[0] = item.HoldingCost(site) * item.Periods;
    }

    public override double Publish(Prices prices)
    {
        prices.Spare[item.Index][site] = Values[0];
        return 0;
    }

    protected override void Measure(RelaxedSolution response, double[] slope) =>
        slope[0] = Math.Clamp((response.SpareUsed[item.Index][site] / item.Spare[site]) - 1, -1, 1);

    protected override void Project(double[] values, double step) => values[0] = Math.Max(0, values[0]);
}
