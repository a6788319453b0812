using System.Buffers;
using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Where a document's number may be all that tells a credit note from an invoice, as CN-0041 does, its letters become
/// a column.
/// </summary>
internal static class NumberSeries
{
    public const string Header = "Number series";

    private const int LongestPrefix = 4;

    private static readonly SearchValues<char> AfterPrefix = SearchValues.Create("0123456789-/ ");

    public static void AddColumn(Grid grid, ColumnMap map, Figures figures)
    {
        if (figures.Columns.Count == 0)
        {
            return;
        }

        foreach (var at in map.Free.Where(at => RowWords.NamesADocument(grid.Headers[at])))
        {
            // Among bare numbers, a C marks a cancellation or a credit.
            var areBare = grid.Sample(at).Exists(number => number.All(char.IsAsciiDigit));
            bool IsCredit(Line line) => PrefixOf(line[at]) is { Length: > 0 } prefix
                && (RowWords.IsCreditCode(prefix.ToLowerInvariant()) || (areBare && prefix == "C"));
            if (grid.Lines.Exists(line => IsCredit(line) && figures.Sign * figures.Of(line) > 0)
                && !grid.Lines.TrueForAll(IsCredit))
            {
                grid.AddColumn(Header, line => PrefixOf(line[at]));
                return;
            }
        }
    }

    private static string PrefixOf(string number)
    {
        var length = number.AsSpan().IndexOfAny(AfterPrefix);
        return length is > 0 and <= LongestPrefix ? number[..length] : "";
    }
}
