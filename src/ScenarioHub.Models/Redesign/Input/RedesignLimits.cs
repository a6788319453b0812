using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>The largest problem that is accepted.</summary>
internal static class RedesignLimits
{
    public const int Periods = 1_200;
    public const int Sites = 100;
    public const int Stores = 5_000;
    public const int Trucks = 12;
    public const int ModulesPerSite = 20;
    public const int StopsPerRoute = 128;
    public const int StorePeriods = 1_000_000;

    /// <summary>Room for every site to have a route to every store, and a second one where the first is thin.</summary>
    public const int StopPeriods = 2 * Sites * StorePeriods;
    public const double TripsPerPeriod = 1e7;
    public const double Volume = 1e10;
    public const double TripCost = 1e12;

    public static void Limit(this FindingList findings, double count, double most, string what, string table)
    {
        if (count > most)
        {
            findings.Error($"There are {count:N0} {what}, and at most {most:N0} can be planned.", table);
        }
    }
}
