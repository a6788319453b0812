namespace ScenarioHub.Models.Location;

/// <summary>Road km from sites to customers: a lane's own, or else the straight line times the road factor.</summary>
internal sealed record Distances(double RoadFactor)
{
    public static Distances StraightLine { get; } = new(1);

    /// <summary>
    /// By site, then customer; not a number where it is unknown. Where a limit needs distances, every lane has one. It is
    /// empty in a problem that was not read from tables.
    /// </summary>
    public IReadOnlyList<double[]> Km { get; init; } = [];

    public bool HasOwnKm { get; init; }

    /// <summary>The unit in which pages and messages give them.</summary>
    public Reports.DistanceUnit Unit { get; init; } = Reports.DistanceUnit.Km;

    /// <summary>Not a number where either point is missing.</summary>
    public double Between(GeoPoint? from, GeoPoint? to) =>
        from is { } start && to is { } end ? RoadFactor * start.KmTo(end) : double.NaN;
}

/// <summary>In kg of CO2 per unit and km. They are reported, and never priced.</summary>
internal sealed record EmissionFactors(double Delivery, double Inbound);
