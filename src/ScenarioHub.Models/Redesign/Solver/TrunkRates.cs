using ScenarioHub.Models.Redesign.Solver.Trips;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>
/// What it costs to move one m3 between sites in full trucks, with the handling fees; infinite without a way.
/// </summary>
internal sealed class TrunkRates
{
    public TrunkRates(RedesignProblem problem, RouteCosts costs)
    {
        var sites = problem.Sites;
        Direct = Arrays.Of(sites.Length, sites.Length, (_, _) => double.PositiveInfinity);
        foreach (var lane in problem.Lanes)
        {
            var rate = (lane.Km * costs.Trunk.BestRate) + sites[lane.Origin].HandlingCost;
            Direct[lane.Origin][lane.Destination] = Math.Min(Direct[lane.Origin][lane.Destination], rate);
        }

        // Floyd and Warshall's shortest paths.
        Shortest = Arrays.Of(sites.Length, sites.Length, (from, to) => from == to ? 0 : Direct[from][to]);
        foreach (var via in sites.Positions().Where(site => sites[site].MayBeWarehouse))
        {
            foreach (var from in Shortest)
            {
                for (var to = 0; to < sites.Length; to++)
                {
                    from[to] = Math.Min(from[to], from[via] + Shortest[via][to]);
                }
            }
        }
    }

    /// <summary>By origin and destination, over one lane.</summary>
    public double[][] Direct { get; }

    /// <summary>By origin and destination, through any sites that may be warehouses.</summary>
    public double[][] Shortest { get; }
}
