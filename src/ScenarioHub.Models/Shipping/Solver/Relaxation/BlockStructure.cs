using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

/// <summary>
/// A linear model seen as blocks of columns. A row within one block is that block's own, and all others link.
/// </summary>
internal sealed class BlockStructure
{
    private const int NoBlock = -1;

    private readonly int[] blockOf;
    private readonly ILookup<int, int> rowsOf;

    /// <summary>For each column, its terms in the linking rows, which are known by their position among those.</summary>
    private readonly ILookup<int, (int Link, double Factor)> links;

    public BlockStructure(LinearModel model, IReadOnlyList<int[]> blocks)
    {
        Model = model;
        Blocks = blocks;
        blockOf = [.. Enumerable.Repeat(NoBlock, model.VariableCount)];
        foreach (var (block, columns) in blocks.Index())
        {
            foreach (var column in columns)
            {
                blockOf[column] = block;
            }
        }

        rowsOf = Enumerable.Range(0, model.RowCount).ToLookup(BlockOfRow);
        LinkingRows = [.. rowsOf[NoBlock]];
        links = LinkingRows.Index()
            .SelectMany(row => TermsOf(row.Item), (row, term) => (term.Column, Link: row.Index, term.Factor))
            .ToLookup(term => term.Column, term => (term.Link, term.Factor));
    }

    public LinearModel Model { get; }

    /// <summary>The columns of each block.</summary>
    public IReadOnlyList<int[]> Blocks { get; }

    public IReadOnlyList<int> LinkingRows { get; }

    public IEnumerable<int> ColumnsOutside => Enumerable.Range(0, blockOf.Length).Where(column => blockOf[column] == NoBlock);

    public IEnumerable<int> RowsOf(int block) => rowsOf[block];

    public IEnumerable<(int Link, double Factor)> LinksOf(int column) => links[column];

    public IEnumerable<(int Column, double Factor)> TermsOf(int row) => Enumerable
        .Range(Model.RowStart[row], Model.RowStart[row + 1] - Model.RowStart[row])
        .Select(term => (Model.TermColumn[term], Model.TermFactor[term]));

    /// <summary>A column's cost, less the worth of what it adds to the linking rows.</summary>
    public double ReducedCost(int column, double[] duals) =>
        Model.Cost[column] - links[column].Sum(term => duals[term.Link] * term.Factor);

    private int BlockOfRow(int row)
    {
        var blocks = TermsOf(row).Select(term => blockOf[term.Column]).Distinct().Take(2).ToList();
        return blocks.Count == 1 ? blocks[0] : NoBlock;
    }
}
