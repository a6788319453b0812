using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// The bundle method's preconditioner: a linear map from its coordinates to the multipliers. The dual function has long,
/// nearly level ridges, and an ascent stalls on one unless it has a coordinate of its own. The coordinates are:
/// one for each customer; one for the service limit; and one that moves all customers in proportion to demand.
/// </summary>
internal sealed class DualCoordinates
{
    private const double ServiceWeight = 5;

    // The last coordinate's weight rises as the sites' total load varies less from one solution to the next.
    private const double LeastDemandWeight = 1.5;
    private const double MostDemandWeight = 15;
    private const double Smoothing = 0.1;

    private readonly Network network;

    /// <summary>
    /// A multiplier moves in proportion to the square of its scale, so that dear and cheap customers settle
    /// together.
    /// </summary>
    private readonly double[] scale;

    /// <summary>By multiplier: the demands, as a vector of length one.</summary>
    private readonly double[] alongDemand;

    /// <summary>
    /// By multiplier: customers with no open site near go with the service limit, or they would lose all their
    /// lanes.
    /// </summary>
    private readonly double[] alongService;
    private double demandWeight = LeastDemandWeight;

    // Moving means of a subgradient's squared length, and of its squared part along the demands.
    private double meanSquare;
    private double meanSquareAlongDemand;

    public DualCoordinates(Network network, double[] roughMultipliers)
    {
        this.network = network;
        var meanMultiplier = Math.Max(roughMultipliers.Sum(), 1e-9) / network.CustomerCount;
        var demandNorm = Math.Sqrt(Vectors.Dot(network.Demand, network.Demand)) + 1e-12;
        scale = Array.ConvertAll(roughMultipliers, rough => Math.Sqrt(0.02 + (rough / meanMultiplier)));
        scale[^1] = ServiceWeight / demandNorm;
        alongDemand = [.. network.Demand.Select(demand => demand / demandNorm), 0];
        alongService = new double[scale.Length];
    }

    public int Count => scale.Length + 1;

    /// <summary>
    /// Turns the service coordinate to suit a solution's open sites. Subgradients from before no longer hold.
    /// </summary>
    public void AlignWithService(Node node, RelaxedSolution solution)
    {
        var open = network.Service is null ? null : solution.OpenSites();
        for (var customer = 0; open is not null && customer < network.CustomerCount; customer++)
        {
            var isNear = node.SiteOf[customer] != Network.NoSite
                || Array.Exists(open, site => network.IsNear(site, customer));
            alongService[customer] = isNear ? 0 : ServiceWeight * alongDemand[customer];
        }
    }

    /// <summary>
    /// Weighs the last coordinate by the recent subgradients. Returns the factor by which theirs has grown.
    /// </summary>
    public double Reweigh()
    {
        var ratio = Math.Sqrt(meanSquare / Math.Max(meanSquareAlongDemand, 1e-12));
        var weight = Math.Clamp(ratio / 2, LeastDemandWeight, MostDemandWeight);
        var factor = weight / demandWeight;
        demandWeight = weight;
        return factor;
    }

    /// <summary>From the violation of each relaxed rule to a subgradient in these coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToSubgradient(double[] violations, double[] subgradient)
    {
        var square = 0.0;
        for (var row = 0; row < scale.Length; row++)
        {
            subgradient[row] = scale[row] * violations[row];
            square += subgradient[row] * subgradient[row];
        }

        var loadViolation = Vectors.Dot(alongDemand, violations);
        subgradient[^2] += Vectors.Dot(alongService, violations);
        subgradient[^1] = demandWeight * loadViolation;
        meanSquare += Smoothing * (square - meanSquare);
        meanSquareAlongDemand += Smoothing * ((loadViolation * loadViolation) - meanSquareAlongDemand);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Move(double[] multipliers, double step, double[] direction)
    {
        var moved = new double[multipliers.Length];
        for (var row = 0; row < moved.Length; row++)
        {
            var shared = (alongService[row] * direction[^2]) + (demandWeight * alongDemand[row] * direction[^1]);
            moved[row] = multipliers[row] + (step * ((scale[row] * direction[row]) + shared));
        }

        return moved;
    }
}
