using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>A blank quantity of demand is zero, like a missing row. A row that is cut short, or a column with no figure at all, stays a fault.</summary>
internal static class BlankDemand
{
    public static void Fill(Grid grid, TableSchema schema, ColumnMap map, Remarks remarks)
    {
        var (at, periodAt) = (map.At(schema.Find("quantity")), map.At(schema.Find("period")));
        if (schema.Name != Common.Demand.Name || at < 0 || !grid.Lines.Exists(line => line[at] != ""))
        {
            return;
        }

        // A workbook stores no cells after a row's last value, so only in a text file can a row be cut short.
        bool IsBlank(Line line) => line[at] == "" && line[periodAt] != "" && (at < line.Cells.Length || grid.Sheet.Separator is null);
        var blanks = grid.Lines.Index().Where(line => IsBlank(line.Item)).ToList();
        foreach (var (index, line) in blanks)
        {
            string[] cells = [.. Enumerable.Range(0, Math.Max(line.Cells.Length, at + 1)).Select(column => column == at ? "0" : line[column])];
            grid.Lines[index] = line with { Cells = cells };
        }

        if (blanks.Count > 0)
        {
            remarks.Serious($"{blanks.Count:N0} blank cell(s) were read as zero.", blanks[0].Item.Number, "quantity");
        }
    }
}
