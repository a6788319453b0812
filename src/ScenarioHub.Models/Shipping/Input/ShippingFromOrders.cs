using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Questions;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Models.Orders.Questions.ScenarioDraft;

namespace ScenarioHub.Models.Shipping.Input;

/// <summary>
/// A shipping scenario for one real week: an invented plant supplies a given network, whose carrier charges the
/// fitted rates.
/// </summary>
internal sealed class ShippingFromOrders
{
    private const int MostDaysOnRoad = 5;
    private const int DaysInWeek = 7;

    /// <summary>The tariff's bands double from the one that holds this share of the orders, the smallest.</summary>
    private const double ShareInLowestBand = 0.1;

    private const double LowestBand = 1.0 / 1024;

    /// <summary>The share of a truck from which the rule sends one, as in Bacchetti and others.</summary>
    private const double RuleShare = 0.4;

    private readonly StartInputs inputs;
    private readonly OrderHistory history;
    private readonly ScenarioDraft draft;
    private readonly OrderWeek week;
    private readonly ServingNetwork network;
    private readonly Haulage haulage;
    private readonly NetworkSite plant;
    private readonly List<Consignee> customers;

    public ShippingFromOrders(StartInputs inputs)
    {
        this.inputs = inputs;
        history = inputs.History;
        draft = new ScenarioDraft(inputs);
        week = new OrderWeek(inputs);
        network = ServingNetwork.Chosen(inputs, draft);
        haulage = new Haulage(inputs);
        var town = ServingNetwork.CentralTown(inputs);
        plant = town with { Name = network.Names.Take("Assumed plant") };
        var takenAs =
            $"one invented plant with every product in stock, at {town.Town?.Label ?? town.Name}, the most central town";
        draft.Invents("Plant", takenAs, "sites", "site", "The files do not say where goods come from.");
        customers =
        [
            .. week.Lines.GroupBy(line => line.Place).OrderBy(lines => history.Places[lines.Key].Name, StringComparer.Ordinal)
            .Select(ToConsignee),
        ];
    }

    private double PalletLoad => haulage.PalletLoad.Value;

    /// <summary>A day's drive, as a round figure in the company's unit.</summary>
    private double KmInDay => inputs.Company.DistanceUnit == DistanceUnit.Miles ? DistanceUnit.Miles.ToKm(500) : 800;

    public TableSet Tables()
    {
        AddOrders();
        AddLanes();
        AddTariffs();
        AddTerms();
        AddSitesAndStock();
        var units = $"The orders are those of the week from {Cells.Of(week.Monday)}, in pallets, "
            + "each due on the day that the file gives.";
        return draft.Finish(ShippingSchema.Model, units, new ColumnName("tariffs", "cost"));
    }

    private Consignee ToConsignee(IGrouping<int, WeekLine> lines)
    {
        var place = history.Places[lines.Key];
        var orders = lines.GroupBy(line => line.Day).Select(order => order.Sum(line => line.Amount) / PalletLoad).ToArray();
        var site = network.Sites[network.SiteOf[lines.Key]];
        var shipments = Math.Max(1, week.Shipments.GetValueOrDefault(lines.Key) / orders.Length);
        return new Consignee(
            network.Names.Take(place.Name, place.Town?.FullLabel), place, site, [.. lines], orders, shipments);
    }

    private void AddOrders()
    {
        draft.Add(
            "customers",
            ["customer", .. PlaceColumns],
            customers.Select(object?[] (c) => [c.Name, .. PlaceCells(c.Place.Town, c.Place.At)]));
        draft.Add(
            "demand",
            ["customer", "product", "period", "quantity"],
            from customer in customers
            from line in customer.Lines
            let product = history.Families.Names[line.Family]
            orderby line.Day
            select new object?[] { customer.Name, product, line.Day, Math.Max(1e-6, Math.Round(line.Amount / PalletLoad, 6)) });
        draft.Shapes(haulage.PalletLoad, "demand", "quantity");
        var amount = week.Lines.Sum(line => line.Amount);
        inputs.Conversions.Add(
            $"At {Words.Number(PalletLoad)} {history.Unit.Name} a pallet, {Words.Number(amount)} {history.Unit.Name} is "
            + $"{Words.Count(amount / PalletLoad, "pallet")}. All that goes to one place on one day is one order, "
            + "which makes "
            + $"{Words.Count(customers.Sum(customer => customer.Orders.Length), "order")} for "
            + $"{Words.Count(customers.Count, "place")}.");
    }

