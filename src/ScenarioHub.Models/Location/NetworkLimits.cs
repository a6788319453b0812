namespace ScenarioHub.Models.Location;

/// <summary>Limits on the number of sites and on delivery distance. All are inclusive, and null is no limit.</summary>
/// <param name="ServiceKm">Without a share it limits nothing, and is only measured.</param>
internal sealed record NetworkLimits(
    int? SiteCount = null,
    int? MaxSites = null,
    double? MaxDeliveryKm = null,
    double? ServiceKm = null,
    double? ServiceShare = null)
{
    /// <summary>The share by which a distance, or a share of demand, may pass its limit through rounding alone.</summary>
    public const double Tolerance = 1e-9;

    public static NetworkLimits None { get; } = new();

    public bool Any => SiteCount is not null || MaxSites is not null || LimitDistance;

    public bool LimitDistance => MaxDeliveryKm is not null || ServiceShare > 0;

    public int FewestOpen => SiteCount ?? 0;

    public int MostOpen => Math.Min(SiteCount ?? int.MaxValue, MaxSites ?? int.MaxValue);

    public bool AllowsDelivery(double km) => MaxDeliveryKm is not { } most || IsWithin(km, most);

    public static bool IsWithin(double km, double most) => km <= most * (1 + Tolerance);
}
