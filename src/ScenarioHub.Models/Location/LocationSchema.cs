using ScenarioHub.Models.Assumptions;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Location;

public static class LocationSchema
{
    public const int MostSites = 2_000;
    public const int MostSizes = 20_000;
    public const int MostCustomers = 50_000;

    /// <summary>Sites times customers.</summary>
    public const int MostPairs = 10_000_000;

    private static readonly Column[] Settings =
    [
        Column.Number("horizon", "time units", "How long the plan runs, in the time unit of demand, holding costs and lead times: 365 for a year of days.")
            .Positive().Require(),
        Column.Share("service_level", "The chance that a site's stock lasts until its next delivery arrives, from 0.5 to below 1.")
            .Require() with { Min = 0.5, MaxExcluded = true },
        Column.Number(
            "cost_per_km", "money per unit and km", "What it costs to carry one unit one kilometre, where no lane gives a unit_cost."),
        Common.RoadFactor,
        Column.Number("cost_per_shipment", "money", "What each shipment costs, whatever its size and distance."),
        Column.Number("cost_per_shipment_km", "money per km", "What each kilometre of a shipment costs, whatever its size."),
        Column.Number("cost_per_unit", "money per unit", "What each unit delivered costs, whatever the distance."),
        Column.Number("min_shipment_cost", "money", "The least that a shipment costs."),
        Column.Number("inbound_cost_per_km", "money per unit and km", "What it costs to carry one unit one kilometre from a plant."),
        Column.Whole("site_count", "sites", "Exactly this many sites are open. An open site may serve nobody.").Positive(),
        Column.Whole("max_sites", "sites", "At most this many sites are open.").Positive(),
        Column.Number("max_delivery_km", "km", "No customer is served from further away."),
        Column.Number("service_km", "km", "Results give the share of demand that is served from within this distance."),
        Column.Share("service_share", "At least this share of mean demand is served from within service_km."),
        Column.Number("co2_per_km", "kg per unit and km", "The CO2 of deliveries. It is reported, and not priced."),
        Column.Number("inbound_co2_per_km", "kg per unit and km", "The CO2 of transport from the plants."),
        Column.Choice("distance_unit", ["km", "miles"], "The unit in which pages show distances. Tables stay in km.").DefaultsTo("km"),
        Column.Choice("time_unit", ["day", "week", "month", "quarter", "year"], "Display only. A demand table's period takes its place."),
        Column.Text("demand_unit", "What demand is counted in, such as kg or pallets. Display only.").DefaultsTo("units"),
    ];

    private static readonly TableSchema Sites = new("sites", "The warehouses that could be open, today's among them.",
    [
        Column.Text("site", "The warehouse's name.").Require() with { Aliases = ["warehouse", "depot", "facility", "dc"] },
        Column.Number("holding_cost", "money per unit and time unit", "What it costs to keep one unit in stock.").Require(),
        Column.Number("ordering_cost", "money per order", "What it costs to place one order with the plant, whatever its size.")
            .Require() with { Aliases = ["order cost"] },
        Column.Number("lead_time", "time units", "From placing an order to its arrival.").Require(),
        Column.Number("inbound_cost", "money per unit", "What it costs to bring one unit from the plant."),
        Column.Choice("status", ["free", "open", "closed"], "Whether the plan may choose (free), or the site must be open or closed.").DefaultsTo("free"),
        Column.Text("only_size", "If given, the site can be open at this one of its sizes only."),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["site"] };

    private static readonly TableSchema Sizes = new("sizes", "The sizes in which each site can be run. An open site has exactly one.",
    [
        Column.Text("site", "The warehouse.").Require().Refers("sites.site") with { Aliases = ["warehouse", "depot", "facility", "dc"] },
        Column.Text("size", "A name for the size, such as medium or large.").Require(),
        Column.Number("capacity", "units per time unit", "The most mean demand that the site can serve at this size. Blank is no limit."),
        Column.Number("fixed_cost", "money", "What the site costs at this size over the whole horizon.").Require(),
    ])
    { Required = true, Key = ["site", "size"] };

    private static readonly TableSchema Customers = new("customers", "Who is served. Each customer gets everything from one site.",
    [
        Column.Text("customer", "The customer's name.").Require() with { Aliases = ["store", "retailer", "client"] },
        Column.Number("mean_demand", "units per time unit", "Average demand. Replaced where the demand table covers the customer.")
            with { Aliases = ["mean", "average demand"] },
        Column.Number("demand_sd", "units per time unit", "The standard deviation of demand. Replaced where the demand table covers the customer.")
            with { Aliases = ["sd", "standard deviation", "std dev"] },
        Column.Text("current_site", "The site that serves the customer today. If every customer has one, today's network is priced too.")
            .Refers("sites.site") with { Aliases = ["current warehouse", "served by"] },
        Column.Number("shipment_size", "units", "The customer's usual shipment, over which the costs per shipment are spread.")
            .Positive().DefaultsTo(1),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["customer"] };

    private static readonly TableSchema Lanes = new("lanes", "Which site can serve whom. Without it, all can, at the rates in the settings.",
    [
        Column.Text("origin", "The site.").Require().Refers("sites.site") with { Aliases = ["from", "site", "warehouse"] },
        Column.Text("destination", "The customer.").Require().Refers("customers.customer") with { Aliases = ["to", "customer"] },
        Column.Number("unit_cost", "money per unit", "What it costs to deliver one unit. With a km it may be blank, for the rates' price.")
            with { Aliases = ["cost", "cost per unit"] },
        Column.Number("km", "km", "The lane's own road distance. Without it, the distance comes from the coordinates.")
            with { Aliases = ["distance km", "kilometres", "kilometers"] },
    ])
    { Key = ["origin", "destination"] };

    private static readonly TableSchema Plants = new("plants", "Where the sites get their goods, at inbound_cost_per_km.",
    [
        Column.Text("plant", "The plant's name.").Require() with { Aliases = ["factory", "supplier"] },
        Column.Share("share", "Its share of each site's goods. Shares add up to 1. With none, a site draws on its nearest plant."),
        .. PlaceSchema.Columns,
    ])
    { Key = ["plant"] };

    private static readonly TableSchema Demand = Common.Demand with
    {
        Help = "A history or forecast. For each customer that it covers, its mean and deviation per period, over all products, "
            + "replace mean_demand and demand_sd. Its period becomes the time unit. A missing row is zero.",
    };

    public static ScenarioSchema Schema { get; } =
        new("location-inventory", Settings, [Sites, Sizes, Customers, Lanes, Demand, Plants, AssumedFigures.Schema]);
}
