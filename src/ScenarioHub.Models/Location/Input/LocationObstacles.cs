using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Input;

/// <summary>Quick proofs that no plan exists.</summary>
internal static class LocationObstacles
{
    public static IEnumerable<Finding> Find(LocationProblem problem)
    {
        var largest = problem.Sites.Select(site => site.LargestSize).ToArray();
        if (largest.All(size => size is null))
        {
            return [Finding.Error("No site can open: each is closed, or has no size.", "sites", null, "status")];
        }

        return DemandAboveAllCapacity(problem, largest).Concat(CustomersThatNoSiteCanServe(problem, largest));
    }

    /// <summary>By how much demand passes a capacity, with enough figures never to read as zero.</summary>
    public static string Excess(double demand, double capacity) =>
        demand - capacity >= 0.01 ? (demand - capacity).ToString("#,0.##") : $"{demand - capacity:G2}";

    private static IEnumerable<Finding> DemandAboveAllCapacity(LocationProblem problem, SiteSize?[] largest)
    {
        var (demand, capacity) = (problem.Customers.Sum(c => c.Mean), largest.Sum(size => size?.Capacity ?? 0));
        if (demand > capacity * (1 + LocationProblem.CapacityTolerance))
        {
            var share = capacity > 0 ? $" ({Words.Percent((demand - capacity) / capacity)})" : "";
            yield return Finding.Error(
                $"Demand is {Excess(demand, capacity)} per {problem.TimeUnit}{share} above all capacity: customers need {demand:#,0.##}, "
                + $"and the sites that may open hold {capacity:#,0.##} at their largest allowed sizes. "
                + "Add a site or a larger size, or lower demand.",
                "sizes", null, "capacity");
        }
    }

    private static IEnumerable<Finding> CustomersThatNoSiteCanServe(LocationProblem problem, SiteSize?[] largest)
    {
        var sites = Enumerable.Range(0, largest.Length).ToArray();
        foreach (var (j, customer) in problem.Customers.Index())
        {
            var linked = sites.Where(i => problem.HasLane(i, j));
            if (linked.Any(i => largest[i]?.Room >= customer.Mean))
            {
                continue;
            }

            if (linked.Max(i => largest[i]?.Capacity) is { } most)
            {
                yield return Finding.Error(
                    $"{customer.Name} needs {customer.Mean:#,0.##} per {problem.TimeUnit} from one site, which is {Excess(customer.Mean, most)} "
                    + $"more than the largest site that could serve it holds ({most:#,0.##}).",
                    "customers", customer.Row, "mean_demand");
            }
            else
            {
                var names = Words.List(linked.Select(i => problem.Sites[i].Name));
                yield return Finding.Error(
                    names.Length == 0
                        ? $"No lane leads to {customer.Name}. Add one to the lanes table."
                        : $"{customer.Name} has lanes only from {names}, which cannot open.",
                    "customers", customer.Row, "customer");
            }
        }
    }
}
