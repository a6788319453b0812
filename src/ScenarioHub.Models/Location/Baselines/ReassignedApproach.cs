using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Baselines;

/// <summary>
/// Today's sites all stay open, each at most at today's size, and customers are shared out for the least total. It is
/// free of the limits on sites and service, so its bound is no bound of the problem.
/// </summary>
internal static class ReassignedApproach
{
    public static Ending Run(LocationProblem problem, Search<LocationPlan> search)
    {
        search.Stage("Sharing customers out among today's sites");
        int[] today = [.. problem.Customers.Select(customer => customer.CurrentSite!.Value)];
        var network = WithTodaysSites(NetworkBuilder.Build(problem, NetworkLimits.None), today);
        var incumbent = Incumbents.For(network, siteOf => search.Offer(network.ToPlan(siteOf)));
        incumbent.Offer(today);
        incumbent.Offer(search.Start?.SiteOf);

        var solver = new NetworkSolver(search.Workers, search.Seed);
        var rule = search.StopRule with { GraceSeconds = SequentialApproach.GraceSeconds };
        var ending = solver.Solve(network, incumbent, new BestBound<RestrictedBound>(), rule, search.Budget);
        if (ending == Ending.Infeasible)
        {
            const string Why =
                "Today's sites cannot all stay open and serve every customer, however customers are shared out.";
            search.Note(Finding.Notice(Why, "customers", null, "current_site"));
        }

        return ending;
    }

    /// <summary>Today's size is the cheapest that holds today's customers, or failing that the largest.</summary>
    private static Network WithTodaysSites(Network network, int[] today)
    {
        var isOpen = network.OpenSites(today);
        var demand = network.Totals(today, network.Demand);
        var sites = Arrays.Of(network.SiteCount, site =>
        {
            var facility = network.Sites[site];
            var size = facility.SizeFor(demand[site]);
            var sizes = size < 0 ? facility.Sizes : facility.Sizes[..(size + 1)];
            return facility with { MustOpen = isOpen[site], Sizes = isOpen[site] ? sizes : [] };
        });
        double Cost(int site, int customer) =>
            network.Demand[customer] <= sites[site].MostCapacity ? network.Cost[site][customer] : double.PositiveInfinity;
        return network with { Sites = sites, Cost = Arrays.Of(network.SiteCount, network.CustomerCount, Cost) };
    }
}
