using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

/// <summary>
/// Linear relaxations of a whole long horizon. The first is a surrogate relaxation that adds up each week's stock
/// balances, so that goods may leave a few days before they are there; it solves several times quicker than the second.
/// </summary>
internal static class LongHorizonBound
{
    private static readonly int[] BalanceIntervals = [7, 1];

    public static void Prove<TBound>(ModeProblem<TBound> problem, Budget budget)
        where TBound : struct, IBound<TBound>
    {
        foreach (var interval in BalanceIntervals)
        {
            var formulation = problem.Formulation with { BalanceInterval = interval };
            if (formulation.Build(budget) is not { } model)
            {
                return;
            }

            using var relaxation = new WarmRelaxation(model.Linear);
            var relaxed = relaxation.Solve(budget);
            if (relaxed.Reason == StopReason.Solved)
            {
                problem.Prove(relaxed.Objective);
            }
            else if (relaxed.Reason == StopReason.Infeasible)
            {
                problem.ProveInfeasible();
            }
        }
    }
}
