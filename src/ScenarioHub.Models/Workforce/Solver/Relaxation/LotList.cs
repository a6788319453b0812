using System.Runtime.InteropServices;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// One delivery over a link that covers a store's needs from First to Last. Source is the vendor order that feeds it, at
/// site x periods + period. Share is what it is asked to pay towards that order.
/// </summary>
internal record struct Lot(int First, int Last, int Link, int Source, double Cost)
{
    /// <summary>The source of a lot that is drop-shipped or comes from spare stock.</summary>
    public const int NoOrder = -1;

    /// <summary>Stands for the cheapest of the vendor orders that lie further back than the list reaches, free of its fixed cost.</summary>
    public const int OldOrder = -2;

    public double Share { get; set; }

    public readonly bool NamesOrder => Source >= 0;
}

/// <summary>
/// An item's lots at given prices. Planned alone, an item has a best plan made of lots, since its flows meet no capacity and
/// so form a tree. A lot is left out only if putting others in its place is always cheaper. Reused from item to item.
/// </summary>
internal sealed class LotList(Network network, Prices prices)
{
    private const double Margin = 1e-9;
    private const int MostLots = 8_000_000;

    private readonly int periods = network.Periods;
    private readonly List<Lot> lots = [];
    private readonly int[] start = new int[network.PlaceCount + 1];

    /// <summary>The priced cost of holding a unit from the start up to each period, by place.</summary>
    private readonly double[][] held = Arrays.Zeros(network.PlaceCount, network.Periods + 1);

    /// <summary>The priced cost of a unit on a site's shelf, less holding from the start: by order period, and the least up to each period.</summary>
    private readonly double[][] shelved = Arrays.Zeros(network.SiteCount, network.Periods),
        cheapestShelved = Arrays.Zeros(network.SiteCount, network.Periods);

    /// <summary>How many periods back a lot names its vendor order. Long horizons with cheap stock have too many lots to name all.</summary>
    private int reach = network.Periods;

    public Item Item { get; private set; } = network.Items[0];

    /// <summary>The fixed cost of each source; infinite where the vendor has no lane.</summary>
    public double[] OrderCosts { get; } = new double[network.SiteCount * network.Periods];

    public Span<Lot> All => CollectionsMarshal.AsSpan(lots);

    /// <summary>Where a store's lots stand, in order of their first period.</summary>
    public (int From, int To) RangeOf(int store) => (start[store], start[store + 1]);

    /// <summary>False if the item has too many lots even at the shortest reach.</summary>
    public bool Build(Item item)
    {
        Item = item;
        for (var at = 0; at < network.PlaceCount; at++)
        {
            for (var t = 0; t < periods; t++)
            {
                held[at][t + 1] = held[at][t] + item.HoldingCost(at) + (item.Product.Volume * prices.Resources[network.Space(at, t)]);
            }
        }

        for (var site = 0; site < network.SiteCount; site++)
        {
            PriceOrders(site);
        }

        var comfortable = Math.Clamp(5 * MostLots / network.Items.Length, 200_000, MostLots / 4);
        while (reach > 1 && !ListLots(comfortable))
        {
            reach /= 2;
        }

        return reach > 1 || ListLots(MostLots);
    }

    /// <summary>The cost of bringing sites up to their safety stock, and of holding all spare stock to the end, less its price.</summary>
    public double SiteCost(int site) => (Item.Spare[site] * (held[site][periods] - prices.Spare[Item.Index][site]))
        + (Item.Need[site][0] > 0 ? Item.Need[site][0] * shelved[site][0] : 0);

    /// <summary>The cheapest flow by which to push a unit of spare stock to a store for good, and its cost without the order.</summary>
    public (int Flow, double Cost) CheapestPush(int site)
    {
        var (flow, lowest) = (-1, 0.0);
        foreach (var link in Item.Outbound[site])
        {
            var store = held[Item.Links[link].To];
            for (var t = 0; t < periods; t++)
            {
                var cost = UnitCost(link, t, Lot.NoOrder) + store[periods] - store[t];
                (flow, lowest) = cost < lowest ? ((link * periods) + t, cost) : (flow, lowest);
            }
        }

        return (flow, lowest);
    }

    private void PriceOrders(int site)
    {
        var (link, cheapest) = (Item.Inbound(site), double.PositiveInfinity);
        OrderCosts.AsSpan(site * periods, periods).Fill(double.PositiveInfinity);
        for (var t = 0; t < periods && link >= 0; t++)
        {
            OrderCosts[(site * periods) + t] = Fixed(link, t);
            shelved[site][t] = Carry(link, t) + (network.Efforts[site].In * Wage(site, t)) - held[site][t];
            cheapestShelved[site][t] = cheapest = Math.Min(cheapest, shelved[site][t]);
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

        for (var t = period; t >= Math.Max(0, period - reach) && site != Lane.Vendor && Item.Inbound(site) >= 0; t--)
        {
            AddLots(link, period, t == period - reach ? Lot.OldOrder : (site * periods) + t);
        }
    }

    /// <summary>A lot stops growing once a fresh order would carry all of it, or its last period, for less. Longer lots only lose more.</summary>
    private void AddLots(int link, int first, int source)
    {
        var (store, unitCost) = (Item.Links[link].To, UnitCost(link, first, source));
        var (need, hold, cost, units) = (Item.Need[store], held[store], Fixed(link, first), 0.0);
        for (var last = first; last < periods; last++)
        {
            if (need[last] == 0)
            {
                continue;
            }

            var more = need[last] * (unitCost + hold[last] - hold[first]);
            units += need[last];
            if (units * unitCost > Fresh(link, first, units) + Margin
                || (last > first
                    && more > Fixed(link, last) + Math.Min(need[last] * UnitCost(link, last, source), Fresh(link, last, need[last])) + Margin))
            {
                return;
            }

            lots.Add(new Lot(first, last, link, source, cost += more));
        }
    }

    /// <summary>The cost of units that reach a store over a link with a vendor order of their own, without the store's order.</summary>
    private double Fresh(int link, int period, double units)
    {
        var source = (Item.Links[link].From * periods) + period;
        return Item.Links[link].FromVendor || double.IsInfinity(OrderCosts[source])
            ? double.PositiveInfinity
            : OrderCosts[source] + (units * UnitCost(link, period, source));
    }

    /// <summary>The cost of a unit from its source to the store's door. Spare stock that leaves is no longer held to the end.</summary>
    private double UnitCost(int link, int period, int source)
    {
        var site = Item.Links[link].From;
        if (site == Lane.Vendor)
        {
            return Carry(link, period);
        }

        var (effort, ordered) = (network.Efforts[site], source - (site * periods));
        var picked = (effort.Out * Wage(site, period)) + held[site][period];
        return Carry(link, period) + (source == Lot.NoOrder ? picked - held[site][periods] + prices.Spare[Item.Index][site]
            : ordered == period ? Carry(Item.Inbound(site), period) + (effort.Through * Wage(site, period))
            : picked + (source == Lot.OldOrder ? cheapestShelved[site][period - reach] : shelved[site][ordered]));
    }

    private double Carry(int link, int period) =>
        Item.Links[link].UnitCost + (Item.Product.Volume * prices.Resources[network.Trucks(Item.Links[link].Lane, period)]);

    private double Fixed(int link, int period) =>
        Item.Links[link].OrderCosts[period] + (prices.TruckShares[Item.Index]?[(link * periods) + period] ?? 0);

    private double Wage(int site, int period) => prices.Resources[network.Labour(site, period)];
}
