using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver;

internal static class Extensions
{
    /// <summary>Abandons a long piece of work from deep inside it. <see cref="UnlessOutOfTime"/> is where it ends.</summary>
    public static void ThrowIfSpent(this Budget budget)
    {
        if (budget.IsSpent)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Does some work within a budget; false if it was abandoned.</summary>
    public static bool UnlessOutOfTime(this Budget budget, Action<Budget> work)
    {
        try
        {
            budget.ThrowIfSpent();
            work(budget);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    public static bool IsConstant(this Sum sum) => sum.Terms.Count == 0;

    public static bool IsZero(this Sum sum) => sum.IsConstant() && sum.Constant == 0;

    public static Sum Minus(this Sum sum, Sum other, double factor = 1) => new Sum().Add(sum).Add(other, -factor);

    public static double TripCostFactor(this Site site, Role role) => role == Role.Crossdock ? site.DeliveryCostFactor : 1;

    /// <summary>The fee for each m3 that leaves the site.</summary>
    public static double Fee(this Site site, Role role) => role == Role.Crossdock ? site.CrossdockCost : site.HandlingCost;
}
