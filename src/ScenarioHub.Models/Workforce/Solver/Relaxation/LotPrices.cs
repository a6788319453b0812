namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>One item's costs with the multipliers added. Reused from item to item.</summary>
internal sealed class LotPrices(Network network, Prices prices)
{
    private readonly int periods = network.Periods;

    /// <summary>By site and order period: the cost of a unit on the shelf, less holding from the start.</summary>
    private readonly double[][] shelved = Arrays.Zeros(network.SiteCount, network.Periods);

    /// <summary>The least of <see cref="shelved"/> up to each period.</summary>
    private readonly double[][] cheapestShelved = Arrays.Zeros(network.SiteCount, network.Periods);

    public Item Item { get; private set; } = network.Items[0];

    /// <summary>The cost of holding a unit from the start up to each period, by place.</summary>
    public double[][] Held { get; } = Arrays.Zeros(network.PlaceCount, network.Periods + 1);

    /// <summary>The fixed cost of each source; infinite where the vendor has no lane.</summary>
    public double[] OrderCosts { get; } = new double[network.SiteCount * network.Periods];

    public void Load(Item item)
    {
        Item = item;
        for (var place = 0; place < network.PlaceCount; place++)
        {
            for (var t = 0; t < periods; t++)
            {
                var rent = item.Product.Volume * prices.Resources[network.Space(place, t)];
                Held[place][t + 1] = Held[place][t] + item.HoldingCost(place) + rent;
            }
        }

        for (var site = 0; site < network.SiteCount; site++)
        {
            PriceOrders(site);
        }
    }

    /// <summary>The cost of an order over a link, with its share of a truck.</summary>
    public double Fixed(int link, int period) =>
        Item.Links[link].OrderCosts[period] + (prices.TruckShares[Item.Index]?[Item.Flow(link, period)] ?? 0);

    /// <summary>
    /// The cost of a unit to the store's door that is drop-shipped or comes from spare stock, which is then no longer
    /// held to the end.
    /// </summary>
    public double WithoutOrder(int link, int period)
    {
        var site = Item.Links[link].From;
        return site == Lane.Vendor
            ? Carry(link, period)
            : Picked(link, period) - Held[site][periods] + prices.Spare[Item.Index][site];
    }

    /// <summary>The cost of a unit to the store's door that reached the site in an earlier period or in this one.</summary>
    public double FromOrder(int link, int period, int ordered)
    {
        var site = Item.Links[link].From;
        return ordered == period
            ? Carry(Item.Inbound(site), period) + (network.Efforts[site].Through * Wage(site, period)) + Carry(link, period)
            : shelved[site][ordered] + Picked(link, period);
    }

    /// <summary>As <see cref="FromOrder"/>, for the cheapest order up to some earlier period.</summary>
    public double FromOldOrder(int link, int period, int latest) =>
        cheapestShelved[Item.Links[link].From][latest] + Picked(link, period);

    /// <summary>
    /// The cost of bringing a site up to its safety stock, and of holding its spare stock to the end, less its price.
    /// </summary>
    public double SiteCost(int site)
    {
        var safetyStock = Item.Need[site][0] > 0 ? Item.Need[site][0] * shelved[site][0] : 0;
        return safetyStock + (Item.Spare[site] * (Held[site][periods] - prices.Spare[Item.Index][site]));
    }

    /// <summary>
    /// The flow that gains most by pushing a unit of spare stock to a store for good, and its negative cost without the
    /// order. The flow is negative if none gains.
    /// </summary>
    public (int Flow, double Cost) CheapestPush(int site)
    {
        var cheapest = (Flow: -1, Cost: 0.0);
        foreach (var link in Item.Outbound[site])
        {
            var held = Held[Item.Links[link].To];
            for (var t = 0; t < periods; t++)
            {
                var cost = WithoutOrder(link, t) + held[periods] - held[t];
                if (cost < cheapest.Cost)
                {
                    cheapest = (Item.Flow(link, t), cost);
                }
            }
        }

        return cheapest;
    }

    private void PriceOrders(int site)
    {
        var link = Item.Inbound(site);
        if (link < 0)
        {
            OrderCosts.AsSpan(site * periods, periods).Fill(double.PositiveInfinity);
            return;
        }

        var cheapest = double.PositiveInfinity;
        for (var t = 0; t < periods; t++)
        {
            OrderCosts[(site * periods) + t] = Fixed(link, t);
            shelved[site][t] = Carry(link, t) + (network.Efforts[site].In * Wage(site, t)) - Held[site][t];
            cheapest = Math.Min(cheapest, shelved[site][t]);
            cheapestShelved[site][t] = cheapest;
        }
    }

    /// <summary>The cost of holding a unit from the start, picking it and carrying it over a link.</summary>
    private double Picked(int link, int period)
    {
        var site = Item.Links[link].From;
        return Held[site][period] + (network.Efforts[site].Out * Wage(site, period)) + Carry(link, period);
    }

    private double Carry(int link, int period) =>
        Item.Links[link].UnitCost + (Item.Product.Volume * prices.Resources[network.Trucks(Item.Links[link].Lane, period)]);

    private double Wage(int site, int period) => prices.Resources[network.Labour(site, period)];
}
