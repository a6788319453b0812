using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>
/// Valid inequalities on one plant's number of trucks. Most of the plain formulation's gap is a fraction of a truck.
/// </summary>
internal sealed class TruckRoundingCuts(WindowModel model, int plant)
{
    private readonly LinearModel linear = model.Linear;
    private readonly Window window = model.Window;
    private readonly double capacity = model.Problem.Fleet.TruckCapacity;
    private readonly List<Departure> departures = model.Departures.FindAll(departure => departure.Plant == plant);

    private IEnumerable<Departure> Direct => departures.Where(departure => !departure.IsFull);

    /// <param name="excess">The pallets that the plant must ship.</param>
    public void Add(double excess)
    {
        var fullTrucks = RoundDownToTruckloads();
        RoundUpToExcess(fullTrucks, excess);
        if (!window.LooksAhead && departures.Count > 0)
        {
            var total = linear.Name(linear.AddWhole(), $"allTrucks({plant})");
            Define(total, Sum.Of(Direct.Select(departure => departure.Trucks)).Add(fullTrucks));
            model.TruckTotals.Add(total);
        }
    }

    /// <summary>
    /// A running count of full trucks, which cannot pass the whole truckloads that the plant has had. Returns the last.
    /// </summary>
    private Sum RoundDownToTruckloads()
    {
        var count = new Sum();
        foreach (var day in departures.GroupBy(departure => departure.Day).OrderBy(day => day.Key))
        {
            var pallets = window.Held.Stock(plant, day.Key) - window.Held.RoomBy(plant, day.Key);
            var truckloads = Math.Max(0, Math.Floor((pallets / capacity) + 1e-7));
            var soFar = linear.AddVariable(0, 0, truckloads, whole: day.Key < window.KeptUntil);
            linear.Name(soFar, $"fullTrucksSoFar({plant},{day.Key})");
            Define(soFar, count.Add(day.Where(departure => departure.IsFull).Select(departure => departure.Trucks)));
            count = Sum.Of(soFar);
        }

        return count;
    }

    /// <summary>
    /// Mixed-integer rounding: the excess needs that many truckloads, rounded up, and a direct truck that cannot take the
    /// last part-load counts in proportion.
    /// </summary>
    private void RoundUpToExcess(Sum fullTrucks, double excess)
    {
        var tolerance = model.Problem.IsWhole ? 0 : ShippingProblem.Tolerance;
        var pallets = excess - window.Held.RoomBy(plant, window.LastDay) - tolerance;
        if (pallets <= 0)
        {
            return;
        }

        var needed = Math.Ceiling(pallets / capacity);
        var lastLoad = pallets - ((needed - 1) * capacity);
        var trucks = new Sum().Add(fullTrucks);
        foreach (var departure in Direct)
        {
            trucks.Add(departure.Trucks, Math.Min(1, departure.Holds / lastLoad));
        }

        linear.Name(linear.AtLeast(trucks, needed), $"RoundUpToExcess({plant})");
    }

    private void Define(Variable count, Sum trucks)
    {
        linear.Name(linear.Exactly(Sum.Of(count, -1).Add(trucks), 0), $"CountTrucks({plant})");
        model.Derived.Add((count, trucks.ValueAt));
    }
}
