using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>
/// The tightest value of a limit that some plan meets, and whether it is proven that none meets a tighter one.
/// </summary>
internal sealed record Attainable(double Value, bool IsProven);

/// <summary>
/// Makes one limit the objective, under some of the others, whatever the plan costs. Each answer is null if no plan was found.
/// </summary>
internal sealed class AttainableLimits(LocationProblem problem)
{
    private static readonly NetworkSolver Solver = new(Workers.One, seed: 1);

    private IReadOnlyList<double[]> Km => problem.Distances.Km;

    /// <summary>The set covering problem, with capacities.</summary>
    public Attainable? FewestSites(NetworkLimits others, Budget budget)
    {
        var network = Repriced(others, fixedCost: 1, (_, _) => 0);
        var (siteOf, isProven) = Minimise(network, budget);
        return siteOf is null ? null : new Attainable(network.CostOf(siteOf), isProven);
    }

    /// <summary>The maximal covering problem of Church and ReVelle, with capacities.</summary>
    public Attainable? HighestServiceShare(NetworkLimits others, Budget budget)
    {
        double FarDemand(int site, int customer) =>
            NetworkBuilder.Reaches(problem.Limits.ServiceKm, Km[site][customer]) ? 0 : problem.Customers[customer].Mean;
        var network = Repriced(others, fixedCost: 0, FarDemand);
        var (siteOf, isProven) = Minimise(network, budget);
        var demand = network.Demand.Sum();
        return siteOf is null ? null : new Attainable(demand > 0 ? 1 - (network.CostOf(siteOf) / demand) : 1, isProven);
    }

    /// <summary>The p-centre problem, by bisection over the lanes' lengths.</summary>
    public Attainable? ShortestLongestDelivery(NetworkLimits others, Budget budget)
    {
        var network = NetworkBuilder.Build(problem, others).WithStockWeight(0);
        if (FindAnyPlan(network, budget).SiteOf is not { } first)
        {
            return null;
        }

        var km = Arrays.Of(network.SiteCount, network.CustomerCount, (site, customer) =>
            double.IsFinite(network.Cost[site][customer]) ? Km[site][customer] : double.PositiveInfinity);
        var floor = network.Demand.Positions().Max(customer => km.Min(site => site[customer]));
        var lengths = km.SelectMany(site => site).Where(length => length >= floor).Distinct().Order().ToArray();
        int Longest(int[] siteOf) => Array.BinarySearch(lengths, siteOf.Index().Max(lane => km[lane.Item][lane.Index]));

        var low = 0;
        var high = Longest(first);
        var isProven = true;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var costs = Arrays.Of(network.SiteCount, network.CustomerCount, (site, customer) =>
                km[site][customer] <= lengths[middle] ? network.Cost[site][customer] : double.PositiveInfinity);
            var (siteOf, ending) = FindAnyPlan(network with { Cost = costs }, budget.Share(0.3));
            low = siteOf is null ? middle + 1 : low;
            high = siteOf is null ? high : Longest(siteOf);
            isProven &= siteOf is not null || ending == Ending.Infeasible;
        }

        return new Attainable(lengths[high], isProven);
    }

    private static (int[]? SiteOf, bool IsProven) Minimise(Network network, Budget budget)
    {
        var incumbent = Incumbents.For(network);
        var bound = new BestBound<RestrictedBound>();
        Solver.Solve(network, incumbent, bound, new StopRule(0), budget);
        return (incumbent.Solution, StopRule.IsWithin(0, incumbent.Cost, bound.Value));
    }

    private static (int[]? SiteOf, Ending Ending) FindAnyPlan(Network network, Budget budget)
    {
        var incumbent = Incumbents.For(network);
        var time = budget.Until(() => incumbent.Solution is not null);
        var ending = Solver.Solve(network, incumbent, new BestBound<RestrictedBound>(), new StopRule(0), time);
        return (incumbent.Solution, ending);
    }

    /// <summary>With other costs, and so with only the largest size of each site.</summary>
    private Network Repriced(NetworkLimits limits, double fixedCost, Func<int, int, double> laneCost)
    {
        var network = NetworkBuilder.Build(problem, limits).WithStockWeight(0);
        return network with
        {
            Sites = Array.ConvertAll(network.Sites, site => site with
            {
                Sizes = site.CanOpen ? [site.Sizes[^1] with { FixedCost = fixedCost }] : [],
            }),
            Cost = Arrays.Of(network.SiteCount, network.CustomerCount, (site, customer) =>
                double.IsFinite(network.Cost[site][customer]) ? laneCost(site, customer) : double.PositiveInfinity),
        };
    }
}
