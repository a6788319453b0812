using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Formulation;

/// <summary>Rows that every plan meets, and that cut off much of what the big-M rows let through.</summary>
internal sealed class ValidInequalities(Network network, FlowFormulation formulation)
{
    /// <summary>Longer runs of periods add many rows and little bound.</summary>
    private const int LongestRun = 6;

    private readonly LinearModel model = formulation.Model;
    private readonly Variable[][] fleet = formulation.Limits.Fleet;
    private readonly int periods = network.Periods;

    public void Add()
    {
        foreach (var store in network.Stores)
        {
            var echelon = new Echelon(network.Problem.Places[store].Name, [store]);
            Array.ForEach(network.Items, item => StockOrOrder(item, echelon, item.Into[store]));
            StockOrTruck(network.Items, echelon, [.. network.Lanes.Where(l => network.Problem.Lanes[l].To == store)]);
        }

        foreach (var vendor in network.Items.GroupBy(item => item.Product.Vendor, Tables.Names.Comparer))
        {
            Item[] items = [.. vendor];
            var echelon = new Echelon(vendor.Key, [.. Enumerable.Range(0, network.PlaceCount)]);
            int[] links = [.. items[0].Links.Positions().Where(link => items[0].Links[link].FromVendor)];
            Array.ForEach(items, item => StockOrOrder(item, echelon, links));
            StockOrTruck(items, echelon, Array.ConvertAll(links, link => items[0].Links[link].Lane));
        }

        foreach (var lane in network.Lanes.Where(network.IsThin))
        {
            OrderTakesTruck(lane);
        }
    }

    private static double Need(Item item, Echelon echelon, int first, int last) =>
        echelon.Places.Sum(place => item.Need[place][first..(last + 1)].Sum());

    private IEnumerable<(int First, int Last)> Runs() =>
        from first in Enumerable.Range(0, periods)
        from last in Enumerable.Range(first, periods - first)
        where first == 0 || last - first < LongestRun
        select (first, last);

    /// <summary>
    /// The (l,S) rows of Barany, Van Roy and Wolsey: what an echelon needs in a run of periods is in its stock, or comes
    /// with an order into it.
    /// </summary>
    private void StockOrOrder(Item item, Echelon echelon, int[] links)
    {
        foreach (var (first, last) in Runs().Where(run => run.Last - run.First < LongestRun))
        {
            var cover = StockBefore(item, echelon, first);
            var need = Need(item, echelon, first, last);
            var uncovered = need - cover.Constant;
            if (uncovered <= 0)
            {
                continue;
            }

            for (var t = first; t <= last; t++)
            {
                var orders = links.Select(link => formulation.Orders[item.Index][item.Flow(link, t)]);
                cover.Add(orders, Math.Min(uncovered, Need(item, echelon, t, last)));
            }

            var row = model.AtLeast(cover, need);
            model.Name(row, $"StockOrOrder({item.Product.Name},{echelon.Name},{first + 1},{last + 1})");
        }
    }

    /// <summary>
    /// Mixed-integer rounding: each truck fewer than a run's volume fills takes the last truck's load in stock.
    /// </summary>
    private void StockOrTruck(Item[] items, Echelon echelon, int[] lanes)
    {
        if (lanes.Length == 0 || lanes.Any(lane => fleet[lane].Length == 0))
        {
            return;
        }

        var load = lanes.Max(lane => network.Problem.Lanes[lane].TruckLoad);
        foreach (var (first, last) in Runs())
        {
            double Uncovered(Item item) =>
                Math.Max(0, Need(item, echelon, first, last) - StockBefore(item, echelon, first).Constant);

            var volume = items.Sum(item => item.Product.Volume * Uncovered(item));
            var trucks = Math.Ceiling((volume / load) - 1e-5);
            var lastLoad = first == 0 ? 1 : Math.Min(load, volume - ((trucks - 1) * load));
            var cover = Sum.Of(lanes.SelectMany(lane => fleet[lane][first..(last + 1)]), lastLoad);
            foreach (var item in first > 0 ? items : [])
            {
                cover.Add(StockBefore(item, echelon, first), item.Product.Volume);
            }

            model.Name(model.AtLeast(cover, lastLoad * trucks), $"StockOrTruck({echelon.Name},{first + 1},{last + 1})");
        }
    }

    private void OrderTakesTruck(int l)
    {
        var lane = network.Problem.Lanes[l];
        foreach (var item in network.ItemsOn(l))
        {
            foreach (var (t, trucks) in fleet[l].Index())
            {
                var order = formulation.Orders[item.Index][item.Flow(item.Product.PositionOf(l), t)];
                var row = model.AtMost(Sum.Of(order).Add(trucks, -1), 0);
                model.Name(row, $"OrderTakesTruck({item.Product.Name},{lane.Name},{t + 1})");
            }
        }
    }

    private Sum StockBefore(Item item, Echelon echelon, int period) => period == 0
        ? new Sum().Plus(echelon.Places.Sum(item.SpareAt))
        : Sum.Of(echelon.Places.Select(place => formulation.Stock[item.Index][(place * periods) + period - 1]));

    /// <summary>Places whose stock is counted as one: a store, or all that lie below a vendor.</summary>
    private sealed record Echelon(string Name, int[] Places);
}
