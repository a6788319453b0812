using ScenarioHub.Models.Assumptions;
using ScenarioHub.Tables.Schemas;
using static ScenarioHub.Tables.Schemas.Column;

namespace ScenarioHub.Models.Workforce;

internal static class WorkforceSchema
{
    public const int MostPeriods = 400;

    /// <summary>The limit on products x periods x (places, or the lanes that one product can use).</summary>
    public const int MostCells = 10_000_000;

    /// <summary>Past this, sums of quantities no longer keep single units apart within the solvers' tolerance.</summary>
    public const double LargestQuantity = 1e12;

    private const string Rate = "units per worker-hour";
    private const string Wage = "money per worker and period";
    private const string Holding = "money per unit and period";

    public static ScenarioSchema Schema { get; } = new(
        "warehouse-workforce", Settings, [Products, Sites, Customers, Lanes, Demand, Stock, OrderCosts, AssumedFigures.Schema])
    {
        Places = [new("sites", "site"), new("customers", "customer"), new("products", "vendor")],
    };

    private static Column[] Settings =>
    [
        Number("truck_capacity", "volume", "What one truck holds, in the unit of the products' volume.").Positive().Require(),
        Share("truck_fill", "The share of a truck that can be used.").Positive().DefaultsTo(0.8),
        YesNo("whole_units", "Whether only whole units may be shipped. If blank: yes when all demand and stock is whole."),
        Whole("lead_time", "periods", "From order to arrival. It dates the orders in the plan, and changes no cost.").DefaultsTo(1),
    ];

    private static TableSchema Products => new("products", "What is sold, and who supplies it.",
    [
        Text("product", "The product's name or code.").Require() with { Aliases = ["sku", "item", "article"] },
        Text("vendor", "The one vendor that supplies it.").Require() with { Aliases = ["supplier"] },
        Number("volume", "volume per unit", "The room that one unit takes in a truck or in stock.")
            .Require() with { Aliases = ["cube", "unit_volume"] },
    ])
    { Required = true, Key = ["product"] };

    private static TableSchema Sites => new("sites", "The warehouses: their space, work rates and labour costs.",
    [
        Text("site", "The warehouse's name.").Require() with { Aliases = ["warehouse", "dc", "depot"] },
        Number("capacity", "volume", "Room for stock at the end of a period. Blank: no limit.") with { Aliases = ["space"] },
        Number("extra_space_cost", "money per volume", "The price of leased space, paid once for the horizon. Blank: none to lease."),
        Number("holding_cost", Holding, "Charged on stock at the end of each period.").Require(),
        Number("shift_hours", "hours", "The hours that one worker works in a period.").Positive().Require(),
        Number("unload_rate", Rate, "All that arrives is unloaded.").Positive().Require(),
        Number("putaway_rate", Rate, "What arrives and is not cross-docked is put away.").Positive().Require(),
        Number("pick_rate", Rate, "What leaves and is not cross-docked is picked.").Positive().Require(),
        Number("load_rate", Rate, "All that leaves is loaded.").Positive().Require(),
        Number("crossdock_rate", Rate, "Goods that arrive and leave in one period can go straight across the dock.").Positive().Require(),
        Number("permanent_cost", Wage, "Paid in every period, busy or not.").Require(),
        Number("temporary_cost", Wage, "Paid only in the periods worked.").Require(),
        Number("overtime_cost", Wage, "The cost of one worker's worth of overtime.").Require(),
        Number("max_temporary_share", "share of permanent staff", "The most temporary workers in a period: 0.5 is one for every two permanent.")
            .Require(),
        Number("max_overtime_share", "share of permanent staff", "The most overtime in a period.").Require(),
        Number("permanent_workers", "workers", "Fixes the permanent level. Blank: the plan chooses it."),
        Number("leased_space", "volume", "Fixes the leased space. Blank: the plan chooses it."),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["site"] };

    private static TableSchema Customers => new("customers", "The stores.",
    [
        Text("customer", "The store's name.").Require() with { Aliases = ["store", "shop", "retailer"] },
        Number("capacity", "volume", "Room for stock at the end of a period. Blank: no limit.") with { Aliases = ["space"] },
        Number("holding_cost", Holding, "Charged on stock at the end of each period.").Require(),
        .. PlaceSchema.Columns,
    ])
    { Required = true, Key = ["customer"] };

    private static Column Origin =>
        Text("origin", "A vendor or a warehouse.").Require().Refers("products.vendor", "sites.site") with { Aliases = ["from", "source"] };

    private static Column Destination =>
        Text("destination", "A warehouse or a store.").Require().Refers("sites.site", "customers.customer") with { Aliases = ["to"] };

    private static TableSchema Lanes => new("lanes", "Where goods may go: vendor to warehouse, warehouse to store, or vendor to store (drop-shipping).",
    [
        Origin,
        Destination,
        Number("truck_cost", "money per truck", "Paid for each truck, however full."),
        Number("volume_cost", "money per volume", "Paid on the volume carried."),
        Number("order_cost", "money per order", "Paid for each product and period with a delivery."),
        Number("truck_capacity", "volume", "Replaces the setting on this lane.").Positive(),
    ])
    { Required = true, Key = ["origin", "destination"] };

    private static TableSchema Demand => Common.Demand
        .Alter("product", c => c.Refers("products.product"))
        .Alter("period", c => c with { Help = "A whole number from 1, or a date. Dates may be days, weeks or months; each step is one period." })
        .Alter("quantity", c => c with { Max = LargestQuantity }) with
    { Required = true };

    private static TableSchema Stock => new("stock", "Opening stock, safety stock and holding costs of single products.",
    [
        Text("location", "A warehouse or a store.").Require().Refers("sites.site", "customers.customer") with { Aliases = ["site", "store", "place"] },
        Text("product", "The product.").Require().Refers("products.product") with { Aliases = ["sku", "item"] },
        Number("quantity", "units", "In stock before the first period.") with { Max = LargestQuantity, Aliases = ["on_hand", "opening_stock"] },
        Number("holding_cost", Holding, "Replaces the location's holding cost for this product."),
        Number("min_quantity", "units", "Safety stock, held at the end of every period.") with { Max = LargestQuantity, Aliases = ["safety_stock"] },
    ])
    { Key = ["location", "product"] };

    private static TableSchema OrderCosts => new(
        "order_costs", "Replaces a lane's order_cost. Where rows overlap, product and period beats product alone, which beats period alone.",
    [
        Origin,
        Destination,
        Text("product", "Blank: every product.").Refers("products.product") with { Aliases = ["sku", "item"] },
        new Column("period", ColumnType.Period, "The period of arrival. Blank: every period."),
        Number("cost", "money per order", "Paid for each product and period with a delivery.").Require() with { Aliases = ["order_cost"] },
    ])
    { Key = ["origin", "destination", "product", "period"] };
}
