using ScenarioHub.Models.Assumptions;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Shipping;

/// <summary>The tables and settings of shipping-modes.</summary>
public static class ShippingSchema
{
    public const string Model = "shipping-modes";
    public const string RuleMinPallets = "rule_min_pallets";

    private const double MostPallets = 1e9;
    private const double HighestCost = 1e9;

    private static readonly Column[] Settings =
    [
        Pallets("truck_capacity", "What a truck holds. Trucks to a warehouse leave exactly full.").Require() with { Min = 1, Max = 1e6 },
        Cost("truck_cost", "per truck", "One truck from a plant, whatever its load. A lane may have a cost of its own.").Require(),
        Cost("extra_stop_cost", "per truck", "Added for a two-step truck, which stops at a warehouse on its way to a customer."),
        Column.Whole("trucks_per_day", "trucks", "The most trucks that may leave on one day, all plants together. Blank: no limit."),
        Cost("handling_cost", "per pallet", "Each pallet that leaves a warehouse with the carrier."),
        new("no_dispatch_days", ColumnType.Weekdays, "Weekdays on which no truck leaves a plant, such as Saturday Sunday."),
        new("first_day", ColumnType.Date,
            "Nothing leaves before this day. Blank: early enough for any mode to reach the first delivery, and no later than the first production."),
        new("last_day", ColumnType.Date, "The day at whose end the closing limits apply. Blank: the last delivery."),
        Pallets(RuleMinPallets, "The rule of thumb's threshold: a smaller order goes through the warehouse.").DefaultsTo(10),
        Column.Whole("rule_min_notice_days", "days", "The rule of thumb wants at least this long from order to delivery.").DefaultsTo(5),
        new("rule_excluded_days", ColumnType.Weekdays, "The rule of thumb sends an order that is due on these weekdays through the warehouse."),
        Column.YesNo("respect_order_dates", "Yes: nothing leaves for an order before its order_date. No: orders are known beforehand.")
            .DefaultsTo(false),
    ];

    private static readonly TableSchema Sites = new("sites", "The plants and warehouses.",
    [
        Column.Text("site", "Its name.").Require(),
        Column.Choice("kind", ["plant", "warehouse"], "Trucks start at a plant; the carrier starts at a warehouse.")
            .Require() with { Aliases = ["type"] },
        Cost("holding_cost", "per pallet and day", "Charged on the stock at the end of each day."),
        Pallets("capacity", "The most that it holds at the end of a day. Blank: no limit."),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["site"] };

    private static readonly TableSchema Customers = new("customers", "Who places the orders.",
    [
        Column.Text("customer", "Its name.").Require(),
        Column.YesNo("direct_allowed", "Whether a truck may come straight from a plant. Two-step trucks may come either way.").DefaultsTo(true),
        Column.YesNo("rule_excluded", "Yes: the rule of thumb always serves it through a warehouse, as for an island.").DefaultsTo(false),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["customer"] };

    private static readonly TableSchema Lanes = new("lanes", "The links in use: plant to warehouse, plant to customer and warehouse to customer.",
    [
        Origin("The plant or warehouse where it starts."),
        Destination("The warehouse or customer where it ends.").Refers("sites.site", "customers.customer"),
        Column.Whole("lead_time", "days", "From leaving to arriving; 0 is the same day.")
            .Require() with { Max = 365, Aliases = ["transit_days", "days"] },
        Cost("truck_cost", "per truck", "Replaces the setting for trucks that start on this lane."),
    ])
    { Required = true, Key = ["origin", "destination"] };

    private static readonly TableSchema Tariffs = new("tariffs", "The carrier's prices from a warehouse to a customer, one row for each band.",
    [
        Origin("The warehouse."),
        Destination("The customer.").Refers("customers.customer"),
        Pallets("pallets", "The band holds up to this many. A larger shipment pays whole top bands and one band for the rest.").Require().Positive()
            with { Aliases = ["band", "up_to"] },
        Cost("cost", "per shipment", "The price of one shipment in this band.").Require() with { Aliases = ["price", "rate"] },
    ])
    { Required = true, Key = ["origin", "destination", "pallets"] };

    private static readonly TableSchema Demand = (Common.Demand with
    {
        Help = "The order lines. An order is one customer's lines for one delivery date.",
        Required = true,
        Columns =
        [
            .. Common.Demand.Columns,
            new("order_date", ColumnType.Date, "When it was ordered. An order takes the latest date of its lines. Blank: long before.")
            {
                Aliases = ["ordered", "ordered_on"],
            },
        ],
    })
        .Alter("period", c => c with
        {
            Help = "The delivery date. The line arrives on that day, never earlier.",
            Aliases = [.. c.Aliases, "delivery_date", "due_date"],
        })
        .Alter("quantity", c => c with { Unit = "pallets", Max = MostPallets, Aliases = [.. c.Aliases, "pallets"] });

    private static readonly TableSchema Stock = new("stock", "Stock at the start, and its limits at the end. A missing row is no stock and no limit.",
    [
        Column.Text("location", "The plant or warehouse.").Require().Refers("sites.site") with { Aliases = ["site"] },
        Column.Text("product", "What is held.").Require(),
        Pallets("quantity", "On hand at the start of the first day.") with { Aliases = ["opening", "on_hand"] },
        Pallets("min_closing", "The least to hold at the end of the last day."),
        Pallets("max_closing", "The most to hold at the end of the last day. Blank: no limit."),
    ])
    { Required = true, Key = ["location", "product"] };

    private static readonly TableSchema Production = new("production", "What is made. It may leave on the same day.",
    [
        Column.Text("site", "Where it is made.").Require().Refers("sites.site") with { Aliases = ["plant"] },
        Column.Text("product", "What is made.").Require(),
        new Column("period", ColumnType.Period, "The date on which it is made.").Require(),
        Pallets("quantity", "How much. Rows with the same key add up.").Require(),
    ])
    { Key = ["site", "product", "period"], AddsUp = "quantity" };

    public static ScenarioSchema Schema { get; } =
        new(Model, Settings, [Sites, Customers, Lanes, Tariffs, Demand, Stock, Production, AssumedFigures.Schema]);

    private static Column Pallets(string name, string help) => Column.Number(name, "pallets", help) with { Max = MostPallets };

    private static Column Cost(string name, string unit, string help) => Column.Number(name, unit, help) with { Max = HighestCost };

    private static Column Origin(string help) => Column.Text("origin", help).Require().Refers("sites.site") with { Aliases = ["from"] };

    private static Column Destination(string help) => Column.Text("destination", help).Require() with { Aliases = ["to"] };
}
