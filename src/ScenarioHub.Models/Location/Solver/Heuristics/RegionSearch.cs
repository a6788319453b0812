using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>
/// Large neighbourhood search by regions: a few neighbouring open sites of the incumbent, their customers and the closed
/// sites among them are solved as a network of their own.
/// </summary>
internal sealed class RegionSearch(Network network, Incumbent<int[]> incumbent, RandomSource random)
{
    private const int ClosedSitesPerOpen = 4;
    private const int MostNodes = 12;
    private const double RegionTolerance = 1e-4;

    private int failures;

    /// <summary>True if it found a better plan. The multipliers are the whole network's, to start from.</summary>
    public bool Try(double[] multipliers, Budget budget)
    {
        if (incumbent.Solution is not { } plan)
        {
            return false;
        }

        var region = PickRegion(plan);
        var part = NetworkOf(region, plan);
        var best = Incumbents.For(part, tolerance: RegionTolerance);
        best.Offer(region.Extract(plan));
        double[] start = [.. Network.Pick(multipliers, region.Customers), multipliers[^1]];
        new TruncatedSearch(part, best, start).Run(MostNodes, budget);

        var changed = (int[])plan.Clone();
        region.Insert(best.Solution ?? region.Extract(plan), changed);
        var isBetter = incumbent.Offer(changed);
        failures = isBetter ? failures / 2 : failures + 1;
        return isBetter;
    }

    /// <summary>Regions grow as small ones stop paying.</summary>
    private Subnetwork PickRegion(int[] plan)
    {
        var used = plan.ToHashSet();
        var centre = random.Next(plan.Length);
        var count = Math.Min(Math.Max(2, used.Count - 1), 2 + random.Next(2 + (2 * failures / used.Count)));
        double Distance(int site) =>
            site == plan[centre] ? -1 : network.Cost[site][centre] * (1 + (0.3 * random.NextDouble()));
        var freed = network.Sites.Positions().Where(used.Contains).OrderBy(Distance).Take(count).ToList();
        var customers = plan.Positions().Where(customer => freed.Contains(plan[customer])).ToArray();

        // A closed site is a candidate by the transport that it would save the customers that it is nearer to.
        double Appeal(int site) =>
            customers.Sum(
                customer => Math.Max(0, (1.5 * network.Cost[plan[customer]][customer]) - network.Cost[site][customer]));
        var closed = network.Sites.Positions()
            .Where(site => !used.Contains(site) && network.Sites[site].CanOpen)
            .OrderByDescending(site => Appeal(site) * (1 + random.NextDouble()));
        return new Subnetwork([.. freed, .. closed.Take(ClosedSitesPerOpen * count)], customers);
    }

    /// <summary>The region has what the rest of the plan leaves of the limits on sites and service.</summary>
    private Network NetworkOf(Subnetwork region, int[] plan)
    {
        var isOpen = network.OpenSites(plan);
        var openElsewhere = isOpen.AsSpan().Count(true) - region.Sites.Count(site => isOpen[site]);
        var part = network.Part(region.Sites, region.Customers) with
        {
            FewestOpen = Math.Max(0, network.FewestOpen - openElsewhere),
            MostOpen = network.MostOpen - openElsewhere,
        };
        if (network.Service is not { } service)
        {
            return part;
        }

        var far = Array.ConvertAll(region.Sites, site => Network.Pick(service.FarDemand[site], region.Customers));
        var spare = service.MostFarDemand - network.FarDemandOf(plan);
        var farInRegion = region.Customers.Sum(customer => service.FarDemand[plan[customer]][customer]);
        return part with { Service = new ServiceLimit(far, farInRegion + spare) };
    }
}
