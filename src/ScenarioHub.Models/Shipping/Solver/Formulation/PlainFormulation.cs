using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>
/// The paper's appendix A as it stands, for the days and products on which there is an order: each two-step truck has
/// its own fill, only the capacity ties a load to its trucks, and there is no rounding. The benchmark's yardstick, and
/// a check on <see cref="WindowFormulation"/>.
/// </summary>
internal sealed class PlainFormulation(Network network)
{
    private readonly ShippingProblem problem = network.Problem;
    private readonly LinearModel model = new();
    private readonly Dictionary<(int Site, int Product, int Day), Sum> flows = [];
    private readonly List<(int Day, Variable Trucks)> fleet = [];
    private readonly List<(int Order, Route Route, Variable? Trucks, Variable[] Lines)> deliveries = [];
    private readonly List<(int Plant, int Warehouse, int Day, Variable? Trucks, Variable[] Products)> restocks = [];

    public Ending Solve(Engine engine, Search<ShippingPlan> search)
    {
        foreach (var order in Enumerable.Range(0, problem.Orders.Count).TakeWhile(_ => !search.Budget.IsSpent))
        {
            OrdersInFull(order);
        }

        Replenishment();
        FleetLimit();
        foreach (var site in Enumerable.Range(0, problem.Sites.Count))
        {
            KeepStock(site);
        }

        var options = new MipOptions(search.Budget)
        {
            Engine = engine,
            Gap = search.Gap,
            OnSolution = values => search.Offer(ToPlan(values)),
            OnBound = bound => search.Prove(new GlobalBound(bound)),
        };
        return Mip.Solve(model, options).Reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
    }

    private void OrdersInFull(int at)
    {
        var order = problem.Orders[at];
        var ways = network.Routes[at].Select(route => Deliver(at, route)).ToList();
        foreach (var (line, wanted) in order.Lines.Index())
        {
            var carried = Sum.Of(ways.Select(lines => lines[line]));
            model.Name(model.Exactly(carried, wanted.Pallets), $"OrdersInFull({at},{line})");
        }
    }

    private Variable[] Deliver(int at, Route route)
    {
        var order = problem.Orders[at];
        var handling = route.Mode == Mode.Indirect ? problem.HandlingCost : 0;
        Variable[] lines = [.. order.Lines.Select(line => Take(route.Source, line.Product, route.Leaves, handling))];
        Variable? trucks = route.Mode == Mode.Indirect ? null : AddTrucks(route.Leaves, route.TruckCost);
        deliveries.Add((at, route, trucks, lines));
        if (route.Tariff is { } tariff)
        {
            var bands = tariff.Bands.Select(b => (b.Pallets, Taken: model.AddBinary(b.Cost))).ToList();
            var tops = model.AddWhole(tariff.Top.Cost, 0, Math.Floor(order.Pallets / tariff.Top.Pallets));
            var uncovered = Sum.Of(lines).Add(tops, -tariff.Top.Pallets);
            bands.ForEach(band => uncovered.Add(band.Taken, -band.Pallets));
            model.Name(model.AtMost(Sum.Of(bands.Select(b => b.Taken)), 1), $"OneBand({at})");
            model.Name(model.AtMost(uncovered, 0), $"TariffBands({at})");
        }
        else if (route.Mode == Mode.Direct)
        {
            var overload = Sum.Of(lines).Add(trucks!.Value, -problem.Fleet.TruckCapacity);
            model.Name(model.AtMost(overload, 0), $"TruckLoads({at})");
        }
        else
        {
            var load = Restock(route.Plant, route.Warehouse, route.Leaves, null).Add(lines);
            model.Name(model.Exactly(load.Add(trucks!.Value, -problem.Fleet.TruckCapacity), 0), $"FullTrucks({at})");
            model.Name(model.AtLeast(Sum.Of(lines).Add(trucks.Value, -1), 0), $"TruckLoads({at})");
        }

        return lines;
    }

