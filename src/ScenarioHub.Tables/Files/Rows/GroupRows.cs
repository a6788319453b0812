using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// A report of a tree has a row for each group as well as for its members, and no word to tell them apart. Their sums
/// do.
/// </summary>
internal sealed class GroupRows(
    Grid grid, TableSchema schema, ColumnMap map, Figures figures, KnownNames known, Remarks remarks)
{
    private const int MostRows = 200_000;

    /// <summary>In digits of <see cref="NameTree.Evidence"/>.</summary>
    private const double Plausible = 3;
    private const double Certain = 8;

    private readonly List<(Column Column, int At)> names =
        [.. map.Sources.Where(source => source.Column.Type == ColumnType.Text && schema.Key.Contains(source.Column.Name))];

    /// <summary>The columns that may hold the tree's names. A pivot table leaves that of its rows without a header.</summary>
    private List<int> Labels =>
        names.Count > 0 ? names.ConvertAll(name => name.At) : [.. map.Free.Take(1).Where(at => at == grid.InUse[0])];

    /// <summary>Returns whether the file has groups.</summary>
    public bool Settle(ReadOptions options)
    {
        if (figures.Columns.Count == 0 || grid.Lines.Count > MostRows || options.Groups == ReadOptions.KeepGroups)
        {
            return false;
        }

        var rows = grid.Lines.ConvertAll(LeafOf);
        var nodeSets = Keys().ConvertAll(key => NodesBy(key, rows));
        var tree = BestTree(nodeSets, NameTree.Exact);
        tree = tree is { IsWhole: true } ? tree : BestTree(nodeSets, NameTree.Rounding) ?? tree;
        var scattered = tree is { IsWhole: true } ? [] : Scattered(nodeSets);
        tree = scattered.Count > 0 ? null : tree;
        var groups = (tree?.Groups ?? scattered).SelectMany(group => group.Lines).OrderBy(line => line.Number).ToList();
        if (groups.Count == 0)
        {
            return false;
        }

        var labels = Remarks.List(groups.Select(LabelOf).Distinct());
        var isOutline = Labels.Count == 1 && tree is { IsWhole: true } && map.LacksKey;
        var isCertain = tree is { IsWhole: true, IsExact: true } && !isOutline && NameTree.Evidence(tree.Groups) >= Certain;
        if (isOutline && schema.Find(options.Groups ?? "") is { } outer)
        {
            NameByGroups(tree!, outer);
        }
        else if (options.Groups != ReadOptions.LeaveOutGroups && !isCertain)
        {
            Doubt(groups, labels, isOutline, options);
            return true;
        }

        var numbers = groups.Select(line => line.Number).ToHashSet();
        grid.LeaveOut("groups of other rows", line => numbers.Contains(line.Number));
        var remedy = options.Groups is null ? " If that is chance, import the file with --groups keep." : "";
        remarks.Serious($"Left out {labels}: each holds the sum of other rows, as a group does.{remedy}", groups[0].Number);
        return true;
    }

    private string LabelOf(Line line) => Labels.Exists(at => line[at] != "")
        ? string.Join(", ", Labels.Select(at => line[at]).Where(cell => cell != ""))
        : $"row {line.Number}";

    /// <summary>The tree may be in one column of names or in both.</summary>
    private List<int[]?> Keys()
    {
        List<int[]?> keys = [.. Labels.Select(at => new[] { at })];
        if (Labels.Count > 1)
        {
            keys.Add([.. Labels]);
        }

        if (Labels.Count > 0)
        {
            keys.Add(null);
        }

        return keys;
    }

    /// <summary>A group may stand before its members or after them.</summary>
    private NameTree? BestTree(List<List<TreeNode>> nodeSets, double tolerance) => nodeSets
        .SelectMany(
            nodes => new[] { new NameTree(nodes, tolerance), new NameTree([.. Enumerable.Reverse(nodes)], tolerance) })
        .Where(IsPlausible)
        .MaxBy(tree => (tree.IsWhole, NameTree.Evidence(tree.Groups)));

    private List<TreeNode> Scattered(List<List<TreeNode>> nodeSets) => Labels.Zip(nodeSets)
        .SelectMany(
            set => new[] { ScatteredGroups.ByParent(set.Second, set.First, map.Free), ScatteredGroups.ByHalves(set.Second, Plausible) })
        .FirstOrDefault(groups => groups.Count > 0 && !groups.Exists(IsKnown), []);

    private bool IsKnown(TreeNode node) =>
        names.Count > 0 && names.TrueForAll(name => known.Of(name.Column).Contains(node.Lines[0][name.At]));

    /// <summary>"All products", or no product at all.</summary>
    private bool SaysAll(TreeNode node) => Labels.Exists(at =>
        Wording.Words(node.Lines[0][at]) is [] or
        [
            "all" or "alle" or "tous" or "toutes" or "todos" or "todas" or "tutti" or "null", ..,
        ]);

    /// <summary>As 1 does 1.1 and 1.2, and "Drinks" does "Drinks > Tea".</summary>
    private bool BeginsItsMembers(TreeNode group) => Labels.Exists(at => group.Children.TrueForAll(member =>
        member.Lines[0][at].Length > group.Lines[0][at].Length
        && member.Lines[0][at].StartsWith(group.Lines[0][at], StringComparison.Ordinal)));

    /// <summary>One row's figures, each weighted by its column.</summary>
    private TreeNode LeafOf(Line line)
    {
        var leaf = new TreeNode();
        for (var i = 0; i < figures.Columns.Count; i++)
        {
            leaf.Add(figures.Sign * figures.Of(line[figures.Columns[i]]), 2 + Math.Sin(i));
        }

        return leaf;
    }

    /// <summary>A node for each value of the key. With no key, for each run of rows with the same names.</summary>
    private List<TreeNode> NodesBy(int[]? key, List<TreeNode> rows)
    {
        var same = new SameCells(key ?? [.. Labels]);
        var others = map.Sources.Select(source => source.At).Except(key ?? [.. Labels]).Except(figures.Columns);
        var places = new Dictionary<Line, int>(new SameCells([.. others]));
        var byName = new Dictionary<Line, TreeNode>(same);
        var nodes = new List<TreeNode>();
        foreach (var (line, row) in grid.Lines.Zip(rows))
        {
            var node = key is null ? nodes.LastOrDefault() : byName.GetValueOrDefault(line);
            if (node is null || !same.Equals(node.Lines[0], line))
            {
                node = new TreeNode();
                nodes.Add(node);
                byName[line] = node;
            }

            node.Lines.Add(line);
            places.TryAdd(line, places.Count);
            node.Add(row, 1 + (Math.Sin(places[line]) / 2));
        }

        return nodes.FindAll(node => node.Total > 0);
    }

    /// <summary>
    /// Among many names, some add up by chance; so a tree that leaves names out needs more to show for itself.
    /// </summary>
    private bool IsPlausible(NameTree tree)
    {
        if (tree.Groups.Count == 0 || tree.Groups.Exists(IsKnown))
        {
            return false;
        }

        var evidence = NameTree.Evidence(tree.Groups);
        var sums = tree.Groups.Count(group => group.Children.Count > 1);
        if (!tree.IsExact)
        {
            // Near misses are common, so they count only where they explain the whole file in several groups.
            return tree.IsWhole && sums > 1 && evidence >= Certain;
        }

        if (tree.IsWhole)
        {
            return SaysAll(tree.Roots[0]) || tree.Groups.TrueForAll(BeginsItsMembers) ||
                evidence >= (sums > 1 ? Plausible - 1 : Plausible);
        }

        return tree.Groups.Exists(
            group => group.Figures.Count > 1 && NameTree.Evidence([group]) >= Plausible + Math.Log10(tree.Size));
    }

    /// <summary>In an outline, each innermost group names one column for its members, which name the other.</summary>
    private void NameByGroups(NameTree tree, Column outer)
    {
        var at = Labels[0];
        var groupOf = new Dictionary<int, string>();
        foreach (var group in tree.Groups)
        {
            foreach (var line in group.Children.SelectMany(child => child.Lines))
            {
                groupOf[line.Number] = group.Lines[0][at];
            }
        }

        map.Assign(schema.Columns.First(column => column != outer && column.Type == ColumnType.Text), at);
        map.Assign(outer, grid.AddColumn("group", line => groupOf.GetValueOrDefault(line.Number, "")));
    }

    private void Doubt(List<Line> groups, string labels, bool isOutline, ReadOptions options)
    {
        var all = figures.Total();
        var leaves = all - groups.Sum(figures.Of);
        var text = $"These hold the sum of other rows, as groups do: {labels}. "
            + $"The total {schema.AddsUp} is {Reconciliation.Amount(leaves)} without them, "
            + $"and {Reconciliation.Amount(all)} with them.";
        if (options.IsOneOfMany)
        {
            remarks.Serious($"{text} They were counted. If they are groups, remove their rows.", groups[0].Number);
            return;
        }

        var outers = schema.Columns.Where(column => isOutline && column.Name is "customer" or "product")
            .Select(column => column.Name).ToList();
        Answer Reading(string label, string choice, double total) =>
            new(label, o => o with { Groups = choice }) { Total = total };
        remarks.Ask(new Question(
            QuestionTopic.Column,
            text,
            $"Import the file with {string.Concat(outers.Select(name => $"--groups {name} if each group is a {name}, "))}"
                + "--groups leave-out or --groups keep.",
            [
                .. outers.Select(name => Reading($"Each group is a {name}", name, leaves)),
                Reading("Leave the groups out", ReadOptions.LeaveOutGroups, leaves),
                Reading("They are no groups: count them", ReadOptions.KeepGroups, all),
            ])
        { Row = groups[0].Number });
    }
}
