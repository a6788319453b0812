using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>The orders: their modes, their routes and their trucks.</summary>
internal sealed class OrderRows(WindowModel model, ModeLimits modes, ElasticLimits elastic)
{
    private readonly LinearModel linear = model.Linear;
    private readonly Window window = model.Window;
    private readonly Network network = model.Window.Network;
    private readonly ShippingProblem problem = model.Problem;
    private readonly double capacity = model.Problem.Fleet.TruckCapacity;
    private readonly TariffRows tariffs = new(model);

    /// <summary>For each order on a menu, the choices that give it each mode.</summary>
    private readonly Dictionary<int, ILookup<Mode, Variable>> menuModes = [];

    public void OneChoicePerMenu()
    {
        foreach (var menu in modes.Menus.Where(menu => menu.Orders.Any(window.Decides)))
        {
            var picks = menu.Choices.Select(_ => model.AddCount(model.Choices, IsFirm(menu.Orders[0]), 0, 1)).ToList();
            linear.Name(linear.Exactly(Sum.Of(picks), 1), $"OneChoicePerMenu({menu.Orders[0]})");
            foreach (var (position, order) in menu.Orders.Index())
            {
                menuModes[order] = picks.Index().ToLookup(pick => menu.Choices[pick.Index][position], pick => pick.Item);
            }
        }
    }

    /// <summary>Each line arrives in full on its day, by the routes of the modes that are open to it (2, 8-10).</summary>
    public void OrdersInFull(int at)
    {
        var order = problem.Orders[at];
        var routes = network.Routes[at].Where(route => IsOpen(at, route)).ToList();
        var isOnlyWay = routes.Count == 1 && !elastic.Bends(Limit.Orders);
        var legs = routes.Select(route => AddLeg(at, route, isOnlyWay)).OfType<Leg>().ToList();
        foreach (var (line, wanted) in order.Lines.Index())
        {
            var breach = new Breach(Limit.Orders, order.Due) { Order = at, Product = wanted.Product };
            var shortfall = elastic.Allow(linear, breach);
            linear.Name(linear.Exactly(Carried(legs, line).Add(shortfall), wanted.Pallets), $"OrdersInFull({at},{line})");
        }

        ModeFollowsMenu(at, legs);
        CountChange(at, legs);
    }

    public void LimitChanges()
    {
        if (modes.MostChanges > 0)
        {
            linear.Name(linear.AtMost(model.Changes, modes.MostChanges), $"LimitChanges");
        }
    }

    private static Sum Carried(IEnumerable<Leg> legs, int line) =>
        Sum.Of(legs.Select(leg => leg.Lines[line]).OfType<Variable>());

    private bool IsFirm(int order) => problem.Orders[order].Due < window.FirmUntil;

    private bool IsOpen(int at, Route route)
    {
        if (menuModes.TryGetValue(at, out var menu))
        {
            return menu.Contains(route.Mode);
        }

        return modes.Fixed[at] is { } mode ? route.Mode == mode || modes.MostChanges > 0 : !IsDominated(at, route);
    }

    /// <summary>
    /// A two-step truck could go as replenishment and hand its order to that warehouse's carrier on the same day, so it
    /// is never needed where the stop costs as much as that. A direct truck that is dearer than the way through a
    /// warehouse may be needed, but is left out of a hasty window.
    /// </summary>
    private bool IsDominated(int at, Route route)
    {
        if (route.Mode == Mode.Indirect || (route.Mode == Mode.Direct && !window.IsHasty))
        {
            return false;
        }

        var pallets = problem.Orders[at].Pallets;
        var dearestTariff = network.Routes[at]
            .Where(other => other.Mode == Mode.Indirect && (route.Mode == Mode.Direct || other.Warehouse == route.Warehouse))
            .Select(other => TariffRows.CheapestCover(other.Tariff!, pallets))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max();
        var extra = route.Mode == Mode.TwoStep ? problem.Fleet.ExtraStopCost : route.TruckCost * (1 - (pallets / capacity));
        return extra >= dearestTariff + (problem.HandlingCost * pallets);
    }

    /// <summary>The first mode needs no row, since it takes what the others leave.</summary>
    private void ModeFollowsMenu(int at, List<Leg> legs)
    {
        foreach (var picks in menuModes.GetValueOrDefault(at)?.Skip(1) ?? [])
        {
            foreach (var (line, wanted) in problem.Orders[at].Lines.Index())
            {
                var carried = Carried(legs.Where(leg => leg.Route.Mode == picks.Key), line);
                linear.Name(linear.Exactly(carried.Add(picks, -wanted.Pallets), 0), $"ModeFollowsMenu({at},{line})");
            }
        }
    }

