using ScenarioHub.Tables;
using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Data;

/// <summary>
/// What a user types under a column's header: text to look for, or a comparison such as "=North" or "&gt;=100".
/// </summary>
internal static class ColumnFilter
{
    private static readonly string[] Operators = ["<>", "<=", ">=", "=", "<", ">"];

    public static Func<string, bool> Parse(string text)
    {
        var sign = Array.Find(Operators, candidate => text.StartsWith(candidate, StringComparison.Ordinal));
        var wanted = AsStored(text[(sign?.Length ?? 0)..].Trim());
        var written = WrittenNumber.Parse(wanted);
        var isNumber = Cells.TryNumber(wanted, out var number)
            || (written.Unit is "" or null && Cells.TryNumber(written.WithPoint ?? written.WithComma, out number));

        // Dates are written so that they compare as text. Null where a cell cannot be compared.
        int? Order(string cell)
        {
            if (isNumber)
            {
                return Cells.TryNumber(cell, out var value) ? value.CompareTo(number) : null;
            }

            return cell == "" && wanted != "" ? null : Names.Comparer.Compare(cell, wanted);
        }

        return sign switch
        {
            "=" => cell => Order(cell) == 0,
            "<>" => cell => Order(cell) != 0,
            not null when wanted == "" => _ => true,
            "<" => cell => Order(cell) < 0,
            "<=" => cell => Order(cell) <= 0,
            ">" => cell => Order(cell) > 0,
            ">=" => cell => Order(cell) >= 0,
            _ => cell => cell.Contains(wanted, StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>A day that can be read in one way only is looked for as the grid shows it.</summary>
    private static string AsStored(string text)
    {
        if (WrittenPeriod.Parse(text) is not WrittenPeriod.Ordered written)
        {
            return text;
        }

        var days = new[] { written.DayFirst, written.Dotted ? null : written.MonthFirst }.OfType<DateOnly>().Distinct().ToList();
        return days.Count == 1 ? Cells.Of(days[0]) : text;
    }
}
