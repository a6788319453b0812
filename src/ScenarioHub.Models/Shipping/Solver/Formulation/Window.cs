namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>
/// The part of a plan that one model decides: orders due from one day up to another, and the restocking of those days and
/// of the lead time before them. All the rest of the plan is held as it is.
/// </summary>
internal sealed class Window
{
    private readonly bool[] decidesOrder;

    private Window(Network network, ShippingPlan plan, DayRange due, IEnumerable<int> orders, int? firmUntil)
    {
        Network = network;
        Start = Math.Max(0, due.First - network.LongestLeadTime);
        End = Math.Min(due.End, Problem.Days);
        LooksAhead = firmUntil is not null && !IsLast;
        FirmUntil = LooksAhead ? firmUntil!.Value : End;
        Orders = [.. orders];
        decidesOrder = new bool[Problem.Orders.Count];
        foreach (var order in Orders)
        {
            decidesOrder[order] = true;
        }

        Held = new HeldShipments(this, Splice(plan, ShippingPlan.Empty));
    }

    public Network Network { get; }

    public ShippingProblem Problem => Network.Problem;

    /// <summary>The first day on which anything that the window decides can leave.</summary>
    public int Start { get; }

    /// <summary>The first day after the window.</summary>
    public int End { get; }

    public int LastDay => End - 1;

    public IEnumerable<int> Days => Enumerable.Range(Start, End - Start);

    /// <summary>Decisions from this day on are only a look ahead: they may be fractions, and are not kept.</summary>
    public int FirmUntil { get; }

    /// <summary>
    /// Restocking from this day on shares its trucks with orders of the look ahead, so the next window decides it
    /// again.
    /// </summary>
    public int KeptUntil => LooksAhead ? FirmUntil - Network.LongestLeadTime : End;

    /// <summary>
    /// Nothing after the window is planned yet, so an <see cref="AggregateTail"/> values the stock that it leaves.
    /// </summary>
    public bool LooksAhead { get; }

    /// <summary>Routes that are seldom worth it may be left out, so the window proves nothing.</summary>
    public bool IsHasty { get; private init; }

    public bool IsLast => End == Problem.Days;

    public IReadOnlyList<int> Orders { get; }

    public HeldShipments Held { get; }

    public static Window Whole(Network network)
    {
        var days = new DayRange(0, network.Problem.Days);
        return Within(network, ShippingPlan.Empty, days, days.OrdersDue(network.Problem));
    }

    /// <summary>A neighbourhood of a complete plan: some of the orders that are due on these days.</summary>
    public static Window Within(Network network, ShippingPlan plan, DayRange due, IEnumerable<int> orders) =>
        new(network, plan, due, orders, firmUntil: null);

    /// <summary>The next stretch of a plan that has got as far as its first day.</summary>
    public static Window Next(Network network, ShippingPlan soFar, DayRange due, int firmUntil, bool hasty) =>
        new(network, soFar, due, due.OrdersDue(network.Problem), firmUntil) { IsHasty = hasty };

    public bool Decides(int order) => decidesOrder[order];

    public bool Decides(int plant, int warehouse, int day)
    {
        var leadTime = LooksAhead ? 0 : Problem.DepotLanes[(plant, warehouse)].LeadTime;
        return day >= Start && (IsLast || day + leadTime < End);
    }

    /// <summary>One plan, with this window's decisions taken from another.</summary>
    public ShippingPlan Splice(ShippingPlan into, ShippingPlan from) => new(
        [.. into.Deliveries.Where(d => !Decides(d.Order)), .. from.Deliveries.Where(d => Decides(d.Order))],
        [.. into.Restocks.Where(r => !Decides(r)), .. from.Restocks.Where(Decides)]);

    private bool Decides(Restock restock) => Decides(restock.Plant, restock.Warehouse, restock.Day);
}

/// <summary>The days from First up to, but not including, End. Either may lie outside the horizon.</summary>
internal readonly record struct DayRange(int First, int End)
{
    public List<int> OrdersDue(ShippingProblem problem)
    {
        var days = this;
        return [.. problem.Orders.Index().Where(o => o.Item.Due >= days.First && o.Item.Due < days.End).Select(o => o.Index)];
    }
}
