using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Branching;

/// <summary>Rules out the options and lanes of a node that would lift its bound to a cutoff.</summary>
internal sealed class ReducedCostFixing(Network network, LagrangianRelaxation relaxation)
{
    private readonly LaneProbing probing = new(network, relaxation);
    private readonly int[] kept = new int[network.CustomerCount];

    /// <summary>The least of a site's bounds over a range of options.</summary>
    public static double Least(double[] bounds, int lowest, int highest)
    {
        var least = double.PositiveInfinity;
        for (var option = lowest; option <= highest; option++)
        {
            least = Math.Min(least, bounds[option]);
        }

        return least;
    }

    /// <summary>False if no plan is left.</summary>
    /// <param name="bounds">The relaxation's latest <see cref="LagrangianRelaxation.BoundsByOption"/>.</param>
    public bool Apply(Node node, double[][] bounds, double cutoff, Budget budget)
    {
        for (var site = 0; site < bounds.Length; site++)
        {
            if (!NarrowOptions(node, site, bounds[site], cutoff))
            {
                return false;
            }

            if (node.HighestOption[site] == Node.Closed)
            {
                node.Close(site);
                continue;
            }

            var boundIfOpen = Least(bounds[site], Math.Max(1, node.LowestOption[site]), node.HighestOption[site]);
            DropDearLanes(node, site, cutoff - boundIfOpen);
        }

        probing.Apply(node, bounds, cutoff, budget);
        return node.FixCustomersWithoutChoice();
    }

    private static bool NarrowOptions(Node node, int site, double[] bounds, double cutoff)
    {
        while (node.LowestOption[site] <= node.HighestOption[site] && bounds[node.LowestOption[site]] >= cutoff)
        {
            node.LowestOption[site]++;
        }

        if (node.LowestOption[site] > node.HighestOption[site])
        {
            return false;
        }

        while (bounds[node.HighestOption[site]] >= cutoff)
        {
            node.HighestOption[site]--;
        }

        return true;
    }

    /// <summary>
    /// A customer adds at least its least stock cost, less its margin. The lane goes if that uses up the slack.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropDearLanes(Node node, int site, double slack)
    {
        var facility = network.Sites[site];
        var lanes = node.Lanes[site];
        var capacity = facility.Sizes[node.HighestOption[site] - 1].Capacity;
        var all = relaxation.FixedLoad(site);
        var room = capacity - all.Demand;
        foreach (var customer in lanes)
        {
            all += node.SiteOf[customer] == Network.NoSite ? network.LoadOf(customer) : default;
        }

        var leastRates = facility.Tangents(all with { Demand = Math.Min(capacity, all.Demand) });
        var margins = relaxation.MarginsAt(site);
        var count = 0;
        foreach (var customer in lanes)
        {
            var added = leastRates.CostOf(network.LoadOf(customer)) - margins[customer];
            if (added < slack && network.Demand[customer] <= room)
            {
                kept[count++] = customer;
            }
        }

        node.Lanes[site] = count < lanes.Length ? kept[..count] : lanes;
    }
}
