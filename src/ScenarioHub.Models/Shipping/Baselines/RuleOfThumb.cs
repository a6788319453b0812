using static ScenarioHub.Models.Shipping.ShippingProblem;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>The tests that an order must pass for the rule to put it on a truck from the plant.</summary>
[Flags]
internal enum RuleTest
{
    None = 0,
    BigEnough = 1,
    EnoughNotice = 2,
    CustomerNotExcluded = 4,
    DayNotExcluded = 8,
    HasLane = 16,
    DispatchDay = 32,
    StockAtOnePlant = 64,
    TruckFree = 128,
}

internal readonly record struct RuleVerdict(Mode Mode, RuleTest Failed);

/// <summary>
/// The planners' rule (the paper's section 6.1): orders are taken one at a time, and each keeps the stock and trucks that it was given.
/// </summary>
internal sealed class RuleOfThumb(Network network)
{
    private readonly ShippingProblem problem = network.Problem;

    private readonly int[] sequence = [.. network.Problem.Orders.Index()
        .OrderBy(o => o.Item.Placed).ThenBy(o => o.Item.Due)
        .ThenBy(o => network.Problem.Customers[o.Item.Customer].Name, Tables.Names.Comparer).Select(o => o.Index)];

    /// <summary>One threshold for every week.</summary>
    public double[] Always(double threshold) => [.. Enumerable.Repeat(threshold, problem.Weeks)];

    public Mode?[] Modes(IReadOnlyList<double> thresholds) => Array.ConvertAll(Judge(thresholds), Mode? (v) => v.Mode);

    /// <summary>The verdict on each order, under the threshold of the week in which it is due.</summary>
    public RuleVerdict[] Judge(IReadOnlyList<double> thresholds)
    {
        var verdicts = new RuleVerdict[problem.Orders.Count];
        var promised = new Promises(network);
        foreach (var at in sequence)
        {
            var order = problem.Orders[at];
            var (route, failed) = TruckRoutes(at).Select(r => (Route: (Route?)r, Failed: TestRoute(order, r, promised)))
                .DefaultIfEmpty((Route: null, Failed: RuleTest.HasLane)).MinBy(r => Distance(r.Failed));
            failed |= TestOrder(order, thresholds[problem.WeekOf(order.Due)]);
            verdicts[at] = new RuleVerdict(failed == RuleTest.None ? route!.Mode : Mode.Indirect, failed);
            if (failed == RuleTest.None)
            {
                promised.Add(order, route!);
            }
        }

        return verdicts;
    }

    /// <summary>
    /// One threshold for each set of orders that the rule could call big enough, from the lowest up: the lowest whole number that gives
    /// the set, or else the size of its smallest order. With a week, only that week's orders count.
    /// </summary>
    public List<double> Thresholds(int? week = null)
    {
        var nothing = new Promises(network);
        bool CouldPass(int at, Order order) => (week is null || problem.WeekOf(order.Due) == week)
            && TestOrder(order, threshold: 0) == RuleTest.None && TruckRoutes(at).Any(r => TestRoute(order, r, nothing) == RuleTest.None);
        var sizes = problem.Orders.Index().Where(o => CouldPass(o.Index, o.Item))
            .Select(o => Math.Round(o.Item.Pallets, 6)).Distinct().Order().ToList();
        return [.. sizes.Prepend(0).Zip(sizes.Append(double.PositiveInfinity), (below, size) => Math.Min(size, Math.Floor(below) + 1))];
    }

    /// <summary>The thresholds, or an even selection where orders come in so many sizes that all could never be planned.</summary>
    public static IEnumerable<double> Spread(List<double> thresholds)
    {
        const int most = 80;
        return thresholds.Count <= most ? thresholds : Enumerable.Range(0, most).Select(i => thresholds[i * (thresholds.Count - 1) / (most - 1)]);
    }

    /// <summary>
    /// How far a route is from passing. A plant that lacks the products is no candidate, so its other faults are not the ones to name.
    /// </summary>
    private static int Distance(RuleTest failed) => int.PopCount((int)failed) + (failed.HasFlag(RuleTest.StockAtOnePlant) ? 2 : 0);

    private static RuleTest Unless(bool passes, RuleTest test) => passes ? RuleTest.None : test;

    /// <summary>Whole truckloads go in one step where the customer can be reached so, all others in two. The cheapest truck comes first.</summary>
    private IEnumerable<Route> TruckRoutes(int at)
    {
        var (pallets, routes) = (problem.Orders[at].Pallets, network.RoutesOnAnyDay(at));
        var wholeLoads = Math.Abs(pallets - (problem.Fleet.TrucksFor(pallets) * problem.Fleet.TruckCapacity)) <= Tolerance;
        var mode = wholeLoads && routes.Any(r => r.Mode == Mode.Direct) ? Mode.Direct : Mode.TwoStep;
        return routes.Where(r => r.Mode == mode).OrderBy(r => r.TruckCost);
    }

    private RuleTest TestOrder(Order order, double threshold) =>
        Unless(order.Pallets >= Math.Max(threshold, 1) - Tolerance, RuleTest.BigEnough)
        | Unless(order.Placed is null || order.Due - order.Placed >= problem.Rule.MinNoticeDays, RuleTest.EnoughNotice)
        | Unless(!problem.Customers[order.Customer].RuleExcluded, RuleTest.CustomerNotExcluded)
        | Unless(!problem.Rule.ExcludedDays.Contains(problem.DateOf(order.Due).DayOfWeek), RuleTest.DayNotExcluded);

    private RuleTest TestRoute(Order order, Route route, Promises promised)
    {
        var day = Math.Max(0, route.Leaves);
        return Unless(network.CanLeave(order, route), RuleTest.DispatchDay)
            | Unless(order.Lines.All(l => promised.Free(route.Plant, l.Product, day) >= l.Pallets - Tolerance), RuleTest.StockAtOnePlant)
            | Unless(
                route.Leaves < 0 || promised.Trucks[day] + problem.Fleet.TrucksFor(order.Pallets) <= problem.Fleet.TrucksPerDay, RuleTest.TruckFree);
    }

    /// <summary>The trucks and the plants' stock that earlier orders were given.</summary>
    private sealed class Promises(Network network)
    {
        /// <summary>For a plant and product with promises, the projected stock at the end of each day.</summary>
        private readonly Dictionary<(int Plant, int Product), double[]> projected = [];

        public int[] Trucks { get; } = new int[network.Problem.Days];

        /// <summary>The lowest projected stock from a day on.</summary>
        public double Free(int plant, int product, int day)
        {
            if (!projected.TryGetValue((plant, product), out var levels))
            {
                return network.Supply(plant, product, day);
            }

            var lowest = levels[day];
            foreach (var level in levels.AsSpan(day))
            {
                lowest = level < lowest ? level : lowest;
            }

            return lowest;
        }

        public void Add(Order order, Route route)
        {
            Trucks[route.Leaves] += network.Problem.Fleet.TrucksFor(order.Pallets);
            foreach (var (product, pallets, _) in order.Lines)
            {
                if (!projected.TryGetValue((route.Plant, product), out var levels))
                {
                    projected[(route.Plant, product)] = levels =
                        [.. Enumerable.Range(0, Trucks.Length).Select(day => network.Supply(route.Plant, product, day))];
                }

                foreach (ref var level in levels.AsSpan(route.Leaves))
                {
                    level -= pallets;
                }
            }
        }
    }
}
