using ScenarioHub.Models;
using ScenarioHub.Tables;

namespace ScenarioHub.Benchmarks;

/// <summary>The defaults are the paper's scale, which has 115 orders of about six pallets a week.</summary>
internal sealed record ShippingShape(int Weeks, int Orders)
{
    public int Customers { get; init; } = 206;

    public int Products { get; init; } = 19;

    /// <summary>Three at most.</summary>
    public int Plants { get; init; } = 2;

    /// <summary>Four at most.</summary>
    public int Depots { get; init; } = 2;

    /// <summary>At 1 all customers order equally often; above it, the first ones order more often.</summary>
    public double CustomerSkew { get; init; } = 1.5;

    /// <summary>Order sizes are log-normal, up to 33 pallets.</summary>
    public double LogMedianPallets { get; init; } = 1.47;

    public int TruckCapacity { get; init; } = 33;

    public int TrucksPerDay { get; init; } = 8;

    public int ExtraStopCost { get; init; } = 150;

    /// <summary>What the plants make for each pallet that is ordered.</summary>
    public double Overproduction { get; init; } = 1.15;

    /// <summary>More pallets of each product at each depot, without which a slow product's first order may find none.</summary>
    public int SpareStock { get; init; }
}

/// <summary>Synthetic weeks of orders from customers at made-up places. The plants must end near their opening stock.</summary>
internal sealed class ShippingGenerator(ShippingShape shape, int seed = 2026)
{
    /// <summary>A customer is served by its nearest depot, and by any other within this distance.</summary>
    private const double DepotReachKm = 430;

    private static readonly DateOnly FirstMonday = new(2026, 3, 2);
    private static readonly int[] Bands = [1, 2, 3, 4, 6, 8, 11, 15, 20, 26, 33];

    private static readonly Place[] AllPlants =
        [new("West plant", 49.99, 6.89), new("East plant", 53.51, 11.08), new("Alpine plant", 47.8, 12.1)];

    private static readonly Place[] AllDepots =
    [
        new("North depot", 45.05, 9.69), new("South depot", 41.67, 12.5),
        new("East depot", 45.4, 11.9), new("Far depot", 39.3, 16.2),
    ];

    private readonly Random random = new(seed);
    private readonly Place[] plants = AllPlants[..shape.Plants];
    private readonly Place[] depots = AllDepots[..shape.Depots];

    public TableSet Tables()
    {
        var customers = Enumerable.Range(1, shape.Customers).Select(NewCustomer).ToList();
        var demand = Demand(customers);
        var ordered = Enumerable.Range(0, shape.Products)
            .Select(product => demand.Where(line => line.Product == product).Sum(line => line.Pallets))
            .ToList();
        return new TableSet(
        [
            Settings(),
            Sites(),
            Table.Of("customers", ["customer", "direct_allowed", "rule_excluded", "latitude", "longitude"],
                customers.Select(object?[] (c) => [c.Name, !c.IsIsland, c.IsIsland, c.Latitude, c.Longitude])),
            Lanes(customers),
            Tariffs(customers),
            Table.Of("demand", ["customer", "product", "period", "quantity", "order_date"],
                demand.Select(object?[] (l) => [l.Customer, Product(l.Product), l.Due, l.Pallets, l.Placed])),
            Table.Of("stock", ["location", "product", "quantity", "max_closing"], ordered.SelectMany(Stock)),
            Table.Of("production", ["site", "product", "period", "quantity"], ordered.SelectMany(Production)),
        ]);
    }

    private static string Product(int product) => $"Product {product + 1:00}";

    private static double Km(Place from, Place to) =>
        new GeoPoint(from.Latitude, from.Longitude).KmTo(new GeoPoint(to.Latitude, to.Longitude));

    private string PlantOf(int product)
    {
        var plant = product switch { 1 or 3 or 4 or 5 => 1, 2 or 7 or 8 => 2, _ => 0 };
        return plants[plant < plants.Length ? plant : 0].Name;
    }

    private IEnumerable<Place> DepotsOf(Place customer) =>
        depots.Where(depot => Km(customer, depot) < DepotReachKm || depot == depots.MinBy(other => Km(customer, other)));

    private Table Settings() => Table.Of("settings", ["name", "value"],
    [
        ["model", "shipping-modes"],
        ["title", $"{shape.Weeks} synthetic weeks of orders"],
        ["first_day", FirstMonday.AddDays(-4)],
        ["truck_capacity", shape.TruckCapacity],
        ["truck_cost", 1900 * shape.TruckCapacity / 33],
        ["extra_stop_cost", shape.ExtraStopCost],
        ["trucks_per_day", shape.TrucksPerDay],
        ["handling_cost", 5.5],
        ["no_dispatch_days", "Sunday"],
        ["rule_excluded_days", "Tuesday"],
    ]);