    private int DaysOnRoad(Coordinates from, Coordinates to) =>
        (int)Math.Clamp(Math.Ceiling(haulage.RoadKm(from, to) / KmInDay), 1, MostDaysOnRoad);

    private void AddLanes()
    {
        object?[] FromPlant(string name, Coordinates at) =>
            [plant.Name, name, DaysOnRoad(plant.At, at), haulage.TripCost(plant.At, at)];
        draft.Add(
            "lanes",
            ["origin", "destination", "lead_time", "truck_cost"],
            [
                .. network.Sites.Select(site => FromPlant(site.Name, site.At)),
                .. customers.Select(customer => FromPlant(customer.Name, customer.Place.At)),
                .. customers.Select(object?[] (c) => [c.Site.Name, c.Name, DaysOnRoad(c.Site.At, c.Place.At), null]),
            ]);
        draft.Fills(haulage.TruckRate, "lanes", "truck_cost");
        var takenAs = $"a day for each {inputs.Company.DistanceUnit.InWords(KmInDay)} begun, and at most {MostDaysOnRoad}";
        draft.Assumes(
            "Time on the road", takenAs, "lanes", "lead_time", "The files give one date for a line, and no transit times.");
    }

    /// <summary>Each band is priced at its geometric middle, so that orders cost in all about what the rates say.</summary>
    private void AddTariffs()
    {
        var sizes = customers.SelectMany(customer => customer.Orders).Order().ToList();
        var truck = haulage.TruckPallets.Value;
        var small = sizes[(int)(ShareInLowestBand * sizes.Count)];
        var bands = new List<double>();
        for (var pallets = LowestBand; pallets < truck; pallets *= 2)
        {
            bands.Add(pallets);
        }

        bands = [.. bands.Where(pallets => pallets >= small), truck];
        double Price(Consignee customer, double pallets) => customer.ShipmentsInOrder
            * inputs.Company.Rates.Price(
                pallets * PalletLoad / customer.ShipmentsInOrder, haulage.RoadKm(customer.Site.At, customer.Place.At));
        double Middle(int band) => Math.Sqrt(bands[band] * (band > 0 ? bands[band - 1] : bands[0] / 2));
        draft.Add(
            "tariffs",
            ["origin", "destination", "pallets", "cost"],
            customers.SelectMany(
                c =>
                    bands.Select(
                        object?[] (pallets, band) => [c.Site.Name, c.Name, pallets, Math.Round(Price(c, Middle(band)), 2)])));
        var freight = customers.Sum(customer => customer.Orders.Sum(pallets => Price(customer, pallets)));
        inputs.Conversions.Add(
            $"At your freight rates, the carrier would charge {Words.Amount(freight, inputs.Company.Currency)} for these "
            + "orders. The tariff has "
            + $"{Words.Count(bands.Count, "band")} up to {Words.Count(truck, "pallet")}, "
            + "each at the rates' price for a load in its middle.");
    }

