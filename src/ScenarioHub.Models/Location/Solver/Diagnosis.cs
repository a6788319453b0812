using ScenarioHub.Models.Location.Input;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>Says why a problem has no plan: which limit is out of reach, or else which sites are too small.</summary>
internal static class Diagnosis
{
    private const double MostSecondsForLimits = 30;
    private const double MostSecondsForOverload = 10;

    public static IEnumerable<Finding> Explain(LocationProblem problem, Budget budget)
    {
        var limits = new LimitDiagnosis(problem).Explain(budget.Share(0.8).AtMost(MostSecondsForLimits));
        return limits.Count > 0 ? limits : Overloads(problem, budget.AtMost(MostSecondsForOverload));
    }

    private static IEnumerable<Finding> Overloads(LocationProblem problem, Budget budget)
    {
        var network = NetworkBuilder.Build(problem, NetworkLimits.None);
        var siteOf = FeasibilityModel.Solve(network, budget.Share(0.9)).SiteOf ?? ClosestByLocalSearch(network, budget);
        var plan = network.ToPlan(siteOf);
        var demand = network.Totals(siteOf, network.Demand);
        foreach (var site in plan.SizeOf.Positions().Where(site => plan.SizeOf[site] != LocationPlan.Closed))
        {
            var size = problem.Sites[site].Sizes[plan.SizeOf[site]];
            if (demand[site] > size.Room)
            {
                var customers = problem.Customers.Where((_, customer) => siteOf[customer] == site);
                yield return Overload(problem, problem.Sites[site], size, customers, demand[site]);
            }
        }
    }

    private static int[] ClosestByLocalSearch(Network network, Budget budget) =>
        new LocalSearch(network, GreedyConstruction.Multipliers(network).Sum())
            .Improve(GreedyConstruction.Plan(network), farPrice: 0, movesSites: false, budget);

    private static Finding Overload(
        LocationProblem problem, Site site, SiteSize size, IEnumerable<Customer> customers, double demand) => Finding.Error(
        "The customers do not fit into the sites that can reach them, as each must be served by one site. "
        + $"In the closest fit found, {site.Name} is {LocationObstacles.Excess(demand, size.Capacity)} "
        + $"per {problem.TimeUnit} short: it holds {size.Capacity:#,0.##}, and "
        + $"{Words.List(customers.Select(customer => customer.Name))} need {demand:#,0.##}.",
        "sizes",
        size.Row,
        "capacity");
}
