using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Formulation;

/// <summary>Rows that every plan meets, and that cut off much of what the big-M rows let through. Each is about a run of periods.</summary>
internal sealed class ValidInequalities(Network network, FlowFormulation formulation)
{
    private const int LongestRun = 6;

    private readonly LinearModel model = formulation.Model;
    private readonly Variable[][] fleet = formulation.Limits.Fleet;
    private readonly int periods = network.Periods;
    private readonly int[] everywhere = [.. Enumerable.Range(0, network.PlaceCount)];

    public void Add()
    {
        var lanes = network.Problem.Lanes;
        foreach (var store in everywhere[network.SiteCount..])
        {
            Array.ForEach(network.Items, item => StockOrOrder(item, [store], item.Into[store]));
            StockOrTruck(network.Items, [store], [.. Enumerable.Range(0, lanes.Count).Where(l => lanes[l].To == store)]);
        }

        foreach (var items in network.Items.GroupBy(item => item.Product.Vendor, Tables.Names.Comparer).Select(vendor => vendor.ToArray()))
        {
            int[] links = [.. Enumerable.Range(0, items[0].Links.Length).Where(i => items[0].Links[i].FromVendor)];
            Array.ForEach(items, item => StockOrOrder(item, everywhere, links));
            StockOrTruck(items, everywhere, Array.ConvertAll(links, i => items[0].Links[i].Lane));
        }

        foreach (var lane in Enumerable.Range(0, lanes.Count).Where(l => fleet[l].Length > 0 && network.IsLight(l)))
        {
            OrderTakesTruck(lane);
        }
    }

    private IEnumerable<(int First, int Last)> Runs() =>
        from first in Enumerable.Range(0, periods)
        from last in Enumerable.Range(first, periods - first)
        where first == 0 || last - first < LongestRun
        select (first, last);

    /// <summary>
    /// The (l,S) rows of Barany, Van Roy and Wolsey: what some places need in a run is in their stock, or comes with an order into them.
    /// </summary>
    private void StockOrOrder(Item item, int[] places, int[] links)
    {
        foreach (var (first, last) in Runs().Where(run => run.Last - run.First < LongestRun))
        {
            var (cover, need) = (StockBefore(item, places, first), Need(item, places, first, last));
            var open = need - cover.Constant;
            for (var t = first; t <= last; t++)
            {
                cover.Add(links.Select(i => formulation.Orders[item.Index][(i * periods) + t]), Math.Min(open, Need(item, places, t, last)));
            }

            if (open > 0)
            {
                model.AtLeast(cover, need);
            }
        }
    }

    /// <summary>Rounding: each truck fewer than a run's volume fills takes at least the last truck's load in stock.</summary>
    private void StockOrTruck(Item[] items, int[] places, int[] lanes)
    {
        if (lanes.Length == 0 || lanes.Any(l => fleet[l].Length == 0))
        {
            return;
        }

        var load = lanes.Max(l => network.Problem.Lanes[l].TruckLoad);
        foreach (var (first, last) in Runs())
        {
            var volume =
                items.Sum(item => item.Product.Volume * Math.Max(0, Need(item, places, first, last) - StockBefore(item, places, first).Constant));
            var trucks = Math.Ceiling((volume / load) - 1e-5);
            var lastLoad = first == 0 ? 1 : Math.Min(load, volume - ((trucks - 1) * load));
            var cover = Sum.Of(lanes.SelectMany(l => fleet[l][first..(last + 1)]), lastLoad);
            foreach (var item in items.Where(_ => first > 0))
            {
                cover.Add(StockBefore(item, places, first), item.Product.Volume);
            }

            model.AtLeast(cover, lastLoad * trucks);
        }
    }

    private void OrderTakesTruck(int lane)
    {
        foreach (var item in network.Items.Where(item => item.Product.Volume > 0 && item.Product.PositionOf(lane) >= 0))
        {
            foreach (var (t, trucks) in fleet[lane].Index())
            {
                model.AtMost(Sum.Of(formulation.Orders[item.Index][(item.Product.PositionOf(lane) * periods) + t]).Add(trucks, -1), 0);
            }
        }
    }

    private static double Need(Item item, int[] places, int first, int last) => places.Sum(at => item.Need[at][first..(last + 1)].Sum());

    private Sum StockBefore(Item item, int[] places, int period) => period == 0
        ? new Sum().Plus(places.Where(at => at < network.SiteCount).Sum(site => item.Spare[site]))
        : Sum.Of(places.Select(at => formulation.Stock[item.Index][(at * periods) + period - 1]));
}
