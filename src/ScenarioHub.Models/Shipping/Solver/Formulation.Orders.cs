using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>The orders: their routes, their trucks and the carrier's tariff.</summary>
internal sealed partial class Formulation
{
    private readonly List<Leg> legs = [];
    private readonly Dictionary<(int Plant, int Warehouse, int Day), List<Leg>> twoStepLegs = [];

    /// <summary>For each order on a menu, the choices that give it each mode.</summary>
    private readonly Dictionary<int, ILookup<Mode, Variable>> menuModes = [];

    private void OfferMenus()
    {
        foreach (var menu in modes.Menus.Where(m => m.Orders.Intersect(window.Orders).Any()))
        {
            var firm = problem.Orders[menu.Orders[0]].Due < window.FirmUntil;
            var picks = menu.Choices.Select(_ => AddCount(Choices, firm, 0, 1)).ToList();
            Model.Exactly(Sum.Of(picks), 1);
            foreach (var (position, order) in menu.Orders.Index())
            {
                menuModes[order] = picks.Index().ToLookup(pick => menu.Choices[pick.Index][position], pick => pick.Item);
            }
        }
    }

    /// <summary>Each line arrives in full on its day, by the routes of the modes that are open to it (2, 8-10).</summary>
    private void OrdersInFull(int at)
    {
        var order = problem.Orders[at];
        var menu = menuModes.GetValueOrDefault(at);
        var routes = network.Routes[at]
            .Where(r => menu?.Contains(r.Mode) ?? (modes.Fixed[at] is { } mode ? r.Mode == mode || modes.MostChanges > 0 : CouldPay(at, r))).ToList();
        var own = routes.Select(route => AddLeg(at, route, isOnlyWay: routes.Count == 1 && !slack.Bends(Limit.Orders))).OfType<Leg>().ToList();
        Sum Carried(int line, Mode? mode = null) =>
            Sum.Of(own.Where(l => (mode ?? l.Route.Mode) == l.Route.Mode).Select(l => l.Lines[line]).OfType<Variable>());

        Variable? changed = modes.MostChanges > 0 && modes.Fixed[at] is not null ? AddCount(Choices, order.Due < window.FirmUntil, 0, 1) : null;
        foreach (var (line, (product, pallets, _)) in order.Lines.Index())
        {
            Model.Exactly(Carried(line).Add(slack.Allow(Model, new Breach(Limit.Orders, order.Due) { Order = at, Product = product })), pallets);
            foreach (var mode in menu?.Skip(1) ?? [])
            {
                Model.Exactly(Carried(line, mode.Key).Add(mode, -pallets), 0);
            }

            if (changed is { } change)
            {
                Model.AtLeast(Carried(line, modes.Fixed[at]).Add(change, pallets), pallets);
            }
        }

        if (changed is { } counted)
        {
            Changes.Add(counted);
            derived.Add((counted, values => own.Any(l => l.Route.Mode != modes.Fixed[at] && l.Total.ValueAt(values) > 0) ? 1 : 0));
        }
    }

    /// <summary>
    /// A two-step truck could go as replenishment and hand its order to that warehouse's carrier on the same day, so it is never needed where
    /// the stop costs as much as that. A direct truck that is dearer than the way through a warehouse may be needed, but is left out of a hasty window.
    /// </summary>
    private bool CouldPay(int at, Route route)
    {
        var pallets = problem.Orders[at].Pallets;
        var carriers = network.Routes[at].Where(r => r.Mode == Mode.Indirect && (route.Mode == Mode.Direct || r.Warehouse == route.Warehouse));
        var carrier = carriers.Select(r => r.Tariff!.Price(pallets)).DefaultIfEmpty(double.PositiveInfinity).Max() + (problem.HandlingCost * pallets);
        return route.Mode switch
        {
            Mode.TwoStep => problem.Fleet.ExtraStopCost < carrier,
            Mode.Direct => !window.IsHasty || route.TruckCost * (1 - (pallets / capacity)) < carrier,
            _ => true,
        };
    }

    private void LimitChanges()
    {
        if (modes.MostChanges > 0)
        {
            Model.AtMost(Changes, modes.MostChanges);
        }
    }

    /// <summary>Null where none of the order's products can be at the start of the route in time.</summary>
    private Leg? AddLeg(int at, Route route, bool isOnlyWay)
    {
        var order = problem.Orders[at];
        var firm = order.Due < window.FirmUntil;
        double[] most = [.. order.Lines.Select(l => Math.Min(l.Pallets, network.Within(route, l.Product)))];
        if (most.Sum() <= 0)
        {
            return null;
        }

        // In the look ahead the carrier charges by the pallet, at this order's rate.
        var perPallet = route.Tariff is null ? 0 : problem.HandlingCost + (firm ? 0 : route.Tariff.Price(order.Pallets) / order.Pallets);
        var lines = Array.ConvertAll(most, Variable? (pallets) => pallets > 0 ? AddLoad(firm, perPallet, pallets) : null);
        foreach (var (line, pallets) in order.Lines.Zip(lines).Where(l => l.Second is not null))
        {
            Flow(route.Source, line.Product, route.Leaves).Add(pallets!.Value, -1);
        }

        // Any truck beyond those that the order needs could go as replenishment, which costs no more.
        var trucks = route.Mode == Mode.Indirect
            ? (Variable?)null
            : AddCount(Trucks, firm, route.TruckCost, Math.Max(1, problem.Fleet.TrucksFor(most.Sum())));
        var leg = new Leg(at, route, firm, trucks, lines, most);
        legs.Add(leg);
        if (trucks is not null)
        {
            TruckLoads(leg, trucks.Value);
        }
        else if (firm && isOnlyWay)
        {
            Model.FixedCost += route.Tariff!.Price(order.Pallets);
        }
        else if (firm)
        {
            TariffBands(leg, route.Tariff!);
        }

        return leg;
    }

