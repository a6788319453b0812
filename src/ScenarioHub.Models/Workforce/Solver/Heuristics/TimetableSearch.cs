using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// On a light lane, dropping or adding a truck pays only if many products move at once, which single moves never find.
/// A trial drops, adds or moves one truck, lets every product adapt, and is undone unless the whole is about as cheap.
/// </summary>
internal sealed class TimetableSearch(Network network, Scale scale, RandomSource random)
{
    private const int MovesPerItem = 24;

    /// <summary>The first temperature, as a share of a truck's cost.</summary>
    private const double Heat = 0.08;

    private readonly (int Lane, Item[] Items)[] lanes =
    [
        .. from lane in Enumerable.Range(0, network.LaneCount)
           where network.Problem.Lanes[lane].TruckCost > 0 && network.IsLight(lane)
           select (lane, Array.FindAll(network.Items, item => item.Product.PositionOf(lane) >= 0)),
    ];

    public bool Applies => lanes.Length > 0;

    /// <summary>Takes about as long as this many sweeps of annealing would on the light lanes.</summary>
    public double[][] Run(double[][] start, int sweeps, Budget budget)
    {
        var costs = new PenalisedCosts(network, scale);
        var solution = new WorkingSolution(network, costs, start);
        var moves = new Neighbourhood(network, solution, random);
        var trials = (double)sweeps * lanes.Length * network.Periods / MovesPerItem;
        for (var (trial, done) = (0, 0.0); done < 1 && !budget.IsSpent; done = Math.Max(++trial / trials, budget.Elapsed / budget.Seconds))
        {
            if (trial % 64 == 0)
            {
                costs.Adjust(PenalisedCosts.Hard, solution.Loads);
            }

            var ((lane, items), period) = (lanes[random.Next(lanes.Length)], random.Next(network.Periods));
            var threshold = -Heat * (1 - done) * network.Problem.Lanes[lane].TruckCost * Math.Log((1 - random.NextDouble()));
            solution.Mark();
            if (Try(lane, items, period, solution, costs, moves) >= threshold)
            {
                solution.Undo();
            }
        }

        return solution.Flows;
    }

    /// <summary>Returns the true change in cost.</summary>
    private double Try(int lane, Item[] items, int period, WorkingSolution solution, PenalisedCosts costs, Neighbourhood moves)
    {
        var beside = Math.Clamp(period + (random.OneIn(2) ? 1 : -1), 0, network.Periods - 1);
        (int Period, int More)[] changes = solution.Loads[network.Trucks(lane, period)] < 1e-6 || random.OneIn(8) ? [(period, 1)]
            : beside != period && random.OneIn(2) ? [(period, -1), (beside, 1)]
            : [(period, -1)];
        double Charged() => changes.Sum(c => costs.Trucks(lane, c.Period, solution.Loads[network.Trucks(lane, c.Period)]));

        var change = -Charged();
        Array.ForEach(changes, c => costs.Book(lane, c.Period, c.More, solution.Loads));
        change += Charged();
        foreach (var item in items)
        {
            solution.Item = item;
            change += Adapt(item.Product.PositionOf(lane), period, solution, moves);
        }

        change -= Charged();
        Array.ForEach(changes, c => costs.Release(lane, c.Period));
        return change + Charged();
    }

    /// <summary>Tries moves on the link and those next to it, in and around a period, and keeps those that save.</summary>
    private double Adapt(int link, int period, WorkingSolution solution, Neighbourhood moves)
    {
        var (item, ends, change) = (solution.Item, solution.Item.Links[link], 0.0);
        var upOrDown = ends.To < network.SiteCount ? item.Outbound[ends.To] : ends.FromVendor ? [] : item.Into[ends.From];
        for (var n = 0; n < MovesPerItem; n++)
        {
            var near = random.Next(4) switch { 0 => upOrDown, 1 => item.Into[ends.To], _ => [] };
            var t = n % 3 == 0 ? period : period - 2 + random.Next(5);
            if (t >= 0 && t < network.Periods)
            {
                moves.Propose(near.Length > 0 ? near[random.Next(near.Length)] : link, t);
                change += solution.HasEdits ? solution.Settle(-1e-9) : 0;
            }
        }

        return change;
    }
}
