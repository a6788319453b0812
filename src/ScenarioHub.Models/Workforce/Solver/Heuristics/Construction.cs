namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>Flows that are quick to make, and meet demand if they can. They need not fit space or fixed staff.</summary>
internal static class Construction
{
    /// <summary>Delivers each need in its own period, from spare stock while it lasts. This holds the least stock at stores.</summary>
    public static double[] JustInTime(Item item)
    {
        var (flows, spare) = (new double[item.FlowCount], item.Spare.ToArray());
        var stores = Enumerable.Range(spare.Length, item.Need.Length - spare.Length);
        foreach (var group in stores.OrderBy(store => item.Into[store].Length).GroupBy(item.IsSupplied).OrderBy(supplied => supplied.Key))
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

    /// <summary>Mends vendor orders so that each site has just what it ships. Null if a site is short that the vendor cannot reach.</summary>
    public static double[]? Restock(Item item, double[] flows)
    {
        var stock = new double[item.Periods];
        for (var site = 0; site < item.Spare.Length; site++)
        {
            var orders = item.Inbound(site) >= 0 ? flows.AsSpan(item.Inbound(site) * item.Periods, item.Periods) : new double[item.Periods];
            var level = item.Spare[site];
            for (var t = 0; t < item.Periods; t++)
            {
                level += orders[t] - item.Need[site][t] - item.Total(flows, item.Outbound[site], t);
                if (level < -1e-9)
                {
                    if (item.Inbound(site) < 0)
                    {
                        return null;
                    }

                    (orders[t], level) = (orders[t] - level, 0);
                }

                stock[t] = level;
            }

            Trim(orders, stock);
        }

        return flows;
    }

    /// <summary>Takes what would be left at the end off the earliest orders that can spare it.</summary>
    private static void Trim(Span<double> orders, double[] stock)
    {
        for (var t = stock.Length - 2; t >= 0; t--)
        {
            stock[t] = Math.Min(stock[t], stock[t + 1]);
        }

        for (var (t, trimmed) = (0, 0.0); t < stock.Length; t++)
        {
            var surplus = stock[t] - trimmed > 1e-9 ? Math.Min(orders[t], stock[t] - trimmed) : 0;
            (orders[t], trimmed) = (orders[t] - surplus, trimmed + surplus);
        }
    }

    private static void Deliver(Item item, int store, int period, double[] spare, double[] flows)
    {
        var (rest, cheapest, lowest) = (item.Need[store][period], -1, double.PositiveInfinity);
        foreach (var i in item.Into[store])
        {
            var link = item.Links[i];
            if (!link.FromVendor && spare[link.From] > 0)
            {
                var units = Math.Min(rest, spare[link.From]);
                (flows[(i * item.Periods) + period], spare[link.From], rest) = (units, spare[link.From] - units, rest - units);
            }

            var cost = link.OrderCosts[period] + (link.UnitCost * item.Need[store][period]);
            (cheapest, lowest) = (link.FromVendor || item.Inbound(link.From) >= 0) && cost < lowest ? (i, cost) : (cheapest, lowest);
        }

        if (cheapest >= 0)
        {
            flows[(cheapest * item.Periods) + period] += rest;
        }
    }
}
