using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>Some of a network's sites and customers, by their positions in it.</summary>
internal sealed record Subnetwork(int[] Sites, int[] Customers)
{
    /// <summary>
    /// The connected components of a network's lanes, whose plans do not concern each other. A limit on sites or service
    /// ties all together. Sites with no lane join the first component. Every customer must have a lane.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Subnetwork> Components(Network network)
    {
        if (network.LimitsSiteCount || network.Service is not null)
        {
            return [new Subnetwork([.. network.Sites.Positions()], [.. network.Demand.Positions()])];
        }

        // Union-find over the sites, joined through the first site that reaches each customer.
        var parent = network.Sites.Positions().ToArray();
        var firstSite = new int[network.CustomerCount];
        var hasLane = new bool[network.SiteCount];
        Array.Fill(firstSite, Network.NoSite);
        foreach (var (site, costs) in network.Cost.Index())
        {
            for (var customer = 0; customer < costs.Length; customer++)
            {
                if (double.IsFinite(costs[customer]))
                {
                    hasLane[site] = true;
                    firstSite[customer] = firstSite[customer] == Network.NoSite ? site : firstSite[customer];
                    parent[Root(parent, firstSite[customer])] = site;
                }
            }
        }

        var sites = network.Sites.Positions().ToLookup(site => Root(parent, hasLane[site] ? site : firstSite[0]));
        var customers = network.Demand.Positions().GroupBy(customer => Root(parent, firstSite[customer]));
        return [.. customers.Select(group => new Subnetwork([.. sites[group.Key]], [.. group]))];
    }

    /// <summary>This part of a plan for the whole network.</summary>
    public int[] Extract(int[] siteOf) => Array.ConvertAll(Customers, customer => Array.IndexOf(Sites, siteOf[customer]));

    /// <summary>Writes a plan for this part into one for the whole network.</summary>
    public void Insert(int[] own, int[] siteOf)
    {
        for (var position = 0; position < own.Length; position++)
        {
            siteOf[Customers[position]] = Sites[own[position]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int[] parent, int site)
    {
        while (parent[site] != site)
        {
            parent[site] = parent[parent[site]];
            site = parent[site];
        }

        return site;
    }
}
