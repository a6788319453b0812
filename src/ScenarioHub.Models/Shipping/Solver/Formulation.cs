using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// The model of one window. Variables exist only where an order does, and the stock for a warehouse is pooled over a day's trucks on a lane.
/// Pallets are continuous here: they nearly always come out whole, and <see cref="WindowSolver"/> sees to the rest.
/// </summary>
internal sealed partial class Formulation
{
    private readonly Window window;
    private readonly Network network;
    private readonly ShippingProblem problem;
    private readonly ModeLimits modes;
    private readonly double capacity;

    /// <summary>The trucks that leave each plant on each day.</summary>
    private readonly Dictionary<(int Plant, int Day), List<Departure>> departures = [];

    private readonly List<Run> runs = [];

    /// <summary>Variables whose values follow from the shipments, in an order in which they can be worked out.</summary>
    private readonly List<(Variable Variable, Func<double[], double> Value)> derived = [];

    private Formulation(Window window, ModeLimits modes, Slack? slack)
    {
        (this.window, this.modes, network, problem) = (window, modes, window.Network, window.Network.Problem);
        (capacity, this.slack) = (problem.Fleet.TruckCapacity, slack ?? new Slack(Limit.None));
        flows = new Sum?[problem.Sites.Count, problem.Products.Count, window.End - window.Start + 1];
    }

    public LinearModel Model { get; } = new();

    /// <summary>The firm choices among modes that the limits leave open.</summary>
    public List<Variable> Choices { get; } = [];

    /// <summary>The firm numbers of trucks.</summary>
    public List<Variable> Trucks { get; } = [];

    /// <summary>The firm choices of tariff bands.</summary>
    public List<Variable> Bands { get; } = [];

    public Dictionary<Variable, int> OrderOfBand { get; } = [];

    /// <summary>The firm numbers of pallets.</summary>
    public List<Variable> Loads { get; } = [];

    /// <summary>The number of orders that leave their fixed mode.</summary>
    public Sum Changes { get; } = new();

    /// <summary>Null if the time runs out first.</summary>
    public static Formulation? Build(Window window, ModeLimits modes, Budget budget, Outlook? outlook = null, Slack? slack = null)
    {
        var built = new Formulation(window, modes, slack);
        Action[] steps =
        [
            built.OfferMenus,
            .. window.Orders.Select(order => (Action)(() => built.OrdersInFull(order))),
            built.LimitChanges,
            .. built.problem.DepotLanes.Keys.Order().Select(lane => (Action)(() => built.FullTrucks(lane.Plant, lane.Warehouse))),
            built.FleetLimit,
            .. Enumerable.Range(0, built.problem.Sites.Count).Select(site => (Action)(() => built.KeepStock(site))),
            () => outlook?.Extend(built.Model, window, built.LeftFor),
        ];
        foreach (var step in steps.TakeWhile(_ => !budget.IsSpent))
        {
            step();
        }

        return budget.IsSpent ? null : built;
    }

    private static List<T> At<TKey, T>(Dictionary<TKey, List<T>> lists, TKey key)
        where TKey : notnull => lists.TryGetValue(key, out var list) ? list : lists[key] = [];

    /// <summary>On each dispatch day, the stock and the two-step orders on a lane fill its trucks exactly (3).</summary>
    private void FullTrucks(int plant, int warehouse)
    {
        var lane = problem.DepotLanes[(plant, warehouse)];
        foreach (var day in Enumerable.Range(window.Start, window.End - window.Start)
            .Where(d => problem.IsDispatchDay(d) && window.Decides(plant, warehouse, d)))
        {
            var most = slack.Bends(Limit.Fleet) ? double.PositiveInfinity : TrucksFree(day);
            var run = new Run(plant, warehouse, day, AddCount(Trucks, day < window.FirmUntil, lane.TruckCost, most), []);
            var load = Sum.Of(run.Trucks, -capacity);
            foreach (var product in Enumerable.Range(0, problem.Products.Count).Where(p => network.Supply(plant, p, day) > 0))
            {
                var pallets = AddLoad(day < window.KeptUntil, 0, double.PositiveInfinity);
                run.Loads.Add((product, pallets));
                load.Add(pallets);
                Flow(plant, product, day).Add(pallets, -1);
                Flow(warehouse, product, day + lane.LeadTime).Add(pallets);
            }

            foreach (var leg in At(twoStepLegs, (plant, warehouse, day)))
            {
                load.Add(leg.Total).Add(leg.Trucks!.Value, -capacity);
            }

            Model.Exactly(load, window.HeldRoom.GetValueOrDefault((plant, warehouse, day)));
            At(departures, (plant, day)).Add(new Departure(run.Trucks, capacity, IsFull: true));
            runs.Add(run);
        }
    }

    /// <summary>(4)</summary>
    private void FleetLimit()
    {
        foreach (var day in departures.GroupBy(d => d.Key.Day).Where(_ => double.IsFinite(problem.Fleet.TrucksPerDay)))
        {
            var trucks = Sum.Of(day.SelectMany(plant => plant.Value).Select(d => d.Trucks));
            Model.AtMost(trucks.Add(slack.Allow(Model, new Breach(Limit.Fleet, day.Key)), -1), TrucksFree(day.Key));
        }
    }

    private double TrucksFree(int day) => problem.Fleet.TrucksPerDay - window.HeldTrucks[day];

    /// <summary>A whole number if it is firm, and then one of its kind; a fraction in the look ahead.</summary>
    private Variable AddCount(List<Variable> kind, bool firm, double cost, double most)
    {
        var variable = Model.AddVariable(cost, 0, most, firm);
        if (firm)
        {
            kind.Add(variable);
        }

        return variable;
    }

    private Variable AddLoad(bool firm, double cost, double most)
    {
        var variable = AddCount(Loads, firm, cost, most);
        Model.SetWhole(variable, false);
        return variable;
    }

    /// <summary>The replenishment trucks on a lane and day, and all the stock that goes with them or with its two-step trucks.</summary>
    private sealed record Run(int Plant, int Warehouse, int Day, Variable Trucks, List<(int Product, Variable Pallets)> Loads);

    /// <summary>Holds is the most that one of these trucks can take from the plant.</summary>
    private sealed record Departure(Variable Trucks, double Holds, bool IsFull);
}
