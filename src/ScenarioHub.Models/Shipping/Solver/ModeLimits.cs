namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// Which modes the orders may take. Fixed has an entry for each order: its mode, or null where it is free or on a menu.
/// </summary>
internal sealed record ModeLimits(IReadOnlyList<Mode?> Fixed)
{
    public IReadOnlyList<Menu> Menus { get; init; } = [];

    /// <summary>How many orders may leave their fixed mode.</summary>
    public int MostChanges { get; init; }

    /// <summary>Nothing is ruled out, so a bound on the model is a bound on the whole problem.</summary>
    public bool IsFree => Menus.Count == 0 && Fixed.All(mode => mode is null);

    public static ModeLimits Free(Network network) => new(new Mode?[network.Problem.Orders.Count]);

    /// <summary>These modes, but for the orders that have no route in theirs and so have to change in any plan.</summary>
    public static ModeLimits Of(Network network, IEnumerable<Mode?> modes) =>
        new([.. modes.Select((mode, order) => network.Routes[order].Any(r => r.Mode == mode) ? mode : null)]);

    /// <summary>The number of orders that a plan moves out of their fixed mode.</summary>
    public int ChangesIn(ShippingPlan plan) =>
        Fixed.Zip(plan.Modes(Fixed.Count)).Count(mode => mode.First is not null && mode.First != mode.Second);

    /// <summary>These limits with the orders set free that a plan has moved.</summary>
    public ModeLimits AsIn(ShippingPlan plan) => this with
    {
        Fixed = [.. Fixed.Zip(plan.Modes(Fixed.Count), (wanted, taken) => wanted == taken ? wanted : null)],
        MostChanges = 0,
    };
}

/// <summary>
/// Some orders, and the ways in which their modes may be set together. Each choice has a mode for each of the orders.
/// </summary>
internal sealed record Menu(IReadOnlyList<int> Orders, IReadOnlyList<Mode[]> Choices);
