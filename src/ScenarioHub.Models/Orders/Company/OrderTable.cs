using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Company;

/// <summary>
/// An order file as it is kept: one clean table, with amounts in the file's unit, that reads back with no guessing.
/// </summary>
internal static class OrderTable
{
    public static readonly string[] AddressHeaders = ["town", "region", "postcode", "country", "latitude", "longitude"];

    private static readonly string[] Kinds = ["demand", "cancelled", "return"];

    public static string[] CellsOf(Address address) =>
        [
            address.Town,
            address.Region,
            address.Postcode,
            address.Country,
            Cells.Of(address.At?.Latitude),
            Cells.Of(address.At?.Longitude),
        ];

    /// <summary>Columns that no line fills are left out.</summary>
    public static Table Write(OrderFile file)
    {
        var addresses = file.Addresses.Select(CellsOf).ToArray();
        var origins = file.Origins.Select(origin => CellsOf(origin.Address)).ToArray();
        var days = new Dictionary<int, string> { [OrderLine.None] = "" };
        string Day(int day) => days.TryGetValue(day, out var cell) ? cell : days[day] = Cells.Of(DateOnly.FromDayNumber(day));
        static string Name(IReadOnlyList<string> names, int at) => at == OrderLine.None ? "" : names[at];
        static string Number(double value) => double.IsNaN(value) ? "" : Cells.Of(value);
        List<(string Name, Func<OrderLine, string> Cell)> columns =
        [
            ("row", line => Cells.Of(line.Row)),
            ("kind", line => Kinds[(int)line.Kind]),
            ("date", line => Day(line.Day)),
            ("shipment", line => line.Shipment == OrderLine.None ? "" : Cells.Of(line.Shipment + 1)),
            ("customer", line => Name(file.Customers, line.Customer)),
            .. AddressHeaders.Select(
                (name, part) => (name, (Func<OrderLine, string>)(line => addresses[line.Address][part]))),
            ("product", line => Name(file.Products, line.Product)),
            ("family", line => Name(file.Families, line.Family)),
            ("quantity", line => Number(line.Quantity)),
            ("amount", line => Number(line.Amount)),
            ("value", line => Number(line.Value)),
            ("freight", line => Number(line.Freight)),
            ("shipments", line => Number(line.Deliveries)),
            ("origin", line => line.Origin == OrderLine.None ? "" : file.Origins[line.Origin].Name),
            .. AddressHeaders.Select((name, part) =>
                (
                    $"origin_{name}",
                    (Func<OrderLine, string>)(line => line.Origin == OrderLine.None ? "" : origins[line.Origin][part]))),
        ];
        columns.RemoveAll(column => file.Lines.All(line => column.Cell(line) == ""));
        return new Table(
            OrderFile.TableName,
            columns.ConvertAll(column => column.Name),
            Array.ConvertAll(file.Lines, string[] (line) => [.. columns.Select(column => column.Cell(line))]));
    }

    public static OrderFile Read(Table table, AmountUnit unit)
    {
        Func<string[], string> Text(string column)
        {
            var at = table.IndexOf(column);
            return row => AddressColumns.Cell(row, at);
        }

        Func<string[], double> Number(string column)
        {
            var text = Text(column);
            return row => Cells.TryNumber(text(row), out var value) ? value : double.NaN;
        }

        var destination = new AddressColumns(table);
        var addresses = new Numbering<Address>(EqualityComparer<Address>.Default);
        var origins = new OriginColumns(table);
        var customers = new NameColumn(table, "customer");
        var products = new NameColumn(table, "product");
        var families = new NameColumn(table, "family");
        var shipments = new NameColumn(table, "shipment");
        var kind = Text("kind");
        var date = Text("date");
        var number = Number("row");
        var quantity = Number("quantity");
        var amount = Number("amount");
        var value = Number("value");
        var freight = Number("freight");
        var deliveries = Number("shipments");
        OrderLine Line(string[] row) => new()
        {
            Row = (int)number(row),
            Kind = (LineKind)Array.IndexOf(Kinds, kind(row)),
            Day = Cells.TryDate(date(row), out var day) ? day.DayNumber : OrderLine.None,
            Address = addresses.Of(destination.Of(row)),
            Origin = origins.Of(row),
            Customer = customers.Of(row),
            Product = products.Of(row),
            Family = families.Of(row),
            Shipment = shipments.Of(row),
            Quantity = quantity(row),
            Amount = amount(row),
            Value = value(row),
            Freight = freight(row),
            Deliveries = deliveries(row),
        };
        return new OrderFile([.. table.Rows.Select(Line)], unit, addresses.Items, origins.Items)
        {
            Headers = table.Columns,
            Customers = customers.Items,
            Products = products.Items,
            Families = families.Items,
        };
    }
}
