using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// Plans purchases, stock and trunk trips for one design: first in fractions of trucks, and on request in whole ones.
/// </summary>
internal sealed class SupplyPlanner
{
    /// <summary>
    /// A site is first offered lanes from only this many of the nearest warehouses, and from the main one.
    /// </summary>
    private const int NearestOrigins = 3;

    private const double Tiny = 1e-7;

    private readonly Scope settled;
    private readonly RouteCosts costs;
    private readonly Design design;
    private readonly RedesignProblem problem;

    /// <summary>The lanes and periods that the fractional plan uses.</summary>
    private readonly HashSet<(int Lane, int Period)> used = [];

    public SupplyPlanner(Scope scope, RouteCosts costs, Design design, Budget budget)
    {
        this.costs = costs;
        this.design = design;
        problem = scope.Problem;
        settled = scope.WithRoles((s, i) => design.Roles[s][i]).WithModules((s, i) => design.Modules[s][i]);
        var far = Arrays.Of(scope.Horizon.Intervals, FarLanes);
        IsOffered = (lane, period) => !far[scope.Horizon.IntervalOf(period)].Contains(lane);
        if (!PlanInFractions(budget) && far.Any(lanes => lanes.Count > 0))
        {
            IsOffered = (_, _) => true;
            PlanInFractions(budget);
        }
    }

    /// <summary>
    /// All costs but the routes' trips, with trucks between warehouses in fractions. Infinite if there is no way.
    /// </summary>
    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>By lane and period: whether the plan may use it.</summary>
    public Func<int, int, bool> IsOffered { get; }

    /// <summary>What one more m3 costs to supply, by warehouse and period.</summary>
    public double[][]? Prices { get; private set; }

    /// <summary>
    /// Rounds with care while that budget lasts, and then takes each load as it stands. Null if it gets stuck.
    /// </summary>
    public Supply? Round(Budget care, Budget budget)
    {
        // Cross-docks keep the lanes that they have, which settles most of their fleets at once.
        bool MayUse(int lane, int period) =>
            LeadsToCrossdock(lane, period) ? used.Contains((lane, period)) : IsOffered(lane, period);
        using var rounding = new TrunkRounding(problem, costs.Trunk, Formulate(MayUse, wholeTrips: true, budget), budget);
        return rounding.Round(care);
    }

    /// <summary>Leaves the whole trips to a general solver.</summary>
    public Supply? Search(MipOptions options)
    {
        var network = Formulate(IsOffered, wholeTrips: true, options.Budget);
        return Mip.Solve(network.Model, options).Values is { } values ? network.ReadSupply(values) : null;
    }

    private bool LeadsToCrossdock(int lane, int period) =>
        design.Roles[problem.Lanes[lane].Destination][problem.Horizon.IntervalOf(period)] == Role.Crossdock;

    private HashSet<int> FarLanes(int interval)
    {
        var warehouses = problem.Sites.Positions().Where(site => design.Roles[site][interval] == Role.Warehouse).ToHashSet(
            );
        var main = warehouses.OrderByDescending(site => problem.Sites[site].MaxReceiptShare).FirstOrDefault();
        return
        [
            .. problem.Lanes.Positions()
                .Where(lane => warehouses.Contains(problem.Lanes[lane].Origin))
                .GroupBy(lane => problem.Lanes[lane].Destination)
                .SelectMany(lanes => lanes.OrderBy(lane => problem.Lanes[lane].Km).Skip(NearestOrigins))
                .Where(lane => problem.Lanes[lane].Origin != main),
        ];
    }

    private NetworkFormulation Formulate(Func<int, int, bool> mayUseLane, bool wholeTrips, Budget budget) => new(
        new FormulationContext(settled, costs, budget) { MayUseLane = mayUseLane, WholeTrunkTrips = wholeTrips },
        new FixedDeliveries(design));

    private bool PlanInFractions(Budget budget)
    {
        var network = Formulate(IsOffered, wholeTrips: false, budget);
        using var relaxation = new Optimization.Relaxation(network.Model);
        var result = relaxation.Solve(budget);
        if (result.Reason != StopReason.Solved)
        {
            budget.ThrowIfSpent();
            return false;
        }

        Prices = network.Stock.ShadowPrices(result.Duals);
        Cost = result.Objective;
        foreach (var link in network.Trunk.Links)
        {
            var volume = link.Volume.ValueAt(result.Values);
            if (volume > Tiny || link.Settled is not null)
            {
                used.Add((link.Lane, link.Period));
                Cost += link.Settled is null && LeadsToCrossdock(link.Lane, link.Period) ? RoundingCost(link, volume) : 0;
            }
        }

        return true;
    }

    /// <summary>
    /// A cross-dock holds no stock, so its trucks cannot be filled up, and are counted whole from the start.
    /// </summary>
    private double RoundingCost(TrunkLink link, double volume)
    {
        var fleets = costs.Trunk;
        var costPerKm = fleets.Cheapest(volume, problem.MinTruckFill)?.CostPerKm ?? fleets.LeastCostPerKm(volume);
        return (costPerKm - (volume * fleets.BestRate)) * problem.Lanes[link.Lane].Km * problem.Horizon.Discount(
            link.Period);
    }
}
