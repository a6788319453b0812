namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>What the multipliers charge an item for shared things. No price is negative.</summary>
internal sealed class Prices(Network network)
{
    /// <summary>Per volume or worker, by resource.</summary>
    public double[] Resources { get; } = new double[network.ResourceCount];

    /// <summary>An order's share of the truck that it takes, by item and flow. Null for an item that has none.</summary>
    public double[]?[] TruckShares { get; } = new double[network.Items.Length][];

    /// <summary>Per unit of spare stock used, by item and site.</summary>
    public double[][] Spare { get; } = Arrays.Zeros(network.Items.Length, network.SiteCount);
}

/// <summary>The subproblems' solutions: flows by item, the spare stock used by item and site, and the loads.</summary>
internal sealed record RelaxedSolution(double[][] Flows, double[][] SpareUsed, double[] Loads);