    /// <summary>
    /// The order fits its trucks (3), with at least one pallet on each two-step truck. Tying each line to them is far tighter than the
    /// capacity alone.
    /// </summary>
    private void TruckLoads(Leg leg, Variable trucks)
    {
        var route = leg.Route;
        var parts = leg.Carried.Select(line => (int[])[line]);
        foreach (var part in leg.Most.Sum() > capacity && leg.Carried.Length > 1 ? parts.Append(leg.Carried) : parts)
        {
            Model.AtMost(leg.Pallets(part).Add(trucks, -Math.Min(capacity, part.Sum(line => leg.Most[line]))), 0);
        }

        At(departures, (route.Plant, route.Leaves))
            .Add(new Departure(trucks, route.Mode == Mode.Direct ? Math.Min(capacity, leg.Most.Sum()) : capacity, route.Mode == Mode.TwoStep));
        if (route.Mode == Mode.TwoStep)
        {
            Model.AtLeast(leg.Total.Add(trucks, -1), 0);
            At(twoStepLegs, (route.Plant, route.Warehouse, route.Leaves)).Add(leg);
        }
    }

    /// <summary>
    /// The shipment takes at most one band, and above the top band whole top bands too (5). What was bought must hold the shipment, and also each
    /// line and each plant's lines on their own: without that, the lines that a truck leaves behind would travel at a fraction of a large band's rate.
    /// </summary>
    private void TariffBands(Leg leg, Tariff tariff)
    {
        var most = leg.Most.Sum();
        var bands = UsefulBands(tariff, most).Select(band => (Band: band, Taken: AddCount(Bands, firm: true, band.Cost, 1))).ToList();
        var total = leg.Total;
        double Tops(double[] values) => Math.Max(0, Math.Ceiling((total.ValueAt(values) - ShippingProblem.Tolerance) / tariff.Top.Pallets) - 1);
        double Rest(double[] values) => total.ValueAt(values) - (Tops(values) * tariff.Top.Pallets) - ShippingProblem.Tolerance;
        derived.AddRange(bands.Select((b, i) => (b.Taken, (Func<double[], double>)(values =>
            Rest(values) is var rest && rest <= b.Band.Pallets && rest > (i == 0 ? 0 : bands[i - 1].Band.Pallets) ? 1 : 0))));
        if (bands.Count > 1)
        {
            Model.AtMost(Sum.Of(bands.Select(b => b.Taken)), 1);
        }

        var bought = bands.ToList();
        if (most > tariff.Top.Pallets)
        {
            bought.Add((tariff.Top, AddCount(Bands, firm: true, tariff.Top.Cost, Math.Ceiling(most / tariff.Top.Pallets) - 1)));
            derived.Add((bought[^1].Taken, Tops));
        }

        bought.ForEach(b => OrderOfBand[b.Taken] = leg.Order);
        foreach (var part in Parts(leg))
        {
            var size = part.Sum(line => leg.Most[line]);
            Model.AtMost(bought.Aggregate(leg.Pallets(part), (row, b) => row.Add(b.Taken, -Math.Min(size, b.Band.Pallets))), 0);
        }
    }

    /// <summary>The bands up to the first that holds everything, without those that a larger one matches in price.</summary>
    private static IEnumerable<Band> UsefulBands(Tariff tariff, double most)
    {
        var rising = tariff.Bands.Where((band, i) => tariff.Bands.Skip(i + 1).All(larger => larger.Cost > band.Cost)).ToList();
        return rising.Take(rising.Count(b => b.Pallets < most) + 1);
    }

    /// <summary>The sets of a leg's lines that may be left to the carrier: all of them, each on its own, and those of the same plants.</summary>
    private IEnumerable<int[]> Parts(Leg leg)
    {
        var lines = problem.Orders[leg.Order].Lines;
        int MadeAt(int line) => Enumerable.Range(0, problem.Sites.Count)
            .FirstOrDefault(site => problem.Sites[site].IsPlant && network.Supply(site, lines[line].Product, problem.Days - 1) > 0, Delivery.NoSite);
        var plants = leg.Carried.GroupBy(MadeAt).Select(g => g.ToArray());
        return leg.Carried.Select(line => (int[])[line]).Concat(plants.Where(p => p.Length > 1))
            .Where(p => p.Length < leg.Carried.Length).Append(leg.Carried);
    }

    /// <summary>An order on one route. Lines has each line's pallets, null where the route cannot have the product, and Most their limits.</summary>
    private sealed record Leg(int Order, Route Route, bool IsFirm, Variable? Trucks, Variable?[] Lines, double[] Most)
    {
        public int[] Carried { get; } = [.. Enumerable.Range(0, Lines.Length).Where(line => Lines[line] is not null)];

        public Sum Total => Pallets(Carried);

        public Sum Pallets(int[] part) => Sum.Of(part.Select(line => Lines[line]!.Value));
    }
}
