using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>
/// An aggregate model of all the days after a window, in ever longer stretches, so that the window knows what its closing
/// stock is worth and how many trucks cannot wait. Orders are pooled at their cheapest warehouse and trucks are fractions.
/// It only steers: its limits give way at a price.
/// </summary>
internal sealed class AggregateTail
{
    /// <summary>
    /// Part of the fleet is left out, as real trucks come whole and only on the days when there is a load.
    /// </summary>
    private const double UsableFleet = 0.9;

    private readonly Network network;
    private readonly ShippingProblem problem;
    private readonly double penalty;

    /// <summary>By site and product, the pallets ordered from it before each day.</summary>
    private readonly double[]?[,] ordered;

    /// <summary>For each plant, what a two-step truck would save each order, the largest first.</summary>
    private readonly ILookup<int, (int Day, double Saves)> savings;

    public AggregateTail(Network network, ModeLimits modes)
    {
        this.network = network;
        problem = network.Problem;
        var dearestTruck = problem.DepotLanes.Values.Concat(problem.CustomerLanes.Values).Max(l => l.TruckCost);
        var dearestHolding = problem.Sites.Max(site => site.HoldingCost) * problem.Days;
        penalty = 1 + (2 * ((dearestTruck / problem.Fleet.TruckCapacity) + dearestHolding));
        ordered = new double[]?[problem.Sites.Count, problem.Products.Count];
        PoolOrders();
        savings = (modes.IsFree ? Enumerable.Range(0, problem.Orders.Count) : []).SelectMany(Savings)
            .OrderByDescending(s => s.Saves).ToLookup(s => s.Plant, s => (s.Day, s.Saves));
    }

    /// <summary>
    /// Adds the days after a window to its model. <paramref name="left"/> gives the stock that the window leaves, by
    /// site and product.
    /// </summary>
    public void Extend(LinearModel model, Window window, Func<int, int, Sum> left)
    {
        var stock = Items().ToDictionary(item => item, item => left(item.Site, item.Product));
        foreach (var (from, to) in StretchesAfter(window))
        {
            foreach (var (item, level) in stock)
            {
                model.AddCost(level, problem.Sites[item.Site].HoldingCost * (to - from) / 2);
                var drawn = ordered[item.Site, item.Product] is { } days ? days[to] - days[from] : 0;
                var made = network.Supply(item.Site, item.Product, to - 1) - network.Supply(item.Site, item.Product, from - 1);
                level.Plus(made - drawn);
            }

            Replenish(model, stock, from, to);
            stock = stock.ToDictionary(s => s.Key, s => Close(model, s.Key, s.Value, to - from, isLast: to == problem.Days));
            foreach (var site in stock.GroupBy(s => s.Key.Site).Where(s => double.IsFinite(problem.Sites[s.Key].Capacity)))
            {
                var excess = Sum.Of(model.AddContinuous(penalty), -1);
                var held = site.Aggregate(excess, (all, item) => all.Add(item.Value));
                model.Name(model.AtMost(held, problem.Sites[site.Key].Capacity), $"TailCapacity({site.Key},{from})");
            }
        }
    }

    private IEnumerable<DayRange> StretchesAfter(Window window)
    {
        var from = window.End;
        for (var length = 7; window.LooksAhead && from < problem.Days; length *= 3)
        {
            yield return new DayRange(from, Math.Min(problem.Days, from + length));
            from += length;
        }
    }

    private IEnumerable<(int Site, int Product)> Items() =>
        from site in Enumerable.Range(0, problem.Sites.Count)
        from product in Enumerable.Range(0, problem.Products.Count)
        where !problem.Sites[site].IsPlant || Makes(site, product)
        select (site, product);

    private bool Makes(int plant, int product) => network.Supply(plant, product, problem.Days - 1) > 0;

