using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>
/// On a thin lane, dropping or adding a truck pays only if many products move at once, which single moves never find.
/// A trial drops, adds or moves one truck and lets every product adapt. Trials are accepted as in simulated annealing.
/// </summary>
internal sealed class TimetableSearch
{
    private const int MovesPerItem = 24;
    private const int OperationsPerMove = 12;

    /// <summary>The first temperature, as a share of a truck's cost.</summary>
    private const double Temperature = 0.08;

    private readonly Network network;
    private readonly RandomSource random;
    private readonly SteppedTruckCosts trucks;
    private readonly WorkingSolution solution;
    private readonly Neighbourhood neighbourhood;
    private readonly (int Lane, Item[] Items)[] lanes;

    public TimetableSearch(Network network, Scale scale, RandomSource random, double[][] start)
    {
        this.network = network;
        this.random = random;
        trucks = new SteppedTruckCosts(network);
        solution = new WorkingSolution(network, scale, trucks, start);
        neighbourhood = new Neighbourhood(network, solution, random);
        lanes = [.. network.Lanes.Where(network.IsThin).Select(lane => (lane, network.ItemsOn(lane)))];
    }

    /// <summary>Takes about as long as this many sweeps of annealing would on the thin lanes.</summary>
    public double[][] Run(int sweeps, Budget budget)
    {
        var trials = (long)sweeps * lanes.Length * network.Periods / MovesPerItem;
        foreach (var (trial, progress) in Annealing.Sweeps(trials, budget).Index())
        {
            if (trial % 64 == 0)
            {
                solution.Costs.Adjust(PenalisedCosts.Hard, solution.Loads);
            }

            var (lane, items) = random.Pick(lanes);
            var threshold = Annealing.Threshold(Temperature * (1 - progress) * network.Problem.Lanes[lane].TruckCost, random);
            solution.Mark();
            if (Try(lane, items, random.Next(network.Periods)) >= threshold)
            {
                solution.Undo();
            }

            budget.Charge((long)items.Length * MovesPerItem * OperationsPerMove);
        }

        return solution.Flows;
    }

    /// <summary>Returns the true change in cost.</summary>
    private double Try(int lane, Item[] items, int period)
    {
        var changes = DrawChanges(lane, period);
        double Charged() => changes.Sum(truck => trucks.Cost(lane, truck.Resource, solution.Loads[truck.Resource]));

        var change = -Charged();
        foreach (var (resource, more) in changes)
        {
            trucks.Book(resource, trucks.TrucksFor(lane, solution.Loads[resource]) + more);
        }

        change += Charged();
        foreach (var item in items)
        {
            change += Adapt(item, item.Product.PositionOf(lane), period);
        }

        change -= Charged();
        foreach (var (resource, _) in changes)
        {
            trucks.Release(resource);
        }

        return change + Charged();
    }

    private (int Resource, int More)[] DrawChanges(int lane, int period)
    {
        var resource = network.Trucks(lane, period);
        if (solution.Loads[resource] < 1e-6 || random.OneIn(8))
        {
            return [(resource, 1)];
        }

        var beside = Math.Clamp(period + (random.OneIn(2) ? 1 : -1), 0, network.Periods - 1);
        return beside != period && random.OneIn(2) ? [(resource, -1), (network.Trucks(lane, beside), 1)] : [(resource, -1)];
    }

    /// <summary>Tries moves on the link and those next to it, in and around a period, and keeps those that save.</summary>
    private double Adapt(Item item, int link, int period)
    {
        solution.Item = item;
        var ends = item.Links[link];
        var otherLevel = ends.FromVendor ? item.OutOf(ends.To) : item.Into[ends.From];
        var change = 0.0;
        for (var move = 0; move < MovesPerItem; move++)
        {
            var near = random.Next(4) switch { 0 => otherLevel, 1 => item.Into[ends.To], _ => [] };
            var t = move % 3 == 0 ? period : random.Next(period - 2, period + 3);
            if (t >= 0 && t < network.Periods)
            {
                neighbourhood.Propose(near.Length > 0 ? near[random.Next(near.Length)] : link, t);
                change += solution.HasEdits ? solution.Settle(-1e-9) : 0;
            }
        }

        return change;
    }
}
