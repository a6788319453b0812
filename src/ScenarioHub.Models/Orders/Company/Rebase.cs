using ScenarioHub.Models.Assumptions;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Orders.Company;

/// <summary>Carries a team's edits over to tables that were derived again from new data.</summary>
internal static class Rebase
{
    /// <param name="derived">What the team began with.</param>
    /// <param name="edited">What it has made of that: "mine" in each clash.</param>
    public static ThreeWayMerge Onto(
        TableSet fresh, TableSet derived, TableSet edited, IReadOnlyDictionary<string, bool> keepEdit)
    {
        // A figure that the team has restated holds for new rows too, and must not clash in each cell that it filled.
        var before = AssumedFigures.Of(derived);
        foreach (var figure in AssumedFigures.Of(edited))
        {
            if (figure.Stated is { } stated && before.Exists(old => old.Label == figure.Label && old.Stated != stated))
            {
                derived = AssumedFigures.Restate(derived, figure.Label, stated);
                fresh = AssumedFigures.Restate(fresh, figure.Label, stated);
            }
        }

        return new ThreeWayMerge(Catalog.For(edited).Schema, derived, edited, fresh, keepEdit);
    }
}
