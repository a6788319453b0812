namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>Flows that are quick to make, and meet demand if they can. They need not fit space or fixed staff.</summary>
internal static class Construction
{
    private const double Tolerance = 1e-9;

    /// <summary>
    /// Delivers each need in its own period, which holds the least stock at stores. Spare stock goes first to the stores
    /// that no vendor can reach.
    /// </summary>
    public static double[] JustInTime(Item item)
    {
        var flows = new double[item.FlowCount];
        var spare = item.Spare.ToArray();
        var stores = Enumerable.Range(spare.Length, item.Need.Length - spare.Length).OrderBy(store => item.Into[store].Length);
        foreach (var group in stores.GroupBy(item.IsSupplied).OrderBy(supplied => supplied.Key))
        {
            for (var t = 0; t < item.Periods; t++)
            {
                foreach (var store in group.Where(store => item.Need[store][t] > 0))
                {
                    Deliver(item, store, t, spare, flows);
                }
            }
        }

        return Restock(item, flows) ?? flows;
    }

    /// <summary>Mends vendor orders so that each site has just what it ships. Null if a site without any is short.</summary>
    public static double[]? Restock(Item item, double[] flows)
    {
        var stock = new double[item.Periods];
        for (var site = 0; site < item.Spare.Length; site++)
        {
            var inbound = item.Inbound(site);
            var orders = inbound >= 0 ? flows.AsSpan(item.Flow(inbound, 0), item.Periods) : new double[item.Periods];
            var level = item.Spare[site];
            for (var t = 0; t < item.Periods; t++)
            {
                level += orders[t] - item.Need[site][t] - item.Total(flows, item.Outbound[site], t);
                if (level < -Tolerance)
                {
                    if (inbound < 0)
                    {
                        return null;
                    }

                    orders[t] -= level;
                    level = 0;
                }

                stock[t] = level;
            }

            TrimSurplus(orders, stock);
        }

        return flows;
    }

    /// <summary>Takes what would be left at the end off the earliest orders that can spare it.</summary>
    private static void TrimSurplus(Span<double> orders, double[] stock)
    {
        for (var t = stock.Length - 2; t >= 0; t--)
        {
            stock[t] = Math.Min(stock[t], stock[t + 1]);
        }

        var trimmed = 0.0;
        for (var t = 0; t < stock.Length; t++)
        {
            var surplus = stock[t] - trimmed > Tolerance ? Math.Min(orders[t], stock[t] - trimmed) : 0;
            orders[t] -= surplus;
            trimmed += surplus;
        }
    }

    private static void Deliver(Item item, int store, int period, double[] spare, double[] flows)
    {
        var rest = item.Need[store][period];
        var cheapest = -1;
        var lowest = double.PositiveInfinity;
        foreach (var i in item.Into[store])
        {
            var link = item.Links[i];
            if (!link.FromVendor && spare[link.From] > 0)
            {
                var units = Math.Min(rest, spare[link.From]);
                flows[item.Flow(i, period)] = units;
                spare[link.From] -= units;
                rest -= units;
            }

            var cost = link.OrderCosts[period] + (link.UnitCost * item.Need[store][period]);
            if (cost < lowest && (link.FromVendor || item.Feeder(i) >= 0))
            {
                cheapest = i;
                lowest = cost;
            }
        }

        if (cheapest >= 0)
        {
            flows[item.Flow(cheapest, period)] += rest;
        }
    }
}
