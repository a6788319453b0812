using System.Text.RegularExpressions;

namespace ScenarioHub.Workspace.Sharing;

/// <summary>
/// What a link without the input data may show of one section. Each part is a regular expression for the start of a text, and what
/// has none is withheld. It goes by titles and not by flags, because reports that are already stored have only their titles.
/// </summary>
/// <param name="Section">The section's title.</param>
internal sealed record Allowance(string Section)
{
    public const string Any = "";

    /// <summary>Its opening words have no input figure. Words with no digit are always shown.</summary>
    public bool Lead { get; init; }

    /// <summary>Labels of key figures, on the first screen too.</summary>
    public string? Figures { get; init; }

    /// <summary>Only as much of a sentence is shown as matches.</summary>
    public string? Lines { get; init; }

    /// <summary>Titles of charts. Their levels, which are mostly limits, are left out.</summary>
    public string? Charts { get; init; }

    /// <summary>The first headers of tables.</summary>
    public string? Grids { get; init; }

    /// <summary>The headers of the other columns of those tables.</summary>
    public string? Columns { get; init; }

    /// <summary>They are shown with rough places and sizes, and no notes.</summary>
    public bool Maps { get; init; }

    /// <summary>They are shown with states, and no capacities.</summary>
    public bool Timelines { get; init; }

    public static bool Allows(string? pattern, string text) => StartOf(pattern, text) is not null;

    /// <summary>The start of the text that the pattern matches, or null.</summary>
    public static string? StartOf(string? pattern, string text)
    {
        var match = pattern is null ? Match.Empty : Regex.Match(text, $"^(?:{pattern})", RegexOptions.Singleline);
        return match.Success ? match.Value : null;
    }
}
