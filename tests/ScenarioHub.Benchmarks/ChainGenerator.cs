using ScenarioHub.Tables;

namespace ScenarioHub.Benchmarks;

internal sealed record ChainShape(int Stores, int Products, int Periods, int Sites)
{
    public required int Vendors { get; init; }

    /// <summary>A store has lanes from this many of the nearest sites.</summary>
    public required int SitesPerStore { get; init; }

    /// <summary>The share of a store's products that sell in a period.</summary>
    public required double ShareWithDemand { get; init; }

    /// <summary>The exponent of Zipf's law for products, and twice that for stores.</summary>
    public required double DemandSkew { get; init; }

    /// <summary>The truckloads that the mean store sells in a period.</summary>
    public required double TrucksPerPeriod { get; init; }

    /// <summary>A store has room for this many periods of the mean store's sales.</summary>
    public required double PeriodsOfRoom { get; init; }

    public required double SeasonalSwing { get; init; }

    public required bool HasOpeningStock { get; init; }

    /// <summary>The first vendor has lanes to all stores.</summary>
    public required bool HasDropShipping { get; init; }
}

/// <summary>A synthetic retail chain at random places in a square of 800 km, with trucks priced by distance.</summary>
internal sealed class ChainGenerator
{
    private const double MeanUnitVolume = 0.15;

    /// <summary>What the mean store sells in a period, whatever its range of products.</summary>
    private const double MeanStoreUnits = 600;
    private const double MeanStoreVolume = MeanStoreUnits * MeanUnitVolume;

    private readonly ChainShape shape;
    private readonly Random random;
    private readonly Place[] vendors;
    private readonly Place[] sites;
    private readonly Place[] stores;
    private readonly double[] productWeights;
    private readonly double[] storeWeights;

    public ChainGenerator(ChainShape shape, Random random)
    {
        this.shape = shape;
        this.random = random;
        vendors = Places("Vendor", shape.Vendors);
        sites = Places("DC", shape.Sites);
        stores = Places("Store", shape.Stores);
        productWeights = Zipf(shape.Products, shape.DemandSkew);
        storeWeights = Zipf(shape.Stores, shape.DemandSkew / 2);
    }

    private IEnumerable<int> ProductNumbers => Enumerable.Range(0, shape.Products);

    public TableSet Tables() => new([Settings(), Products(), Sites(), Customers(), Lanes(), Demand(), Stock()]);

    /// <summary>Weights with a mean of 1.</summary>
    private static double[] Zipf(int count, double exponent)
    {
        double[] weights = [.. Enumerable.Range(1, count).Select(rank => Math.Pow(rank, -exponent))];
        var mean = weights.Average();
        return Array.ConvertAll(weights, weight => weight / mean);
    }

    private static string Product(int product) => $"P{product + 1}";

    private static object[] Lane(Place from, Place to, double orderCost) =>
        [from.Name, to.Name, Math.Round(120 + from.KmTo(to)), orderCost];

    private Place[] Places(string kind, int count) =>
    [
        .. from number in Enumerable.Range(1, count)
           select new Place($"{kind} {number}", 800 * random.NextDouble(), 800 * random.NextDouble()),
    ];

    private double MeanUnits(int store, int product) =>
        MeanStoreUnits / shape.Products * storeWeights[store] * productWeights[product];

    private Table Settings() => Table.Of("settings", ["name", "value"],
    [
        ["model", "warehouse-workforce"],
        ["truck_capacity", Math.Round(MeanStoreVolume / shape.TrucksPerPeriod)],
        ["truck_fill", 1],
    ]);

    private Table Products() => Table.Of("products", ["product", "vendor", "volume"],
        from product in ProductNumbers
        let volume = Math.Round(MeanUnitVolume * (0.3 + (1.4 * random.NextDouble())), 3)
        select new object[] { Product(product), vendors[product % vendors.Length].Name, volume });

    private Table Sites() => Table.Of(
        "sites",
        [
            "site", "capacity", "extra_space_cost", "holding_cost", "shift_hours",
            "unload_rate", "putaway_rate", "pick_rate", "load_rate", "crossdock_rate",
            "permanent_cost", "temporary_cost", "overtime_cost", "max_temporary_share", "max_overtime_share",
        ],
        from site in sites
        let capacity = Math.Round(2 * MeanStoreVolume * shape.Stores / shape.Sites)
        let wage = random.Next(800, 1001)
        select new object[]
        {
            site.Name, capacity, 12, 0.04, 38,
            120, 45, 40, 110, 90,
            wage, wage + 200, wage + 450, 0.4, 0.15,
        });

    private Table Customers() => Table.Of("customers", ["customer", "capacity", "holding_cost"],
        stores.Select(store => new object[] { store.Name, shape.PeriodsOfRoom * MeanStoreVolume, 0.12 }));

    private Table Lanes() => Table.Of("lanes", ["origin", "destination", "truck_cost", "order_cost"],
    [
        .. from vendor in vendors
           from site in sites
           select Lane(vendor, site, orderCost: 6),
        .. from store in stores
           from site in sites.OrderBy(store.KmTo).Take(shape.SitesPerStore)
           select Lane(site, store, orderCost: 0.8),
        .. from store in stores
           where shape.HasDropShipping
           select Lane(vendors[0], store, orderCost: 3),
    ]);

    private Table Demand() => Table.Of("demand", ["customer", "product", "period", "quantity"],
        from store in stores.Index()
        from product in ProductNumbers
        from period in Enumerable.Range(1, shape.Periods)
        where random.NextDouble() < shape.ShareWithDemand
        let season = 1 + (shape.SeasonalSwing * Math.Sin(2 * Math.PI * period / shape.Periods))
        let mean = season * MeanUnits(store.Index, product) / shape.ShareWithDemand
        let units = Math.Ceiling(mean * (0.2 + (1.5 * random.NextDouble())))
        select new object[] { store.Item.Name, Product(product), period, units });

    /// <summary>Up to two periods of sales at the sites.</summary>
    private Table Stock() => Table.Of("stock", ["location", "product", "quantity"],
        from site in sites
        from product in ProductNumbers
        where shape.HasOpeningStock
        let sales = MeanStoreUnits / shape.Products * productWeights[product] * shape.Stores / shape.Sites
        select new object[] { site.Name, Product(product), Math.Round(2 * sales * random.NextDouble()) });

    private sealed record Place(string Name, double X, double Y)
    {
        public double KmTo(Place other) => double.Hypot(X - other.X, Y - other.Y);
    }
}
