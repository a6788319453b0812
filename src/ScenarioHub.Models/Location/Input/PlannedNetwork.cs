using ScenarioHub.Models.Orders;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

internal static class PlannedNetwork
{
    /// <summary>The sites that a plan opens, and whom each serves.</summary>
    /// <param name="scenario">One that was made from orders, and so counts in weeks.</param>
    /// <param name="plan">The plan's own tables.</param>
    public static ChosenNetwork Of(TableSet scenario, TableSet plan)
    {
        var data = new ScenarioData(LocationSchema.Schema, scenario);
        var rows = data.Rows("sites").ToDictionary(row => row.Text("site"), Names.Comparer);
        var years = data.Settings.Number("horizon") / WeeklyDemand.WeeksInYear;
        KeptSite Site(string name, string cost) => GeoPoint.Of(rows[name]) is { } at
            ? new KeptSite(name, at.Latitude, at.Longitude, double.Parse(cost) / years)
            : throw new BadInputException(
                [
                    Finding.Error(
                        $"{name} has no place, so it cannot be carried down.", "sites", rows[name].RowNumber, "town"),
                ]);

        var sites = plan.Find("sites")!;
        var customers = plan.Find("customers")!;
        return new ChosenNetwork(
            [.. sites.Values("site").Zip(sites.Values("facilities_cost"), Site)],
            customers.Values("customer").Zip(customers.Values("site"))
                .ToDictionary(served => served.First, served => served.Second));
    }
}
