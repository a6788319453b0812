using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

/// <summary>
/// The linear relaxation of a long horizon, by Dantzig-Wolfe decomposition with a block for each order. Most rows are an
/// order's own, so the master is small. Every round gives a Lagrangian bound, long before the relaxation is solved.
/// </summary>
internal static class ColumnGeneration
{
    private const int OrdersPerPricingProblem = 40;

    /// <summary>It ends once the bound is within this share of the relaxation's optimum.</summary>
    private const double Converged = 1e-5;

    /// <summary>
    /// First comes a surrogate relaxation that adds up each week's stock balances, so that goods may leave a few days
    /// before they are there. It is a little weaker, and several times quicker.
    /// </summary>
    public static void Bound<TBound>(ModeProblem<TBound> problem, Budget budget)
        where TBound : struct, IBound<TBound>
    {
        Bound(problem.Formulation with { BalanceInterval = 7 }, problem.Prove, budget);
        Bound(problem.Formulation, problem.Prove, budget);
    }

    private static void Bound(WindowFormulation formulation, Action<double> onBound, Budget budget)
    {
        if (formulation.Build(budget) is not { } model)
        {
            return;
        }

        var structure = new BlockStructure(model.Linear, [.. model.Legs.GroupBy(leg => leg.Order).Select(ColumnsOf)]);
        var pricing = Enumerable.Range(0, structure.Blocks.Count)
            .Chunk(OrdersPerPricingProblem)
            .Select(blocks => new PricingProblem(structure, blocks))
            .ToList();
        try
        {
            Generate(structure, pricing, onBound, budget);
        }
        finally
        {
            pricing.ForEach(part => part.Dispose());
        }
    }

    private static int[] ColumnsOf(IEnumerable<Leg> order) =>
        [.. order.SelectMany(leg => leg.Counts.Concat(leg.Loads)).Select(variable => variable.Index)];

    private static void Generate(
        BlockStructure structure, List<PricingProblem> pricing, Action<double> onBound, Budget budget)
    {
        if (Price(pricing, new double[structure.LinkingRows.Count], budget) is not { } first)
        {
            return;
        }

        // No pallet or truck is likely to be worth more than a few of the dearest column.
        var penalty = 1 + (4 * structure.Model.Cost.DefaultIfEmpty().Max());
        using var master = new MasterProblem(structure, first, penalty);
        while (!budget.IsSpent)
        {
            var solved = master.Solve(budget);
            if (solved.Reason != StopReason.Solved || Price(pricing, solved.Duals, budget) is not { } solutions)
            {
                return;
            }

            var gain = solutions.Sum(solution => master.Gain(solution, solved));
            onBound(solved.Objective - gain);
            var enough = (Converged * Math.Abs(solved.Objective)) + 1e-6;
            if (gain <= enough)
            {
                return;
            }

            solutions.FindAll(solution => master.Gain(solution, solved) > enough / solutions.Count).ForEach(master.Add);
        }
    }

    /// <summary>Null unless every block is solved, as a bound needs them all.</summary>
    private static List<BlockSolution>? Price(List<PricingProblem> pricing, double[] duals, Budget budget)
    {
        var solutions = new List<BlockSolution>();
        foreach (var part in pricing)
        {
            if (budget.IsSpent || part.Solve(duals, budget) is not { } solved)
            {
                return null;
            }

            solutions.AddRange(solved);
        }

        return solutions;
    }
}
