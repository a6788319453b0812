using ScenarioHub.Geography;

namespace ScenarioHub.Models.Orders;

internal enum LineKind : byte { Demand, Cancelled, Return }

/// <summary>What a scenario made from orders counts demand in.</summary>
/// <param name="Name">As the JSON gives it, and as it follows a number.</param>
/// <param name="One">As it follows "per".</param>
/// <param name="TypicalKg">What one weighs, for starting values alone.</param>
internal sealed record AmountUnit(string Name, string One, double TypicalKg)
{
    public static AmountUnit Kg { get; } = new("kg", "kg", 1);

    public static AmountUnit CubicMetres { get; } = new("m3", "m3", 250);

    public static AmountUnit Units { get; } = new("units", "unit", 5);
}

/// <summary>
/// One line of an order file. Its names are positions in the file's lists, and <see cref="None"/> for a blank.
/// </summary>
internal readonly record struct OrderLine
{
    public const int None = -1;

    public int Row { get; init; }

    public LineKind Kind { get; init; }

    public int Address { get; init; }

    public int Origin { get; init; }

    public int Customer { get; init; }

    public int Product { get; init; }

    public int Family { get; init; }

    public int Shipment { get; init; }

    /// <summary>A <see cref="DateOnly.DayNumber"/>.</summary>
    public int Day { get; init; }

    /// <summary>In the file's unit.</summary>
    public double Amount { get; init; }

    public double Quantity { get; init; }

    /// <summary>This and those below are NaN where the file does not say.</summary>
    public double Value { get; init; }

    public double Freight { get; init; }

    public double Deliveries { get; init; }
}

/// <summary>Where lines left from, as the order file writes it. Either part may be blank.</summary>
internal sealed record WrittenOrigin(string Name, Address Address);

/// <summary>An order export, read and cleaned but not yet placed.</summary>
internal sealed record OrderFile(
    OrderLine[] Lines, AmountUnit Unit, IReadOnlyList<Address> Addresses, IReadOnlyList<WrittenOrigin> Origins)
{
    public const string TableName = "orders";

    public required IReadOnlyList<string> Headers { get; init; }

    public required IReadOnlyList<string> Customers { get; init; }

    public required IReadOnlyList<string> Products { get; init; }

    public required IReadOnlyList<string> Families { get; init; }

    /// <summary>The currency that a header names.</summary>
    public string? Currency { get; init; }

    /// <summary>Neither the file nor its user says what the weights are in.</summary>
    public bool TakesKgOnTrust { get; init; }
}

/// <summary>A row of the list of today's warehouses.</summary>
internal sealed record ListedWarehouse(string Name, Address Address, double? YearlyCost, int Row);
