using ScenarioHub.Models;
using ScenarioHub.Tables;

namespace ScenarioHub.Benchmarks;

/// <summary>The defaults give costs like those of the reference cases.</summary>
internal sealed record LocationShape(int Sites, int Customers)
{
    /// <summary>What all sites hold at their largest, as a multiple of the demand. Null for no capacities.</summary>
    public double? CapacityRatio { get; init; } = 6;

    /// <summary>A site's capacity differs from the mean by up to this share.</summary>
    public double CapacitySpread { get; init; }

    /// <summary>With capacities, each site also has a size of half its largest.</summary>
    public bool HasTwoSizes { get; init; } = true;

    /// <summary>The higher, the fewer customers are large.</summary>
    public double DemandSkew { get; init; } = 8;

    public double FixedCostFactor { get; init; } = 1;

    public double HoldingCostFactor { get; init; } = 1;

    /// <summary>Further settings, such as limits.</summary>
    public (string Name, double Value)[] Settings { get; init; } = [];

    /// <summary>Today, each customer is served by the nearest of this many sites.</summary>
    public int SitesToday { get; init; }

    /// <summary>As from an order file: no capacities, and transport that outweighs stock.</summary>
    public static LocationShape Uncapacitated(int sites, int customers) =>
        new(sites, customers) { CapacityRatio = null, HoldingCostFactor = 0.25 };
}

/// <summary>A synthetic country: towns of very different sizes, with sites and customers scattered around them.</summary>
internal sealed class LocationGenerator
{
    private const int Towns = 150;

    private readonly LocationShape shape;
    private readonly Random random;
    private readonly GeoPoint[] towns;
    private readonly double[] means;
    private readonly List<GeoPoint> sitePlaces = [];

    public LocationGenerator(LocationShape shape, int seed = 1)
    {
        this.shape = shape;
        random = new Random(seed);
        towns = Arrays.Of(Towns, _ => new GeoPoint(Between(43, 53), Between(0, 15)));
        means = Arrays.Of(shape.Customers, _ => Math.Round(4 + (60 * Math.Pow(random.NextDouble(), shape.DemandSkew)), 1));
    }

    public TableSet Tables() => new(
    [
        Table.Of("settings", ["name", "value"],
        [
            ["model", "location-inventory"], ["horizon", 365], ["service_level", 0.975], ["cost_per_km", 0.03],
            .. shape.Settings.Select(object?[] (setting) => [setting.Name, setting.Value]),
        ]),
        Table.Of("sites", ["site", "holding_cost", "ordering_cost", "lead_time", "inbound_cost", "latitude", "longitude"],
            Arrays.Of(shape.Sites, Site)),
        Table.Of("sizes", ["site", "size", "capacity", "fixed_cost"], Arrays.Of(shape.Sites, Sizes).SelectMany(sizes => sizes)),
        Table.Of("customers", ["customer", "mean_demand", "demand_sd", "latitude", "longitude", "current_site"],
            Arrays.Of(shape.Customers, Customer)),
    ]);

    private static string SiteName(int site) => $"Site {site + 1}";

    private double Between(double low, double high, int digits = 2) =>
        Math.Round(low + ((high - low) * random.NextDouble()), digits);

    private GeoPoint Place()
    {
        var town = towns[(int)(Towns * Math.Pow(random.NextDouble(), 2))];
        return new GeoPoint(Math.Round(town.Latitude + Between(-0.4, 0.4, 4), 4), Math.Round(town.Longitude + Between(-0.6, 0.6, 4), 4));
    }

    private object?[] Site(int site)
    {
        object?[] costs = [shape.HoldingCostFactor * Between(1.6, 2.2), Between(650, 870, 0), random.Next(2, 5), Between(1, 3)];
        sitePlaces.Add(Place());
        return [SiteName(site), .. costs, sitePlaces[site].Latitude, sitePlaces[site].Longitude];
    }

    private object?[][] Sizes(int site)
    {
        var fixedCost = shape.FixedCostFactor * Between(100_000, 170_000, 0);
        if (shape.CapacityRatio is not { } ratio)
        {
            return [[SiteName(site), "any", null, fixedCost]];
        }

        var scale = shape.CapacitySpread > 0 ? Between(1 - shape.CapacitySpread, 1 + shape.CapacitySpread) : 1;
        var capacity = Math.Round(scale * ratio * means.Sum() / shape.Sites);
        fixedCost = Math.Round(fixedCost * Math.Sqrt(scale));
        object?[] large = [SiteName(site), "large", capacity, Math.Round(1.625 * fixedCost)];
        return shape.HasTwoSizes ? [[SiteName(site), "medium", Math.Round(capacity / 2), fixedCost], large] : [large];
    }

    private object?[] Customer(int customer)
    {
        var mean = means[customer];
        var deviation = Between(0.3 * mean, 1.2 * mean);
        var place = Place();
        var today = shape.SitesToday > 0
            ? SiteName(Enumerable.Range(0, shape.SitesToday).MinBy(site => sitePlaces[site].KmTo(place)))
            : null;
        return [$"Customer {customer + 1}", mean, deviation, place.Latitude, place.Longitude, today];
    }
}
