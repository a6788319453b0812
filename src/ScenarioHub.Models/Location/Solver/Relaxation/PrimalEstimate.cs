using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>The bundle's weighted mean of relaxed solutions, which comes close to the fractional optimum.</summary>
internal sealed class PrimalEstimate
{
    private readonly Network network;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PrimalEstimate(Network network, List<(RelaxedSolution Solution, double Weight)> solutions)
    {
        this.network = network;
        OptionShare = Array.ConvertAll(network.Sites, site => new double[site.Sizes.Length + 1]);
        LikeliestSite = new int[network.CustomerCount];
        LikeliestShare = new double[network.CustomerCount];
        Array.Fill(LikeliestSite, Network.NoSite);
        var share = new double[network.CustomerCount];
        for (var site = 0; site < network.SiteCount; site++)
        {
            var takesAny = false;
            foreach (var (solution, weight) in solutions)
            {
                OptionShare[site][solution.Options[site]] += weight;
                foreach (var customer in solution.Customers[site])
                {
                    takesAny = true;
                    share[customer] += weight;
                    if (share[customer] > LikeliestShare[customer])
                    {
                        LikeliestSite[customer] = site;
                        LikeliestShare[customer] = share[customer];
                    }
                }
            }

            if (takesAny)
            {
                Array.Clear(share);
            }
        }
    }

    /// <summary>By site and option.</summary>
    public double[][] OptionShare { get; }

    /// <summary>By customer. There is none for one that is fixed, or that no solution takes.</summary>
    public int[] LikeliestSite { get; }

    public double[] LikeliestShare { get; }

    public double OpenShare(int site) => 1 - OptionShare[site][Node.Closed];

    /// <summary>The sites that are most open, as many as are open in the mean.</summary>
    public int[] RoundedSites()
    {
        var count = (int)Math.Round(network.Sites.Positions().Sum(OpenShare));
        return [.. network.Sites.Positions().OrderByDescending(OpenShare).Take(count)];
    }

    /// <summary>Each customer at its likeliest site. Under a limit on sites, that must be one of the rounded sites.</summary>
    public int[] RoundedPlan(Node node)
    {
        var allowed = network.LimitsSiteCount ? RoundedSites().ToHashSet() : null;
        var siteOf = (int[])node.SiteOf.Clone();
        for (var customer = 0; customer < siteOf.Length; customer++)
        {
            if (siteOf[customer] == Network.NoSite && allowed?.Contains(LikeliestSite[customer]) != false)
            {
                siteOf[customer] = LikeliestSite[customer];
            }
        }

        return siteOf;
    }
}
