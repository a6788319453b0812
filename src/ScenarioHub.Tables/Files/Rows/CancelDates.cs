using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Values;
using static ScenarioHub.Tables.Files.Values.WrittenPeriod;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Under "Cancelled at" each cancelled row has a day of its own, and only that it has one matters. The days become one
/// value, by which the rows can be chosen.
/// </summary>
internal static class CancelDates
{
    /// <summary>Systems write a day before this one for none.</summary>
    private static readonly DateOnly Earliest = new(1971, 1, 1);

    public static void Simplify(Grid grid, ColumnMap map)
    {
        foreach (var at in map.Free.Where(at => RowWords.RoleOf(grid.Headers[at]) == ColumnRole.CancelMark))
        {
            // A "Cancel date" may as well be the last day on which an order can be delivered.
            var isPast = Wording.Words(grid.Headers[at]).Exists(word => word is "cancelled" or "canceled" or "voided" or "deleted"
                or "storniert" or "annule" or "anulado");
            foreach (var line in grid.Lines.Where(line => line[at] != ""))
            {
                line.Cells[at] = IsRealDay(line[at]) switch
                {
                    true => isPast ? "yes" : "a date",
                    false => "",
                    null => line[at],
                };
            }
        }
    }

    /// <summary>False for a day that stands for none, and null for a cell that is no day.</summary>
    public static bool? IsRealDay(string cell) => DayOf(Parse(cell)) is { } day ? day >= Earliest : null;

    private static DateOnly? DayOf(WrittenPeriod? written) => written switch
    {
        Dated dated => dated.Date,
        Ordered ordered => ordered.DayFirst ?? ordered.MonthFirst,
        _ => null,
    };
}
