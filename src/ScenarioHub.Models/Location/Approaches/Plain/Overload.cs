using ScenarioHub.Models.Location.Approaches.Solver;
using ScenarioHub.Models.Location.Input;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Approaches.Plain;

/// <summary>Opens every site at its largest size and shares the customers out with the least overload, whatever it costs.</summary>
internal static class Overload
{
    /// <summary>Past this many lanes, the model takes too long to build.</summary>
    private const int MostLanes = 500_000;

    /// <summary>Finds a plan where capacity is too tight for the local search, or proves that there is none.</summary>
    public static void FindAnyPlan(Standing standing, Budget budget)
    {
        var (siteOf, leastOverload) = Minimise(standing.Network, budget);
        if (siteOf is not null)
        {
            standing.Offer(siteOf);
        }

        if (standing.SiteOf is null && leastOverload > 1e-5 * Math.Max(1, standing.Network.Demand.Max()))
        {
            standing.Prove(double.PositiveInfinity);
        }
    }

    public static IEnumerable<Finding> Explain(LocationProblem problem, Budget budget)
    {
        var network = Network.Of(problem);
        var siteOf = Minimise(network, budget.AtMost(10)).SiteOf ?? new LocalSearch(network).Improve(FirstPlan.Build(network), budget, moveSites: false);
        return SiteAccount.Of(problem, network.ToPlan(siteOf)).Where(a => !a.Size.Holds(a.Demand)).Select(a => Finding.Error(
            $"The customers do not fit into the sites that can reach them, as each must be served by one site. In the closest fit found, {a.Site.Name} is "
            + $"{LocationObstacles.Excess(a.Demand, a.Size.Capacity)} per {problem.TimeUnit} short: it holds {a.Size.Capacity:#,0.##}, and "
            + $"{Words.List(a.Customers.Select(j => problem.Customers[j].Name))} need {a.Demand:#,0.##}.",
            "sizes", a.Size.Row, "capacity"));
    }

    private static (int[]? SiteOf, double LeastOverload) Minimise(Network network, Budget budget)
    {
        if (budget.IsSpent || network.Cost.Sum(costs => costs.Count(double.IsFinite)) > MostLanes)
        {
            return (null, 0);
        }

        var model = new LinearModel();
        var assignments = new Assignments(network, model, withCosts: false);
        foreach (var (i, site) in network.Sites.Index().Where(s => double.IsFinite(s.Item.MostCapacity)))
        {
            model.AtMost(assignments.Load(i).Add(model.AddContinuous(cost: 1), -1), site.MostCapacity);
        }

        var result = Mip.Solve(model, new MipOptions(budget));
        return (result.Values is null ? null : assignments.Read(result.Values), result.Bound);
    }
}
