using System.Text.RegularExpressions;
using ScenarioHub.Tables;

namespace ScenarioHub.Shell;

/// <summary>
/// Gathers findings that say the same of one column in different rows, so that one slip does not bury the others.
/// </summary>
internal static partial class FindingKinds
{
    private const int FewestGrouped = 3;

    public static IEnumerable<List<Finding>> Of(IEnumerable<Finding> findings) => findings
        .GroupBy(
            finding => (
                finding.Table,
                finding.Column,
                finding.Row is null ? finding.Message : Particulars().Replace(finding.Message, "")))
        .SelectMany(
            kind => kind.Count() >= FewestGrouped ? [kind.ToList()] : kind.Select(finding => new List<Finding> { finding }));

    /// <summary>Stands for all but the first of a kind.</summary>
    public static string Others(List<Finding> kind) =>
        $"{kind.Count - 1:N0} more like this, up to row {kind.Max(finding => finding.Row)}";

    [GeneratedRegex("\"[^\"]*\"|[0-9]+")]
    private static partial Regex Particulars();
}
