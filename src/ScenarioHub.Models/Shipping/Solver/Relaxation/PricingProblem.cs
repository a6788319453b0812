using ScenarioHub.Optimization;
using LinearRelaxation = ScenarioHub.Optimization.Relaxation;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

/// <summary>
/// A solution of one block: the values of its columns, and their cost at the prices that it was found for.
/// </summary>
internal sealed record BlockSolution(int Block, double[] Values, double ReducedCost);

/// <summary>
/// Some blocks under their own rows alone. They do not affect each other, but one solve for many saves overhead.
/// </summary>
internal sealed class PricingProblem : IDisposable
{
    private readonly BlockStructure structure;
    private readonly int[] blocks;
    private readonly Dictionary<int, Variable> variableOf = [];
    private readonly LinearRelaxation relaxation;

    public PricingProblem(BlockStructure structure, int[] blocks)
    {
        this.structure = structure;
        this.blocks = blocks;
        var whole = structure.Model;
        var own = new LinearModel();
        foreach (var column in blocks.SelectMany(block => structure.Blocks[block]))
        {
            variableOf[column] = own.AddContinuous(0, whole.Lower[column], whole.Upper[column]);
        }

        foreach (var row in blocks.SelectMany(structure.RowsOf))
        {
            var sum = new Sum();
            foreach (var (column, factor) in structure.TermsOf(row))
            {
                sum.Add(variableOf[column], factor);
            }

            own.Between(whole.RowLower[row], sum, whole.RowUpper[row]);
        }

        relaxation = new LinearRelaxation(own);
        relaxation.Set("presolve", "off");
    }

    /// <summary>Each block's cheapest solution at these duals of the linking rows. Null unless all are solved.</summary>
    public List<BlockSolution>? Solve(double[] duals, Budget budget)
    {
        var costs = variableOf.Keys.ToDictionary(column => column, column => structure.ReducedCost(column, duals));
        foreach (var (column, cost) in costs)
        {
            relaxation.SetCost(variableOf[column], cost);
        }

        var solved = relaxation.Solve(budget);
        BlockSolution SolutionOf(int block)
        {
            var columns = structure.Blocks[block];
            var values = Array.ConvertAll(columns, column => solved.Values[variableOf[column].Index]);
            return new BlockSolution(block, values, columns.Zip(values, (column, value) => costs[column] * value).Sum());
        }

        return solved.Reason == StopReason.Solved ? [.. blocks.Select(SolutionOf)] : null;
    }

    public void Dispose() => relaxation.Dispose();
}
