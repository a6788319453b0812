using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Moves stores between routes in one interval, by simulated annealing.</summary>
internal sealed class Annealer(RedesignProblem problem, Assignment assignment, Random random)
{
    private const double FirstTemperature = 0.012;
    private const double LastTemperature = 0.0005;

    private readonly int[] movable = [.. assignment.Options.Positions().Where(store => assignment.Options[store].Length > 1)];
    private readonly List<(int Store, int From)> moved = [];

    /// <summary>Each store's route in the best assignment that was met.</summary>
    public int[] Run(int movesPerStore, Budget budget)
    {
        var (best, bestCost) = (assignment.Routes(), assignment.Cost);
        var moves = (long)movesPerStore * movable.Length;

        // A short run only descends. Rounding to whole trips evens out over a long interval, so its temperature is lower.
        var heat = movesPerStore < 50 ? 0 : assignment.TripCost * Math.Sqrt(12.0 / problem.Horizon.IntervalLength);
        for (var move = 0L; move < moves && (move % 16 != 0 || !budget.IsSpent); move++)
        {
            var temperature = heat * FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, (double)move / moves);
            var before = assignment.Cost;
            Shake();
            if (assignment.Cost > before - (temperature * Math.Log(1 - random.NextDouble())))
            {
                moved.Reverse();
                moved.ForEach(m => assignment.Move(m.Store, m.From));
            }
            else if (assignment.Cost < bestCost - 1e-6)
            {
                (best, bestCost) = (assignment.Routes(), assignment.Cost);
            }
        }

        return best;
    }

    /// <summary>Moves one store, two, or a store with its neighbours on the route that it leaves or joins.</summary>
    private void Shake()
    {
        moved.Clear();
        var store = movable[random.Next(movable.Length)];
        var left = RouteOf(store);
        MoveElsewhere(store);
        var joined = RouteOf(store);
        var kind = random.Next(6);
        if (kind == 0)
        {
            MoveElsewhere(movable[random.Next(movable.Length)]);
        }
        else if (kind <= 2)
        {
            var share = random.Next(2) == 0 ? 1 : random.NextDouble();
            foreach (var (other, _) in problem.Routes[kind == 1 ? joined : left].Stops)
            {
                var options = assignment.Options[other];
                if (options.Length > 1 && RouteOf(other) != joined && (kind == 1 || RouteOf(other) == left) && random.NextDouble() < share)
                {
                    Follow(other, joined, orElsewhere: kind == 2);
                }
            }
        }
    }

    private void Follow(int store, int route, bool orElsewhere)
    {
        if (Array.FindIndex(assignment.Options[store], o => o.Route == route) is >= 0 and var option)
        {
            Move(store, option);
        }
        else if (orElsewhere)
        {
            MoveElsewhere(store);
        }
    }

    private int RouteOf(int store) => assignment.Options[store][assignment.OptionOf(store)].Route;

    private void MoveElsewhere(int store) =>
        Move(store, (assignment.OptionOf(store) + random.Next(1, assignment.Options[store].Length)) % assignment.Options[store].Length);

    private void Move(int store, int option)
    {
        moved.Add((store, assignment.OptionOf(store)));
        assignment.Move(store, option);
    }
}
