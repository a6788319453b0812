using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Reports.Words;

namespace ScenarioHub.Models.Workforce.Input;

/// <summary>Cheap proofs that no plan exists.</summary>
internal sealed class WorkforceObstacles(WorkforceProblem problem)
{
    private const double Margin = 1e-6;

    private readonly Network network = new(problem, countsLabour: true);

    public IEnumerable<Finding> Find() => [.. network.Items.SelectMany(Unreachable), .. Overfull(), .. Understaffed()];

    /// <summary>A place that no vendor can reach lives on opening stock.</summary>
    private IEnumerable<Finding> Unreachable(Item item)
    {
        foreach (var at in Enumerable.Range(0, problem.Places.Count).Where(at => !item.IsSupplied(at) && item.Need[at].Any(units => units > 0)))
        {
            var place = problem.Places[at];
            var product = item.Product;
            var feeders = problem.IsSite(at) ? [] : item.Into[at].Select(link => item.Links[link].From).ToList();
            var spare = feeders.Sum(site => item.Spare[site]);
            double NeededBy(int t) => item.Need[at].Take(t + 1).Sum();
            var period = Enumerable.Range(0, problem.Periods).FirstOrDefault(t => NeededBy(t) > spare + Margin, -1);
            if (period < 0)
            {
                continue;
            }

            var why = problem.IsSite(at) ? $"it must hold safety stock, but there is no lane from {product.Vendor} to it"
                : feeders.Count == 0 ? $"no lane reaches it from a warehouse or from {product.Vendor}"
                : $"{product.Vendor} has no lane to it or to {List(feeders.Select(site => problem.Sites[site].Name))}"
                    + (spare > 0 ? $", and the {Number(spare)} units in stock there run out" : "");
            yield return Finding.Error(
                $"{place.Name} is {Count(NeededBy(period) - spare, "unit")} short of {product.Name} in {problem.When(period)}: {why}. "
                + "Add a lane or opening stock.",
                problem.IsSite(at) ? "sites" : "customers", place.Row, problem.IsSite(at) ? "site" : "customer");
        }
    }

    /// <summary>Safety stock, and opening stock that cannot leave, must fit.</summary>
    private IEnumerable<Finding> Overfull()
    {
        foreach (var (at, place) in problem.Places.Index())
        {
            var isDeadEnd = problem.IsSite(at) && !problem.Lanes.Any(lane => lane.From == at);
            double Stuck(Item item, int t) => item.Product.Volume * (item.Base[at][t] + (isDeadEnd ? item.Spare[at] : 0));
            var room = place is Site site ? site.MostSpace : place.Capacity;
            var period = Enumerable.Range(0, problem.Periods)
                .FirstOrDefault(t => network.Items.Sum(i => Stuck(i, t)) > room + (Margin * (1 + room)), -1);
            if (period >= 0)
            {
                var volume = network.Items.Sum(i => Stuck(i, period));
                var largest = network.Items.Where(i => Stuck(i, period) > 0).OrderByDescending(i => Stuck(i, period)).Select(i => i.Product.Name);
                yield return Finding.Error(
                    $"{place.Name} must hold a volume of {Number(volume)} at the end of {problem.When(period)}, but has room for {Number(room)}: "
                    + $"{Number(volume - room)} too much. It is safety stock, or stock that cannot be used up by then, of {List(largest, 3)}.",
                    place is Site ? "sites" : "customers", place.Row, "capacity");
            }
        }
    }

    /// <summary>With a fixed permanent level, the goods that only this site can deliver must be handled in time.</summary>
    private IEnumerable<Finding> Understaffed()
    {
        foreach (var (w, site) in problem.Sites.Index().Where(s => s.Item.Labour.FixedPermanent is not null))
        {
            var most = site.Labour.FixedPermanent!.Value * site.Labour.Stretch;
            var work = 0.0;
            double LeastWork(Item item, int t) => item.Outbound[w].Select(link => item.Links[link].To).Where(store => item.Into[store].Length == 1)
                .Sum(store => item.Need[store][t]) * (item.Spare[w] > 0
                    ? Math.Min(network.Efforts[w].Through, network.Efforts[w].Out)
                    : network.Efforts[w].Through);
            for (var t = 0; t < problem.Periods; t++)
            {
                work += network.Items.Sum(item => LeastWork(item, t));
                if (work / (t + 1) > most + (Margin * (1 + most)))
                {
                    yield return Finding.Error(
                        $"{site.Name} needs at least {Number(work / (t + 1))} workers a {problem.Axis.Unit} up to {problem.When(t)}. Its "
                        + $"{Number(site.Labour.FixedPermanent.Value)} permanent workers stretch to {Number(most)} with temporary staff and overtime.",
                        "sites", site.Row, "permanent_workers");
                    break;
                }
            }
        }
    }
}
