namespace ScenarioHub.Benchmarks;

/// <summary>From a region to a continent, with other capacities, demand skews, fixed and stock costs, and limits.</summary>
internal sealed class LocationFamily : IFamily
{
    public string Name => "location";

    public FamilyCase Create(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] values) => values[random.Next(values.Length)];

        var sites = Any(15, 30, 60, 120);
        var ratio = Any<double?>(null, null, 1.5, 2.5, 6, 15);
        var shape = new LocationShape(sites, sites * Any(4, 6, 10))
        {
            CapacityRatio = ratio,
            CapacitySpread = Any(0, 0.4),
            HasTwoSizes = Any(false, true),
            DemandSkew = Any(1, 3, 8),
            FixedCostFactor = Any(0.3, 1, 4),
            HoldingCostFactor = Any(0.05, 0.25, 1),
        };

        // A few sites more than the demand needs.
        var count = (int)Math.Ceiling(1.15 * sites / (ratio ?? sites)) + Any(1, 3, 6);
        var (limit, settings) = Any<(string, (string, double)[])>(
            ("no limit", []),
            ("no limit", []),
            ($"{count} open", [("site_count", Math.Min(sites, count))]),
            ("600 km at most", [("max_delivery_km", 600)]),
            ("80% within 250 km", [("service_km", 250), ("service_share", 0.8)]));

        var capacity = ratio is null ? "no capacities" : $"capacity x{ratio}";
        var words = $"{sites} x {shape.Customers}, {capacity}, skew {shape.DemandSkew}, "
            + $"fixed x{shape.FixedCostFactor}, holding x{shape.HoldingCostFactor}, {limit}";
        return new FamilyCase(words, new LocationGenerator(shape with { Settings = settings }, seed).Tables());
    }
}
