using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>The columns of an order export and of a list of warehouses. None is required by itself.</summary>
internal static class OrderSchema
{
    private static readonly Column[] Place =
    [
        Column.Text("town", "The town."),
        Column.Text("region", "Its state or province."),
        Column.Text("postcode", "Its postcode or ZIP code."),
        Column.Text("country", "Its country, by name or code."),
        Column.Text("address", "All of these in one cell, such as \"Leeds, UK\"."),
        Common.Latitude,
        Common.Longitude,
    ];

    public static TableSchema Orders { get; } = Recognised(
        "orders",
        "An export of order lines.",
        HeaderPatterns.Orders,
        [
            .. Place,
            Signed("quantity", "units", "Of the whole line. Without it, a line is one unit."),
            Signed("weight", "kg", "Of the whole line."),
            Signed("unit_weight", "kg", "Of one unit."),
            Column.Text("weight_unit", "The unit of the line's weight, where it is not in the header."),
            Signed("volume", "m3", "Of the whole line."),
            Signed("value", "money", "Of the whole line."),
            Signed("unit_value", "money", "Of one unit."),
            new Column("date", ColumnType.Date, "The day that it was shipped. Without it, the file is one year's totals."),
            Column.Number("shipments", null, "How many deliveries a line of totals stands for."),
            Column.Text("shipment", "Lines with the same number, origin and place travelled together."),
            Column.Text("origin", "The warehouse that it left from."),
            Column.Text("origin_town", "The origin's town."),
            Column.Text("origin_region", "The origin's state or province."),
            Column.Text("origin_postcode", "The origin's postcode."),
            Column.Text("origin_country", "The origin's country."),
            Signed("freight", "money", "What was paid for transport."),
            Column.Text("customer", "Who ordered."),
            Column.Text("product", "What they ordered."),
            Column.Text("family", "The product's group."),
            Column.Text("status", "Lines that it calls cancelled or returned are left out."),
            Column.Text("line_type", "The kind of document, which is read as the status is."),
            Column.Text("cancelled", "Yes, or the day, for a cancelled line."),
            Column.Text("returned", "Yes for a return."),
        ]);

    /// <summary>Any table whose rows are to be placed.</summary>
    public static TableSchema Places { get; } = Recognised("places", "Rows that name a place.", HeaderPatterns.Places, Place);

    public static TableSchema Warehouses { get; } = Recognised(
        "sites",
        "Today's warehouses.",
        HeaderPatterns.Warehouses,
        [
            Column.Text("site", "The warehouse's name, as the orders give it."),
            .. Place,
            Column.Number("fixed_cost", "money per year", "What it costs to run."),
        ]);

    private static Column Signed(string name, string unit, string help) =>
        Column.Number(name, unit, help) with { Min = -Cells.LargestNumber };

    private static TableSchema Recognised(string name, string help, HeaderPatterns patterns, Column[] columns) =>
        new(
            name,
            help,
            [.. columns.Select(column => column with { RankHeader = header => patterns.Rank(column.Name, header) })]);
}
