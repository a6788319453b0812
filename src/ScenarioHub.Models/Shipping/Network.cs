using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Shipping;

/// <summary>
/// One way for an order to travel. It leaves its plant, or for the indirect mode its warehouse, on the day Leaves.
/// </summary>
internal sealed record Route(Mode Mode, int Plant, int Warehouse, int Leaves, double TruckCost, Tariff? Tariff)
{
    public int Source => Mode == Mode.Indirect ? Warehouse : Plant;

    public bool Carries(Delivery delivery) => (delivery.Mode, delivery.Plant, delivery.Warehouse) == (Mode, Plant, Warehouse);
}

/// <summary>
/// What the approaches need to know of a problem, worked out once: each order's routes, and each site's own supply.
/// </summary>
internal sealed class Network
{
    private static readonly ConditionalWeakTable<ShippingProblem, Network> Known = [];

    private readonly ILookup<int, KeyValuePair<(int Site, int Customer), Lane>> lanesTo;
    private readonly ILookup<int, KeyValuePair<(int Plant, int Warehouse), Lane>> lanesInto;
    private readonly Route[][] lanes;
    private readonly double[][][] supply;

    private Network(ShippingProblem problem)
    {
        Problem = problem;
        lanesTo = problem.CustomerLanes.OrderBy(l => l.Key).ToLookup(l => l.Key.Customer);
        lanesInto = problem.DepotLanes.OrderBy(l => l.Key).ToLookup(l => l.Key.Warehouse);
        lanes = [.. problem.Orders.Select(o => RoutesOnLanes(o).ToArray())];
        Routes = [.. problem.Orders.Select((order, o) => lanes[o].Where(r => CanLeave(order, r)).ToArray())];
        supply = CumulativeSupply();
        LongestLeadTime = problem.Orders.SelectMany((order, o) => Routes[o].Select(r => order.Due - r.Leaves))
            .Concat(problem.DepotLanes.Values.Select(l => l.LeadTime)).DefaultIfEmpty().Max();
    }

    public ShippingProblem Problem { get; }

    /// <summary>For each order, the routes that may leave on the day that they have to.</summary>
    public IReadOnlyList<IReadOnlyList<Route>> Routes { get; }

    public int LongestLeadTime { get; }

    public static Network Of(ShippingProblem problem) => Known.GetValue(problem, p => new Network(p));

    /// <summary>An order's routes whatever the day on which they would have to leave.</summary>
    public IReadOnlyList<Route> RoutesOnAnyDay(int order) => lanes[order];

    /// <summary>Opening stock and production up to the end of a day.</summary>
    public double Supply(int site, int product, int day) =>
        day < 0 ? Problem.Stock[site][product].Opening : supply[site][product][day];

    /// <summary>The plants that restock a warehouse, each with the last dispatch day that arrives by a given day.</summary>
    public IEnumerable<(int Plant, int Leaves)> Suppliers(int warehouse, int day) => lanesInto[warehouse]
        .Select(l => (l.Key.Plant, Leaves: LastDispatchBy(day - l.Value.LeadTime))).Where(s => s.Leaves >= 0);

    /// <summary>The most of a product that could be at a route's start when it leaves.</summary>
    public double Within(Route route, int product)
    {
        var suppliers = route.Mode == Mode.Indirect ? Suppliers(route.Warehouse, route.Leaves) : [];
        return Supply(route.Source, product, route.Leaves) + suppliers.Sum(s => Supply(s.Plant, product, s.Leaves));
    }

    public bool CanLeave(Order order, Route route) => route.Leaves >= 0
        && !(Problem.RespectOrderDates && route.Leaves < order.Placed)
        && (route.Mode == Mode.Indirect || Problem.IsDispatchDay(route.Leaves));

    private int LastDispatchBy(int day)
    {
        while (day >= 0 && !Problem.IsDispatchDay(day))
        {
            day--;
        }

        return day;
    }

    private IEnumerable<Route> RoutesOnLanes(Order order)
    {
        foreach (var ((site, customer), lane) in lanesTo[order.Customer])
        {
            var leaves = order.Due - lane.LeadTime;
            if (Problem.Sites[site].IsPlant && Problem.Customers[customer].DirectAllowed)
            {
                yield return new Route(Mode.Direct, site, Delivery.NoSite, leaves, lane.TruckCost, null);
            }

            foreach (var ((plant, _), first) in lanesInto[site])
            {
                var truckCost = first.TruckCost + Problem.Fleet.ExtraStopCost;
                yield return new Route(Mode.TwoStep, plant, site, leaves - first.LeadTime, truckCost, null);
            }

            if (Problem.Tariffs.TryGetValue((site, customer), out var tariff))
            {
                yield return new Route(Mode.Indirect, Delivery.NoSite, site, leaves, 0, tariff);
            }
        }
    }

    private double[][][] CumulativeSupply()
    {
        double[] EveryDay(StockItem item) => [.. Enumerable.Repeat(item.Opening, Problem.Days)];
        double[][][] made = [.. Problem.Stock.Select(site => site.Select(EveryDay).ToArray())];
        foreach (var batch in Problem.Production)
        {
            for (var day = batch.Day; day < Problem.Days; day++)
            {
                made[batch.Site][batch.Product][day] += batch.Pallets;
            }
        }

        return made;
    }
}