    private void Replenishment()
    {
        foreach (var ((plant, warehouse), lane) in problem.DepotLanes)
        {
            foreach (var day in Enumerable.Range(0, problem.Days).Where(problem.IsDispatchDay))
            {
                var trucks = AddTrucks(day, lane.TruckCost);
                var overload = Restock(plant, warehouse, day, trucks).Add(trucks, -problem.Fleet.TruckCapacity);
                model.Name(model.Exactly(overload, 0), $"FullTrucks({plant},{warehouse},{day})");
            }
        }
    }

    private Sum Restock(int plant, int warehouse, int day, Variable? trucks)
    {
        Variable[] products = Arrays.Of(problem.Products.Count, product => Take(plant, product, day, 0));
        foreach (var (product, pallets) in products.Index())
        {
            Flow(warehouse, product, day + problem.DepotLanes[(plant, warehouse)].LeadTime).Add(pallets);
        }

        restocks.Add((plant, warehouse, day, trucks, products));
        return Sum.Of(products);
    }

    private void FleetLimit()
    {
        foreach (var day in fleet.GroupBy(f => f.Day, f => f.Trucks).Where(_ => double.IsFinite(problem.Fleet.TrucksPerDay)))
        {
            model.Name(model.AtMost(Sum.Of(day), problem.Fleet.TrucksPerDay), $"FleetLimit({day.Key})");
        }
    }

    private void KeepStock(int site)
    {
        var levels = problem.Products.Select(_ => new Sum()).ToArray();
        for (var day = 0; day < problem.Days; day++)
        {
            var all = new Sum();
            foreach (var (product, item) in problem.Stock[site].Index())
            {
                var limits = day == problem.Days - 1 ? item : StockItem.None;
                var stock = model.AddContinuous(problem.Sites[site].HoldingCost, limits.MinClosing, limits.MaxClosing);
                var gained = network.Supply(site, product, day) - (day == 0 ? 0 : network.Supply(site, product, day - 1));
                model.Name(stock, $"stock({site},{product},{day})");
                var change = Sum.Of(stock).Add(levels[product], -1).Add(Flow(site, product, day), -1);
                model.Name(model.Exactly(change, gained), $"StockNeverNegative({site},{product},{day})");
                levels[product] = Sum.Of(stock);
                all.Add(stock);
            }

            if (double.IsFinite(problem.Sites[site].Capacity))
            {
                model.Name(model.AtMost(all, problem.Sites[site].Capacity), $"SiteCapacity({site},{day})");
            }
        }
    }

    private Variable AddTrucks(int day, double cost)
    {
        fleet.Add((day, model.Name(model.AddWhole(cost), $"trucks({day})")));
        return fleet[^1].Trucks;
    }

    private Variable Take(int site, int product, int day, double cost)
    {
        var pallets = model.AddVariable(cost, 0, double.PositiveInfinity, problem.IsWhole);
        model.Name(pallets, $"pallets({site},{product},{day})");
        Flow(site, product, day).Add(pallets, -1);
        return pallets;
    }

    private Sum Flow(int site, int product, int day)
    {
        flows.TryAdd((site, product, day), new Sum());
        return flows[(site, product, day)];
    }

    private ShippingPlan ToPlan(double[] values)
    {
        double Pallets(Variable v) => Math.Max(0, Math.Round(values[v.Index], problem.IsWhole ? 0 : 9));
        int Trucks(Variable? v) => v is null ? 0 : (int)Math.Round(values[v.Value.Index]);
        var runs = restocks.GroupBy(r => (r.Plant, r.Warehouse, r.Day)).Select(run => new Restock(
            run.Key.Plant, run.Key.Warehouse, run.Key.Day, run.Sum(r => Trucks(r.Trucks)),
            [.. problem.Products.Select((_, p) => new ProductLoad(p, run.Sum(r => Pallets(r.Products[p]))))
                .Where(l => l.Pallets > 0)]));
        var parts = deliveries.Select(d => new Delivery(
            d.Order, d.Route.Mode, d.Route.Plant, d.Route.Warehouse, Trucks(d.Trucks), Array.ConvertAll(d.Lines, Pallets)));
        return new ShippingPlan([.. parts.Where(d => d.Total > 0)], [.. runs.Where(r => r.Loads.Count > 0)]);
    }
}
