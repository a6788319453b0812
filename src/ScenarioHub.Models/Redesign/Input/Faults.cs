using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Input;

/// <summary>The words for a limit that cannot be met: which, where, when and by how much.</summary>
internal static class Faults
{
    public static string Volume(double m3) => $"{(m3 < 0.01 ? m3.ToString("0.#######") : Words.Number(m3))} m3";

    public static Finding Unloadable(RedesignProblem problem, int r, int period, StopSet stops)
    {
        var route = problem.Routes[r];
        var stores = stops.Stops().Select(stop => route.Stops[stop].Store).Where(store => problem.Demand[store][period] > 0).ToList();
        var volume = stores.Sum(store => problem.Demand[store][period]);
        var least = problem.LeastLoad(route.MaxTruckCapacity);
        var trips = problem.MinVisits > 1 ? $"the {problem.MinVisits} trips of min_visits" : "one trip";
        var fill = $"min_truck_fill of {Words.Percent(problem.MinTruckFill)}";
        return Finding.Error(
            $"In {problem.Horizon.InWords(period)}, {route.Name} has {Volume(volume)} for {Words.List(stores.Select(s => problem.Stores[s].Name))}. "
            + (volume < least
                ? $"At the {fill}, {trips} of the smallest truck must carry {Volume(least)}, which is {Volume(least - volume)} more."
                : $"No mix of trucks{(problem.MinVisits > 1 ? $" with {trips}" : "")} holds that and meets the {fill}."),
            "routes", route.RowNumber, null);
    }

    public static Finding ThinLane(RedesignProblem problem, int l, int period, double m3) => Finding.Error(
        $"In {problem.Horizon.InWords(period)}, the lane from {problem.Sites[problem.Lanes[l].Origin].Name} to {problem.Sites[problem.Lanes[l].Destination].Name} "
        + $"is needed, but its load is {Volume(m3)} below the min_truck_fill of {Words.Percent(problem.MinTruckFill)}.",
        "lanes", problem.Lanes[l].RowNumber, null);

    public static Finding NotReceived(RedesignProblem problem, int period, double m3) => Finding.Error(
        $"In {problem.Horizon.InWords(period)}, {Volume(m3)} of the {Volume(problem.Purchases[period])} purchased cannot be received within the warehouses' max_receipt_share.",
        "sites", null, "max_receipt_share");

    public static Finding Short(RedesignProblem problem, int site, int period, double m3) => AtSite(
        problem, site, period, $"is {Volume(m3)} short of what its stores need. Its stock, its max_receipt_share and the lanes to it do not bring enough.", "max_receipt_share");

    public static Finding LeftOver(RedesignProblem problem, int site, int period, double m3) => AtSite(
        problem, site, period, $"is left with {Volume(m3)} that it may not keep, and that no store or lane can take from it.", null);

    public static Finding NoRoom(RedesignProblem problem, int site, int period, double m3) => AtSite(
        problem, site, period,
        $"must hold {Volume(m3)} more than its own space and its max_rent of {Volume(problem.Sites[site].MaxRent)}.", "max_rent");

    private static Finding AtSite(RedesignProblem problem, int site, int period, string fault, string? column) =>
        Finding.Error($"In {problem.Horizon.InWords(period)}, {problem.Sites[site].Name} {fault}", "sites", problem.Sites[site].RowNumber, column);
}
