using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Data;

/// <summary>Something that the page proposes after an edit, with a button for each way to take it up.</summary>
public sealed record Offer(string Text, IReadOnlyList<(string Label, Action Take)> Ways, Action Decline);

/// <summary>A cell and its new value. The rule is that of its column or, among the settings, of its row.</summary>
internal readonly record struct CellEdit(int Row, string Column, Column Rule, string Value);

/// <summary>One page's work on a draft. Every change goes through here, so that each can be undone.</summary>
public sealed class EditSession
{
    /// <summary>Some shares may pass 1, but hardly this.</summary>
    private const double LeastUnlikelyShare = 5;

    private readonly EditHistory history = new();
    private readonly Dictionary<string, Table> blanks = [];
    private readonly LostNames lostNames;
    private Offer? aboutCells;
    private Offer? aboutNames;

    public EditSession(ScenarioSchema schema, TableSet tables, Draft draft)
    {
        Schema = schema;
        Tables = tables;
        Draft = draft;
        lostNames = new LostNames(this);
    }

    /// <summary>Raised for each change, undoing included, with the rows that it touched.</summary>
    public event Action<IReadOnlyCollection<(string Table, int Row)>>? Changed;

    public ScenarioSchema Schema { get; }

    /// <summary>The version that the draft is based on.</summary>
    public TableSet Tables { get; }

    public Draft Draft { get; }

    /// <summary>Goes up with each change.</summary>
    public int Revision { get; private set; }

    /// <summary>What the last action did, or why it did nothing.</summary>
    public string Message { get; internal set; } = "";

    public IEnumerable<Offer> Offers => new[] { aboutCells, NamesOffer() }.OfType<Offer>();

    public string? ToUndo => history.ToUndo?.Label;

    public string? ToRedo => history.ToRedo?.Label;

    /// <summary>The cell that was last undone or redone, until the next change.</summary>
    internal (string Table, int Row, string? Column)? Revisited { get; private set; }

    public Table TableOf(string name)
    {
        blanks.TryAdd(name, new Table(name, [], []));
        return Tables.Find(name) ?? blanks[name];
    }

    public void Undo() => Revisit(history.Undo(), "Undone", "Nothing to undo.");

    public void Redo() => Revisit(history.Redo(), "Redone", "Nothing to redo.");

    /// <summary>Makes a change that is undone as one.</summary>
    internal void Change(string label, Action<EditStep> change)
    {
        var step = new EditStep(label, Draft.EditsOf);
        change(step);
        Message = "";
        aboutCells = null;
        if (step.Rows.Count > 0)
        {
            history.Add(step);
            Revisited = null;
            Announce(step);
        }
    }

    /// <summary>Sets cells to clean values. <paramref name="first"/> prepares the change, within the same step.</summary>
    internal void Set(string label, Table table, IReadOnlyList<CellEdit> cells, Action<EditStep>? first = null)
    {
        Change(label, step =>
        {
            first?.Invoke(step);
            foreach (var cell in cells)
            {
                step.Set(table, cell.Row, cell.Column, cell.Value);
            }
        });
        aboutCells = PercentOffer(table, cells);
    }

    /// <summary>
    /// Sets a cell to what was typed, read as a file's cell is. Text that is in clean form already means what it
    /// shows.
    /// </summary>
    internal void Type(string label, Table table, CellEdit typed, Action<EditStep>? first = null, ReadOptions? options = null)
    {
        var isClean = typed.Rule.Type is not (ColumnType.Text or ColumnType.YesNo or ColumnType.Choice)
            && typed.Rule.Fault(typed.Value) is null && !typed.Value.EndsWith('%');
        var read = isClean ? null : TypedCells.Clean([[typed.Value]], [typed.Rule], options ?? new ReadOptions());
        var isRead = read is not null && !read.Findings.Any(finding => finding.IsError);
        Set(label, table, [isRead ? typed with { Value = read!.Rows[0][0] } : typed], first);
        if (read?.Question is { } question)
        {
            Ask(question, answer => Type(label, table, typed, first, answer.Apply(new ReadOptions())));
        }
    }

    internal void Ask(Question question, Action<Answer> answered) => aboutCells = new Offer(
        question.Text, [.. question.Answers.Select(answer => (answer.Label, (Action)(() => answered(answer))))], () =>
            aboutCells = null);

    private static string? AsPercent(CellEdit cell)
    {
        if (cell.Rule.Unit?.StartsWith("share", StringComparison.Ordinal) != true
            || !Cells.TryNumber(cell.Value, out var number) || number <= 1)
        {
            return null;
        }

        var share = Cells.Of(number / 100);
        var isTooLarge = cell.Rule.Fault(cell.Value) is not null || number >= LeastUnlikelyShare;
        return isTooLarge && cell.Rule.Fault(share) is null ? share : null;
    }

    private Offer? PercentOffer(Table table, IReadOnlyList<CellEdit> cells)
    {
        var large = cells.Where(cell => AsPercent(cell) is not null).ToList();
        if (large.Count == 0)
        {
            return null;
        }

        var value = large[0].Value;
        var shares = large.ConvertAll(cell => cell with { Value = AsPercent(cell)! });
        var label = large.Count == 1 ? $"Use {value}%" : $"Read {Words.Count(large.Count, "cell")} as percentages";
        return new Offer(
            $"{large[0].Rule.Name} is a share, so {value} stands for {value} times the whole. Did you mean {value}%?",
            [(label, () => Set("read as a percentage", table, shares))],
            () => aboutCells = null);
    }

    private Offer? NamesOffer()
    {
        if (lostNames.IsStale)
        {
            aboutNames = lostNames.Offer();
        }

        return aboutNames;
    }

    private void Revisit(EditStep? step, string verb, string otherwise)
    {
        aboutCells = null;
        if (step is null)
        {
            Message = otherwise;
            return;
        }

        Revisited = step.First;
        Message = $"{verb} in {string.Join(", ", step.Rows.Select(row => row.Table).Distinct())}: {step.Label}.";
        Announce(step);
    }

    private void Announce(EditStep step)
    {
        Revision++;
        lostNames.Notice(step.Rows);
        Changed?.Invoke(step.Rows);
    }
}
