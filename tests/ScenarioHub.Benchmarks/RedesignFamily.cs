namespace ScenarioHub.Benchmarks;

/// <summary>From a region with a few sites to a country with many, with other horizons, loads, limits and costs.</summary>
internal sealed class RedesignFamily : IFamily
{
    public string Name => "redesign";

    public FamilyCase Create(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] values) => values[random.Next(values.Length)];

        var shape = new RedesignShape(Sites: Any(5, 10, 18, 25, 40), Stores: Any(40, 100, 200, 400))
        {
            Years = Any(3, 5, 10),
            PeriodsPerYear = Any(4, 12, 12),
            DecisionsPerYear = Any(1, 1, 2),
            WidthKm = Any(400, 1000, 2000),
            MedianDemand = Any(10, 40, 150),
            DemandSkew = Any(0.4, 0.8, 1.2),
            MinVisits = Any(1, 2, 4),
            MinTruckFill = Any(0, 0, 0.3),
            MaxStops = Any(4, 6, 6, 9),
            ReceiptShare = Any(0.35, 0.6, 1),
            SpaceOverStock = Any(0.7, 1, 1.5),
            SiteCostFactor = Any(0.3, 1, 2),
        };
        var words = $"{shape.Sites} sites, {shape.Stores} stores of {shape.MedianDemand} m3 (skew {shape.DemandSkew}), "
            + $"{shape.WidthKm} km, {shape.Years}x{shape.PeriodsPerYear} periods, {shape.MinVisits} visits, "
            + $"fill {shape.MinTruckFill}, {shape.MaxStops} stops, share {shape.ReceiptShare}, space {shape.SpaceOverStock}";
        return new FamilyCase(words, new RedesignMapGenerator(shape, seed).Tables());
    }
}
