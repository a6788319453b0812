namespace ScenarioHub.Models.Shipping;

/// <summary>
/// Sites, customers, products and orders are known by position. Days count from 0, which is <see cref="FirstDay"/>. Quantities are
/// pallets.
/// </summary>
public sealed record ShippingProblem
{
    /// <summary>Pallets within which two quantities count as equal.</summary>
    public const double Tolerance = 1e-5;

    public required Fleet Fleet { get; init; }

    public required RuleSettings Rule { get; init; }

    public required double HandlingCost { get; init; }

    public required bool RespectOrderDates { get; init; }

    public required DateOnly FirstDay { get; init; }

    public required int Days { get; init; }

    public required IReadOnlyList<Site> Sites { get; init; }

    public required IReadOnlyList<Customer> Customers { get; init; }

    public required IReadOnlyList<string> Products { get; init; }

    /// <summary>By delivery day, then customer.</summary>
    public required IReadOnlyList<Order> Orders { get; init; }

    public required IReadOnlyDictionary<(int Plant, int Warehouse), Lane> DepotLanes { get; init; }

    public required IReadOnlyDictionary<(int Site, int Customer), Lane> CustomerLanes { get; init; }

    public required IReadOnlyDictionary<(int Warehouse, int Customer), Tariff> Tariffs { get; init; }

    /// <summary>By site, then product.</summary>
    public required IReadOnlyList<IReadOnlyList<StockItem>> Stock { get; init; }

    public required IReadOnlyList<Batch> Production { get; init; }

    /// <summary>All orders, stock, production and the truck's capacity are whole, so a plan must move whole pallets.</summary>
    public required bool IsWhole { get; init; }

    /// <summary>The Monday-to-Sunday weeks that the days touch.</summary>
    public int Weeks => WeekOf(Days - 1) + 1;

    private int DaysSinceMonday => ((int)FirstDay.DayOfWeek + 6) % 7;

    public DateOnly DateOf(int day) => FirstDay.AddDays(day);

    public int WeekOf(int day) => (day + DaysSinceMonday) / 7;

    /// <summary>Negative for the first week, unless the first day is a Monday.</summary>
    public int MondayOf(int week) => (7 * week) - DaysSinceMonday;

    public bool IsDispatchDay(int day) => !Fleet.NoDispatchDays.Contains(DateOf(day).DayOfWeek);
}

/// <summary>TrucksPerDay is infinite where there is no limit.</summary>
public sealed record Fleet(double TruckCapacity, double ExtraStopCost, double TrucksPerDay, IReadOnlySet<DayOfWeek> NoDispatchDays)
{
    public int TrucksFor(double pallets) =>
        (int)Math.Min(int.MaxValue, Math.Ceiling((pallets - ShippingProblem.Tolerance) / TruckCapacity));
}

public sealed record RuleSettings(double MinPallets, int MinNoticeDays, IReadOnlySet<DayOfWeek> ExcludedDays);

public sealed record Site(string Name, bool IsPlant, double HoldingCost, double Capacity, GeoPoint? At, int Row);

public sealed record Customer(string Name, bool DirectAllowed, bool RuleExcluded, GeoPoint? At);

/// <summary>TruckCost is the lane's own, or else the setting.</summary>
public sealed record Lane(int LeadTime, double TruckCost);

/// <summary>Row is null where the stock table has none.</summary>
public sealed record StockItem(double Opening, double MinClosing, double MaxClosing, int? Row)
{
    public static StockItem None { get; } = new(0, 0, double.PositiveInfinity, null);
}

public sealed record Batch(int Site, int Product, int Day, double Pallets);

/// <summary>Placed is the day of ordering, null if it is not given. Either day may lie before the first.</summary>
public sealed record Order(int Customer, int Due, int? Placed, IReadOnlyList<OrderLine> Lines)
{
    public double Pallets { get; } = Lines.Sum(l => l.Pallets);
}

public sealed record OrderLine(int Product, double Pallets, int Row);

public sealed record Band(double Pallets, double Cost);

/// <summary>A carrier's bands, from the smallest up.</summary>
public sealed record Tariff(IReadOnlyList<Band> Bands)
{
    public Band Top => Bands[^1];

    /// <summary>The cheapest band that holds the pallets; above the top band, whole top bands and one band for the rest.</summary>
    public double Price(double pallets)
    {
        var top = Bands[^1];
        var tops = Math.Floor((pallets + ShippingProblem.Tolerance) / top.Pallets);
        var rest = pallets - (tops * top.Pallets) - ShippingProblem.Tolerance;
        return (tops * top.Cost) + (rest <= 0 ? 0 : Bands.Where(b => b.Pallets >= rest).Min(b => b.Cost));
    }
}
