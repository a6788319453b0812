using ScenarioHub.Models.Shipping.Solver.Formulation;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

/// <summary>
/// The pallets that the linear relaxation sends by each route. A plan is likeliest to improve where it differs.
/// </summary>
internal sealed class RelaxedSolution(WindowModel model, double[] values)
{
    private readonly ILookup<int, (Route Route, double Pallets)> legs = model.Legs
        .Select(leg => (leg.Order, leg.Route, Pallets: leg.Total.ValueAt(values)))
        .Where(leg => leg.Pallets > 0)
        .ToLookup(leg => leg.Order, leg => (leg.Route, leg.Pallets));

    /// <summary>The pallets of an order that the relaxation sends another way than these deliveries do.</summary>
    public double Disagreement(int order, IEnumerable<Delivery> deliveries) => legs[order].Sum(
        leg => Math.Max(0, leg.Pallets - deliveries.Where(leg.Route.Carries).Sum(delivery => delivery.Total)));
}
