using System.Text.RegularExpressions;

namespace ScenarioHub.Tables.Files.Sheets;

/// <summary>A workbook stores dates, and codes such as 00123, as numbers. Only a cell's format says what they are.</summary>
internal sealed partial class NumberFormats(List<string> codes, bool from1904)
{
    private readonly bool[] isDate = [.. codes.Select(code => Literals().Replace(code, "") is var bare
        && (bare.AsSpan().ContainsAny("yYdD") || bare.Contains("mmm", StringComparison.OrdinalIgnoreCase)))];

    private readonly int[] digits = [.. codes.Select(code => code.Length is > 1 and < 30 && code.All(c => c == '0') ? code.Length : 0)];

    private readonly Dictionary<DateOnly, string> dates = [];

    /// <summary>The date that a spreadsheet means by a number of days; null if it is out of range.</summary>
    public static DateOnly? DateOf(double serial) => serial is >= 1 and < 2_958_466 ? new DateOnly(1899, 12, 30).AddDays((int)(serial + 1e-7)) : null;

    /// <summary>A code of the kind that a built-in format is of.</summary>
    public static string BuiltIn(int id) =>
        id is (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58) ? "ymd" : "";

    /// <summary>For a number that is stored as such, and not as text.</summary>
    public string CellOf(double number, int style) => double.IsFinite(number) ? CellOf(number, "", style) : "#NUM!";

    /// <summary>Like a spreadsheet, it shows 15 digits of a stored 0.30000000000000004.</summary>
    public string CellOf(double number, ReadOnlySpan<char> stored, int style)
    {
        var styled = style >= 0 && style < isDate.Length;
        if (styled && isDate[style] && DateOf(from1904 ? number + 1462 : number) is { } date)
        {
            return dates.GetValueOrDefault(date) ?? (dates[date] = Cells.Of(date));
        }

        return double.IsInteger(number) && Math.Abs(number) < Cells.LargestNumber
            ? ((long)number).ToString().PadLeft(styled && number >= 0 ? digits[style] : 0, '0')
            : RawCell.Exact(stored.Length <= 15 && stored is [not '.', .., not '0'] && !stored.ContainsAny("eE+") ? stored : Cells.Of(number));
    }

    [GeneratedRegex("""
        "[^"]*"|\[[^\]]*\]|[\\_*].|General|Standard
        """, RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Literals();
}
