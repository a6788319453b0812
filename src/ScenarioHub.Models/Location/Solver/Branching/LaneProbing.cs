using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Branching;

/// <summary>
/// Variable fixing for full sites. To serve a customer from one site, that site's knapsack must take it and every other
/// open site's must leave it. A lane goes if those penalties together lift the bound to the cutoff.
/// </summary>
internal sealed class LaneProbing(Network network, LagrangianRelaxation relaxation)
{
    private readonly KnapsackProbing knapsack = new(network);
    private readonly int[] kept = new int[network.CustomerCount];

    /// <summary>By customer: the penalties for leaving it, over the sites that are sure to be open at one size.</summary>
    private readonly double[] allLeave = new double[network.CustomerCount];
    private readonly double[] toLeave = new double[network.CustomerCount];

    /// <param name="bounds">The relaxation's latest <see cref="LagrangianRelaxation.BoundsByOption"/>.</param>
    public void Apply(Node node, double[][] bounds, double cutoff, Budget budget)
    {
        Array.Clear(allLeave);
        var penalties = Arrays.Of(network.SiteCount, site => Probe(node, site, budget));
        for (var site = 0; site < network.SiteCount; site++)
        {
            if (penalties[site] is { } toTake)
            {
                DropDearLanes(node, site, toTake, cutoff - bounds[site][node.HighestOption[site]]);
            }
        }
    }

    /// <summary>
    /// By position among the lanes: the penalty for taking, less the site's own part of <see cref="allLeave"/>.
    /// </summary>
    private double[]? Probe(Node node, int site, Budget budget)
    {
        var hasOneSize = node.HighestOption[site] == Math.Max(1, node.LowestOption[site]);
        if (!hasOneSize)
        {
            return null;
        }

        var lanes = node.Lanes[site];
        var room = network.Sites[site].Sizes[node.HighestOption[site] - 1].Capacity - relaxation.FixedLoad(site).Demand;
        if (!knapsack.Applies(site, room, lanes))
        {
            return null;
        }

        var toTake = new double[lanes.Length];
        knapsack.Probe(room, lanes, relaxation.MarginsAt(site), toTake, toLeave, budget);
        for (var position = 0; position < lanes.Length && node.LowestOption[site] != Node.Closed; position++)
        {
            allLeave[lanes[position]] += toLeave[position];
            toTake[position] -= toLeave[position];
        }

        return toTake;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropDearLanes(Node node, int site, double[] toTake, double slack)
    {
        var lanes = node.Lanes[site];
        var count = 0;
        for (var position = 0; position < lanes.Length; position++)
        {
            if (toTake[position] + allLeave[lanes[position]] < slack)
            {
                kept[count++] = lanes[position];
            }
        }

        node.Lanes[site] = count < lanes.Length ? kept[..count] : lanes;
    }
}
