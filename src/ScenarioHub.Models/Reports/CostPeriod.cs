namespace ScenarioHub.Models.Reports;

/// <summary>The time that a total covers, as the words that follow the amount.</summary>
internal static class CostPeriod
{
    private static readonly string[] SmallNumbers =
        ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

    /// <summary>"a year", "a week" or "over six weeks".</summary>
    public static string Of(double length, string unit)
    {
        if (IsAYear(length, unit))
        {
            return "a year";
        }

        if (length == 1)
        {
            return $"a {unit}";
        }

        var isSmall = double.IsInteger(length) && length < SmallNumbers.Length;
        return isSmall ? $"over {SmallNumbers[(int)length]} {unit}s" : $"over {Words.Count(length, unit)}";
    }

    /// <summary>
    /// Where a scenario does not name its time unit, only the days or the weeks of a year are taken for one.
    /// </summary>
    private static bool IsAYear(double length, string unit) => unit switch
    {
        "day" => length is >= 364 and <= 366,
        "week" => length is >= 52 and <= 52.3,
        "month" => length == 12,
        "quarter" => length == 4,
        "year" => length == 1,
        _ => IsAYear(length, "day") || IsAYear(length, "week"),
    };
}
