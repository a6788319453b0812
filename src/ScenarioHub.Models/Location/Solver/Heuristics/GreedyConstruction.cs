using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>First guesses, made as if every site ran full and charged each customer its share.</summary>
internal static class GreedyConstruction
{
    /// <summary>
    /// Large customers choose first. One that finds no room has no site. Limits on sites and service are ignored.
    /// </summary>
    public static int[] Plan(Network network)
    {
        var charges = ChargesWhenFull(network);
        var room = Array.ConvertAll(network.Sites, site => site.MostCapacity);
        var siteOf = new int[network.CustomerCount];
        foreach (var customer in LargestFirst(network))
        {
            var site = Cheapest(network, customer, charges, room).Site;
            siteOf[customer] = site;
            if (site != Network.NoSite)
            {
                room[site] -= network.Demand[customer];
            }
        }

        return siteOf;
    }

    /// <summary>What each customer would pay at its cheapest site, and nothing for the service limit.</summary>
    public static double[] Multipliers(Network network)
    {
        var charges = ChargesWhenFull(network);
        var room = Array.ConvertAll(network.Sites, site => site.MostCapacity);
        var multipliers = new double[network.CustomerCount + 1];
        for (var customer = 0; customer < network.CustomerCount; customer++)
        {
            multipliers[customer] = Cheapest(network, customer, charges, room).Cost;
        }

        return multipliers;
    }

    public static int[] LargestFirst(Network network)
    {
        var order = network.Demand.Positions().ToArray();
        Array.Sort(Array.ConvertAll(network.Demand, demand => -demand), order);
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Site, double Cost) Cheapest(Network network, int customer, Charge[] charges, double[] room)
    {
        var cheapest = Network.NoSite;
        var least = double.PositiveInfinity;
        var load = network.LoadOf(customer);
        for (var site = 0; site < charges.Length; site++)
        {
            var cost = network.Cost[site][customer] + charges[site].PerCustomer + charges[site].Rates.CostOf(load);
            if (cost < least && load.Demand <= room[site])
            {
                cheapest = site;
                least = cost;
            }
        }

        return (cheapest, least);
    }

    private static Charge[] ChargesWhenFull(Network network)
    {
        var total = network.TotalLoad;

        // A site without a limit is taken to serve a fair part of the whole.
        var likelyCount = Math.Max(network.FewestOpen, Math.Min(network.MostOpen, Math.Sqrt(network.SiteCount)));
        return Array.ConvertAll(network.Sites, site =>
        {
            if (!(site.MostCapacity > 0))
            {
                return default;
            }

            var full = Math.Min(site.MostCapacity / total.Demand, 1 / Math.Max(1, likelyCount)) * total;
            var rates = site.Chords(default, full);
            var fixedCost = site.Sizes[^1].FixedCost;
            return total.Demand > 0
                ? new Charge(0, rates with { PerDemand = rates.PerDemand + (fixedCost / full.Demand) })
                : new Charge(fixedCost / network.CustomerCount, rates);
        });
    }

    private readonly record struct Charge(double PerCustomer, StockRates Rates);
}
