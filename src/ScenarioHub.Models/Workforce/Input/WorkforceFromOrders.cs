using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Questions;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Models.Orders.Questions.ScenarioDraft;

namespace ScenarioHub.Models.Workforce.Input;

/// <summary>
/// A workforce scenario for one year of weeks: an invented vendor supplies a given network, which serves its zones.
/// </summary>
internal sealed class WorkforceFromOrders
{
    private const int MostZones = 24;
    private const int HoursInWeek = 40;

    /// <summary>Goods that cross the dock are still sorted into orders, but this much faster than they are picked.</summary>
    private const double SortingSpeed = 1.5;

    private const double OvertimePay = 1.5;

    private readonly StartInputs inputs;
    private readonly OrderHistory history;
    private readonly ScenarioDraft draft;
    private readonly ServingNetwork network;

    public WorkforceFromOrders(StartInputs inputs)
    {
        this.inputs = inputs;
        history = inputs.History;
        draft = new ScenarioDraft(inputs);
        network = ServingNetwork.Chosen(inputs, draft);
    }

    public TableSet Tables()
    {
        var haulage = new Haulage(inputs);
        var holding = SharedFigures.AskHoldingCost(inputs);
        AddSites(haulage, holding);
        var zones = Zoning.Of(inputs, draft, network, Math.Max(MostZones, 3 * network.Sites.Count));
        AddDemand(zones);
        draft.Add(
            "customers",
            ["customer", "capacity", "holding_cost", .. PlaceColumns],
            zones.Select(object?[] (zone) => [zone.Name, 0, 0, .. zone.PlaceCells]));
        draft.Assumes(
            "Early deliveries",
            "none",
            "customers",
            "capacity",
            "Customers get their goods in the week of the order, and hold none for you.");
        AddSupply(haulage, zones);

        var units =
            $"A unit is one {history.Unit.One}, volume is in pallets, a period is a week, and costs are for one year.";
        return draft.Finish(WorkforceSchema.Schema.Model, units, new ColumnName("lanes", "volume_cost"));
    }

    private void AddSites(Haulage haulage, HoldingCost holding)
    {
        var form = inputs.Form;
        var hourly = inputs.Company.Money("an hour");
        var whyWage = $"A usual wage with its on-costs, for {HoursInWeek} hours a week. Overtime costs half as much again.";
        var wage = form.Ask(new StartingValue("wage", "Cost of a permanent worker", haulage.Priced(25), hourly, whyWage));
        const string WhyAgency = "An agency usually adds about a third.";
        var agency = form.Ask(
            new StartingValue(
                "temporary_wage", "Cost of a temporary worker", StartingValue.Rounded(1.3 * wage.Value), hourly, WhyAgency));
        const string Speed = "pallets per worker-hour";
        const string WhyPicking =
            "About 60 cases an hour, picked and packed. Sorting across the dock goes half as fast again.";
        var picking =
            form.Ask(new StartingValue("picking_speed", "Speed of picking", 1.5, Speed, WhyPicking) { Min = 0.001 });
        const string WhyMoving = "A usual pace for unloading, putting away or loading with a forklift, checks included.";
        var moving =
            form.Ask(new StartingValue("moving_speed", "Speed of moving pallets", 12, Speed, WhyMoving) { Min = 0.001 });

        // These two matter less, and are left off the form.
        const string OfStaff = "% of permanent staff";
        var temporary = new StartingValue(
            "max_temporary_share", "Most temporary workers", 0.5, OfStaff, "More could not be trained and led.");
        var overtime =
            new StartingValue("max_overtime_share", "Most overtime", 0.2, OfStaff, "One more day in a week of five.");

        var load = haulage.PalletLoad.Value;
        (StartingValue Figure, string Column, double Factor)[] filled =
        [
            (wage, "permanent_cost", HoursInWeek), (wage, "overtime_cost", OvertimePay * HoursInWeek),
            (agency, "temporary_cost", HoursInWeek),
            (picking, "pick_rate", load), (picking, "crossdock_rate", SortingSpeed * load),
            (moving, "unload_rate", load), (moving, "putaway_rate", load), (moving, "load_rate", load),
            (temporary, temporary.Name, 1), (overtime, overtime.Name, 1),
        ];
        object?[] cells =
            [holding.Weekly, HoursInWeek, .. filled.Select(cell => (object)Fine(cell.Figure.Value * cell.Factor))];
        draft.Add(
            "sites",
            ["site", "holding_cost", "shift_hours", .. filled.Select(cell => cell.Column), .. PlaceColumns],
            network.Sites.Select(object?[] (site) => [site.Name, .. cells, .. site.PlaceCells]));
        foreach (var (figure, column, _) in filled)
        {
            draft.Fills(figure, "sites", column);
        }

        foreach (var figure in holding.Figures)
        {
            draft.Fills(figure, "sites", "holding_cost");
        }
    }

