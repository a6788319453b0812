using ScenarioHub.Models.Assumptions;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Schemas.Column;

namespace ScenarioHub.Models.Redesign;

public static class RedesignSchema
{
    private const string Volume = "m3";
    private const string Money = "money";
    private const string PerPeriod = "money per period";
    private const string PerVolume = "money per m3";

    private static readonly string[] Roles = ["warehouse", "crossdock", "none"];

    private static readonly Column[] Settings =
    [
        Whole("years", "years", "How far ahead to plan.").Require() with { Min = 1, Max = 50 },
        Whole("periods_per_year", "periods", "12 for months, 4 for quarters, 52 for weeks.").DefaultsTo(12) with { Min = 1, Max = 366 },
        Whole("decision_interval", "periods", "Periods between changes of roles, modules and stores' routes. Blank is a year.") with { Min = 1 },
        Whole("start_year", null, "The calendar year of period 1, where demand has no dates. Display only.") with { Min = 1900, Max = 2999 },
        Share("demand_growth", "Yearly growth of demand and purchases after their last whole year.") with { Min = -1, Max = 10 },
        Share("interest_rate", "Yearly rate by which later years' costs are discounted.") with { Max = 10 },
        Number("volume_factor", null, "Multiplies all demand and purchases alike, for a what-if.").DefaultsTo(1) with { Max = 1000 },
        Whole("min_visits", "trips", "Trips that must reach or pass each store in each period in which it has demand.") with { Max = 500 },
        Share("min_truck_fill", "The least share of its capacity that a truck leaves with, on routes and trunk lanes."),
        Share("usable_capacity_share", "The share of a warehouse's capacity that stock can use before space is rented.").DefaultsTo(1),
        Number("stock_cost", "money per m3 and period", "The cost of all stock at the end of a period."),
        Number("rent_cost", "money per m3 and period", "Paid on top of stock_cost for stock in rented space."),
        Number("max_delivery_km", "km", "No store is served from further away, along its route. Blank is no limit."),
        Whole("max_stops", "stops", "The usual limit of stops on a route that is built from coordinates.").DefaultsTo(6) with { Min = 1, Max = 30 },
        Common.RoadFactor with { Max = 100 },
    ];