    private Table Sites() => Table.Of("sites", ["site", "kind", "holding_cost", "latitude", "longitude"],
    [
        .. plants.Select(object?[] (p) => [p.Name, "plant", null, p.Latitude, p.Longitude]),
        .. depots.Select(object?[] (d, i) => [d.Name, "warehouse", 0.35 + (0.05 * i), d.Latitude, d.Longitude]),
    ]);

    private Table Lanes(List<Place> customers) => Table.Of("lanes", ["origin", "destination", "lead_time"],
    [
        .. plants.SelectMany(_ => depots, object?[] (p, d) => [p.Name, d.Name, 2]),
        .. plants.SelectMany(_ => customers.Where(c => !c.IsIsland), object?[] (p, c) => [p.Name, c.Name, c.Latitude > 44 ? 1 : 2]),
        .. customers.SelectMany(DepotsOf, object?[] (c, d) => [d.Name, c.Name, 1]),
    ]);

    private Table Tariffs(List<Place> customers) => Table.Of("tariffs", ["origin", "destination", "pallets", "cost"],
        from customer in customers
        from depot in DepotsOf(customer)
        from band in Bands
        let cost = Math.Round((38 + (0.075 * Km(customer, depot))) * Math.Pow(band, 0.8))
        select new object?[] { depot.Name, customer.Name, band, cost });

    private Place NewCustomer(int number)
    {
        var south = Math.Pow(random.NextDouble(), 1.6);
        var latitude = 45.8 - (8 * south);
        var longitude = 10 + (6 * south) + ((random.NextDouble() - 0.5) * (5 - (3 * south)));
        return new Place($"Customer {number:000}", Math.Round(latitude, 3), Math.Round(longitude, 3), IsIsland: south > 0.85);
    }

    private List<Line> Demand(List<Place> customers)
    {
        var lines = new List<Line>();
        var taken = new HashSet<(string, DateOnly)>();
        while (taken.Count < shape.Orders)
        {
            var customer = customers[Skewed(customers.Count, shape.CustomerSkew)].Name;
            var due = FirstMonday.AddDays((7 * (taken.Count * shape.Weeks / shape.Orders)) + random.Next(5));
            if (taken.Add((customer, due)))
            {
                lines.AddRange(NewOrder(customer, due));
            }
        }

        return lines;
    }

    private IEnumerable<Line> NewOrder(string customer, DateOnly due)
    {
        var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        var pallets = Math.Clamp((int)Math.Round(Math.Exp(shape.LogMedianPallets + (0.85 * normal))), 1, 33);
        int[] range = [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => Skewed(shape.Products, 1.6))];
        var placed = due.AddDays(-random.Next(2, 10));
        return random.GetItems(range, pallets).CountBy(p => p).Select(p => new Line(customer, p.Key, due, p.Value, placed));
    }

    private int Skewed(int count, double skew) => (int)(count * Math.Pow(random.NextDouble(), skew));

    /// <summary>The first depot holds most of the stock. Without a second, it holds that one's too.</summary>
    private IEnumerable<object?[]> Stock(int ordered, int product)
    {
        var weekly = (double)ordered / shape.Weeks;
        yield return [PlantOf(product), Product(product), Math.Round(1.5 * weekly), Math.Round(1.8 * weekly)];
        foreach (var (position, depot) in depots.Index())
        {
            var weeksOfStock = position > 0 ? 0.9 : depots.Length > 1 ? 3.2 : 4.1;
            yield return [depot.Name, Product(product), Math.Round(weeksOfStock * weekly) + shape.SpareStock, null];
        }
    }

    /// <summary>Made on weekdays, up to two days before the last delivery.</summary>
    private IEnumerable<object?[]> Production(int ordered, int product)
    {
        DateOnly[] days = [.. Enumerable.Range(-4, 7 * shape.Weeks).Select(FirstMonday.AddDays)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))];
        return random.GetItems(days, (int)(shape.Overproduction * ordered)).CountBy(day => day).OrderBy(day => day.Key)
            .Select(object?[] (day) => [PlantOf(product), Product(product), day.Key, day.Value]);
    }

    private sealed record Place(string Name, double Latitude, double Longitude, bool IsIsland = false);

    private sealed record Line(string Customer, int Product, DateOnly Due, int Pallets, DateOnly Placed);
}
