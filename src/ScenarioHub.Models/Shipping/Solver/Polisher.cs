using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>Improves a complete plan by planning a stretch of days again while the rest is held. Several threads may share one.</summary>
internal sealed class Polisher(Network network, ModeLimits modes, BestPlan best, int seed)
{
    private readonly Lock gate = new();
    private readonly Queue<(int FirstDue, int End)> stretches = new();
    private int sweeps;
    private double costBeforeSweep = double.PositiveInfinity;

    /// <summary>Sweeps the days again and again, until a sweep saves less than a share of the cost.</summary>
    public void Run(Budget budget, double worthwhile)
    {
        while (!budget.IsSpent && best.Plan is { } plan && Next(worthwhile) is var (firstDue, end))
        {
            var window = Window.Within(network, plan, firstDue, end);
            var time = budget.AtMost(Math.Max(1.5, budget.Seconds / network.Problem.Weeks / 2));
            new WindowSolver(window, modes.AsIn(plan), seed + sweeps)
                .Optimise(plan, time, better => best.Offer(latest => window.Splice(latest!, better)));
        }
    }

    private (int FirstDue, int End)? Next(double worthwhile)
    {
        lock (gate)
        {
            if (stretches.Count == 0 && costBeforeSweep - best.Cost >= worthwhile * best.Cost)
            {
                PlanSweep();
            }

            return stretches.TryDequeue(out var stretch) ? stretch : null;
        }
    }

    /// <summary>Each sweep cuts the days in new places, into longer stretches. Neighbours come far apart, so that two threads seldom clash.</summary>
    private void PlanSweep()
    {
        var length = 7 + (2 * sweeps);
        var starts = Enumerable.Range(0, (network.Problem.Days / length) + 2).Select(i => (i * length) - (sweeps * 3 % length));
        foreach (var (_, start) in starts.Where(s => s < network.Problem.Days).Index().OrderBy(s => s.Index % 2))
        {
            stretches.Enqueue((start, start + length));
        }

        (sweeps, costBeforeSweep) = (sweeps + 1, best.Cost);
    }
}
