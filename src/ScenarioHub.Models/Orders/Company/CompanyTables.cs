using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Company;

/// <summary>What the user said of the orders that the file does not.</summary>
internal sealed record OrderReading(Country? Country, FreightSplit? Split, string? WeightUnit);

/// <summary>
/// The tables of a set of company data: those that a history is made from again, and those that show what it came to.
/// </summary>
internal static class CompanyTables
{
    /// <summary>Stands where a scenario has its model.</summary>
    public const string Kind = "company-data";

    public const string Sites = "sites";
    public const string Places = "places";
    public const string Products = "products";
    public const string Rates = "rates";
    public const string Reading = "reading";
    public const string Mends = "mends";

    /// <summary>All that a history depends on.</summary>
    public static IReadOnlyList<string> Sources { get; } = [OrderFile.TableName, Sites, Mends, Reading];

    public static List<Table> Of(
        StartedScenario started, IReadOnlyList<ListedWarehouse> warehouses, PlaceOptions placing, OrderReading reading)
    {
        var history = started.History;
        var file = history.File;
        var mended = file.Addresses.Concat(history.Origins.All.Select(origin => origin.Address))
            .DistinctBy(address => address.Key)
            .Where(address => placing.Mends.ContainsKey(address.Key))
            .Select(address => (Address: address, Mend: placing.Mends[address.Key]));
        return
        [
            OrderTable.Write(file),
            Table.Of(Sites, ["site", .. OrderTable.AddressHeaders, "fixed_cost"],
                warehouses.Select(object?[] (site) => [site.Name, .. OrderTable.CellsOf(site.Address), site.YearlyCost])),
            Table.Of(Mends, [.. OrderTable.AddressHeaders, "taken_as"],
                mended.Select(
                    object?[] (m) =>
                        [
                            .. OrderTable.CellsOf(m.Address with { At = new(m.Mend.Latitude, m.Mend.Longitude) }),
                            m.Mend.Name,
                        ])),
            Table.Of(Reading, ["unit", "currency", "country", "freight", "weight_unit"],
                [
                    [
                        file.Unit.Name,
                        file.Currency,
                        reading.Country?.Code,
                        reading.Split?.ToString().ToLowerInvariant(),
                        reading.WeightUnit,
                    ],
                ]),
            .. Views(started),
        ];
    }

    /// <param name="sources">The tables named in <see cref="Sources"/>.</param>
    public static OrderHistory HistoryOf(TableSet sources, Postcodes postcodes)
    {
        var table = sources.Find(Reading)!;
        var reading = ReadingOf(table);
        var unit = new[] { AmountUnit.Kg, AmountUnit.CubicMetres, AmountUnit.Units }.Single(known => known.Name == Only(table, "unit"));
        var file = OrderTable.Read(sources.Find(OrderFile.TableName)!, unit) with { Currency = Only(table, "currency") };
        var placing =
            new PlaceOptions { Country = reading.Country, Postcodes = postcodes, Mends = MendsOf(sources.Find(Mends)!) };
        return new OrderHistory(file, WarehousesOf(sources.Find(Sites)!), placing, reading.Split);
    }

    public static OrderReading ReadingOf(Table table) =>
        new(
            Countries.Parse(Only(table, "country")),
            Shipments.ParseSplit(Only(table, "freight")),
            Only(table, "weight_unit"));

    public static Dictionary<string, Mend> MendsOf(Table table)
    {
        var addresses = new AddressColumns(table);
        return table.Rows.Select(row => (Address: addresses.Of(row), Name: row[^1]))
            .ToDictionary(
                m => m.Address.Key, m => new Mend(m.Name, m.Address.At?.Latitude ?? 0, m.Address.At?.Longitude ?? 0));
    }

    private static string? Only(Table table, string column) =>
        table.Values(column).Single() is { Length: > 0 } cell ? cell : null;

    private static List<ListedWarehouse> WarehousesOf(Table table)
    {
        var addresses = new AddressColumns(table);
        return
        [
            .. table.Rows.Select((row, i) =>
                new ListedWarehouse(
                    row[0], addresses.Of(row), Cells.TryNumber(row[^1], out var cost) ? cost : null, table.RowNumber(i))),
        ];
    }

    private static IEnumerable<Table> Views(StartedScenario started)
    {
        var history = started.History;
        double Yearly(double amount) => Math.Round(amount * WeeklyDemand.WeeksInYear / history.Demand.Weeks, 2);
        yield return Table.Of(Places, ["place", "latitude", "longitude", "amount_per_year", "current_site"], history.Places.Select(
            object?[] (place, i) =>
                [place.Name, place.At.Latitude, place.At.Longitude, Yearly(place.Amount), history.Today?.SiteOf[i].Name]));

        var products = history.Lines
            .AggregateBy(
                used => (used.Line.Product, Family: history.Families.Of(used.Line)),
                0.0,
                (sum, used) => sum + used.Line.Amount)
            .OrderByDescending(product => product.Value);
        yield return Table.Of(Products, ["product", "family", "amount_per_year"], products.Select(object?[] (product) =>
            [
                history.File.Products.ElementAtOrDefault(product.Key.Product),
                history.Families.Names[product.Key.Family],
                Yearly(product.Value),
            ]));

        var rates = FreightRates.Settings.Zip(started.Fit?.Rates.Terms ?? [], object?[] (name, term) => [name, term]);
        yield return Table.Of(Rates, ["name", "value"], rates);
    }
}
