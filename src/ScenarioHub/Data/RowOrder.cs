using ScenarioHub.Tables;

namespace ScenarioHub.Data;

/// <summary>Which rows a grid shows, and in what order. Only positions are sorted, so it stays quick on a million rows.</summary>
internal static class RowOrder
{
    public static int[] Of(Table table, string search, string? sortBy, bool descending)
    {
        bool Matches(int row) => Array.Exists(table.Rows[row], cell => cell.Contains(search, StringComparison.OrdinalIgnoreCase));
        var all = Enumerable.Range(0, table.Rows.Count);
        int[] rows = [.. search.Length == 0 ? all : all.Where(Matches)];
        var column = sortBy is null ? -1 : table.IndexOf(sortBy);
        if (column >= 0)
        {
            Sort(rows, row => table.Rows[row][column], descending);
        }

        return rows;
    }

    public static void Sort(int[] rows, Func<int, string> cellOf, bool descending)
    {
        // Each distinct cell is ranked once. Rank and position then make one key, which keeps the sort stable.
        var ranks = rows.Select(cellOf).Distinct()
            .Select(cell => (Cell: cell, Number: Cells.TryNumber(cell, out var number) ? number : double.PositiveInfinity))
            .OrderBy(c => c.Number).ThenBy(c => c.Cell, Names.Comparer)
            .Index().ToDictionary(c => c.Item.Cell, c => descending ? -c.Index : c.Index);
        Array.Sort(Array.ConvertAll(rows, row => ((long)ranks[cellOf(row)] << 32) + row), rows);
    }
}