    private void Replenish(LinearModel model, Dictionary<(int Site, int Product), Sum> stock, int from, int to)
    {
        var capacity = problem.Fleet.TruckCapacity;
        var fleet = new Sum();
        foreach (var plant in problem.DepotLanes.OrderBy(l => l.Key).GroupBy(l => l.Key.Plant))
        {
            var trucks = new Sum();
            foreach (var ((_, warehouse), lane) in plant)
            {
                foreach (var product in Enumerable.Range(0, problem.Products.Count).Where(p => Makes(plant.Key, p)))
                {
                    var pallets = model.AddContinuous(lane.TruckCost / capacity);
                    model.Name(pallets, $"tailRestock({plant.Key},{warehouse},{from},{product})");
                    stock[(plant.Key, product)].Add(pallets, -1);
                    stock[(warehouse, product)].Add(pallets);
                    trucks.Add(pallets, 1 / capacity);
                }
            }

            fleet.Add(trucks);
            trucks.Add(TwoStepTrucks(model, plant.Key, from, to), -1);
            model.Name(model.AtLeast(trucks, 0), $"TailTwoStep({plant.Key},{from})");
        }

        if (double.IsFinite(problem.Fleet.TrucksPerDay))
        {
            var dispatchDays = Enumerable.Range(from, to - from).Count(problem.IsDispatchDay);
            model.Name(model.AtMost(fleet, UsableFleet * problem.Fleet.TrucksPerDay * dispatchDays), $"TailFleet({from})");
        }
    }

    /// <summary>Trucks that also carry an order, in a few classes by what they save.</summary>
    private List<Variable> TwoStepTrucks(LinearModel model, int plant, int from, int to)
    {
        const int classes = 12;
        var saves = savings[plant].Where(s => s.Day >= from && s.Day < to).Select(s => s.Saves).ToList();
        return [.. saves.Chunk(1 + (saves.Count / classes))
            .Select(alike => model.AddContinuous(-alike.Average(), 0, alike.Length))];
    }

    private Sum Close(LinearModel model, (int Site, int Product) item, Sum level, int days, bool isLast)
    {
        var limits = isLast ? problem.Stock[item.Site][item.Product] : StockItem.None;
        var holding = problem.Sites[item.Site].HoldingCost * days / 2;
        var stock = model.AddContinuous(holding, limits.MinClosing, limits.MaxClosing);
        model.Name(stock, $"tailStock({item.Site},{item.Product})");
        level.Add(stock, -1).Add(model.AddContinuous(penalty));
        if (double.IsFinite(limits.MaxClosing))
        {
            level.Add(model.AddContinuous(penalty), -1);
        }

        model.Name(model.Exactly(level, 0), $"TailBalance({item.Site},{item.Product})");
        return Sum.Of(stock);
    }

    private void PoolOrders()
    {
        foreach (var (order, routes) in problem.Orders.Zip(network.Routes))
        {
            foreach (var (product, pallets, _) in order.Lines)
            {
                var usual = routes.Where(r => network.Within(r, product) > 0)
                    .MinBy(r => (r.Mode != Mode.Indirect, CarrierCost(r, order.Pallets) ?? r.TruckCost));
                if (usual is not null)
                {
                    ref var days = ref ordered[usual.Mode == Mode.Direct ? usual.Plant : usual.Warehouse, product];
                    days ??= new double[problem.Days + 1];
                    for (var day = order.Due + 1; day < days.Length; day++)
                    {
                        days[day] += pallets;
                    }
                }
            }
        }
    }

    private IEnumerable<(int Plant, int Day, double Saves)> Savings(int at)
    {
        var order = problem.Orders[at];
        var routes = network.Routes[at];
        double Carrier(double pallets) =>
            (problem.HandlingCost * pallets) + (routes.Min(route => CarrierCost(route, pallets)) ?? 0);
        foreach (var route in routes.Where(route => route.Mode == Mode.TwoStep).DistinctBy(route => route.Plant))
        {
            var made = order.Lines.Where(line => Makes(route.Plant, line.Product)).Sum(line => line.Pallets);
            var taken = Math.Min(problem.Fleet.TruckCapacity, made);
            var saves = Carrier(order.Pallets) - Carrier(order.Pallets - taken) - problem.Fleet.ExtraStopCost;
            if (saves > 0)
            {
                yield return (route.Plant, route.Leaves, saves);
            }
        }
    }

    private static double? CarrierCost(Route route, double pallets) =>
        route.Tariff is { } tariff ? TariffRows.CheapestCover(tariff, pallets) : null;
}
