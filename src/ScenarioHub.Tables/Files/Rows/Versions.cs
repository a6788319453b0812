using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>A file may keep every revision of an order line, or every month's forecast of one period.</summary>
internal static class Versions
{
    /// <summary>The rows for which there is a later version. None unless the versions plainly have an order.</summary>
    public static List<Line> Superseded(Grid grid, ColumnMap map)
    {
        var at = map.Free.FirstOrDefault(other => RisesWithTime(grid.Headers[other]), -1);
        var ranks = at < 0 ? [] : grid.Lines.Select(line => line[at]).Distinct().ToDictionary(cell => cell, RankOf);
        if (ranks.Count < 2 || ranks.ContainsValue(null))
        {
            return [];
        }

        var superseded = new List<Line>();
        foreach (var same in grid.Lines.GroupBy(line => line, new SameCells([.. Identity(grid, map).Except([at])])))
        {
            var latest = same.Max(line => ranks[line[at]]);
            superseded.AddRange(same.Where(line => ranks[line[at]] < latest));
        }

        return superseded;
    }

    /// <summary>A forecast with a longer lag is an earlier one.</summary>
    private static bool RisesWithTime(string header) =>
        RowWords.RoleOf(header) == ColumnRole.Vintage && !Wording.Words(header).Contains("lag");

    private static double? RankOf(string cell) => WrittenPeriod.Parse(cell) switch
    {
        WrittenPeriod.Dated dated => dated.Date.DayNumber,
        WrittenPeriod.Ordered { Dotted: true, DayFirst: { } day } => day.DayNumber,
        _ => int.TryParse(Sheets.RawCell.Text(cell).TrimStart('v', 'V'), out var number) ? number : null,
    };

    /// <summary>
    /// An order line keeps its numbers when its date changes. Anything else is known by its names and period.
    /// </summary>
    private static List<int> Identity(Grid grid, ColumnMap map)
    {
        var numbers = map.Free.FindAll(at => RowWords.NamesADocument(grid.Headers[at]) && !IsAboutTheLine(grid.Headers[at]));
        var hasLines = numbers.Count > 1 && numbers.Exists(at => Wording.Words(grid.Headers[at]).Contains("line"));
        var key = map.Sources.Where(
            source => source.Column.Type is ColumnType.Text or ColumnType.Period).Select(source => source.At);
        var parts = map.Free.Where(at => PeriodWords.StepOfHeader(Wording.Words(grid.Headers[at])) is not null);
        return hasLines ? numbers : [.. key, .. parts, .. numbers];
    }

    private static bool IsAboutTheLine(string header) =>
        Wording.Words(header).Exists(word => word is "date" or "status" or "value" or "amount" or "total");
}
