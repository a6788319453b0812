using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>The rows of a grid that agree in some columns, and so would be added up.</summary>
internal sealed class KeyGroups
{
    public KeyGroups(Grid grid, IEnumerable<int> key)
    {
        var first = new Dictionary<Line, int>(grid.Lines.Count, new SameCells([.. key]));
        var groups = new Dictionary<int, List<Line>>();
        foreach (var (i, line) in grid.Lines.Index())
        {
            if (first.TryAdd(line, i))
            {
                continue;
            }

            var head = first[line];
            if (!groups.TryGetValue(head, out var group))
            {
                group = [grid.Lines[head]];
                groups[head] = group;
            }

            group.Add(line);
        }

        Repeats = [.. groups.Values];
    }

    /// <summary>The groups of more than one row.</summary>
    public List<List<Line>> Repeats { get; }

    /// <summary>The first group whose rows differ in this column; null if there is none.</summary>
    public List<Line>? MixedIn(int at) => Repeats.Find(group => group.Exists(line => !Names.Same(line[at], group[0][at])));

    /// <summary>Whether no two rows of a group agree in this column.</summary>
    public bool AreToldApartBy(int at) =>
        Repeats.TrueForAll(group => group.DistinctBy(line => line[at], Names.Comparer).Count() == group.Count);
}

/// <summary>Compares rows by some of their cells, as names are compared.</summary>
internal sealed class SameCells(int[] columns) : IEqualityComparer<Line>
{
    public bool Equals(Line x, Line y)
    {
        foreach (var at in columns)
        {
            if (!Names.Same(x[at], y[at]))
            {
                return false;
            }
        }

        return true;
    }

    public int GetHashCode(Line obj)
    {
        var hash = default(HashCode);
        foreach (var at in columns)
        {
            hash.Add(obj[at], Names.Comparer);
        }

        return hash.ToHashCode();
    }
}
