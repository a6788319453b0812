using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// A solution of the Lagrangian relaxation: each site's option, and the free customers that it takes. Value is its cost
/// at the multipliers, and Bound holds for the whole node.
/// </summary>
internal sealed record RelaxedSolution(int[] Options, int[][] Customers, double Value, double Bound)
{
    public int[] OpenSites() => [.. Options.Positions().Where(site => Options[site] != Node.Closed)];

    /// <summary>A customer that several sites take goes to the cheapest, and one that none takes has no site.</summary>
    public int[] ToPartialPlan(Node node, Network network)
    {
        var siteOf = (int[])node.SiteOf.Clone();
        for (var site = 0; site < Customers.Length; site++)
        {
            foreach (var customer in Customers[site])
            {
                var rival = siteOf[customer];
                if (rival == Network.NoSite || network.Cost[site][customer] < network.Cost[rival][customer])
                {
                    siteOf[customer] = site;
                }
            }
        }

        return siteOf;
    }
}
