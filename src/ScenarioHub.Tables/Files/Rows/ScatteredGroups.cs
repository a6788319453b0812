using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Finds groups that do not stand next to their members, as in a report that is sorted by name or by level.
/// </summary>
internal static class ScatteredGroups
{
    /// <summary>
    /// The nodes that others name as their parent in one of these columns, and that hold the sum of those others.
    /// </summary>
    public static List<TreeNode> ByParent(List<TreeNode> nodes, int nameAt, IEnumerable<int> columns)
    {
        foreach (var at in columns)
        {
            var members = nodes.Where(node => !Names.Same(node.Lines[0][at], node.Lines[0][nameAt]))
                .ToLookup(node => node.Lines[0][at], Names.Comparer);
            var parents = nodes.FindAll(node => node.Lines[0][nameAt] != "" && members.Contains(node.Lines[0][nameAt]));
            if (parents.Count > 0 && parents.TrueForAll(parent => IsSumOf(parent, [.. members[parent.Lines[0][nameAt]]])))
            {
                return parents;
            }
        }

        return [];
    }

    /// <summary>One node anywhere, or a few at either end, that hold as much as all the others in every period.</summary>
    public static List<TreeNode> ByHalves(List<TreeNode> nodes, double leastEvidence)
    {
        var half = new TreeNode();
        nodes.ForEach(node => half.Absorb(node, 0.5));
        if (nodes.Count < 3)
        {
            return [];
        }

        // Round figures add up by chance, so a single sum needs more digits than one that is met group by group.
        bool IsLong(TreeNode node) => node.Figures.Count > 1 && node.Digits >= leastEvidence + Math.Log10(nodes.Count);
        if (nodes.Find(node => half.Is(node.Total, node.Weighted)) is { } whole)
        {
            return IsLong(whole) ? [whole] : [];
        }

        foreach (var order in new List<TreeNode>[] { nodes, [.. Enumerable.Reverse(nodes)] })
        {
            var groups = order[..LeadingCount(order, half)];
            var isInTurn = groups.Sum(group => group.Digits) >= leastEvidence && HoldInTurn(groups, order[groups.Count..]);
            if (groups.Count > 0 && 2 * groups.Count < nodes.Count && (isInTurn || groups.TrueForAll(IsLong)))
            {
                return groups;
            }
        }

        return [];
    }

    /// <summary>How many of the first nodes add up to this sum; 0 if none do.</summary>
    private static int LeadingCount(IEnumerable<TreeNode> nodes, TreeNode wanted)
    {
        var sum = new TreeNode();
        foreach (var (i, node) in nodes.Index().TakeWhile(_ => sum.Total < wanted.Total))
        {
            sum.Absorb(node, 1);
            if (wanted.Is(sum.Total, sum.Weighted))
            {
                return i + 1;
            }
        }

        return 0;
    }

    /// <summary>Whether the first group is the sum of the first members, the second of the next, and so on.</summary>
    private static bool HoldInTurn(List<TreeNode> groups, List<TreeNode> members)
    {
        var taken = 0;
        foreach (var group in groups)
        {
            var count = LeadingCount(members.Skip(taken), group);
            if (count == 0)
            {
                return false;
            }

            taken += count;
        }

        return true;
    }

    private static bool IsSumOf(TreeNode parent, List<TreeNode> members) =>
        parent.Is(members.Sum(member => member.Total), members.Sum(member => member.Weighted), NameTree.Rounding);
}
