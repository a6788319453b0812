using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Reports;

internal static class GridColumns
{
    /// <summary>For each column, whether it holds numbers and so is aligned right. The first never is.</summary>
    public static bool[] Numeric(Grid grid)
    {
        var body = grid.LastRowIsTotal ? grid.Rows.SkipLast(1) : grid.Rows;
        return [.. grid.Headers.Select((_, column) => column > 0 && AreMostlyNumbers(body.Select(row => row[column])))];
    }

    private static bool AreMostlyNumbers(IEnumerable<string> cells)
    {
        var filled = cells.Where(cell => cell.Length > 1 || cell.Any(char.IsDigit)).Take(100).ToList();
        return filled.Count(IsNumber) * 2 > filled.Count;
    }

    /// <summary>It may have a sign and a short unit.</summary>
    private static bool IsNumber(string cell)
    {
        var words = cell.Split(' ');
        return words is [_] or [_, { Length: <= 3 }] && Cells.TryNumber(words[0].Replace(",", "").Replace('−', '-'), out _);
    }
}