    private void CountChange(int at, List<Leg> legs)
    {
        if (modes.MostChanges == 0 || modes.Fixed[at] is not { } mode)
        {
            return;
        }

        var changed = linear.Name(model.AddCount(model.Choices, IsFirm(at), 0, 1), $"changed({at})");
        var inMode = legs.ToLookup(leg => leg.Route.Mode == mode);
        foreach (var (line, wanted) in problem.Orders[at].Lines.Index())
        {
            var kept = Carried(inMode[true], line).Add(changed, wanted.Pallets);
            linear.Name(linear.AtLeast(kept, wanted.Pallets), $"CountChange({at},{line})");
        }

        model.Changes.Add(changed);
        model.Derived.Add((changed, values => inMode[false].Any(leg => leg.Total.ValueAt(values) > 0) ? 1 : 0));
    }

    /// <summary>Null where none of the order's products can be at the start of the route in time.</summary>
    private Leg? AddLeg(int at, Route route, bool isOnlyWay)
    {
        var order = problem.Orders[at];
        double[] most = [.. order.Lines.Select(line => Math.Min(line.Pallets, network.Within(route, line.Product)))];
        if (most.Sum() <= 0)
        {
            return null;
        }

        var lines = AddLines(at, route, most);
        var leg = new Leg(at, route, IsFirm(at), AddTrucks(at, route, most.Sum()), lines, most);
        model.Legs.Add(leg);
        if (leg.Trucks is { } trucks)
        {
            TruckLoads(leg, trucks);
        }
        else if (leg.IsFirm && isOnlyWay)
        {
            linear.FixedCost += TariffRows.CheapestCover(route.Tariff!, order.Pallets);
        }
        else if (leg.IsFirm)
        {
            tariffs.TariffBands(leg, route.Tariff!);
        }

        return leg;
    }

    private Variable?[] AddLines(int at, Route route, double[] most)
    {
        var order = problem.Orders[at];
        var perPallet = route.Tariff is null ? 0 : problem.HandlingCost;
        if (route.Tariff is not null && !IsFirm(at))
        {
            // In the look ahead the carrier charges by the pallet, at this order's rate.
            perPallet += TariffRows.CheapestCover(route.Tariff, order.Pallets) / order.Pallets;
        }

        var lines = new Variable?[most.Length];
        foreach (var line in Enumerable.Range(0, most.Length).Where(line => most[line] > 0))
        {
            var pallets = model.AddLoad(IsFirm(at), perPallet, most[line]);
            lines[line] = linear.Name(pallets, $"pallets({at},{line},{route.Mode},{route.Plant},{route.Warehouse})");
            model.AddFlow(route.Source, order.Lines[line].Product, route.Leaves, pallets, -1);
        }

        return lines;
    }

    /// <summary>Any truck beyond those that the order needs could go as replenishment, which costs no more.</summary>
    private Variable? AddTrucks(int at, Route route, double pallets)
    {
        if (route.Mode == Mode.Indirect)
        {
            return null;
        }

        var trucks = model.AddCount(model.Trucks, IsFirm(at), route.TruckCost, Math.Max(1, problem.Fleet.TrucksFor(pallets)));
        var isFull = route.Mode == Mode.TwoStep;
        var holds = isFull ? capacity : Math.Min(capacity, pallets);
        model.Departures.Add(new Departure(route.Plant, route.Leaves, trucks, holds, isFull));
        return linear.Name(trucks, $"trucks({at},{route.Mode},{route.Plant},{route.Warehouse})");
    }

    /// <summary>
    /// The order fits its trucks (3), with at least one pallet on each two-step truck. Tying each line to them is far
    /// tighter than the capacity alone.
    /// </summary>
    private void TruckLoads(Leg leg, Variable trucks)
    {
        var parts = leg.Carried.Select(line => (int[])[line]).ToList();
        if (leg.Most.Sum() > capacity && leg.Carried.Length > 1)
        {
            parts.Add(leg.Carried);
        }

        foreach (var part in parts)
        {
            var load = leg.Pallets(part).Add(trucks, -Math.Min(capacity, leg.MostOf(part)));
            linear.Name(linear.AtMost(load, 0), $"TruckLoads({leg.Order})");
        }

        if (leg.Route.Mode == Mode.TwoStep)
        {
            linear.Name(linear.AtLeast(leg.Total.Add(trucks, -1), 0), $"TruckLoads({leg.Order})");
        }
    }
}
