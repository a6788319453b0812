namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// The part of a plan that one model decides: the orders due from one day up to another, and the restocking of those days and of the
/// lead time before them. All the rest of the plan is held as it is.
/// </summary>
internal sealed class Window
{
    private readonly ShippingProblem problem;
    private readonly int firstDue;

    /// <summary>By site and product, what the held shipments have added to the stock by the end of each day; null where they add nothing.</summary>
    private readonly double[]?[,] moved;

    private Window(Network network, ShippingPlan plan, int firstDue, int end, int firmUntil, bool looksAhead)
    {
        (Network, problem, this.firstDue) = (network, network.Problem, firstDue);
        (Start, End) = (Math.Max(0, firstDue - network.LongestLeadTime), Math.Min(end, problem.Days));
        (FirmUntil, LooksAhead) = IsLast ? (End, false) : (firmUntil, looksAhead);
        Orders = [.. Enumerable.Range(0, problem.Orders.Count).Where(Decides)];
        Held = Splice(plan, ShippingPlan.Empty);
        HeldTrucks = new double[problem.Days];
        moved = new double[]?[problem.Sites.Count, problem.Products.Count];
        BookHeldShipments();
    }

    public Network Network { get; }

    /// <summary>The first day on which anything that the window decides can leave.</summary>
    public int Start { get; }

    /// <summary>The first day after the window.</summary>
    public int End { get; }

    /// <summary>Decisions from this day on are only a look ahead: they may be fractions, and are not kept.</summary>
    public int FirmUntil { get; }

    /// <summary>Restocking from this day on shares its trucks with orders of the look ahead, so the next window decides it again.</summary>
    public int KeptUntil => LooksAhead ? FirmUntil - Network.LongestLeadTime : End;

    /// <summary>Nothing after the window is planned yet, so an <see cref="Outlook"/> values the stock that it leaves.</summary>
    public bool LooksAhead { get; }

    /// <summary>Routes that are seldom worth it may be left out, so the window proves nothing.</summary>
    public bool IsHasty { get; private init; }

    public bool IsLast => End == problem.Days;

    public IReadOnlyList<int> Orders { get; }

    public ShippingPlan Held { get; }

    public double[] HeldTrucks { get; }

    /// <summary>The room on held two-step trucks that this window has to fill.</summary>
    public Dictionary<(int Plant, int Warehouse, int Day), double> HeldRoom { get; } = [];

    public static Window Whole(Network network) => Within(network, ShippingPlan.Empty, 0, network.Problem.Days);

    /// <summary>A stretch of a complete plan.</summary>
    public static Window Within(Network network, ShippingPlan plan, int firstDue, int end) => new(network, plan, firstDue, end, end, false);

    /// <summary>The next stretch of a plan that has got as far as its first day.</summary>
    public static Window Next(Network network, ShippingPlan soFar, int firstDue, int firmUntil, int end, bool hasty) =>
        new(network, soFar, firstDue, end, firmUntil, true) { IsHasty = hasty };

    public bool Decides(int plant, int warehouse, int day) =>
        day >= Start && (IsLast || day + (LooksAhead ? 0 : problem.DepotLanes[(plant, warehouse)].LeadTime) < End);

    /// <summary>The stock at the end of a day if the window shipped nothing. It may be negative.</summary>
    public double HeldStock(int site, int product, int day) => Network.Supply(site, product, day) + (day < 0 ? 0 : moved[site, product]?[day] ?? 0);

    /// <summary>One plan, with this window's decisions taken from another.</summary>
    public ShippingPlan Splice(ShippingPlan into, ShippingPlan from) => new(
        [.. into.Deliveries.Where(d => !Decides(d.Order)), .. from.Deliveries.Where(d => Decides(d.Order))],
        [.. into.Restocks.Where(r => !Decides(r.Plant, r.Warehouse, r.Day)), .. from.Restocks.Where(r => Decides(r.Plant, r.Warehouse, r.Day))]);

    private bool Decides(int order) => problem.Orders[order].Due >= firstDue && problem.Orders[order].Due < End;

    private void BookHeldShipments()
    {
        foreach (var delivery in Held.Deliveries)
        {
            var day = Network.Routes[delivery.Order].First(r => r.Carries(delivery)).Leaves;
            HeldTrucks[day] += delivery.Trucks;
            for (var line = 0; line < delivery.Pallets.Count; line++)
            {
                Move(delivery.Source, problem.Orders[delivery.Order].Lines[line].Product, day, -delivery.Pallets[line]);
            }

            if (delivery.Mode == Mode.TwoStep && Decides(delivery.Plant, delivery.Warehouse, day))
            {
                var run = (delivery.Plant, delivery.Warehouse, day);
                HeldRoom[run] = HeldRoom.GetValueOrDefault(run) + (delivery.Trucks * problem.Fleet.TruckCapacity) - delivery.Total;
            }
        }

        foreach (var restock in Held.Restocks)
        {
            HeldTrucks[restock.Day] += restock.Trucks;
            foreach (var (product, pallets) in restock.Loads)
            {
                Move(restock.Plant, product, restock.Day, -pallets);
                Move(restock.Warehouse, product, restock.Day + problem.DepotLanes[(restock.Plant, restock.Warehouse)].LeadTime, pallets);
            }
        }

        foreach (var days in moved)
        {
            for (var day = 1; day < days?.Length; day++)
            {
                days[day] += days[day - 1];
            }
        }
    }

    private void Move(int site, int product, int day, double pallets)
    {
        if (day < problem.Days)
        {
            (moved[site, product] ??= new double[problem.Days])[day] += pallets;
        }
    }
}
