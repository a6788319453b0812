using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver;

internal static class BudgetExtensions
{
    /// <summary>
    /// Abandons a long piece of work from deep inside it. <see cref="UnlessOutOfTime"/> is where it ends.
    /// </summary>
    public static void ThrowIfSpent(this Budget budget)
    {
        if (budget.IsSpent)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Does some work within a budget, and drops it if time runs out.</summary>
    public static void UnlessOutOfTime(this Budget budget, Action<Budget> work)
    {
        try
        {
            budget.ThrowIfSpent();
            work(budget);
        }
        catch (OperationCanceledException)
        {
            // What the work had found by then has been offered already.
        }
    }
}
