using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// A pivot table's two header rows, run into one: "Jan 2027 Qty", "Jan 2027 Value", "Feb 2027 Qty" and so on.
/// </summary>
internal static class JoinedHeaders
{
    private const int LongestHeader = 60;

    private static readonly char[] Gaps = [' ', '_', '-', ':', '|', '(', ')', '\n'];

    /// <summary>Null unless each of several periods has each of several measures.</summary>
    public static List<(int At, string Period, string Measure)>? Split(string[] row)
    {
        var columns = new List<(int At, string Period, string Measure)>();
        foreach (var (at, header) in row.Index())
        {
            if (Split(header) is { } parts)
            {
                columns.Add((at, parts.Period, parts.Measure));
            }
        }

        var measures = columns.DistinctBy(column => column.Measure, Names.Comparer).Count();
        var periods = columns.GroupBy(column => column.Period).ToList();
        var isCrossed = measures > 1 && periods.Count > 1 && periods.TrueForAll(same => same.Count() == measures);
        return isCrossed ? columns : null;
    }

    /// <summary>The longest start or end that is a period, and the words that are left.</summary>
    private static (string Period, string Measure)? Split(string header)
    {
        if (header.Length > LongestHeader || IsPeriod(header))
        {
            return null;
        }

        var cuts = Enumerable.Range(0, header.Length).Where(at => Gaps.Contains(header[at]))
            .Select(at => (Start: header[..at].Trim(Gaps), End: header[at..].Trim(Gaps)));
        return cuts.SelectMany(cut => new (string Period, string Measure)[] { (cut.Start, cut.End), (cut.End, cut.Start) })
            .Where(parts => parts.Measure != "" && !parts.Measure.Any(char.IsAsciiDigit) && IsPeriod(parts.Period))
            .OrderByDescending(parts => parts.Period.Length)
            .Cast<(string, string)?>().FirstOrDefault();
    }

    private static bool IsPeriod(string text) =>
        WrittenPeriod.Parse(text) is not (null or WrittenPeriod.Bare { CouldBeYear: false });
}
