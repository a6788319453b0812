using System.Buffers;
using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Sheets;

namespace ScenarioHub.Tables.Files.Values;

/// <summary>What a cell means, in clean form, if the decimal mark is a point and if it is a comma; null where it is then no number.</summary>
internal readonly partial record struct WrittenNumber(string? WithPoint, string? WithComma, string Unit = "")
{
    private static readonly SearchValues<char> Bare = SearchValues.Create("0123456789.,");

    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>Such as 1.234, which is a number either way, but not the same one.</summary>
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The only mark that makes the cell a number.</summary>
    public DecimalMark? Shows =>
        (WithPoint, WithComma) switch { (not null, null) => DecimalMark.Point, (null, not null) => DecimalMark.Comma, _ => null };

    /// <summary>Accountants write zero as a dash.</summary>
    public static bool IsDash(string cell) => cell.Length is > 0 and < 8 && RawCell.Narrow(cell).Trim('$', '€', '£', ' ') is "-" or "--";

    public static WrittenNumber Parse(string cell)
    {
        if (cell is [>= '1' and <= '9', ..] && !cell.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return new(cell, cell);
        }

        if (RawCell.IsExact(cell))
        {
            var exact = RawCell.Text(cell);
            return new(exact, exact);
        }

        if (!cell.AsSpan().ContainsAnyExcept(Bare))
        {
            return new(Digits(cell, '.', ','), Digits(cell, ',', '.'));
        }

        if (cell.Length > 60 || Dressed().Match(RawCell.Narrow(cell)) is not { Success: true } match)
        {
            return default;
        }

        var (signs, units) = (string.Concat(match.Groups["sign"].Captures), match.Groups["unit"].Captures);
        if (signs is not ("" or "+" or "-" or "()") || units.Count > 1)
        {
            return default;
        }

        var unit = units.Count == 0 ? "" : units[0].Value;
        string? Read(char mark, char thousands) =>
            Scale(Digits(match.Groups["digits"].Value, mark, thousands), match.Groups["power"].Value, unit == "%", signs is "-" or "()");
        return new(Read('.', ','), Read(',', '.'), unit);
    }

    public string? With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static string? Scale(string? digits, string power, bool percent, bool negative)
    {
        if (digits is not null && (power != "" || percent))
        {
            digits = Cells.TryNumber(digits + power + (percent ? "%" : ""), out var value) ? Cells.Of(value) : null;
        }

        return negative && digits is not (null or "0") ? $"-{digits}" : digits;
    }

    /// <summary>Works on the text, so that no digit is lost to rounding.</summary>
    private static string? Digits(string text, char mark, char thousands)
    {
        var at = text.IndexOf(mark);
        var whole = at < 0 ? text : text.AsSpan(0, at);
        var fraction = at < 0 ? "" : text.AsSpan(at + 1);
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        if (whole.IndexOfAnyExceptInRange('0', '9') is >= 0 and var first)
        {
            if (whole.Length < 5 || whole[^4] != whole[first]
                || (whole[first] != thousands && whole[first] is not (' ' or '\'')) || !IsGrouped(whole, first))
            {
                return null;
            }

            whole = first == whole.Length - 4
                ? string.Concat(whole[..first], whole[^3..])
                : whole.ToString().Replace(whole[first].ToString(), "");
        }

        whole = whole.TrimStart('0') is { Length: > 0 } significant ? significant : "0";
        fraction = fraction.TrimEnd('0');
        var isClean = text.AsSpan().StartsWith(whole)
            && text.Length == whole.Length + (fraction.Length > 0 ? fraction.Length + 1 : 0) && (at < 0 || mark == '.');
        return isClean ? text : fraction.Length > 0 ? string.Concat(whole, ".", fraction) : whole.ToString();
    }

    /// <summary>Most have one separator, and need no pattern.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, int firstSeparator) => firstSeparator == whole.Length - 4
        ? firstSeparator <= 3 && whole[0] != '0' && !whole[^3..].ContainsAnyExceptInRange('0', '9')
        : Grouped().IsMatch(whole);

    /// <summary>In threes, or the Indian way: 12,34,567.</summary>
    [GeneratedRegex(@"^([1-9][0-9]{0,2}([., '])[0-9]{3}(\2[0-9]{3})*|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^'?(?<sign>[-+(])? ?((?<unit>[A-Z]{0,2}\p{Sc}|[A-Z]{3}(?= )) ?(?<sign>[-(])?)?(?<digits>[0-9.,]([0-9.,' ]*[0-9])?)(?<power>[eE][-+]?[0-9]{1,3})?"
        + @" ?(?<sign>[-)])? ?(?<unit>%|\p{Sc}|\p{L}{1,12}[23²³]?\.?)?(?<sign>\))?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Dressed();
}
