using ScenarioHub.Tables;

namespace ScenarioHub.Models.Assumptions;

internal static class GivenValues
{
    /// <summary>
    /// Entries of the form NAME=VALUE, as a command line or a query gives them. Of two with one name, the last
    /// counts.
    /// </summary>
    public static Dictionary<string, string> Parse(IEnumerable<string> entries)
    {
        var given = new Dictionary<string, string>(Names.Comparer);
        foreach (var entry in entries)
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw new BadInputException($"The option set takes NAME=VALUE, not {Cells.Quote(entry)}.");
            }

            given[name] = value;
        }

        return given;
    }
}
