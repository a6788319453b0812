using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Plans one item at given prices, and bounds its cost: a two-level uncapacitated lot-sizing problem. One instance
/// serves one thread.
/// </summary>
internal sealed class ItemSubproblem
{
    /// <summary>Up to this many pairs of a flow and an order period, lots name every vendor order from the start.</summary>
    private const long MostPairsAtFullLookBack = 500_000;

    private readonly Network network;
    private readonly LotPrices prices;
    private readonly LotList lots;
    private readonly OrderSearch orders;
    private readonly int periods;
    private readonly int firstLookBack;

    public ItemSubproblem(Network network, Prices sharedPrices)
    {
        this.network = network;
        prices = new LotPrices(network, sharedPrices);
        lots = new LotList(network, prices);
        orders = new OrderSearch(network, lots, prices);
        periods = network.Periods;

        var isSmall = (long)network.FlowCount * periods <= MostPairsAtFullLookBack;
        firstLookBack = isSmall || periods <= OrderSearch.FewOrders ? periods : 1;
    }

    private Item Item => prices.Item;

    /// <summary>
    /// Fills in the flows and the spare stock used. Returns a lower bound on the item's priced cost, or NaN.
    /// </summary>
    public double Solve(Item item, ItemState state, SubproblemCare care, Budget budget, double[] flows, double[] spareUsed)
    {
        prices.Load(item);
        state.LookBack = care.OldOrderShare > 0 ? Math.Max(state.LookBack, firstLookBack) : periods;
        if (!lots.Build(state.LookBack))
        {
            return double.NaN;
        }

        var bound = orders.Solve(state, care.Passes, budget);
        var fromOldOrders = orders.Best.Count(lot => lots.All[lot].Source == Lot.OldOrder);
        if (fromOldOrders > care.OldOrderShare * orders.Best.Count)
        {
            state.LookBack = Math.Min(2 * state.LookBack, periods);
        }

        Array.Clear(flows);
        Array.Clear(spareUsed);
        state.Orders = new bool[prices.OrderCosts.Length];
        foreach (var lot in orders.Best)
        {
            AddLot(lots.All[lot], flows, spareUsed, state.Orders);
        }

        return bound + network.Sites.Sum(site => AddSite(site, flows, spareUsed));
    }

    private void AddLot(Lot lot, double[] flows, double[] spareUsed, bool[] isOrdered)
    {
        var link = Item.Links[lot.Link];
        var units = 0.0;
        for (var t = lot.First; t <= lot.Last; t++)
        {
            units += Item.Need[link.To][t];
        }

        flows[Item.Flow(lot.Link, lot.First)] += units;
        if (lot.Source != Lot.NoOrder)
        {
            var ordered = lot.NamesOrder ? lot.Source % periods : lot.First - lots.LookBack;
            flows[Item.Flow(Item.Inbound(link.From), ordered)] += units;
            isOrdered[(link.From * periods) + ordered] = true;
        }
        else if (!link.FromVendor)
        {
            spareUsed[link.From] += units;
        }
    }

    /// <summary>Adds a site's safety stock and pushes its spare stock if that gains. Returns the cost of both.</summary>
    private double AddSite(int site, double[] flows, double[] spareUsed)
    {
        if (Item.Need[site][0] > 0)
        {
            flows[Item.Flow(Item.Inbound(site), 0)] += Item.Need[site][0];
        }

        var cost = prices.SiteCost(site);
        if (Item.Spare[site] == 0)
        {
            return cost;
        }

        var push = prices.CheapestPush(site);
        if (push.Flow >= 0)
        {
            flows[push.Flow] += Math.Max(0, Item.Spare[site] - spareUsed[site]);
            spareUsed[site] += Item.Spare[site];
        }

        return cost + (push.Cost * Item.Spare[site]);
    }
}
