using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Moves stores between routes in one interval, by simulated annealing.</summary>
internal sealed class Annealer(RedesignProblem problem, Assignment assignment, RandomSource random)
{
    private const int MovesPerSweep = 32;

    /// <summary>A run with fewer moves for each store only descends.</summary>
    private const int FewestMovesToAnneal = 50;

    /// <summary>In shares of what one store costs.</summary>
    private static readonly GeometricSchedule Temperature = new(0.06, 0.003);

    private readonly int[] movable = [.. assignment.Options.Positions().Where(store => assignment.Options[store].Length > 1)];
    private readonly Stack<(int Store, int From)> moved = [];
    private double cost = assignment.Cost();

    /// <summary>Takes another interval's routes, where the stores may, if that is cheaper.</summary>
    public void TryRoutes(int[] routes)
    {
        moved.Clear();
        foreach (var store in movable)
        {
            Follow(store, routes[store], orElsewhere: false);
        }

        AcceptWithin(0);
    }

    /// <summary>Each store's route in the best assignment that was met.</summary>
    public int[] Run(int movesPerStore, Budget budget)
    {
        var best = assignment.Routes();
        var bestCost = cost;

        // Rounding to whole trips evens out over a long interval, so its temperature is lower.
        var scale = assignment.CostOfAStore * Math.Sqrt(12.0 / problem.Horizon.IntervalLength);
        var sweeps = (((long)movesPerStore * movable.Length) + MovesPerSweep - 1) / MovesPerSweep;
        foreach (var progress in Annealing.Sweeps(sweeps, budget))
        {
            var temperature = movesPerStore < FewestMovesToAnneal ? 0 : scale * Temperature.At(progress);
            for (var move = 0; move < MovesPerSweep; move++)
            {
                Propose();
                AcceptWithin(Annealing.Threshold(temperature, random));
                if (cost < bestCost - 1e-6)
                {
                    best = assignment.Routes();
                    bestCost = cost;
                }
            }
        }

        return best;
    }

    private void AcceptWithin(double threshold)
    {
        if (assignment.Cost() <= cost + threshold)
        {
            cost = assignment.Cost();
            return;
        }

        while (moved.TryPop(out var move))
        {
            assignment.Move(move.Store, move.From);
        }
    }

    /// <summary>Moves one store, two, or a store with its neighbours on the route that it joins or leaves.</summary>
    private void Propose()
    {
        moved.Clear();
        var store = random.Pick(movable);
        var left = assignment.RouteOf(store);
        MoveElsewhere(store);
        var joined = assignment.RouteOf(store);
        switch (random.Next(6))
        {
            case 0:
                MoveElsewhere(random.Pick(movable));
                break;
            case 1:
                MoveNeighbours(joined, joined);
                break;
            case 2:
                MoveNeighbours(left, joined);
                break;
        }
    }

    /// <summary>
    /// Fills the joined route with its other stops, or empties the route that was left: all, or a random share.
    /// </summary>
    private void MoveNeighbours(int route, int joined)
    {
        var isEmptying = route != joined;
        var share = random.OneIn(2) ? 1 : random.NextDouble();
        foreach (var (store, _) in problem.Routes[route].Stops)
        {
            var isAffected = isEmptying ? assignment.RouteOf(store) == route : assignment.RouteOf(store) != route;
            if (isAffected && assignment.Options[store].Length > 1 && random.NextDouble() < share)
            {
                Follow(store, joined, orElsewhere: isEmptying);
            }
        }
    }

    private void Follow(int store, int route, bool orElsewhere)
    {
        var option = assignment.OptionOn(store, route);
        if (option >= 0)
        {
            Move(store, option);
        }
        else if (orElsewhere)
        {
            MoveElsewhere(store);
        }
    }

    /// <summary>The lower of two draws favours the likelier options.</summary>
    private void MoveElsewhere(int store)
    {
        var others = assignment.Options[store].Length - 1;
        var option = Math.Min(random.Next(others), random.Next(others));
        Move(store, option < assignment.OptionOf(store) ? option : option + 1);
    }

    private void Move(int store, int option)
    {
        moved.Push((store, assignment.OptionOf(store)));
        assignment.Move(store, option);
    }
}
