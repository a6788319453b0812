using System.Runtime.InteropServices;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// One delivery over a link that covers a store's needs from First to Last. Source is the vendor order that feeds it, at
/// site x periods + period.
/// </summary>
internal record struct Lot(int First, int Last, int Link, int Source, double Cost)
{
    /// <summary>The source of a lot that is drop-shipped or comes from spare stock.</summary>
    public const int NoOrder = -1;

    /// <summary>
    /// The cheapest of the vendor orders that lie further back than the list reaches, free of its fixed cost.
    /// </summary>
    public const int OldOrder = -2;

    /// <summary>What its needs pay towards its vendor order.</summary>
    public double Share { get; set; }

    public readonly bool NamesOrder => Source >= 0;
}

/// <summary>
/// An item's lots at given prices. Planned alone, an item has a best plan made of lots, since its flows meet no capacity
/// and so form a tree. A lot is left out only if others in its place are always cheaper. Reused from item to item.
/// </summary>
internal sealed class LotList(Network network, LotPrices prices)
{
    private const double Margin = 1e-9;
    private const int MostLots = 8_000_000;

    private readonly int periods = network.Periods;
    private readonly List<Lot> lots = [];
    private readonly int[] start = new int[network.PlaceCount + 1];

    /// <summary>By flow: the fixed cost, and the cost of a unit that has a vendor order of its own in that period.</summary>
    private readonly double[] fixedCost = new double[network.Items.Max(item => item.FlowCount)];
    private readonly double[] freshCost = new double[network.Items.Max(item => item.FlowCount)];

    /// <summary>Long horizons with cheap stock have too many lots to name every vendor order.</summary>
    public int LongestLookBack { get; private set; } = network.Periods;

    /// <summary>How many periods back the lots name their vendor order. Any look-back gives a valid bound.</summary>
    public int LookBack { get; private set; }

    public Item Item => prices.Item;

    public Span<Lot> All => CollectionsMarshal.AsSpan(lots);

    /// <summary>Where a store's lots stand, in order of their first period.</summary>
    public (int From, int To) RangeOf(int store) => (start[store], start[store + 1]);

    /// <summary>
    /// Lists the lots of the item that the prices hold. False if it has too many even at the shortest look-back.
    /// </summary>
    public bool Build(int lookBack)
    {
        PriceFlows();
        var comfortable = Math.Clamp(5 * MostLots / network.Items.Length, 200_000, MostLots / 4);
        LookBack = Math.Min(lookBack, LongestLookBack);
        while (LookBack > 1 && !ListLots(comfortable))
        {
            LookBack /= 2;
            LongestLookBack = LookBack;
        }

        return LookBack > 1 || ListLots(MostLots);
    }

    private void PriceFlows()
    {
        for (var link = 0; link < Item.Links.Length; link++)
        {
            var hasFeeder = Item.Feeder(link) >= 0;
            for (var t = 0; t < periods; t++)
            {
                fixedCost[Item.Flow(link, t)] = prices.Fixed(link, t);
                freshCost[Item.Flow(link, t)] = hasFeeder ? prices.FromOrder(link, t, t) : double.PositiveInfinity;
            }
        }
    }

    private bool ListLots(int most)
    {
        lots.Clear();
        for (var store = network.SiteCount; store < network.PlaceCount; store++)
        {
            for (var t = 0; t < periods && lots.Count <= most; t++)
            {
                foreach (var link in Item.Into[store])
                {
                    AddLots(link, t);
                }
            }

            start[store + 1] = lots.Count;
        }

        return lots.Count <= most;
    }

    private void AddLots(int link, int period)
    {
        var site = Item.Links[link].From;
        if (site == Lane.Vendor || Item.Spare[site] > 0)
        {
            AddLots(link, period, Lot.NoOrder);
        }

        if (Item.Feeder(link) < 0)
        {
            return;
        }

        for (var ordered = period; ordered >= 0 && ordered > period - LookBack; ordered--)
        {
            AddLots(link, period, (site * periods) + ordered);
        }

        if (period >= LookBack)
        {
            AddLots(link, period, Lot.OldOrder);
        }
    }

    /// <summary>
    /// A lot stops growing once a fresh vendor order would carry all of it for less, or a delivery of its own would
    /// carry its last period for less. Longer lots only lose more.
    /// </summary>
    private void AddLots(int link, int first, int source)
    {
        var need = Item.Need[Item.Links[link].To];
        var held = prices.Held[Item.Links[link].To];
        var unitCost = UnitCost(link, first, source);
        var cost = fixedCost[Item.Flow(link, first)];
        var units = 0.0;
        for (var last = first; last < periods; last++)
        {
            if (need[last] == 0)
            {
                continue;
            }

            var more = need[last] * (unitCost + held[last] - held[first]);
            units += need[last];
            if (units * unitCost > Fresh(link, first, units) + Margin)
            {
                return;
            }

            if (last > first && more > OwnDelivery(link, last, source, need[last]) + Margin)
            {
                return;
            }

            cost += more;
            lots.Add(new Lot(first, last, link, source, cost));
        }
    }

    private double OwnDelivery(int link, int period, int source, double units) =>
        fixedCost[Item.Flow(link, period)] + Math.Min(units * UnitCost(link, period, source), Fresh(link, period, units));

    /// <summary>The cost of units that reach a store with a vendor order of their own, without the store's order.</summary>
    private double Fresh(int link, int period, double units)
    {
        var unitCost = freshCost[Item.Flow(link, period)];
        return double.IsFinite(unitCost)
            ? prices.OrderCosts[(Item.Links[link].From * periods) + period] + (units * unitCost)
            : double.PositiveInfinity;
    }

    private double UnitCost(int link, int period, int source) => source switch
    {
        Lot.NoOrder => prices.WithoutOrder(link, period),
        Lot.OldOrder => prices.FromOldOrder(link, period, period - LookBack),
        _ => prices.FromOrder(link, period, source - (Item.Links[link].From * periods)),
    };
}
