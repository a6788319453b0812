using ScenarioHub.Tables;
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

/// <summary>Picks one of the equally cheap trucks that an order could take, by its position among so many.</summary>
internal delegate int TieBreaker(int order, int trucks);

/// <summary>
/// The planners' rule (the paper's section 6.1): orders are taken one at a time, and each keeps the stock and trucks that
/// it was given. Nothing in it depends on the order of the tables' rows.
/// </summary>
internal sealed class RuleOfThumb
{
    /// <summary>Orders may come in more sizes than could ever be planned.</summary>
    private const int MostThresholds = 80;

    private readonly ShippingProblem problem;

    public RuleOfThumb(Network network)
    {
        Network = network;
        problem = network.Problem;
        Sequence = [.. Enumerable.Range(0, problem.Orders.Count)
            .OrderBy(order => problem.Orders[order].Placed)
            .ThenBy(order => problem.Orders[order].Due)
            .ThenBy(order => problem.Customers[problem.Orders[order].Customer].Name, Names.Comparer)];
        TruckRoutes = [.. Enumerable.Range(0, problem.Orders.Count).Select(TruckRoutesOf)];
    }

    public Network Network { get; }

    /// <summary>The orders as the rule takes them.</summary>
    public IReadOnlyList<int> Sequence { get; }

    /// <summary>For each order, the cheapest truck from each plant on each day, the cheapest first.</summary>
    public IReadOnlyList<Route[]> TruckRoutes { get; }

    public static Mode?[] ModesOf(RuleVerdict[] verdicts) => Array.ConvertAll(verdicts, Mode? (verdict) => verdict.Mode);

    /// <summary>The thresholds, or an even selection of them.</summary>
    public static IEnumerable<double> Spread(List<double> thresholds) => thresholds.Count <= MostThresholds
        ? thresholds
        : Enumerable.Range(0, MostThresholds).Select(i => thresholds[i * (thresholds.Count - 1) / (MostThresholds - 1)]);

    /// <summary>One threshold for every week.</summary>
    public double[] Always(double threshold) => [.. Enumerable.Repeat(threshold, problem.Weeks)];

    /// <summary>The verdict on each order, under the threshold of the week in which it is due.</summary>
    /// <param name="breakTie">Without one, an order takes the first of its cheapest trucks.</param>
    public RuleVerdict[] Judge(IReadOnlyList<double> thresholds, TieBreaker? breakTie = null)
    {
        var verdicts = new RuleVerdict[problem.Orders.Count];
        var promised = new Promises(Network);
        foreach (var at in Sequence)
        {
            var order = problem.Orders[at];
            var faults = TruckRoutes[at].Select(route => TestRoute(order, route, promised));
            var failed = TestOrder(order, thresholds) | faults.DefaultIfEmpty(RuleTest.HasLane).MinBy(Distance);
            verdicts[at] = new RuleVerdict(failed == RuleTest.None ? TruckRoutes[at][0].Mode : Mode.Indirect, failed);
            if (failed == RuleTest.None)
            {
                var passing = PassingRoutes(at, promised);
                var ties = passing.Count(route => route.TruckCost == passing[0].TruckCost);
                promised.Add(order, passing[ties > 1 && breakTie is not null ? breakTie(at, ties) : 0]);
            }
        }

        return verdicts;
    }

    /// <summary>
    /// One threshold for each set of orders that the rule could call big enough, from the lowest up: the lowest whole
    /// number that gives the set, or else the size of its smallest order. With a week, only that week's orders count.
    /// </summary>
    public List<double> Thresholds(int? week = null)
    {
        var nothing = new Promises(Network);
        var anySize = Always(0);
        var sizes = problem.Orders.Index()
            .Where(order => week is null || problem.WeekOf(order.Item.Due) == week)
            .Where(order => TestOrder(order.Item, anySize) == RuleTest.None && PassingRoutes(order.Index, nothing).Length > 0)
            .Select(order => Math.Round(order.Item.Pallets, 6))
            .Distinct()
            .Order()
            .ToList();
        static double Between(double below, double size) => Math.Min(size, Math.Floor(below) + 1);
        return [.. sizes.Prepend(0).Zip(sizes.Append(double.PositiveInfinity), Between)];
    }

    /// <summary>The tests that no other order can affect.</summary>
    public RuleTest TestOrder(Order order, IReadOnlyList<double> thresholds) =>
        Unless(order.Pallets >= Math.Max(thresholds[problem.WeekOf(order.Due)], 1) - Tolerance, RuleTest.BigEnough)
        | Unless(order.Placed is null || order.Due - order.Placed >= problem.Rule.MinNoticeDays, RuleTest.EnoughNotice)
        | Unless(!problem.Customers[order.Customer].RuleExcluded, RuleTest.CustomerNotExcluded)
        | Unless(!problem.Rule.ExcludedDays.Contains(problem.DateOf(order.Due).DayOfWeek), RuleTest.DayNotExcluded);

    public Route[] PassingRoutes(int at, Promises promised) =>
        Array.FindAll(TruckRoutes[at], route => TestRoute(problem.Orders[at], route, promised) == RuleTest.None);

    /// <summary>
    /// How far a route is from passing. A plant that lacks the products is no candidate, so its other faults come last.
    /// </summary>
    private static int Distance(RuleTest failed) =>
        int.PopCount((int)failed) + (failed.HasFlag(RuleTest.StockAtOnePlant) ? 2 : 0);

    private static RuleTest Unless(bool passes, RuleTest test) => passes ? RuleTest.None : test;

    /// <summary>Whole truckloads go in one step where the customer can be reached so, all others in two.</summary>
    private Route[] TruckRoutesOf(int at)
    {
        var pallets = problem.Orders[at].Pallets;
        var routes = Network.RoutesOnAnyDay(at);
        var wholeLoads = Math.Abs(pallets - (problem.Fleet.TrucksFor(pallets) * problem.Fleet.TruckCapacity)) <= Tolerance;
        var mode = wholeLoads && routes.Any(route => route.Mode == Mode.Direct) ? Mode.Direct : Mode.TwoStep;
        return [.. routes.Where(route => route.Mode == mode)
            .OrderBy(route => route.TruckCost)
            .ThenByDescending(route => route.Leaves)
            .ThenBy(route => problem.Sites[route.Plant].Name, Names.Comparer)
            .DistinctBy(route => (route.Plant, route.Leaves))];
    }

    private RuleTest TestRoute(Order order, Route route, Promises promised)
    {
        var day = Math.Max(0, route.Leaves);
        var isInStock = order.Lines.All(line => promised.Free(route.Plant, line.Product, day) >= line.Pallets - Tolerance);
        var trucks = promised.Trucks[day] + problem.Fleet.TrucksFor(order.Pallets);
        return Unless(Network.CanLeave(order, route), RuleTest.DispatchDay)
            | Unless(isInStock, RuleTest.StockAtOnePlant)
            | Unless(route.Leaves < 0 || trucks <= problem.Fleet.TrucksPerDay, RuleTest.TruckFree);
    }
}
