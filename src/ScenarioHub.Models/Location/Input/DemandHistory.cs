using System.Runtime.InteropServices;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

/// <summary>Turns the demand table into a mean and a sample deviation for each customer that it covers.</summary>
internal static class DemandHistory
{
    /// <summary>Replaces the covered customers' figures, and returns the time unit that the table implies.</summary>
    public static string Apply(ScenarioData data, Customer[] customers, Dictionary<string, int> customerIndex, FindingList findings)
    {
        var axis = PeriodAxis.Of(data.Rows("demand").Select(row => row.Period("period")!.Value));

        // Only periods with a row are held, so a stray date far in the future costs no memory.
        var totals = new Dictionary<(int Customer, int Period), double>();
        foreach (var row in data.Rows("demand"))
        {
            var key = (customerIndex[row.Text("customer")], axis.IndexOf(row.Period("period")!.Value));
            CollectionsMarshal.GetValueRefOrAddDefault(totals, key, out _) += row.Number("quantity");
        }

        var histories = totals.ToLookup(t => t.Key.Customer, t => t.Value);
        foreach (var history in histories)
        {
            customers[history.Key] = Summarise(customers[history.Key], [.. history], axis.Count);
        }

        Explain(axis, histories.Count, customers.Length, totals.Keys.DistinctBy(k => k.Period).Count(), findings);
        return axis.Unit;
    }

    private static Customer Summarise(Customer customer, double[] quantities, int periods)
    {
        var mean = quantities.Sum() / periods;
        var squares = quantities.Sum(q => (q - mean) * (q - mean)) + ((periods - quantities.Length) * mean * mean);
        return customer with { Mean = mean, Deviation = periods > 1 ? Math.Sqrt(squares / (periods - 1)) : customer.Deviation };
    }

    private static void Explain(PeriodAxis axis, int covered, int customers, int periodsWithRows, FindingList findings)
    {
        var unit = axis.Unit;
        var others = covered < customers ? ", and so must the other customers' mean_demand and demand_sd" : "";
        findings.Notice(
            $"The demand table replaces mean_demand and demand_sd for {covered:N0} of {Words.Count(customers, "customer")}, "
            + $"from {Words.Count(axis.Count, unit)} ({axis.At(0)} to {axis.At(axis.Count - 1)}). The time unit is therefore one {unit}: "
            + $"horizon and lead_time must be in {unit}s, holding_cost and capacity must be per {unit}{others}.",
            "demand");
        if (axis.Count == 1)
        {
            findings.Notice($"One {unit} cannot show how demand varies, so demand_sd stays as the customers table gives it.", "demand", null, "period");
        }

        if (periodsWithRows < axis.Count)
        {
            findings.Notice(
                $"{axis.Count - periodsWithRows:N0} of the {axis.Count:N0} {unit}s have no row at all, and count as zero demand.",
                "demand", null, "period");
        }
    }
}
