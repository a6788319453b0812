using ScenarioHub.Tables;
using static ScenarioHub.Models.Shipping.ShippingProblem;
using static ScenarioHub.Models.Shipping.ShippingWords;

namespace ScenarioHub.Models.Shipping.Input;

/// <summary>Cheap proofs that no plan exists.</summary>
internal sealed class ShippingObstacles(Network network)
{
    private readonly ShippingProblem problem = network.Problem;

    public IEnumerable<Finding> Find() => [.. OrdersOutOfReach(), .. StockRunsOut(), .. ClosingStockOutOfReach(), .. PlantsCannotBeCleared()];

    private IEnumerable<Finding> OrdersOutOfReach() => problem.Orders.Index().Where(o => network.Routes[o.Index].Count == 0).Select(o => Finding.Error(
        $"{problem.NameOf(o.Item)} cannot arrive in time, and is {Pallets(o.Item.Pallets)} short: {WhyNoRoute(o.Index, o.Item)}.",
        "demand", o.Item.Lines[0].Row, "period"));

    private string WhyNoRoute(int at, Order order) => network.RoutesOnAnyDay(at).MaxBy(r => r.Leaves)?.Leaves switch
    {
        null => "no mode reaches this customer. It needs a lane and a tariff from a warehouse, or a lane that a truck may use",
        int day when day < 0 =>
            $"the quickest way would have to leave on {problem.LongDay(day)}, {-day} day(s) before the first day",
        int day when problem.RespectOrderDates && day < order.Placed =>
            $"the quickest way would have to leave on {problem.LongDay(day)}, {order.Placed - day} day(s) before it is ordered",
        int day => $"its truck would have to leave on {problem.LongDay(day)}, when the plants do not dispatch",
    };

    /// <summary>Compares each line, and each product's lines up to each date, with all the stock that could reach any of them.</summary>
    private IEnumerable<Finding> StockRunsOut()
    {
        var lines = problem.Orders.Index().Where(o => network.Routes[o.Index].Count > 0)
            .SelectMany(o => o.Item.Lines, (o, line) => (At: o.Index, Line: line));
        foreach (var product in lines.GroupBy(l => l.Line.Product))
        {
            var reach = new Dictionary<int, int>();
            var ordered = 0.0;
            foreach (var day in product.GroupBy(l => problem.Orders[l.At].Due))
            {
                var alone = day.Select(
                    l => Shortfall(product.Key, l.Line.Pallets, Widen([], l.At), l.Line.Row, $"{problem.NameOf(problem.Orders[l.At])} needs"));
                ordered += day.Sum(l => l.Line.Pallets);
                reach = day.Aggregate(reach, (sites, l) => Widen(sites, l.At));
                var together = Shortfall(product.Key, ordered, reach, day.MaxBy(l => l.Line.Pallets).Line.Row,
                    $"The orders due by {problem.LongDay(day.Key)} need");
                var found = alone.OfType<Finding>().DefaultIfEmpty(together).OfType<Finding>().ToList();
                foreach (var finding in found)
                {
                    yield return finding;
                }

                if (found.Count > 0)
                {
                    break;
                }
            }
        }
    }

    /// <summary>Adds the sites that can serve an order, each with the last day whose stock can still get there.</summary>
    private Dictionary<int, int> Widen(Dictionary<int, int> reach, int order)
    {
        foreach (var route in network.Routes[order])
        {
            var suppliers = route.Mode == Mode.Indirect ? network.Suppliers(route.Warehouse, route.Leaves) : [];
            foreach (var (site, day) in suppliers.Append((route.Source, route.Leaves)))
            {
                reach[site] = Math.Max(day, reach.GetValueOrDefault(site));
            }
        }

        return reach;
    }

    private Finding? Shortfall(int product, double needed, Dictionary<int, int> reach, int row, string who)
    {
        var within = reach.Sum(site => network.Supply(site.Key, product, site.Value));
        return needed <= within + Tolerance ? null : Finding.Error(
            $"{problem.Products[product]} runs out, {Pallets(needed - within)} short. {who} {Pallets(needed)}, "
            + $"but the stock and production that can get there in time come to {Pallets(within)}.", "demand", row, "quantity");
    }

    private IEnumerable<Finding> ClosingStockOutOfReach()
    {
        var ordered = problem.Orders.SelectMany(o => o.Lines).AggregateBy(l => l.Product, 0.0, (sum, l) => sum + l.Pallets).ToDictionary();
        foreach (var (product, name) in problem.Products.Index())
        {
            var supply = Enumerable.Range(0, problem.Sites.Count).Sum(site => network.Supply(site, product, problem.Days - 1));
            var left = supply - ordered.GetValueOrDefault(product);
            var wanted = problem.Stock.Sum(site => site[product].MinClosing);
            if (left >= -Tolerance && wanted > left + Tolerance)
            {
                yield return Finding.Error(
                    $"{name} ends {Pallets(wanted - left)} short on {problem.LongDay(problem.Days - 1)}: "
                    + $"min_closing asks for {Pallets(wanted)} in all, but the orders leave {Pallets(Math.Max(0, left))}.",
                    "stock", problem.Stock.MaxBy(site => site[product].MinClosing)![product].Row, "min_closing");
            }
        }
    }

    private IEnumerable<Finding> PlantsCannotBeCleared()
    {
        double Excess(int plant) =>
            problem.Stock[plant].Index().Sum(i => Math.Max(0, network.Supply(plant, i.Index, problem.Days - 1) - i.Item.MaxClosing));
        var plants = problem.Sites.Index().Where(s => s.Item.IsPlant).Select(s => Excess(s.Index)).ToList();
        var needed = plants.Sum(excess => (double)problem.Fleet.TrucksFor(excess));
        var days = Enumerable.Range(0, problem.Days).Count(problem.IsDispatchDay);
        var trucks = days == 0 ? 0 : days * problem.Fleet.TrucksPerDay;
        if (needed > trucks)
        {
            yield return Finding.Error(
                $"To get under max_closing by {problem.LongDay(problem.Days - 1)} the plants must ship {Pallets(plants.Sum())}, "
                + $"which takes {needed:N0} truck(s). "
                + $"trucks_per_day allows {trucks:N0} on the {days:N0} dispatch day(s): {needed - trucks:N0} too few.", "stock", null, "max_closing");
        }
    }
}
