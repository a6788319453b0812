using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

/// <summary>Valid input that is unlikely to be meant.</summary>
internal static class LocationDoubts
{
    public static IEnumerable<Finding> Find(LocationProblem problem, ScenarioData data) =>
        new[] { FreeDeliveries(problem, data), NoDeviation(problem, data) }.OfType<Finding>();

    private static Finding? FreeDeliveries(LocationProblem problem, ScenarioData data)
    {
        // The reader says so where lanes leave their price to rates that are not set.
        var isLeftToRates = data.Rows("lanes").Any(lane => lane.TextOrNull("unit_cost") is null);
        if (isLeftToRates || problem.UnitCosts.Any(site => site.Any(cost => cost > 0 && double.IsFinite(cost))))
        {
            return null;
        }

        const string Effect = "so deliveries to customers cost nothing, and distance plays no part in the choice of sites.";
        return data.Has("lanes")
            ? Finding.SeriousNotice($"No lane has a cost above zero, {Effect}", "lanes", null, "unit_cost")
            : Finding.SeriousNotice($"There is no lanes table and no cost_per_km, {Effect}", TableSet.SettingsTable);
    }

    /// <summary>A deviation that is given as 0, or that a history shows to be 0, is taken as meant.</summary>
    private static Finding? NoDeviation(LocationProblem problem, ScenarioData data)
    {
        var blank =
            data.Rows("customers").Where(row => row.TextOrNull("demand_sd") is null).Select(row => row.RowNumber).ToHashSet();
        var steady = problem.Customers.Where(
            customer => customer is { Mean: > 0, Deviation: 0 } && blank.Contains(customer.Row)).ToList();
        if (steady.Count > 0 && data.Tables.Find("demand") is { } history
            && history.Values("period").Distinct().Skip(1).Any())
        {
            var covered = history.Values("customer").ToHashSet(Names.Comparer);
            steady.RemoveAll(customer => covered.Contains(customer.Name));
        }

        if (steady.Count == 0)
        {
            return null;
        }

        var isAll = steady.Count == problem.Customers.Count;
        var whom = isAll ? "any customer" : Words.List(steady.Select(customer => customer.Name), 3);
        return Finding.SeriousNotice(
            $"There is no demand_sd for {whom}, so that demand counts as perfectly steady and gets no safety stock. "
            + "Give its deviation, or 0 if it is steady.",
            "customers", isAll ? null : steady[0].Row, "demand_sd");
    }
}
