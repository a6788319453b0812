namespace ScenarioHub.Models.Location;

/// <summary>Road km from sites to customers: a lane's own, or else the straight line times the road factor.</summary>
/// <param name="OwnKm">By site and customer.</param>
internal sealed record Distances(double RoadFactor, IReadOnlyDictionary<(int Site, int Customer), double> OwnKm)
{
    public static Distances StraightLine { get; } = new(1, new Dictionary<(int, int), double>());

    /// <summary>The unit in which pages and messages give them.</summary>
    public Reports.DistanceUnit Unit { get; init; } = Reports.DistanceUnit.Km;

    /// <summary>Not a number where either point is missing.</summary>
    public double Between(GeoPoint? from, GeoPoint? to) =>
        from is { } start && to is { } end ? RoadFactor * start.KmTo(end) : double.NaN;
}

/// <summary>In kg of CO2 per unit and km. They are reported, and never priced.</summary>
internal sealed record EmissionFactors(double Delivery, double Inbound);
