using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Data;

/// <summary>
/// One row as the browser draws it. Edited holds the places of its unsaved cells, and Faults has an entry for each
/// cell.
/// </summary>
public sealed record SheetLine(int Row, string[] Cells, int[] Edited, string?[] Faults, bool Removed, bool IsNew)
{
    internal static SheetLine Of(SheetView view, int row, ILookup<(int? Row, string? Column), string> found)
    {
        var places = Enumerable.Range(0, view.Columns.Count).ToArray();
        var cells = Array.ConvertAll(places, column => view.Cell(row, column));
        var edited = Array.FindAll(places, column => view.Edits.IsEdited(row, view.Columns[column].Name));
        string? FaultAt(int column) => edited.Contains(column)
            ? view.Columns[column].Fault(cells[column]) ?? found[(row + 2, view.Columns[column].Name)].FirstOrDefault()
            : found[(row + 2, view.Columns[column].Name)].FirstOrDefault();
        return new SheetLine(
            row, cells, edited, Array.ConvertAll(places, FaultAt), view.Edits.Removed.Contains(row), row >= view.Rows);
    }
}

/// <summary>
/// One column as the browser draws it. Its width is in characters, and its choices are suggested while typing.
/// </summary>
internal sealed record SheetColumn(
    string Name, string? Unit, string Help, string? Default, bool Required, bool IsNumeric, int Width,
    IReadOnlyList<string> Choices)
{
    private const int MostChoices = 300;

    public static SheetColumn Of(SheetView view, int place, TableSet? tables)
    {
        var column = view.Columns[place];
        var longest = view.Table.Values(column.Name).Take(200).Select(cell => cell.Length).DefaultIfEmpty().Max();
        var width = Math.Clamp(Math.Max(longest, column.Name.Length + 3), 8, 36);
        var names = column.RefersTo.SelectMany(source => tables?.Find(source.Table)?.Values(source.Column) ?? [])
            .Take(MostChoices + 1).ToList();
        IReadOnlyList<string> choices = column.Type == ColumnType.YesNo ? ["yes", "no"] : column.Choices;
        if (names.Count is > 0 and <= MostChoices)
        {
            choices = [.. names.Where(name => name != "").Distinct()];
        }

        return new SheetColumn(
            column.Name, column.Unit, column.Help, column.Default, column.Required, column.IsNumeric, width, choices);
    }
}
