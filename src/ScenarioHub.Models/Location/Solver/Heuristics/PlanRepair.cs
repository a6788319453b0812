using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>The Lagrangian heuristic: turns guesses and relaxed solutions into plans, and offers them.</summary>
internal sealed class PlanRepair
{
    private const int MostFarPriceRises = 6;

    private readonly Network network;
    private readonly Incumbent<int[]> incumbent;
    private readonly LocalSearch localSearch;
    private readonly double costPerUnit;

    /// <summary>Null where capacities would undo its work, or local search opens and closes sites freely.</summary>
    private readonly SiteInterchange? interchange;

    /// <summary>Hashes of the sets of sites that an interchange has started from.</summary>
    private readonly HashSet<long> tried = [];

    public PlanRepair(Network network, Incumbent<int[]> incumbent, double[] roughMultipliers)
    {
        this.network = network;
        this.incumbent = incumbent;
        var roughCost = roughMultipliers.Sum();
        localSearch = new LocalSearch(network, roughCost);
        costPerUnit = roughCost / Math.Max(network.Demand.Sum(), 1e-12);
        var isLimited = network.LimitsSiteCount || network.Service is not null;
        interchange = isLimited && network.IsUncapacitated ? new SiteInterchange(network, 100 * incumbent.Ceiling) : null;
    }

    /// <summary>
    /// Improves any incumbent, and builds a plan from nothing. Once there is one, half the time is left over.
    /// </summary>
    public void FromScratch(Budget budget)
    {
        var half = budget.Share(0.5);
        if (incumbent.Solution is { } earlier)
        {
            Improve(earlier, farPrice: 0, movesSites: true, half);
        }

        var greedy = GreedyConstruction.Plan(network);
        incumbent.Offer(greedy);
        if (interchange is not null)
        {
            Interchange(BusiestSites(greedy), node: null, half);
        }

        if (interchange is null || incumbent.Solution is null || !network.LimitsSiteCount)
        {
            Improve(greedy, farPrice: 0, movesSites: true, incumbent.Solution is null ? budget : half);
        }
    }

    public void FromRelaxedSolution(Node node, RelaxedSolution solution, Budget budget)
    {
        if (interchange is not null)
        {
            Interchange(solution.OpenSites(), node, budget);
        }

        if (interchange is null || !network.LimitsSiteCount)
        {
            Improve(solution.ToPartialPlan(node, network), node.Multipliers[^1], movesSites: true, budget);
        }
    }

    public void FromEstimate(Node node, PrimalEstimate estimate, Budget budget)
    {
        Improve(estimate.RoundedPlan(node), node.Multipliers[^1], movesSites: false, budget);
        if (interchange is not null)
        {
            Interchange(estimate.RoundedSites(), node, budget);
        }
    }

    private void Improve(int[] start, double farPrice, bool movesSites, Budget budget) =>
        incumbent.Offer(localSearch.Improve(start, farPrice, movesSites, budget));

    /// <summary>As many as the limits on sites allow, with those that must open first.</summary>
    private int[] BusiestSites(int[] siteOf)
    {
        var demand = network.Totals(siteOf, network.Demand);
        var count = Math.Clamp(network.OpenSites(siteOf).AsSpan().Count(true), network.FewestOpen, network.MostOpen);
        var usable = network.Sites.Positions().Where(site => network.Sites[site].CanOpen);
        return [.. usable.OrderBy(site => !network.Sites[site].MustOpen).ThenByDescending(site => demand[site]).Take(count)];
    }

    /// <summary>The price of far demand rises until the sites could meet the service limit.</summary>
    private void Interchange(int[] sites, Node? node, Budget budget)
    {
        if (!tried.Add(sites.Order().Aggregate(0L, (hash, site) => (hash * 1_000_003) + site + 1)))
        {
            return;
        }

        bool IsCandidate(int site) => node is null ? network.Sites[site].CanOpen : node.HighestOption[site] != Node.Closed;
        int[] candidates = [.. network.Sites.Positions().Where(IsCandidate)];
        var nodePrice = node?.Multipliers[^1] ?? 0;
        var farPrice = nodePrice;
        var siteOf = interchange!.Improve(sites, candidates, farPrice, budget);
        for (var rise = 0; rise < MostFarPriceRises && !CouldMeetService(interchange.OpenSites); rise++)
        {
            farPrice = Math.Max(2 * farPrice, 0.1 * costPerUnit * (1 << (2 * rise)));
            siteOf = interchange.Improve(interchange.OpenSites, candidates, farPrice, budget);
        }

        Improve(siteOf, nodePrice, movesSites: network.Service is null, budget);
    }

    private bool CouldMeetService(int[] sites)
    {
        if (network.Service is not { } service)
        {
            return true;
        }

        var far = network.Demand.Positions().Where(customer => !Array.Exists(sites, site => network.IsNear(site, customer)));
        return far.Sum(customer => network.Demand[customer]) <= service.MostFarDemand;
    }
}
