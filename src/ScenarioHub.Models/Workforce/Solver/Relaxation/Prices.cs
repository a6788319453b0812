namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>What an item is charged for shared things when it is planned alone. No price is negative.</summary>
internal sealed class Prices(Network network)
{
    /// <summary>Per volume or worker, by resource.</summary>
    public double[] Resources { get; } = new double[network.ResourceCount];

    /// <summary>An order's share of the truck that it causes, by item and flow. Null for an item that has none.</summary>
    public double[]?[] TruckShares { get; } = new double[network.Items.Length][];

    /// <summary>Per unit of spare stock used, by item and site.</summary>
    public double[][] Spare { get; } = Arrays.Zeros(network.Items.Length, network.SiteCount);
}

/// <summary>What the items do at some prices: flows by item, the spare stock that they use by item and site, and their loads.</summary>
internal sealed record RelaxedSolution(double[][] Flows, double[][] SpareUsed, double[] Loads);