    private void AddTerms()
    {
        var form = inputs.Form;
        var truck = haulage.TruckPallets;
        draft.Set("truck_capacity", truck.Value, truck);
        draft.Set("truck_cost", Fine(network.Sites.Average(site => haulage.TripCost(plant.At, site.At))));

        // The model has one price for any second stop, so it must cover the usual way from a warehouse to a customer.
        var onward =
            customers.Sum(c => c.Orders.Sum() * haulage.TripCost(c.Site.At, c.Place.At)) / customers.Sum(c => c.Orders.Sum());
        const string WhyStop = "The truck's price for the mean way on from a warehouse to a customer.";
        var stop = form.Ask(
            new StartingValue(
                "extra_stop_cost",
                "Cost of a second stop",
                StartingValue.Rounded(onward),
                inputs.Company.Money("a truck"),
                WhyStop));
        draft.Set(stop.Name, stop.Value, stop);

        const string WhyHandling = "About 50 minutes of work, to take a pallet in, pick it by the case and load it.";
        var handling = form.Ask(
            new StartingValue(
                "handling_cost",
                "Handling in a warehouse",
                haulage.Priced(20),
                inputs.Company.Money("a pallet"),
                WhyHandling));
        draft.Set(handling.Name, handling.Value, handling);

        const string WhyRule =
            "The files show no rule. This one, about two fifths of a truck, is what the plan is compared with.";
        var start = Math.Max(1, Math.Round(RuleShare * truck.Value));
        var rule = form.Ask(
            new StartingValue(
                ShippingSchema.RuleMinPallets, "Smallest order for a truck from the plant", start, "pallets", WhyRule));
        draft.Set(rule.Name, rule.Value, rule);
        draft.Set("no_dispatch_days", "Saturday Sunday");
        draft.Assumes(
            "Days without trucks",
            "Saturday and Sunday",
            TableSet.SettingsTable,
            "no_dispatch_days",
            "Most plants load on weekdays only.");
    }

    /// <summary>Warehouses must end as they began, or a plan could save by running them down.</summary>
    private void AddSitesAndStock()
    {
        var holding = SharedFigures.AskHoldingCost(inputs);
        var daily = Fine(holding.Weekly * PalletLoad / DaysInWeek);
        draft.Add(
            "sites",
            ["site", "kind", "holding_cost", .. PlaceColumns],
            [
                [plant.Name, "plant", null, .. plant.PlaceCells],
                .. network.Sites.Select(object?[] (site) => [site.Name, "warehouse", daily, .. site.PlaceCells]),
            ]);
        foreach (var figure in holding.Figures)
        {
            inputs.Form.Fills(figure, "sites", "holding_cost", daily);
        }

        const string Why = "The files show no stock. Each warehouse starts with this, and must end with as much.";
        var cover =
            inputs.Form.Ask(new StartingValue("stock_weeks", "Stock in a warehouse", 2, "weeks of demand", Why) { Max = 52 });
        var year = inputs.Demand.Amounts(inputs.Demand.Start, inputs.Demand.Start.AddYears(1));
        var rows = new List<object?[]>();
        foreach (var (family, product) in history.Families.Names.Index().OrderBy(family => family.Item, StringComparer.Ordinal))
        {
            // Enough for the orders, and to fill a last truck to every warehouse.
            var ordered = week.Lines.Where(line => line.Family == family).Sum(line => line.Amount) / PalletLoad;
            rows.Add(
                [
                    plant.Name,
                    product,
                    Math.Ceiling((2 * ordered) + (network.Sites.Count * haulage.TruckPallets.Value)),
                    null,
                ]);
            foreach (var (at, site) in network.Sites.Index())
            {
                var yearly = year.Where((_, place) => network.SiteOf[place] == at).Sum(families => families[family]);
                var pallets = Math.Round(cover.Value * yearly / WeeklyDemand.WeeksInYear / PalletLoad, 2);
                rows.Add([site.Name, product, pallets, pallets]);
            }
        }

        draft.Add("stock", ["location", "product", "quantity", "min_closing"], rows);
        draft.Shapes(cover, "stock", "quantity");
    }

    /// <summary>A place with orders in the week.</summary>
    /// <param name="Orders">In pallets.</param>
    /// <param name="ShipmentsInOrder">
    /// An order gathers the day's shipments to a place, and the carrier bills each of them.
    /// </param>
    private sealed record Consignee(
        string Name, DemandPlace Place, NetworkSite Site, WeekLine[] Lines, double[] Orders, double ShipmentsInOrder);
}
