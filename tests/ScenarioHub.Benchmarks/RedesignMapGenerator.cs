using ScenarioHub.Models;
using ScenarioHub.Tables;

namespace ScenarioHub.Benchmarks;

internal sealed record RedesignShape(int Sites, int Stores)
{
    public int Years { get; init; } = 10;

    public int PeriodsPerYear { get; init; } = 12;

    public int DecisionsPerYear { get; init; } = 1;

    public double WidthKm { get; init; } = 1000;

    /// <summary>In m3 for each store and period.</summary>
    public double MedianDemand { get; init; } = 40;

    /// <summary>The standard deviation of the logarithm of a store's size.</summary>
    public double DemandSkew { get; init; } = 0.8;

    public int MinVisits { get; init; } = 2;

    public double MinTruckFill { get; init; }

    public int MaxStops { get; init; } = 6;

    public double ReceiptShare { get; init; } = 0.6;

    /// <summary>Today's space as a multiple of today's stock.</summary>
    public double SpaceOverStock { get; init; } = 1;

    public double SiteCostFactor { get; init; } = 1;
}

/// <summary>A synthetic chain of stores in clusters, with three warehouses today and routes left to be built.</summary>
internal sealed class RedesignMapGenerator(RedesignShape shape, int seed)
{
    private const int WarehousesToday = 3;
    private const double KmPerDegree = 111.2;
    private const double PeriodsOfStock = 1.5;

    private readonly Random random = new(seed);

    public TableSet Tables()
    {
        var towns = Many(4 + (shape.Stores / 25), () => new GeoPoint(Between(0, Degrees(1)), Between(0, Degrees(1))));
        var stores = Many(shape.Stores, () => Near(towns[random.Next(towns.Length)]));
        var sites = Many(shape.Sites, () => Near(stores[random.Next(stores.Length)]));
        var sizes = Many(shape.Stores, () => shape.MedianDemand * Math.Exp(shape.DemandSkew * Normal()));
        var volume = sizes.Sum();
        int SiteToday(GeoPoint store) => Enumerable.Range(0, WarehousesToday).MinBy(site => sites[site].KmTo(store));
        var periods = Enumerable.Range(1, shape.PeriodsPerYear).ToList();
        object?[][] demand =
        [
            .. from store in sizes.Index()
               from period in periods
               select new object?[] { $"Store {store.Index}", period, Math.Round(store.Item * Season(period) * Between(0.85, 1.15), 1) },
        ];
        var meanDemand = demand.Sum(row => (double)row[2]!) / shape.PeriodsPerYear;
        return new TableSet(
        [
            Settings(),
            Sites(sites, volume),
            Table.Of(
                "expansions",
                ["site", "module", "capacity", "investment", "operating_cost"],
                sites.Select(object?[] (_, site) => [$"Site {site}", "hall", Math.Round(0.4 * volume), Cost(40 * volume), Cost(volume)])),
            Table.Of("trucks", ["truck", "capacity", "cost_per_km"], [["light", 18, 1.6], ["rigid", 45, 2.3], ["semi", 90, 3.1]]),
            Table.Of(
                "customers",
                ["customer", "current_site", "latitude", "longitude"],
                stores.Select(object?[] (at, store) => [$"Store {store}", $"Site {SiteToday(at)}", at.Latitude, at.Longitude])),
            Table.Of("demand", ["customer", "period", "quantity"], demand),
            Table.Of("purchases", ["period", "volume"], periods.Select(object?[] (period) => [period, Math.Ceiling(meanDemand)])),
        ]);
    }

    private static T[] Many<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private Table Settings() => Table.Of(
        TableSet.SettingsTable,
        ["name", "value"],
        [
            ["model", "network-redesign"],
            ["years", shape.Years],
            ["periods_per_year", shape.PeriodsPerYear],
            ["decision_interval", shape.PeriodsPerYear / shape.DecisionsPerYear],
            ["demand_growth", 0.04],
            ["interest_rate", 0.08],
            ["min_visits", shape.MinVisits],
            ["min_truck_fill", shape.MinTruckFill],
            ["max_stops", shape.MaxStops],
            ["stock_cost", 3],
            ["rent_cost", 14],
            ["road_factor", 1.25],
        ]);

    private Table Sites(GeoPoint[] places, double volume)
    {
        var stock = PeriodsOfStock * volume / WarehousesToday;
        return Table.Of(
            "sites",
            [
                "site", "current_role", "capacity", "opening_stock", "operating_cost", "opening_cost", "closing_cost",
                "crossdock_cost", "crossdock_fixed_cost", "max_receipt_share", "latitude", "longitude",
            ],
            places.Select(object?[] (at, site) =>
            [
                $"Site {site}",
                site < WarehousesToday ? "warehouse" : "none",
                Math.Round(shape.SpaceOverStock * stock),
                site < WarehousesToday ? Math.Round(stock) : 0,
                Cost(Between(3, 5) * volume),
                Cost(Between(30, 70) * volume),
                Cost(20 * volume),
                Math.Round(Between(2, 7), 1),
                Cost(0.2 * volume),
                shape.ReceiptShare,
                at.Latitude,
                at.Longitude,
            ]));
    }

    private double Cost(double usual) => Math.Round(usual * shape.SiteCostFactor);

    /// <summary>Demand peaks late in the year while purchases are level, so stock builds up before it.</summary>
    private double Season(int period) => 1 - (0.25 * Math.Sin(2 * Math.PI * (period - 0.5) / shape.PeriodsPerYear));

    private double Degrees(double shareOfWidth) => shareOfWidth * shape.WidthKm / KmPerDegree;

    private GeoPoint Near(GeoPoint at) => new(
        Math.Round(at.Latitude + (Degrees(0.06) * Normal()), 4), Math.Round(at.Longitude + (Degrees(0.06) * Normal()), 4));

    private double Between(double least, double most) => least + ((most - least) * random.NextDouble());

    /// <summary>By the method of Box and Muller.</summary>
    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
