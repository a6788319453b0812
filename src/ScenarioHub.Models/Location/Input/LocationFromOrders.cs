using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Questions;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Input;

/// <summary>A location scenario for one year of weeks, with today's sites and suggested towns as the candidates.</summary>
internal sealed class LocationFromOrders(StartInputs inputs)
{
    public const string OnlySize = "standard";

    private const int Weeks = WeeklyDemand.WeeksInYear;
    private const string Settings = TableSet.SettingsTable;

    private readonly OrderHistory history = inputs.History;
    private readonly CompanyFigures company = inputs.Company;
    private readonly StartingValues form = inputs.Form;
    private readonly UniqueNames names = new([]);
    private readonly Dictionary<Origin, string> siteNames = new(ReferenceEqualityComparer.Instance);

    /// <summary>By the evaluator, without inbound transport, which no bill of an order holds.</summary>
    public static double YearlyTransportToday(LocationModel model, TableSet tables)
    {
        var problem = model.Load(tables, new FindingList())!;
        var siteOf = problem.Customers.Select(customer => customer.CurrentSite!.Value).ToArray();
        var sizeOf = Arrays.Of(problem.Sites.Count, site => siteOf.Contains(site) ? 0 : LocationPlan.Closed);
        var outbound =
            problem with { Horizon = Weeks, Sites = [.. problem.Sites.Select(site => site with { InboundCost = 0 })] };
        return model.Evaluate(outbound, new LocationPlan(sizeOf, siteOf)).Costs["transport"];
    }

    public TableSet Tables()
    {
        var (sites, sizes) = SitesAndSizes();
        var customers = Customers();
        return new TableSet([SettingsTable(), sites, sizes, customers]);
    }

    private static object?[] PlaceCells(Town? town, Coordinates at) =>
        [town?.Name, town?.Region?.Name, town?.Country.Code, at.Latitude, at.Longitude];

    private static double Fine(double value) => double.Parse(value.ToString("G7"));

    private (Table Sites, Table Sizes) SitesAndSizes()
    {
        var yearlyCost = AskYearlyCost();
        var holdingCost = AskHoldingCost();
        var ordering = SharedFigures.AskOrderingCost(inputs);
        form.Fills(ordering, "sites", "ordering_cost", ordering.Value);
        var lead = form.Ask(
            new StartingValue(
                "lead_time_days", "Replenishment lead time", 7, "days", "A week from order to arrival is usual by road."));
        form.Fills(lead, "sites", "lead_time", lead.Value / 7);
        const string NoInbound = "No plants are given, so bringing goods to any warehouse costs nothing here.";
        form.Note(
            new AssumedCell(
                "Inbound transport", 0, company.Money($"per {history.Unit.One}"), "sites", "inbound_cost", 0, NoInbound));

        var sites = new List<(string Name, object?[] Place, double YearlyCost)>();
        foreach (var warehouse in history.Warehouses)
        {
            siteNames[warehouse] = names.Take(warehouse.Name);
            sites.Add(
                (
                    siteNames[warehouse],
                    PlaceCells(warehouse.Match.Town, warehouse.At!.Value),
                    warehouse.YearlyCost ?? yearlyCost));
        }

        foreach (var town in inputs.Candidates)
        {
            var hasTwin = inputs.Candidates.Count(other => Names.Same(other.Name, town.Name)) > 1;
            var qualified = $"{town.Name} ({town.Town?.Region?.Name ?? "new"})";
            sites.Add((names.Take(hasTwin ? qualified : town.Name, qualified), PlaceCells(town.Town, town.At), yearlyCost));
        }

        return (
            Table.Of(
                "sites",
                ["site", "holding_cost", "ordering_cost", "lead_time", "town", "region", "country", "latitude", "longitude"],
                sites.Select(object?[] (site) => [site.Name, holdingCost, ordering.Value, lead.Value / 7, .. site.Place])),
            Table.Of(
                "sizes",
                ["site", "size", "capacity", "fixed_cost"],
                sites.Select(object?[] (site) => [site.Name, OnlySize, null, site.YearlyCost])));
    }

    private double AskYearlyCost()
    {
        var figure = SharedFigures.AskFixedCost(inputs);
        form.Fills(figure, "sizes", "fixed_cost", figure.Value);
        return figure.Value;
    }

