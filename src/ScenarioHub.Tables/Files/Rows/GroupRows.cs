using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>A report of a tree has a row for each group as well as for its members, and no word to tell them apart. Their sums do.</summary>
internal sealed class GroupRows(Grid grid, TableSchema schema, ColumnMap map, Figures figures, KnownNames known, Remarks remarks)
{
    private const int MostRows = 200_000;

    /// <summary>In digits of <see cref="NameTree.Evidence"/>.</summary>
    private const double Plausible = 3;
    private const double Certain = 8;

    private readonly List<(Column Column, int At)> names =
        [.. map.Sources.Where(source => source.Column.Type == ColumnType.Text && schema.Key.Contains(source.Column.Name))];

    /// <summary>The columns that may hold the tree's names. A pivot table leaves that of its rows without a header.</summary>
    private List<int> Labels => names.Count > 0 ? names.ConvertAll(name => name.At) : [.. map.Free.Take(1).Where(at => at == grid.InUse[0])];

    /// <summary>Returns whether the file has groups.</summary>
    public bool Settle(ReadOptions options)
    {
        if (figures.Columns.Count == 0 || grid.Lines.Count > MostRows || options.Groups == ReadOptions.KeepGroups)
        {
            return false;
        }

        var tree = Trees().Where(IsPlausible).MaxBy(found => (found.IsWhole, NameTree.Evidence(found.Groups)));
        if (tree is null)
        {
            return false;
        }

        var groups = tree.Groups.SelectMany(group => group.Lines).OrderBy(line => line.Number).ToList();
        var labels = Remarks.List(groups.Select(LabelOf).Distinct());
        var isOutline = Labels.Count == 1 && tree.IsWhole && schema.Key.Any(name => !map.Has(schema.Find(name)!));
        var isCertain = tree.IsWhole && !isOutline && NameTree.Evidence(tree.Groups) >= Certain;
        if (isOutline && schema.Find(options.Groups ?? "") is { } outer)
        {
            NameByGroups(tree, outer);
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

    private string LabelOf(Line line) => string.Join(", ", Labels.Select(at => line[at]).Where(cell => cell != ""));

    /// <summary>The tree may be in one column of names or in both, and a group may stand before its members or after them.</summary>
    private IEnumerable<NameTree> Trees()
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

        foreach (var key in keys)
        {
            var nodes = NodesBy(key);
            yield return new NameTree(nodes);

            nodes = NodesBy(key);
            nodes.Reverse();
            yield return new NameTree(nodes);
        }
    }

    /// <summary>A node for each value of the key. With no key, for each run of rows with the same names.</summary>
    private List<TreeNode> NodesBy(int[]? key)
    {
        var same = new SameCells(key ?? [.. Labels]);
        var others = map.Sources.Select(source => source.At).Except(key ?? [.. Labels]).Except(figures.Columns);
        var places = new Dictionary<Line, int>(new SameCells([.. others]));
        var byName = new Dictionary<Line, TreeNode>(same);
        var nodes = new List<TreeNode>();
        foreach (var line in grid.Lines)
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
            foreach (var (i, at) in figures.Columns.Index())
            {
                node.Add(figures.Sign * figures.Of(line[at]), 2 + Math.Sin((places[line] * figures.Columns.Count) + i));
            }
        }

        return nodes.FindAll(node => node.Total > 0);
    }

    /// <summary>Among many names, some add up by chance; so a tree that leaves names out needs more to show for itself.</summary>
    private bool IsPlausible(NameTree tree)
    {
        bool IsKnown(Line line) => names.Count > 0 && names.TrueForAll(name => known.Of(name.Column).Contains(line[name.At]));
        if (tree.Groups.Count == 0 || tree.Groups.Exists(group => IsKnown(group.Lines[0])))
        {
            return false;
        }

        if (tree.IsWhole)
        {
            var saysAll = Wording.Words(LabelOf(tree.Roots[0].Lines[0])) is ["all" or "alle" or "tous" or "todos", ..];
            return saysAll || NameTree.Evidence(tree.Groups) >= Plausible;
        }

        return tree.Groups.Exists(group => group.Figures.Count > 1 && NameTree.Evidence([group]) >= Plausible + Math.Log10(tree.Size));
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
            + $"The total {schema.AddsUp} is {Reconciliation.Amount(leaves)} without them, and {Reconciliation.Amount(all)} with them.";
        if (options.IsOneOfMany)
        {
            remarks.Serious($"{text} They were counted. If they are groups, remove their rows.", groups[0].Number);
            return;
        }

        var outers = schema.Columns.Where(column => isOutline && column.Name is "customer" or "product").Select(column => column.Name).ToList();
        Answer Reading(string label, string choice, double total) => new(label, o => o with { Groups = choice }) { Total = total };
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
