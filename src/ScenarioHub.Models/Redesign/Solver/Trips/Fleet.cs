namespace ScenarioHub.Models.Redesign.Solver.Trips;

/// <summary>A mix of trucks that all drive the same distance: some trips of one truck, and the rest of the mix.</summary>
internal sealed class Fleet(Fleet? rest, int truck, int count, double capacity, double costPerKm)
{
    private readonly Fleet? rest = rest;
    private readonly int truck = truck;
    private readonly int count = count;

    public static Fleet Empty { get; } = new(null, 0, 0, 0, 0);

    public double Capacity { get; } = capacity;

    public double CostPerKm { get; } = costPerKm;

    public Fleet Plus(Truck[] trucks, int added, int trips = 1) => new(
        this, added, trips, Capacity + (trips * trucks[added].Capacity), CostPerKm + (trips * trucks[added].CostPerKm));

    /// <summary>Adds its trips to counts by truck.</summary>
    public int[] AddTo(int[] trips)
    {
        for (var part = this; part is not null; part = part.rest)
        {
            trips[part.truck] += part.count;
        }

        return trips;
    }
}