    /// <summary>Per unit and week.</summary>
    private double AskHoldingCost()
    {
        var holding = SharedFigures.AskHoldingCost(inputs);
        foreach (var figure in holding.Figures)
        {
            form.Fills(figure, "sites", "holding_cost", holding.Weekly);
        }

        return holding.Weekly;
    }

    private Table Customers()
    {
        var year = inputs.Demand.FirstYear();
        var means = Array.ConvertAll(year, amount => Fine(amount / Weeks));
        var unit = history.Unit.Name;
        inputs.Conversions.Add(
            $"{Words.Number(year.Sum())} {unit} a year is {Words.Number(year.Sum() / Weeks)} {unit} in each of "
            + $"{Weeks} weeks.");

        // Under a forecast, each place's demand swings by the same share of its mean as before.
        var past = history.Demand;
        double Deviation(int place) =>
            past.Mean[place] > 0 ? Fine(past.Deviation![place] * means[place] / past.Mean[place]) : 0;
        var deviations = past.Deviation is null ? AskDeviations(means) : Arrays.Of(means.Length, Deviation);
        var sizes = Array.ConvertAll(company.ShipmentSizes, Fine);
        if (company.DeliveryInterval is { } interval)
        {
            form.Fills(interval, "customers", "shipment_size", sizes.Average());
        }

        if (history.Today is { AssumedPlaces: > 0 } today)
        {
            var why = $"No known origin served {Words.Count(today.AssumedPlaces, "place")} of {history.Places.Count:N0}.";
            form.Note(
                new AssumedCell(
                    "Who serves whom today", null, "the nearest warehouse", "customers", "current_site", null, why));
        }

        return Table.Of(
            "customers",
            [
                "customer",
                "mean_demand",
                "demand_sd",
                "shipment_size",
                "current_site",
                "town",
                "region",
                "country",
                "latitude",
                "longitude",
            ],
            history.Places.Select(object?[] (place, i) =>
            [
                names.Take(place.Name, place.Town?.FullLabel), means[i], deviations[i], sizes[i],
                history.Today is null ? null : siteNames[history.Today.SiteOf[i]], .. PlaceCells(place.Town, place.At),
            ]));
    }

    private double[] AskDeviations(double[] means)
    {
        var why = history.Demand.Calendar is null ? "The file has no dates to show it." : "The file is too short to show it.";
        var swing = form.Ask(
            new StartingValue(
                "demand_variation", "Swing of a place's weekly demand", 0.5, "% of its mean", why)
            { Max = 10 });
        var deviations = Array.ConvertAll(means, mean => Fine(mean * swing.Value));
        form.Fills(swing, "customers", "demand_sd", deviations.Average());
        return deviations;
    }

    private Table SettingsTable()
    {
        var service = form.Ask(
            new StartingValue(
                "service_level",
                "Service level of stock",
                0.95,
                "% of replenishments in time",
                "The most usual target for a warehouse's stock.")
            { Min = 0.5, Max = 0.9999 });
        form.Fills(service, Settings, "service_level", service.Value);
        List<object?[]> rows =
        [
            ["model", LocationSchema.Schema.Model],
            ["description", Description()],
            ["currency", company.Currency],
            ["horizon", Weeks],
            ["time_unit", "week"],
            ["demand_unit", history.Unit.Name],
            ["service_level", service.Value],
            ["road_factor", company.RoadFactor],
            .. FreightRates.Settings.Zip(company.Rates.Terms, object?[] (name, term) => [name, term]),
            ["distance_unit", company.DistanceUnit.Name],
            ["service_km", company.ServiceKm],
        ];
        if (history.Unit == AmountUnit.Kg)
        {
            const string Why = "The UK government's 2025 factor for a rigid truck. It is reported, and not priced.";
            var co2 = form.Ask(new StartingValue("co2_per_tonne_km", "CO2 of deliveries", 197, "g per tonne-km", Why));
            form.Fills(co2, Settings, "co2_per_km", co2.Value / 1e6);
            rows.Add(["co2_per_km", co2.Value / 1e6]);
        }

        return Table.Of(Settings, ["name", "value"], rows);
    }

    private string Description()
    {
        var span = history.Demand.Calendar is { } calendar
            ? $" from {Cells.Of(calendar.Axis.Start)} to {Cells.Of(calendar.Last)}"
            : "";
        return $"Made from {Words.Count(history.Counts.Used.Lines, "order line")}{span}. "
            + $"Demand is in {history.Unit.Name} a week, and costs are for one year.";
    }
}
