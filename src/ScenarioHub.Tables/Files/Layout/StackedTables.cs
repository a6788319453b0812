using ScenarioHub.Tables.Files.Sheets;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Tables one under the other, with the same columns of names and each with its own periods across.</summary>
internal static class StackedTables
{
    /// <summary>The sheet with every period in one header. Null unless there are such tables, and no period is in two.</summary>
    public static Sheet? Join(Grid grid)
    {
        var periods = AcrossPeriods.Find(grid, grid.InUse);
        if (periods.Count == 0 || !periods.TrueForAll(period => period.Period is Dated or OfYear))
        {
            return null;
        }

        var labels = grid.Written[..periods[0].At];
        bool IsHeader(string[] row) => row.Length > labels.Length && row.AsSpan().StartsWith(labels, Names.Comparer)
            && AcrossPeriods.IsPeriod(row[labels.Length]);
        var headers = grid.Lines.Select(line => line.Cells).Where(IsHeader).Prepend(grid.Written)
            .DistinctBy(row => string.Join('\n', row).TrimEnd()).ToList();
        var rest = headers.SelectMany(row => row.Skip(labels.Length)).Where(cell => cell != "").ToList();
        var dated = rest.FindAll(AcrossPeriods.IsPeriod);
        if (headers.Count < 2 || !labels.Any(label => label != "") || dated.Distinct().Count() < dated.Count
            || rest.Count > FileLimits.MostColumns || (long)rest.Count * grid.Lines.Count > FileLimits.MostCells)
        {
            return null;
        }

        string[] whole = [.. labels, .. dated, .. rest.Except(dated)];
        var source = grid.Sheet;
        var sheet = new Sheet(source.Name) { Separator = source.Separator, HasJoinedTables = true };
        int[] places = [];
        foreach (var (number, row) in source.RowNumbers.Zip(source.Rows))
        {
            var isHeader = number == grid.HeaderRow || (number > grid.HeaderRow && IsHeader(row));
            if (isHeader)
            {
                var header = number == grid.HeaderRow ? grid.Written : row;
                places = [.. header.Select((cell, at) => at < labels.Length ? at : Array.IndexOf(whole, cell, labels.Length))];
            }

            var cells = isHeader ? [.. whole] : number < grid.HeaderRow ? row : Spread(row, places, whole.Length);
            if (cells is null)
            {
                return null;
            }

            sheet.Rows.Add(cells);
            sheet.RowNumbers.Add(number);
        }

        foreach (var (place, cell) in source.Merged.Where(merged => merged.Key.Column < labels.Length))
        {
            sheet.Merged[place] = cell;
        }

        return sheet;
    }

    /// <summary>Null if a cell stands under no header.</summary>
    private static string[]? Spread(string[] row, int[] places, int width)
    {
        var cells = Enumerable.Repeat("", width).ToArray();
        foreach (var (at, cell) in row.Index().Where(cell => cell.Item != ""))
        {
            if (at >= places.Length || places[at] < 0)
            {
                return null;
            }

            cells[places[at]] = cell;
        }

        return cells;
    }
}
