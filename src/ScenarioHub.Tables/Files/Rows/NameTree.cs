using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>The rows under one name, with two sums that stand for all their figures.</summary>
internal sealed class TreeNode
{
    private const int FiguresKept = 12;

    public List<Line> Lines { get; private init; } = [];

    public double Total { get; private set; }

    /// <summary>
    /// Each figure times a weight of its period. Nodes that add up here as well as in total add up in each period.
    /// </summary>
    public double Weighted { get; private set; }

    /// <summary>Its first distinct figures.</summary>
    public HashSet<double> Figures { get; private init; } = [];

    /// <summary>Empty for a leaf.</summary>
    public List<TreeNode> Children { get; } = [];

    /// <summary>Roughly, the digits that would have to agree by chance for other nodes to add up to this one.</summary>
    public double Digits => Figures.Sum(figure => Math.Log10(Math.Max(1, Math.Abs(figure))));

    /// <summary>The same rows and sums, for another tree.</summary>
    public TreeNode AsLeaf() => new() { Lines = Lines, Total = Total, Weighted = Weighted, Figures = Figures };

    public void Absorb(TreeNode other, double share)
    {
        Total += share * other.Total;
        Weighted += share * other.Weighted;
    }

    public void Add(double figure, double weight)
    {
        Total += figure;
        Weighted += figure * weight;
        if (figure != 0 && Figures.Count < FiguresKept)
        {
            Figures.Add(figure);
        }
    }

    public void Add(TreeNode row, double weight)
    {
        Total += row.Total;
        Weighted += row.Weighted * weight;
        foreach (var figure in row.Figures)
        {
            if (Figures.Count < FiguresKept)
            {
                Figures.Add(figure);
            }
        }
    }

    public bool Is(double total, double weighted, double tolerance = NameTree.Exact) =>
        Math.Abs(Total - total) + Math.Abs(Weighted - weighted) <= tolerance * Math.Abs(total);
}

/// <summary>Finds the groups of a tree that was exported flat: nodes that are the sum of those that follow them.</summary>
internal sealed class NameTree
{
    public const double Exact = 1e-9;

    /// <summary>The share by which a sum may be off in a report that rounds each figure.</summary>
    public const double Rounding = 6e-3;

    private const int MostChildren = 5000;

    private readonly double tolerance;

    /// <summary>The tops of the subtrees found so far. The last one comes first in the file.</summary>
    private readonly List<TreeNode> roots = [];

    public NameTree(IReadOnlyList<TreeNode> nodes, double tolerance)
    {
        this.tolerance = tolerance;
        Size = nodes.Count;
        foreach (var node in nodes.Reverse().Select(node => node.AsLeaf()))
        {
            if (!TryAdopt(node, pairsAreGroups: false))
            {
                TryAdopt(node, pairsAreGroups: true);
            }

            roots.Add(node);
        }

        if (Groups.Count > 0)
        {
            List<TreeNode> tops = [.. Pair(Enumerable.Reverse(roots).ToList())];
            roots.Clear();
            roots.AddRange(tops);
        }
    }

    public int Size { get; }

    public bool IsExact => tolerance == Exact;

    public List<TreeNode> Groups { get; } = [];

    public IReadOnlyList<TreeNode> Roots => roots;

    /// <summary>Whether every leaf is in a group.</summary>
    public bool IsWhole => roots.TrueForAll(root => root.Children.Count > 0);

    /// <summary>
    /// Roughly, the digits that would have to agree by chance: the more, the surer that the sums are no accident.
    /// </summary>
    public static double Evidence(IEnumerable<TreeNode> groups) => groups
        .Where(group => group.Children.Count > 1)
        .SelectMany(group => group.Figures)
        .Distinct()
        .Sum(figure => Math.Log10(Math.Max(1, Math.Abs(figure))));

    private static bool AreEqual(TreeNode one, TreeNode other) => one.Is(other.Total, other.Weighted);

    /// <summary>
    /// With <paramref name="pairsAreGroups"/>, a node that equals the next is a group with one member, and counts
    /// once.
    /// </summary>
    private bool TryAdopt(TreeNode parent, bool pairsAreGroups)
    {
        var total = 0.0;
        var weighted = 0.0;
        var members = 0;
        for (var i = roots.Count - 1; i >= 0 && members < MostChildren && total < parent.Total; i--)
        {
            total += roots[i].Total;
            weighted += roots[i].Weighted;
            members++;
            if (pairsAreGroups && i > 0 && roots[i].Children.Count == 0 && AreEqual(roots[i], roots[i - 1]))
            {
                i--;
            }

            if (members > 1 && parent.Is(total, weighted, tolerance))
            {
                var children = roots[i..];
                children.Reverse();
                parent.Children.AddRange(pairsAreGroups ? Pair(children) : children);
                roots.RemoveRange(i, children.Count);
                Groups.Add(parent);
                return true;
            }
        }

        return false;
    }

    /// <summary>Makes each leaf that equals the next node the group of that node.</summary>
    private IEnumerable<TreeNode> Pair(List<TreeNode> nodes)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            var node = nodes[i];
            if (node.Children.Count == 0 && i + 1 < nodes.Count && AreEqual(node, nodes[i + 1]))
            {
                i++;
                node.Children.Add(nodes[i]);
                Groups.Add(node);
            }

            yield return node;
        }
    }
}
