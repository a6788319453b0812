namespace ScenarioHub.Benchmarks;

/// <summary>Retail chains from a few stores to sixty, with other horizons, truck fills, store rooms and sourcing.</summary>
internal sealed class WorkforceFamily : IFamily
{
    public string Name => "workforce";

    public FamilyCase Create(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] values) => values[random.Next(values.Length)];

        var sites = Any(1, 2, 3, 4);
        var shape = new ChainShape(Stores: Any(6, 15, 30, 60), Products: Any(20, 60, 150), Periods: Any(6, 13, 26), sites)
        {
            Vendors = Any(3, 6, 12),
            SitesPerStore = Math.Min(sites, Any(1, 2, 2)),
            ShareWithDemand = Any(0.3, 0.6, 0.95),
            DemandSkew = Any(0, 0.4, 0.8),
            TrucksPerPeriod = Any(0.3, 0.7, 1.3, 4),
            PeriodsOfRoom = Any(1, 2, 6),
            SeasonalSwing = Any(0, 0.2, 0.5),
            HasOpeningStock = Any(false, false, true),
            HasDropShipping = Any(false, false, true),
        };
        var words = $"{shape.Stores} stores x {shape.Products} products x {shape.Periods}, {sites} sites, "
            + $"{shape.SitesPerStore} a store, {shape.TrucksPerPeriod} trucks, room {shape.PeriodsOfRoom}"
            + (shape.HasOpeningStock ? ", stock" : "")
            + (shape.HasDropShipping ? ", drop-ship" : "");
        return new FamilyCase(words, new ChainGenerator(shape, random).Tables());
    }
}
