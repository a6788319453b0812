using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Data;

/// <summary>
/// How a user wants a table's rows shown. There is a filter for each column; SortBy is a column's place, or -1.
/// </summary>
public sealed record Arrangement(string Search, IReadOnlyList<string> Filters, int SortBy, bool Descending)
{
    public static Arrangement None { get; } = new("", [], -1, false);
}

/// <summary>A block of cells by their places on screen, from 0, with both ends included.</summary>
public sealed record CellRange(int Top, int Left, int Bottom, int Right);

/// <summary>
/// A table with its unsaved edits, filtered and sorted. A line is a place on screen, and a row is a place in the table. As in a
/// spreadsheet, an edit moves no row until the user filters or sorts again.
/// </summary>
internal sealed class SheetView
{
    private readonly int[] places;
    private int[] order = [];

    /// <summary>
    /// The table's rows when it was arranged. Those added since then follow the others, whatever they hold.
    /// </summary>
    private int arranged;

    public SheetView(Table table, TableSchema schema, TableEdits? edits)
    {
        Table = table;
        Edits = edits ?? new TableEdits();
        var names = table.Columns.Concat(edits is null ? [] : schema.Columns.Select(column => column.Name))
            .Distinct(Names.Comparer);
        Columns = [.. names.Select(name => schema.Find(name) ?? Guess(table, name))];
        places = [.. Columns.Select(column => table.IndexOf(column.Name))];
        Arrange(Arrangement.None);
    }

    public Table Table { get; }

    public TableEdits Edits { get; }

    public IReadOnlyList<Column> Columns { get; }

    public Arrangement Arrangement { get; private set; } = Arrangement.None;

    public int Rows => Table.Rows.Count + Edits.Added;

    /// <summary>Some rows are hidden by a filter or the search.</summary>
    public bool IsFiltered => Lines < Rows;

    public int Lines
    {
        get
        {
            DropUndoneRows();
            return order.Length + Rows - arranged;
        }
    }

    /// <summary>A column that no schema describes is of numbers if its first cells are.</summary>
    public static Column Guess(Table table, string name) =>
        table.Values(name).Take(50).Where(cell => cell != "").DefaultIfEmpty("").All(cell => Cells.TryNumber(cell, out _))
            ? Column.Number(name, null, "") with { Min = -Cells.LargestNumber }
            : Column.Text(name, "");

    /// <summary>A line past the last stands for a row that is still to be added.</summary>
    public int RowAt(int line)
    {
        DropUndoneRows();
        return line < order.Length ? order[line] : arranged + line - order.Length;
    }

    /// <summary>-1 if the row is filtered out.</summary>
    public int LineOf(int row)
    {
        DropUndoneRows();
        return row >= arranged ? order.Length + row - arranged : Array.IndexOf(order, row);
    }

    public string Cell(int row, int column)
    {
        if (Edits.Cells.TryGetValue(row, out var edited) && edited.TryGetValue(Columns[column].Name, out var cell))
        {
            return cell;
        }

        return row < Table.Rows.Count && places[column] >= 0 ? Table.Rows[row][places[column]] : "";
    }

    public void Arrange(Arrangement wanted)
    {
        var rows = Enumerable.Range(0, Rows);
        foreach (var (column, text) in wanted.Filters.Take(Columns.Count).Index().Where(filter => filter.Item.Trim() != ""))
        {
            var passes = ColumnFilter.Parse(text.Trim());
            rows = rows.Where(row => passes(Cell(row, column)));
        }

        var search = wanted.Search.Trim();
        if (search != "")
        {
            rows = rows.Where(row =>
                Enumerable.Range(0, Columns.Count)
                    .Any(column => Cell(row, column).Contains(search, StringComparison.OrdinalIgnoreCase)));
        }

        order = [.. rows];
        arranged = Rows;
        Arrangement = wanted;
        if (wanted.SortBy >= 0 && wanted.SortBy < Columns.Count)
        {
            RowOrder.Sort(order, row => Cell(row, wanted.SortBy), wanted.Descending);
        }
    }

    /// <summary>The part of a range that holds cells; null if none does.</summary>
    public CellRange? Within(CellRange range)
    {
        var part = new CellRange(
            Math.Max(0, range.Top), Math.Max(0, range.Left), Math.Min(range.Bottom, Lines - 1),
            Math.Min(range.Right, Columns.Count - 1));
        return part.Top <= part.Bottom && part.Left <= part.Right ? part : null;
    }

    private void DropUndoneRows()
    {
        if (Rows < arranged)
        {
            arranged = Rows;
            order = Array.FindAll(order, row => row < arranged);
        }
    }
}
