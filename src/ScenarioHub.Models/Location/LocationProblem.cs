using MathNet.Numerics.Distributions;

namespace ScenarioHub.Models.Location;

/// <summary>Which sites to open, at what size, and whom each serves: Miranda and Garrido (2004), equations 14-19 and 40.</summary>
/// <param name="UnitCosts">By site, then customer; infinite where there is no lane.</param>
/// <param name="TimeUnit">The demand table's period, such as "week"; "time unit" without that table.</param>
public sealed record LocationProblem(
    double Horizon,
    double ServiceLevel,
    IReadOnlyList<Site> Sites,
    IReadOnlyList<Customer> Customers,
    IReadOnlyList<double[]> UnitCosts,
    string TimeUnit)
{
    /// <summary>The share by which a sum of demands may pass a capacity through rounding alone.</summary>
    public const double CapacityTolerance = 1e-9;

    /// <summary>z, the paper's K: how many deviations of lead-time demand the safety stock covers.</summary>
    public double SafetyFactor { get; } = Math.Max(0, Normal.InvCDF(0, 1, ServiceLevel));

    public bool HasCurrentNetwork => Customers.All(c => c.CurrentSite is not null);

    /// <summary>As it follows a quantity.</summary>
    internal string DemandUnit { get; init; } = "units";

    internal NetworkLimits Limits { get; init; } = NetworkLimits.None;

    internal Distances Distances { get; init; } = Distances.StraightLine;

    /// <summary>Null where the scenario gives none.</summary>
    internal EmissionFactors? Emissions { get; init; }

    public bool HasLane(int site, int customer) => double.IsFinite(UnitCosts[site][customer]);
}

public enum SiteStatus { Free, Open, Closed }

public sealed record Site(
    string Name,
    double HoldingCost,
    double OrderingCost,
    double LeadTime,
    double InboundCost,
    SiteStatus Status,
    IReadOnlyList<SiteSize> Sizes,
    string? OnlySize,
    GeoPoint? At,
    int Row)
{
    /// <summary>None for a site that must stay closed.</summary>
    public IEnumerable<SiteSize> AllowedSizes =>
        Sizes.Where(s => Status != SiteStatus.Closed && (OnlySize is null || Tables.Names.Same(s.Name, OnlySize)));

    /// <summary>Null for a site that cannot open.</summary>
    public SiteSize? LargestSize => AllowedSizes.MaxBy(s => s.Capacity);

    /// <summary>The mean road km from the plants, whose price is in <see cref="InboundCost"/>. Zero without plants.</summary>
    internal double InboundKm { get; init; }
}

/// <summary>Index is the position among the site's sizes. Capacity is infinite where there is no limit.</summary>
public sealed record SiteSize(int Index, string Name, double Capacity, double FixedCost, int Row)
{
    /// <summary>What the solvers may fill: half the tolerance of <see cref="Holds"/>, so that the order of a sum decides nothing.</summary>
    public double Room => Capacity * (1 + (LocationProblem.CapacityTolerance / 2));

    public bool Holds(double demand) => demand <= Capacity * (1 + LocationProblem.CapacityTolerance);
}

/// <summary>Mean and deviation are per time unit. CurrentSite is a position among the sites.</summary>
public sealed record Customer(string Name, double Mean, double Deviation, int? CurrentSite, GeoPoint? At, int Row)
{
    public double Variance => Deviation * Deviation;
}
