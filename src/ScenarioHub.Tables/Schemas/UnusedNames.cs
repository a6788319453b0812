namespace ScenarioHub.Tables.Schemas;

/// <summary>
/// Says which columns a table's schema does not know. Most are an export's extras, so only a near miss gets a
/// suggestion.
/// </summary>
internal static class UnusedNames
{
    private const int MostListed = 30;

    public static void Report(TableSchema schema, Table table, FindingList findings)
    {
        var unused = table.Columns.Where(column => schema.Find(column) is null).ToList();
        var lacking = schema.Columns.Select(column => column.Name).Where(name => table.IndexOf(name) < 0).ToList();
        if (unused is [var only])
        {
            findings.Notice($"This column is not used.{Suggest(only, lacking)}", table.Name, null, only);
        }
        else if (unused.Count > 1)
        {
            var listed = unused.Select(column => (Column: column, Near: Near(column, lacking)))
                .OrderBy(entry => entry.Near is null).Take(MostListed)
                .Select(
                    entry =>
                        Cells.Quote(entry.Column) + (
                            entry.Near is null ? "" : $" (the nearest known name is \"{entry.Near}\")"));
            var more = unused.Count > MostListed ? $" and {unused.Count - MostListed:N0} more" : "";
            findings.Notice($"These columns are not used: {string.Join(", ", listed)}{more}.", table.Name);
        }
    }

    /// <summary>A sentence to append to a message; empty unless a known name is close.</summary>
    public static string Suggest(string name, IEnumerable<string> known) =>
        Near(name, known) is { } near ? Names.Suggest(name, [near]) : "";

    private static string? Near(string name, IEnumerable<string> known) =>
        Names.Nearest(name, known.Where(other => AreClose(name, other)));

    /// <summary>A slip of a letter in three, or a name cut short or drawn out.</summary>
    private static bool AreClose(string name, string other)
    {
        var one = Letters(name);
        var two = Letters(other);
        var shorter = Math.Min(one.Length, two.Length);
        return (shorter >= 4 && Math.Abs(one.Length - two.Length) <= 7 && (one.Contains(two) || two.Contains(one)))
            || Fastenshtein.Levenshtein.Distance(one, two) <= Math.Max(one.Length, two.Length) / 3;
    }

    private static string Letters(string name) => string.Concat(name.Take(60).Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
