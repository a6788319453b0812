namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>What a site charges in each role.</summary>
internal static class SiteRates
{
    public static double TripCostFactor(this Site site, Role role) => role == Role.Crossdock ? site.DeliveryCostFactor : 1;

    /// <summary>For each m3 that leaves the site.</summary>
    public static double Fee(this Site site, Role role) => role == Role.Crossdock ? site.CrossdockCost : site.HandlingCost;

    /// <summary>For each period, without modules.</summary>
    public static double RoleCost(this Site site, Role role) => role switch
    {
        Role.Warehouse => site.RunningCost,
        Role.Crossdock => site.CrossdockFixedCost,
        _ => 0,
    };
}
