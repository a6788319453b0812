namespace ScenarioHub.Benchmarks;

/// <summary>From a quiet week to a busy one or a quarter, with other networks, order sizes, trucks, fees and fleets.</summary>
internal sealed class ShippingFamily : IFamily
{
    public string Name => "shipping";

    public FamilyCase Create(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] values) => values[random.Next(values.Length)];

        var weeks = Any(1, 1, 1, 2, 4, 13);
        var ordersPerWeek = weeks == 1 ? Any(80, 250, 600, 1000) : Any(60, 120, 600 / weeks);
        var shape = new ShippingShape(weeks, weeks * ordersPerWeek)
        {
            Customers = Any(1, 2) * ordersPerWeek,
            Products = Any(6, 19, 40),
            Plants = Any(1, 2, 3),
            Depots = Any(1, 2, 3, 4),
            CustomerSkew = Any(1, 1.5, 2.5),
            LogMedianPallets = Any(0.9, 1.47, 2.1),
            TruckCapacity = Any(18, 26, 33),
            ExtraStopCost = Any(0, 60, 150, 300),
            Overproduction = Any(1.0, 1.15, 1.3),
            SpareStock = weeks - 1,
        };

        // The fleet ranges from a little more than the plants' output needs to more than any plan would use.
        var meanPallets = Math.Exp(shape.LogMedianPallets + 0.36);
        var truckloadsPerDay = shape.Overproduction * ordersPerWeek * meanPallets / shape.TruckCapacity / 6;
        shape = shape with { TrucksPerDay = (int)Math.Ceiling(Any(1.1, 1.5, 3) * truckloadsPerDay) };

        var words = $"{weeks} wk, {shape.Orders} orders of {meanPallets:F0} pallets, {shape.Products} products, "
            + $"{shape.Plants}+{shape.Depots} sites, {shape.TrucksPerDay} trucks of {shape.TruckCapacity}, stop {shape.ExtraStopCost}";
        return new FamilyCase(words, new ShippingGenerator(shape, seed).Tables());
    }
}