    private void AddDemand(List<Zone> zones)
    {
        var year = new WeeklyYear(inputs.Demand);
        var rows = new List<object?[]>();
        var families = history.Families.Names.Index().OrderBy(family => family.Item, StringComparer.Ordinal).ToList();
        foreach (var zone in zones)
        {
            var amounts = year.AmountsOf(zone);
            foreach (var (family, name) in families.Where(family => amounts[family.Index].Sum() > 0))
            {
                rows.AddRange(
                    amounts[family].Select(object?[] (amount, week) => [zone.Name, name, year.MondayOf(week), Fine(amount)]));
            }
        }

        draft.Add("demand", ["customer", "product", "period", "quantity"], rows);
        var grouped = history.Families.AreBySpeed && families.Count > 1 ? " by how fast they move" : "";
        inputs.Conversions.Add(
            $"{Words.Number(inputs.Demand.FirstYear().Sum())} {history.Unit.Name} a year fall on the "
            + $"{WeeklyDemand.WeeksInYear} weeks from "
            + $"{Cells.Of(year.MondayOf(0))}, with products in {Words.Count(families.Count, "family", "families")}{grouped}."
            + (year.HasSwings ? " Each week is as much above or below its season as a week of the history was." : ""));
        if (!year.HasSwings)
        {
            const string Why =
                "The file does not show how demand swings from week to week, so the need for temporary staff is understated.";
            draft.Invents("Weekly demand", "steady within each month", "demand", "quantity", Why);
        }
    }

    private void AddSupply(Haulage haulage, List<Zone> zones)
    {
        var source = ServingNetwork.CentralTown(inputs);
        var vendor = network.Names.Take("Assumed vendor");
        var takenAs = $"one invented vendor of all products, at {source.Town?.Label ?? source.Name}, the most central town";
        draft.Invents("Vendor", takenAs, "products", "vendor", "The files do not say where goods come from.");
        draft.Assumes(
            "Stock and space",
            "no opening stock, no safety stock and no limit of space",
            "sites",
            "capacity",
            "The files show neither.");

        var load = haulage.PalletLoad.Value;
        draft.Add(
            "products",
            ["product", "vendor", "volume"],
            history.Families.Names.Order(StringComparer.Ordinal).Select(object?[] (name) => [name, vendor, Fine(1 / load)]));
        draft.Shapes(haulage.PalletLoad, "products", "volume");
        draft.Set("truck_capacity", haulage.TruckPallets.Value, haulage.TruckPallets);
        draft.Set("truck_fill", 1);
        draft.Set("whole_units", false);

        var company = inputs.Company;
        double PerUnit(int site, int place) =>
            company.Rates.Price(
                company.ShipmentSizes[place],
                haulage.RoadKm(network.Sites[site].At, history.Places[place].At)) / company.ShipmentSizes[place];
        object?[] Outbound(Zone zone) =>
            [
                network.Sites[zone.Site].Name,
                zone.Name,
                null,
                Fine(load * zone.Mean(place => PerUnit(zone.Site, place))),
                null,
            ];
        var ordering = SharedFigures.AskOrderingCost(inputs);
        var inbound = network.Sites.Select(
            object?[] (site) => [vendor, site.Name, haulage.TripCost(source.At, site.At), null, ordering.Value]);
        draft.Add(
            "lanes",
            ["origin", "destination", "truck_cost", "volume_cost", "order_cost"],
            [.. inbound, .. zones.Select(Outbound)]);
        draft.Fills(haulage.TruckRate, "lanes", "truck_cost");
        inputs.Form.Fills(ordering, "lanes", "order_cost", ordering.Value);

        var year = inputs.Demand.FirstYear();
        var freight = year.Positions().Sum(place => year[place] * PerUnit(network.SiteOf[place], place));
        inputs.Conversions.Add(
            $"At {Words.Number(load)} {history.Unit.Name} a pallet, {Words.Number(year.Sum())} {history.Unit.Name} a year is "
            + $"{Words.Count(year.Sum() / load, "pallet")}. At your freight rates, "
            + $"delivering them costs {Words.Amount(freight, company.Currency)}, "
            + "in every plan alike.");
    }
}
