using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Data;

/// <summary>
/// Finds the sites, customers and products that a draft renames or removes while other tables still name them.
/// </summary>
internal sealed class LostNames
{
    private readonly EditSession session;
    private readonly List<(TableSchema Table, Column Column)> references;

    /// <summary>The names that each cell has had, since other tables may have followed it to any of them.</summary>
    private readonly Dictionary<(ColumnName Column, int Row), HashSet<string>> former = [];
    private readonly HashSet<string> declined = new(Names.Comparer);
    private bool hasOffer;

    public LostNames(EditSession session)
    {
        this.session = session;
        references =
        [
            .. session.Schema.Tables.SelectMany(
                table => table.Columns.Where(c => c.RefersTo.Count > 0).Select(c => (table, c))),
        ];
        Notice(
            [.. session.Draft.Tables.SelectMany(t => t.Value.Cells.Keys.Union(t.Value.Removed).Select(row => (t.Key, row)))]);
    }

    /// <summary>Whether the draft has changed in a way that <see cref="Offer"/> has not seen.</summary>
    public bool IsStale { get; private set; }

    public void Notice(IReadOnlyCollection<(string Table, int Row)> changed)
    {
        IsStale |= hasOffer;
        foreach (var column in references.SelectMany(reference => reference.Column.RefersTo).Distinct())
        {
            var table = session.TableOf(column.Table);
            foreach (var (_, row) in changed.Where(place => Names.Same(place.Table, column.Table)))
            {
                former.TryAdd(
                    (column, row), new HashSet<string>(Names.Comparer) { new TableEdits().Get(table, row, column.Column) });
                former[(column, row)].Add(NameAt(column, row));
                IsStale = true;
            }
        }
    }

    public Offer? Offer()
    {
        IsStale = false;
        var uses = references.SelectMany(reference => UsesOfLost(reference.Table, reference.Column)).ToList();
        hasOffer = uses.Count > 0;
        if (!hasOffer)
        {
            return null;
        }

        // Renames and removals are offered one after the other, so that each sentence and button says one thing.
        var isRename = uses[0].NewName is not null;
        uses.RemoveAll(use => use.NewName is not null != isRename);
        var names = uses.Select(use => use.Name).Distinct(Names.Comparer).ToList();
        var places = Words.List([.. uses.GroupBy(use => use.Table.Name)
            .Select(table => $"{table.Key} ({Words.Count(table.DistinctBy(use => use.Row).Count(), "row")})")]);
        var subject = names.Count == 1 ? $"{Cells.Quote(names[0])} is" : $"{Words.List(names, 4)} are";
        var change = isRename ? "renamed" : "removed";
        change = isRename && names.Count == 1 ? $"now {Cells.Quote(uses[0].NewName!)}" : change;
        var effect = uses.Exists(use => !isRename && !use.NeedsName)
            ? " A row that can do without the name keeps its other cells."
            : "";
        var verb = isRename ? "rename" : "remove";
        void Take()
        {
            session.Change($"{verb} {Words.List(names, 4)}", step => Follow(uses, step));
            session.Message = $"{(isRename ? "Renamed" : "Removed")} in {places}.";
        }

        return new Offer(
            $"{subject} {change}, but still named in {places}.{effect}",
            [(isRename ? "Rename there too" : "Remove there too", Take)],
            () =>
            {
                declined.UnionWith(names);
                IsStale = true;
            });
    }

    private static void Follow(List<Use> uses, EditStep step)
    {
        foreach (var use in uses)
        {
            if (use.NewName is null && use.NeedsName)
            {
                step.SetRemoved(use.Table, use.Row, true);
            }
            else
            {
                step.Set(use.Table, use.Row, use.Column, use.NewName ?? "");
            }
        }
    }

    private string NameAt(ColumnName column, int row) =>
        session.Draft.EditsOf(column.Table).Get(session.TableOf(column.Table), row, column.Column);

    private IEnumerable<(int Row, string Name)> NamesIn(ColumnName column)
    {
        var table = session.TableOf(column.Table);
        var edits = session.Draft.EditsOf(column.Table);
        return Enumerable.Range(0, table.Rows.Count + edits.Added).Where(row => !edits.Removed.Contains(row))
            .Select(row => (row, edits.Get(table, row, column.Column)));
    }

    private IEnumerable<Use> UsesOfLost(TableSchema schema, Column column)
    {
        var declared = column.RefersTo.SelectMany(NamesIn).Select(cell => cell.Name).ToHashSet(Names.Comparer);
        var lost = new Dictionary<string, string?>(Names.Comparer);
        foreach (var (cell, names) in former.Where(entry => column.RefersTo.Contains(entry.Key.Column)))
        {
            var isRemoved = session.Draft.EditsOf(cell.Column.Table).Removed.Contains(cell.Row);
            var now = isRemoved ? null : NameAt(cell.Column, cell.Row);
            foreach (var name in names.Where(name => name != "" && now != "" && !declared.Contains(name) && !declined.Contains(name)))
            {
                lost.TryAdd(name, now);
            }
        }

        // A blank in a key may stand for all, so such a row cannot do without its name either.
        var needsName = column.Required || schema.Key.Contains(column.Name);
        var table = session.TableOf(schema.Name);
        return lost.Count == 0
            ? []
            : NamesIn(new ColumnName(schema.Name, column.Name)).Where(cell => lost.ContainsKey(cell.Name))
            .Select(cell => new Use(table, cell.Row, column.Name, cell.Name, lost[cell.Name], needsName));
    }

    /// <summary>A cell with a lost name. It has no new name if the old one was removed.</summary>
    private sealed record Use(Table Table, int Row, string Column, string Name, string? NewName, bool NeedsName);
}
