using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Plausibility;

/// <summary>Figures that are allowed to be blank or zero, but make a plan meaningless when all of them are.</summary>
internal static class EmptyFigures
{
    /// <summary>A serious notice if the table has rows, and none has a price in any of the columns.</summary>
    public static IEnumerable<Finding> FreeTransport(ScenarioData data, string table, params string[] columns)
    {
        if (data.Has(table) && data.Rows(table).All(row => columns.All(column => row.Number(column) == 0)))
        {
            yield return Finding.SeriousNotice(
                $"No row has a {string.Join(" or a ", columns)} above zero, "
                + "so this transport costs nothing and the plan does not weigh it.",
                table, null, columns[0]);
        }
    }
}
