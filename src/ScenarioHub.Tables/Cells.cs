using System.Globalization;

namespace ScenarioHub.Tables;

/// <summary>The clean form of a cell: a decimal point, ISO dates, yes and no, and "" for blank.</summary>
public static class Cells
{
    /// <summary>Numbers past this size lose cents in a sum, and solvers read them as infinite.</summary>
    public const double LargestNumber = 1e15;

    /// <summary>Up to 15 significant digits, so that 0.1 x 3 is written 0.3. Infinity is blank: no limit.</summary>
    public static string Of(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString("G15", CultureInfo.InvariantCulture) : "";

    public static string Of(object? value) => value switch
    {
        null => "",
        double number => Of(number),
        bool yes => yes ? "yes" : "no",
        DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        _ => value.ToString() ?? "",
    };

    /// <summary>Reads "0.975", and "97.5%" as the same number.</summary>
    public static bool TryNumber(ReadOnlySpan<char> cell, out double value)
    {
        if (cell.Length is > 0 and < 10 && WholeNumber(cell) is { } whole)
        {
            value = whole;
            return true;
        }

        // A whole number of up to 15 digits and a power of ten are both exact, so their quotient is correctly rounded.
        var point = cell.IndexOf('.');
        if (point is > 0 and < 10 && cell.Length - point - 1 is > 0 and < 7
            && WholeNumber(cell[..point]) is { } units && WholeNumber(cell[(point + 1)..]) is { } fraction)
        {
            ReadOnlySpan<double> powers = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];
            var scale = powers[cell.Length - point - 1];
            value = ((units * scale) + fraction) / scale;
            return true;
        }

        var percent = cell.EndsWith('%');
        var read = double.TryParse(percent ? cell[..^1] : cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        value = percent ? value / 100 : value;
        return read && double.IsFinite(value);
    }

    public static bool TryDate(ReadOnlySpan<char> cell, out DateOnly value)
    {
        // Most days are read here, many times faster than by a format. The parser judges the ends of months.
        if (cell is [_, _, _, _, '-', _, _, '-', _, _] && WholeNumber(cell[..4]) is int year and > 0
            && WholeNumber(cell[5..7]) is int month and >= 1 and <= 12 && WholeNumber(cell[8..]) is int day and >= 1 and <= 28)
        {
            value = new DateOnly(year, month, day);
            return true;
        }

        return DateOnly.TryParseExact(cell, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out value);
    }

    public static bool TryYesNo(string cell, out bool value)
    {
        value = Names.Same(cell, "yes");
        return value || Names.Same(cell, "no");
    }

    /// <summary>Reads weekday names, whole or cut to three letters or more, apart by spaces or punctuation.</summary>
    public static bool TryWeekdays(string cell, out IReadOnlySet<DayOfWeek> value)
    {
        var days = new HashSet<DayOfWeek>();
        value = days;
        foreach (var word in cell.Split([' ', ',', ';', '|', '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            var named = Enum.GetValues<DayOfWeek>().Where(d => d.ToString().StartsWith(word, StringComparison.OrdinalIgnoreCase)).ToList();
            if (word.Length < 3 || named.Count != 1)
            {
                return false;
            }

            days.Add(named[0]);
        }

        return true;
    }

    /// <summary>A cell in quotes for a message, cut short if it is long.</summary>
    public static string Quote(string cell) => cell.Length <= 60 ? $"\"{cell}\"" : $"\"{cell[..57]}...\"";

    /// <summary>The value of up to nine digits; null if there is any other character.</summary>
    private static int? WholeNumber(ReadOnlySpan<char> digits)
    {
        var number = 0;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return null;
            }

            number = (10 * number) + digit - '0';
        }

        return number;
    }
}