    private static readonly TableSchema Sites = new("sites", "Today's warehouses and cross-docks, and the places where new ones could open.",
    [
        Text("site", "Its name.").Require() with { Aliases = ["warehouse", "facility", "depot"] },
        Choice("current_role", Roles, "What it is today.").Require() with { Aliases = ["role"] },
        YesNo("may_be_warehouse", "Whether it may hold stock.").DefaultsTo(true),
        YesNo("may_be_crossdock", "Whether it may pass goods from trunk trucks to delivery trucks.").DefaultsTo(true),
        YesNo("may_close", "With no, it always has a role.").DefaultsTo(true),
        Number("capacity", Volume, "Its own space as a warehouse, before modules. Blank is 0."),
        Number("operating_cost", PerPeriod, "Paid while it is a warehouse."),
        Number("labour_cost", PerPeriod, "Paid while it is a warehouse.") with { Aliases = ["labor_cost"] },
        Number("opening_cost", Money, "Paid when it becomes a warehouse."),
        Number("closing_cost", Money, "Paid when it stops being a warehouse, by closure or conversion."),
        Number("crossdock_cost", PerVolume, "Paid on what leaves it as a cross-dock."),
        Number("opening_stock", Volume, "Its stock before period 1."),
        Share("max_receipt_share", "The most of a period's purchases that suppliers deliver straight to it.").DefaultsTo(1),
        Number("crossdock_fixed_cost", PerPeriod, "Paid while it is a cross-dock."),
        Number("handling_cost", PerVolume, "Paid on what leaves it as a warehouse, by route or trunk lane."),
        Number("delivery_cost_factor", null, "Multiplies its routes' trip costs while it is a cross-dock.").DefaultsTo(1) with { Max = 1000 },
        Number("relocation_cost", PerVolume, "Paid on its opening stock if it is not a warehouse in period 1."),
        Number("max_rent", Volume, "The most space that it can rent. Blank is no limit."),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["site"] };

    private static readonly TableSchema Expansions = new("expansions", "The modules that a warehouse can add, one at the start of each interval.",
    [
        Text("site", "Where it can be built.").Require().Refers("sites.site"),
        Text("module", "Its name, such as small or large.").Require(),
        Number("capacity", Volume, "The space that it adds.").Require(),
        Number("investment", Money, "Paid when it is built.").Require(),
        Number("operating_cost", PerPeriod, "Added while the site is a warehouse."),
        Number("labour_cost", PerPeriod, "Added while the site is a warehouse.") with { Aliases = ["labor_cost"] },
    ])
    { Key = ["site", "module"] };

    private static readonly TableSchema Trucks = new("trucks", "The truck sizes, for routes and trunk lanes alike.",
    [
        Text("truck", "Its name.").Require() with { Aliases = ["vehicle"] },
        Number("capacity", Volume, "What it can carry.").Require() with { Min = 0.001, Max = 1e9 },
        Number("cost_per_km", "money per km", "For each km of one-way distance, the return included.").Require(),
    ])
    { Required = true, Key = ["truck"] };

    private static readonly TableSchema Customers = new("customers", "The stores.",
    [
        Text("customer", "The store's name.").Require() with { Aliases = ["store", "shop"] },
        Text("current_site", "The site that serves it today. Blank lets today's network use any.").Refers("sites.site"),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["customer"] };

    private static readonly TableSchema Lanes = new("lanes", "One-way trunk roads. With neither lanes nor routes, both are built from coordinates.",
    [
        Text("origin", "The warehouse that sends.").Require().Refers("sites.site") with { Aliases = ["from"] },
        Text("destination", "The warehouse or cross-dock that receives.").Require().Refers("sites.site") with { Aliases = ["to"] },
        Number("km", "km", "The one-way distance.").Require() with { Aliases = ["distance"] },
    ])
    { Key = ["origin", "destination"] };

    private static readonly TableSchema Products = new("products", "The volume of each product. Without this table, demand is in m3.",
    [
        Text("product", "Its name.").Require(),
        Number("volume", "m3 per unit", "The space that one unit takes.").Require(),
    ])
    { Key = ["product"] };

    private static readonly TableSchema Demand = Common.Demand
        .Alter("customer", c => c with { Aliases = ["store", "shop"] })
        .Alter("product", c => c.Refers("products.product"))
        .Alter("quantity", c => c with { Unit = "m3, or units with a products table" }) with
    {
        Help = "What each store needs. A missing row is zero. If it ends before the horizon, its last whole year repeats and grows.",
        Required = true,
    };

    private static readonly TableSchema Purchases = new(
        "purchases", "What the whole network receives, extended as demand is. Without it, each period's demand.",
    [
        new Column("period", ColumnType.Period, "A whole number from 1, or a date.").Require(),
        Number("volume", Volume, "How much arrives. Rows of one period add up.").Require(),
    ])
    { Key = ["period"], AddsUp = "volume" };

    public static TableSchema Routes { get; } = new(
        "routes", "The stops of each delivery route. Without this table, routes are built from coordinates.",
    [
        Text("route", "Its name.").Require(),
        Text("site", "Where it starts.").Require().Refers("sites.site"),
        Text("customer", "A store on it. A store may be on several routes, and uses one at a time.").Require().Refers("customers.customer")
            with { Aliases = ["store", "stop"] },
        Number("km", "km", "From the site to this store, along the route.").Require() with { Aliases = ["distance"] },
        Number("max_truck_capacity", Volume, "Bars larger trucks from the whole route. The smallest on any of its rows counts."),
    ])
    { Key = ["route", "customer"] };

    public static TableSchema Commitments { get; } = new(
        "commitments", "Decisions already taken. From its first row on, a site does only what its rows say.",
    [
        Text("site", "The site.").Require().Refers("sites.site"),
        Whole("period", null, "The first period of an interval.").Require() with { Min = 1 },
        Choice("role", Roles, "Its role from then until its next row.").Require(),
        Text("module", "A module that it adds then."),
    ])
    { Key = ["site", "period"] };

    public static ScenarioSchema Schema { get; } =
        new("network-redesign", Settings, [Sites, Expansions, Trucks, Customers, Routes, Lanes, Products, Demand, Purchases, Commitments, AssumedFigures.Schema]);
}
