using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location.Input;

/// <summary>Gives a problem its lanes: those of the lanes table, or else every pair, priced by the rates.</summary>
internal sealed class LaneReader(ScenarioData data, LocationProblem problem, FindingList findings)
{
    private readonly DeliveryRates rates = DeliveryRates.Of(data.Settings);
    private readonly double[] shipmentSizes = [.. data.Rows("customers").Select(row => row.Number("shipment_size"))];

    private readonly double[][] roadKm = Arrays.Of(problem.Sites.Count, problem.Customers.Count, (site, customer) =>
        problem.Distances.Between(problem.Sites[site].At, problem.Customers[customer].At));

    public LocationProblem Read() => data.Has("lanes") ? ListedLanes() : EveryPair();

    private LocationProblem EveryPair()
    {
        if (rates.DependOnDistance || problem.Limits.LimitDistance)
        {
            var why = rates.DependOnDistance ? "delivery costs come from distances" : "the limits on distance need them";
            var message = $"Without a lanes table, {why}, so latitude and longitude are required.";
            LocationReader.RequireCoordinates(data, "sites", message, findings);
            LocationReader.RequireCoordinates(data, "customers", message, findings);
        }

        double UnitCost(int site, int customer) =>
            rates.UnitCost(rates.DependOnDistance ? roadKm[site][customer] : 0, shipmentSizes[customer]);
        var costs = Arrays.Of(problem.Sites.Count, problem.Customers.Count, UnitCost);
        return problem with { UnitCosts = costs, Distances = problem.Distances with { Km = roadKm } };
    }

    private LocationProblem ListedLanes()
    {
        var sites = Names.Index(problem.Sites.Select(site => site.Name));
        var customers = Names.Index(problem.Customers.Select(customer => customer.Name));
        var costs = Arrays.Of(sites.Count, customers.Count, (_, _) => double.PositiveInfinity);
        var hasOwnKm = false;
        int? firstPricedByRates = null;
        foreach (var lane in data.Rows("lanes"))
        {
            var site = sites[lane.Text("origin")];
            var customer = customers[lane.Text("destination")];
            var km = lane.NumberOrNull("km");
            var cost = lane.NumberOrNull("unit_cost");
            if (km is not null)
            {
                roadKm[site][customer] = km.Value;
                hasOwnKm = true;
            }

            if (cost is null)
            {
                firstPricedByRates ??= lane.RowNumber;
            }

            CheckLane(lane, site, customer);
            costs[site][customer] = cost ?? rates.UnitCost(km ?? 0, shipmentSizes[customer]);
        }

        NoteRates(firstPricedByRates);
        return problem with { UnitCosts = costs, Distances = problem.Distances with { Km = roadKm, HasOwnKm = hasOwnKm } };
    }

    private void CheckLane(Row lane, int site, int customer)
    {
        if (lane.TextOrNull("km") is not null)
        {
            return;
        }

        if (lane.TextOrNull("unit_cost") is null)
        {
            findings.Error(
                "This is blank, but a value is required where the lane has no km.", "lanes", lane.RowNumber, "unit_cost");
        }
        else if (problem.Limits.LimitDistance && double.IsNaN(roadKm[site][customer]))
        {
            const string Message = "The limits on distance need this lane's km, or coordinates for both of its ends.";
            findings.Error(Message, "lanes", lane.RowNumber, "km");
        }
    }

    private void NoteRates(int? firstPricedByRates)
    {
        if (firstPricedByRates is null && !rates.AreAllZero)
        {
            var unused = DeliveryRates.Settings.Where(name => data.Settings.Number(name) > 0).ToList();
            var message = $"{Words.List(unused)} {(unused.Count == 1 ? "is" : "are")} not used, "
                + "because the lanes table gives the costs.";
            findings.Notice(message, TableSet.SettingsTable, data.SettingRow(unused[0]), "value");
        }
        else if (firstPricedByRates is not null && rates.AreAllZero && !findings.HasErrors)
        {
            const string Message = "Lanes with no unit_cost are free, because no rate such as cost_per_km is set.";
            findings.Add(Finding.SeriousNotice(Message, "lanes", firstPricedByRates, "unit_cost"));
        }
    }
}
