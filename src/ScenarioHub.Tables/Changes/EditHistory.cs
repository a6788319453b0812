namespace ScenarioHub.Tables.Changes;

/// <summary>
/// One change by a user, which may touch many rows of several tables. It holds those rows as they are on its other
/// side.
/// </summary>
internal sealed class EditStep(string label, Func<string, TableEdits> editsOf)
{
    private readonly Dictionary<(string Table, int Row), (Dictionary<string, string>? Cells, bool Removed)> rows = [];
    private readonly Dictionary<string, int> added = [];

    /// <summary>What it did, such as "paste 12 cells".</summary>
    public string Label { get; } = label;

    /// <summary>The first cell that it changed. With no column, a whole row.</summary>
    public (string Table, int Row, string? Column)? First { get; private set; }

    public IReadOnlyCollection<(string Table, int Row)> Rows => rows.Keys;

    public void Set(Table table, int row, string column, string value)
    {
        if (editsOf(table.Name).Get(table, row, column) != value.Trim())
        {
            Touch(table, row, column).Set(table, row, column, value);
        }
    }

    public void SetRemoved(Table table, int row, bool removed)
    {
        if (editsOf(table.Name).Removed.Contains(row) != removed)
        {
            Touch(table, row, null).Removed.SymmetricExceptWith([row]);
        }
    }

    /// <summary>Goes to its other side: undoes the change, or makes it again.</summary>
    public void Swap()
    {
        foreach (var (place, other) in rows.ToList())
        {
            var edits = editsOf(place.Table);
            rows[place] = (edits.Cells.GetValueOrDefault(place.Row), edits.Removed.Contains(place.Row));
            edits.Cells.Remove(place.Row);
            edits.Removed.Remove(place.Row);
            if (other.Cells is not null)
            {
                edits.Cells[place.Row] = other.Cells;
            }

            if (other.Removed)
            {
                edits.Removed.Add(place.Row);
            }
        }

        foreach (var (table, count) in added.ToList())
        {
            added[table] = editsOf(table).Added;
            editsOf(table).Added = count;
        }
    }

    /// <summary>Notes a row before its first change. A row past the last is added.</summary>
    private TableEdits Touch(Table table, int row, string? column)
    {
        var edits = editsOf(table.Name);
        First ??= (table.Name, row, column);
        added.TryAdd(table.Name, edits.Added);
        if (!rows.ContainsKey((table.Name, row)))
        {
            rows[(table.Name, row)] = (edits.Cells.GetValueOrDefault(row)?.ToDictionary(), edits.Removed.Contains(row));
        }

        edits.Added = Math.Max(edits.Added, row + 1 - table.Rows.Count);
        return edits;
    }
}

/// <summary>The changes that can be undone, and those that can be made again.</summary>
internal sealed class EditHistory
{
    private const int MostSteps = 500;

    /// <summary>In all steps together. The last step is kept whatever its size.</summary>
    private const int MostRows = 1_000_000;

    private readonly List<EditStep> done = [];
    private readonly List<EditStep> undone = [];

    public EditStep? ToUndo => done.LastOrDefault();

    public EditStep? ToRedo => undone.LastOrDefault();

    public void Add(EditStep step)
    {
        undone.Clear();
        done.Add(step);
        while (done.Count > MostSteps || (done.Count > 1 && done.Sum(other => other.Rows.Count) > MostRows))
        {
            done.RemoveAt(0);
        }
    }

    /// <summary>Returns the step; null if there is none.</summary>
    public EditStep? Undo() => Move(done, undone);

    public EditStep? Redo() => Move(undone, done);

    private static EditStep? Move(List<EditStep> from, List<EditStep> to)
    {
        var step = from.LastOrDefault();
        if (step is not null)
        {
            step.Swap();
            from.RemoveAt(from.Count - 1);
            to.Add(step);
        }

        return step;
    }
}
