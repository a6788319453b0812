using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>
/// Finds a network's cheapest plan and proves it. Each independent component gets a first plan by local search, and then
/// Lagrangian branch and bound, with large neighbourhood search beside it.
/// </summary>
internal sealed class NetworkSolver(Workers workers, int seed)
{
    /// <summary>A search that ends sooner than this many seconds stays on one thread.</summary>
    private const double SoloSeconds = 0.2;

    public Action<string>? OnStage { get; init; }

    /// <param name="incumbent">Of this network. A plan that it holds is the warm start.</param>
    /// <param name="bound">Of this network.</param>
    public Ending Solve<TBound>(
        Network network, Incumbent<int[]> incumbent, BestBound<TBound> bound, StopRule rule, Budget budget)
        where TBound : struct, IBound<TBound>
    {
        if (network.IsPlainlyInfeasible)
        {
            bound.ProveInfeasible();
            return Ending.Infeasible;
        }

        var time = rule.Apply(budget, incumbent, bound);
        var components = new Decomposition<TBound>(network, incumbent, bound, workers.Count, seed);

        OnStage?.Invoke("Building a first network");
        components.FindFirstPlans(time);

        OnStage?.Invoke("Trying other sites and sizes, and ruling out the rest");
        workers.OnEach(time, (worker, own) => Work(worker, components, own));
        return EndingOf(incumbent.Cost, bound.Value);
    }

    private static void Work<TBound>(int worker, Decomposition<TBound> components, Budget budget)
        where TBound : struct, IBound<TBound>
    {
        while (!budget.IsSpent && !components.IsSolved)
        {
            var isWaiting = worker > 0 && budget.Elapsed < SoloSeconds;
            if (isWaiting || !components.Step(worker, budget))
            {
                Thread.Sleep(1);
            }
        }
    }

    private static Ending EndingOf(double cost, double bound)
    {
        if (double.IsPositiveInfinity(bound))
        {
            return Ending.Infeasible;
        }

        return StopRule.IsWithin(SolveOptions.DefaultGap, cost, bound) ? Ending.Proven : Ending.Unproven;
    }
}
