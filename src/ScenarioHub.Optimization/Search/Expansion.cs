namespace ScenarioHub.Optimization.Search;

/// <summary>A part of a problem in a <see cref="BranchAndBound{TNode, TBound}"/>.</summary>
internal interface INode
{
    /// <summary>No solution in this part costs less.</summary>
    double Bound { get; }
}

/// <summary>Bounds a node, offers any solutions that it finds to the incumbent, and says what is left of the node.</summary>
internal delegate Expansion<TNode> NodeSolver<TNode>(TNode node, Budget budget);

/// <summary>What is left of a node: children to search, and the bound of any part that will not be searched.</summary>
internal readonly record struct Expansion<TNode>(IReadOnlyList<TNode> Children, double LeafBound);

internal static class Expansion
{
    /// <summary>The node holds no solution below the incumbent's cutoff.</summary>
    public static Expansion<TNode> Pruned<TNode>() => new([], double.PositiveInfinity);

    /// <summary>
    /// The children, the most promising first, hold every better solution of the node. A node that ran out of time is its
    /// own only child.
    /// </summary>
    public static Expansion<TNode> Branch<TNode>(params TNode[] children) => new(children, double.PositiveInfinity);

    /// <summary>
    /// The node is split no further but may hold better solutions, so the tree can never prove more than this.
    /// </summary>
    public static Expansion<TNode> Leaf<TNode>(double bound) => new([], bound);
}
