using ScenarioHub.Optimization;
using LinearRelaxation = ScenarioHub.Optimization.Relaxation;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

/// <summary>
/// The restricted master of a Dantzig-Wolfe decomposition: the linking rows, the columns outside the blocks, and for each
/// block a mix of the solutions found so far. Artificial columns keep it feasible; they only relax the problem.
/// </summary>
internal sealed class MasterProblem : IDisposable
{
    private const string Devex = "1";
    private const string PrimalSimplex = "4";

    private readonly BlockStructure structure;
    private readonly LinearRelaxation relaxation;

    /// <param name="first">One solution of each block, in order.</param>
    /// <param name="penalty">The price of breaking a linking row by one.</param>
    public MasterProblem(BlockStructure structure, List<BlockSolution> first, double penalty)
    {
        this.structure = structure;
        var whole = structure.Model;
        var master = new LinearModel { FixedCost = whole.FixedCost };
        var links = structure.LinkingRows.Select(_ => new Sum()).ToList();
        foreach (var column in structure.ColumnsOutside)
        {
            var variable = master.AddContinuous(whole.Cost[column], whole.Lower[column], whole.Upper[column]);
            foreach (var (link, factor) in structure.LinksOf(column))
            {
                links[link].Add(variable, factor);
            }
        }

        var weights = first.ConvertAll(solution => master.AddContinuous(CostOf(solution)));
        foreach (var (solution, weight) in first.Zip(weights))
        {
            foreach (var (link, factor) in LinksOf(solution))
            {
                links[link].Add(weight, factor);
            }
        }

        foreach (var (row, sum) in structure.LinkingRows.Zip(links))
        {
            sum.Add(master.AddContinuous(penalty), 1).Add(master.AddContinuous(penalty), -1);
            master.Name(master.Between(whole.RowLower[row], sum, whole.RowUpper[row]), $"Link({row})");
        }

        foreach (var (block, weight) in weights.Index())
        {
            master.Name(master.Exactly(Sum.Of(weight), 1), $"Convexity({block})");
        }

        relaxation = new LinearRelaxation(master);
        relaxation.Set("simplex_dual_edge_weight_strategy", Devex);
    }

    /// <summary>The first duals are those of the linking rows.</summary>
    public LpResult Solve(Budget budget)
    {
        var result = relaxation.Solve(budget);

        // New columns leave the basis feasible, so from now on the primal simplex method is several times quicker.
        relaxation.Set("simplex_strategy", PrimalSimplex);
        return result;
    }

    /// <summary>The most by which a block's solution could lower the master's objective.</summary>
    public double Gain(BlockSolution solution, LpResult solved) =>
        solved.Duals[ConvexityRow(solution)] - solution.ReducedCost;

    public void Add(BlockSolution solution)
    {
        var links = LinksOf(solution);
        int[] rows = [.. links.Keys, ConvexityRow(solution)];
        relaxation.AddColumn(CostOf(solution), 0, double.PositiveInfinity, rows, [.. links.Values, 1]);
    }

    public void Dispose() => relaxation.Dispose();

    private int ConvexityRow(BlockSolution solution) => structure.LinkingRows.Count + solution.Block;

    private double CostOf(BlockSolution solution) =>
        structure.Blocks[solution.Block].Zip(solution.Values, (column, value) => structure.Model.Cost[column] * value).Sum();

    private Dictionary<int, double> LinksOf(BlockSolution solution) => structure.Blocks[solution.Block]
        .Zip(solution.Values, (column, value) => (Column: column, Value: value))
        .SelectMany(used => structure.LinksOf(used.Column), (used, term) => (term.Link, Amount: used.Value * term.Factor))
        .AggregateBy(term => term.Link, 0.0, (total, term) => total + term.Amount)
        .Where(term => Math.Abs(term.Value) > 1e-9)
        .ToDictionary();
}
