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
        var clash = ClashOffer(uses);
        hasOffer = uses.Count > 0 || clash is not null;
        if (clash is not null || !hasOffer)
        {
            return clash;
        }

        // Renames and removals are offered one after the other, so that each sentence and button says one thing.
        var isRename = uses[0].NewName is not null;
        uses.RemoveAll(use => use.NewName is not null != isRename);
        var names = uses.Select(use => use.Name).Distinct(Names.Comparer).ToList();
        var places = PlacesOf(uses);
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

    private static string PlacesOf(List<Use> uses) => Words.List([.. uses.GroupBy(use => use.Table.Name)
        .Select(table => $"{table.Key} ({Words.Count(table.DistinctBy(use => use.Row).Count(), "row")})")]);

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

    /// <summary>A row that takes another's name is either the same thing, and the two are merged, or was renamed by mistake.</summary>
    private Offer? ClashOffer(List<Use> uses)
    {
        foreach (var cells in former.Where(entry => entry.Value.Count > 1).GroupBy(entry => entry.Key.Column))
        {
            var column = cells.Key;
            if (session.Schema.Find(column.Table)?.Key.SequenceEqual([column.Column]) != true)
            {
                continue;
            }

            var rivals = session.Schema.Places.Contains(column) ? session.Schema.Places : [column];
            var holders = rivals.SelectMany(rival => NamesIn(rival).Select(cell => (Column: rival, cell.Row, cell.Name)))
                .ToLookup(cell => cell.Name, cell => (cell.Column, cell.Row), Names.Comparer);
            foreach (var (cell, names) in cells)
            {
                var name = NameAt(column, cell.Row);
                var old = names.LastOrDefault(other => other != "" && !holders.Contains(other) && !declined.Contains(other));
                if (name != "" && old is not null && holders[name].Contains(cell) && holders[name].Count() > 1)
                {
                    var own = uses.FindAll(use => names.Contains(use.Name));
                    return ClashOffer(cell, old, holders[name].First(other => other != cell), own);
                }
            }
        }

        return null;
    }

    private Offer ClashOffer((ColumnName Column, int Row) cell, string old, (ColumnName Column, int Row) holder, List<Use> uses)
    {
        var table = session.TableOf(cell.Column.Table);
        var name = NameAt(holder.Column, holder.Row);
        var text = $"{Cells.Quote(name)} is already a {holder.Column.Column}, in row {holder.Row + 2} of {holder.Column.Table}.";
        void Restore() => session.Change($"restore {old}", step => step.Set(table, cell.Row, cell.Column.Column, old));
        void Merge()
        {
            var doubles = Doubles(uses);
            session.Change($"merge {old} into {name}", step =>
            {
                step.Set(table, cell.Row, cell.Column.Column, old);
                step.SetRemoved(table, cell.Row, true);
                Follow(uses.ConvertAll(use => use with { NewName = name }), step);
                doubles.ForEach(use => step.SetRemoved(use.Table, use.Row, true));
            });
            session.Message = $"Merged {Cells.Quote(old)} into {Cells.Quote(name)}."
                + (doubles.Count == 0 ? "" : $" Removed from {PlacesOf(doubles)}, where it has a row of its own.");
        }

        List<(string, Action)> ways = [($"Keep the name {old}", Restore)];
        if (holder.Column == cell.Column)
        {
            var moved = uses.Count == 0 ? "" : $", and puts {Cells.Quote(name)} in its place in {PlacesOf(uses)}";
            text += $" Merging removes the row of {Cells.Quote(old)}{moved}.";
            ways.Add(($"Merge {old} into {name}", Merge));
        }

        return new Offer(text, ways, () =>
        {
            declined.UnionWith(former[cell].Where(other => !Names.Same(other, name)));
            IsStale = true;
        });
    }

    /// <summary>The uses whose row, under the new name, would have the key of another, in a table that does not add up.</summary>
    private List<Use> Doubles(List<Use> uses)
    {
        var doubles = new List<Use>();
        foreach (var same in uses.GroupBy(use => use.Table))
        {
            if (session.Schema.Find(same.Key.Name) is not { AddsUp: null, Key: [var first, ..] } schema)
            {
                continue;
            }

            var renamed = same.ToDictionary(use => (use.Row, use.Column), use => use.NewName);
            var rows = same.Select(use => use.Row).ToHashSet();
            string KeyOf(int row) => string.Join('\u001f', schema.Key.Select(
                column => renamed.GetValueOrDefault((row, column)) ?? NameAt(new ColumnName(schema.Name, column), row)));
            var taken = NamesIn(new ColumnName(schema.Name, first)).Where(cell => !rows.Contains(cell.Row))
                .Select(cell => KeyOf(cell.Row)).ToHashSet(Names.Comparer);
            doubles.AddRange(same.DistinctBy(use => use.Row).Where(use => !taken.Add(KeyOf(use.Row))));
        }

        return doubles;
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
