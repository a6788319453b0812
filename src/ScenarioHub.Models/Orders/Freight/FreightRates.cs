namespace ScenarioHub.Models.Orders.Freight;

/// <summary>The four terms of a shipment's price: a + b km + n (c + d km), for n units over km of road.</summary>
internal readonly record struct FreightRates(double PerShipment, double PerShipmentKm, double PerUnit, double PerUnitKm)
{
    /// <summary>The settings that hold the terms, in the order of <see cref="Terms"/>.</summary>
    public static IReadOnlyList<string> Settings { get; } =
        ["cost_per_shipment", "cost_per_shipment_km", "cost_per_unit", "cost_per_km"];

    public double[] Terms => [PerShipment, PerShipmentKm, PerUnit, PerUnitKm];

    /// <summary>
    /// The rates on which a shipment costs so much near and far, and a larger one so much far. Distance raises the
    /// price of both in the same proportion. Prices that rise faster than size or distance are met as nearly as can be.
    /// </summary>
    public static FreightRates Through(Quote near, Quote far, Quote large)
    {
        var (perShipment, perUnit) = Line(far.Size, far.Price, large.Size, large.Price);
        var (atOnce, perKm) = Line(near.Km, near.Price / far.Price, far.Km, 1);
        var toFar = atOnce + (perKm * far.Km);
        return new FreightRates(
            perShipment * atOnce, perShipment * perKm, perUnit * atOnce, perUnit * perKm).Times(1 / toFar);
    }

    public double Price(double size, double km) => PerShipment + (PerShipmentKm * km) + (size * (PerUnit + (PerUnitKm * km)));

    public FreightRates Times(double factor) =>
        new(PerShipment * factor, PerShipmentKm * factor, PerUnit * factor, PerUnitKm * factor);

    /// <summary>Through the first point, and as near the second as a line can come whose terms are not negative.</summary>
    private static (double Intercept, double Slope) Line(double x1, double y1, double x2, double y2)
    {
        var slope = Math.Clamp((y2 - y1) / (x2 - x1), 0, y1 / x1);
        return (Math.Max(0, y1 - (slope * x1)), slope);
    }
}

/// <summary>The price of one shipment.</summary>
internal readonly record struct Quote(double Size, double Km, double Price);
