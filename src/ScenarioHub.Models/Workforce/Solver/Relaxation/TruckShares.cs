using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Multipliers on "an order needs a truck", for a thin lane in one period. They are kept as shares of the truck's cost:
/// one for each item's order, and last one for the volume.
/// </summary>
internal sealed class TruckShares : MultiplierBlock
{
    private readonly int resource;
    private readonly int period;
    private readonly double truckLoad;
    private readonly Item[] items;
    private readonly int[] links;

    /// <param name="links">The lane's position among each item's links.</param>
    public TruckShares(Network network, int lane, int period, Item[] items, int[] links)
        : base(items.Length + 1, 1 / Math.Sqrt(items.Length + 1))
    {
        this.period = period;
        this.items = items;
        this.links = links;
        resource = network.Trucks(lane, period);
        truckLoad = network.Problem.Lanes[lane].TruckLoad;
        Values[^1] = 1;
    }

    /// <summary>The truck's cost less its rebate.</summary>
    public double CostToSplit { get; set; }

    public override double Publish(Prices prices)
    {
        for (var i = 0; i < items.Length; i++)
        {
            var item = items[i];
            prices.TruckShares[item.Index] ??= new double[item.FlowCount];
            prices.TruckShares[item.Index]![item.Flow(links[i], period)] = CostToSplit * Values[i];
        }

        prices.Resources[resource] = CostToSplit * Values[^1] / truckLoad;
        return 0;
    }

    /// <summary>While the volume has the whole cost, and either fills a truck or is nothing, no order can take any.</summary>
    public override bool Update(RelaxedSolution solution)
    {
        var truckloads = Truckloads(solution);
        var isSettled = Values[^1] >= 1 && (truckloads >= 1 || truckloads == 0);
        return !isSettled && base.Update(solution);
    }

    /// <summary>How many trucks the relaxed solution's orders and volume pay for.</summary>
    public double TrucksPaidFor(RelaxedSolution solution)
    {
        var trucks = Values[^1] * Truckloads(solution);
        for (var i = 0; i < items.Length; i++)
        {
            trucks += Values[i] > 0 && IsOrdered(solution, i) ? Values[i] : 0;
        }

        return trucks;
    }

    protected override void FindSubgradient(RelaxedSolution solution, Span<double> subgradient)
    {
        for (var i = 0; i < items.Length; i++)
        {
            subgradient[i] = IsOrdered(solution, i) ? 1 : 0;
        }

        subgradient[^1] = Truckloads(solution);
    }

    protected override void Project(Span<double> values) => Multipliers.CapSum(values, 1);

    private double Truckloads(RelaxedSolution solution) => solution.Loads[resource] / truckLoad;

    private bool IsOrdered(RelaxedSolution solution, int i) =>
        solution.Flows[items[i].Index][items[i].Flow(links[i], period)] > 0;
}
