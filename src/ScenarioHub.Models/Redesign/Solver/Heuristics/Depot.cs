using ScenarioHub.Models.Redesign.Solver.Trips;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>A site that can serve stores in one interval, and what its volume costs beyond the routes. Arrays are by period of the interval.</summary>
internal sealed class Depot(FleetTable fleets, double minFill, double[] unitCosts, double[]? trunkKm, double costIfUsed, double tripCostFactor)
{
    private readonly double[] volumes = new double[unitCosts.Length];
    private int stores;
    private double cost;

    public double TripCostFactor { get; } = tripCostFactor;

    /// <summary>Null if the site is no warehouse in the design, and cannot be a cross-dock that one of its warehouses supplies.</summary>
    public static Depot? Of(Scope scope, RouteCosts costs, Design design, int s, int interval, double[][] prices)
    {
        var (problem, horizon, site) = (scope.Problem, scope.Horizon, scope.Problem.Sites[s]);
        double[] ByPeriod(Func<int, double> value) => [.. horizon.PeriodsOf(interval).Select(value)];
        double[] Supplied(int warehouse, double fee) =>
            ByPeriod(t => prices[warehouse][t] + ((problem.Sites[warehouse].HandlingCost + fee) * horizon.Discount(t)));
        if (design.Roles[s][interval] == Role.Warehouse)
        {
            return new Depot(costs.Trunk, problem.MinTruckFill, Supplied(s, 0), null, 0, 1);
        }

        var lane = problem.Lanes.Where(l => l.Destination == s && design.Roles[l.Origin][interval] == Role.Warehouse)
            .MinBy(l => Supplied(l.Origin, l.Km * costs.Trunk.BestRate).Sum());
        var costIfUsed = scope.May(s, interval, Role.None) ? site.CrossdockFixedCost * horizon.DiscountedLength(interval) : 0;
        return lane is null || !scope.May(s, interval, Role.Crossdock) ? null : new Depot(
            costs.Trunk, problem.MinTruckFill, Supplied(lane.Origin, site.CrossdockCost),
            ByPeriod(t => lane.Km * horizon.Discount(t)), costIfUsed, site.DeliveryCostFactor);
    }

    public double GoodsCost(ReadOnlySpan<double> demand) => Dot(demand, unitCosts);

    public double TrunkAtFullTrucks(ReadOnlySpan<double> demand) => trunkKm is null ? 0 : Dot(demand, trunkKm) * fleets.BestRate;

    /// <summary>Adds or removes a store, and returns the change in a cross-dock's trunk trips and fixed cost.</summary>
    public double Add(ReadOnlySpan<double> demand, int sign, double penalty)
    {
        if (trunkKm is null)
        {
            return 0;
        }

        var before = cost;
        cost = (stores += sign) > 0 ? costIfUsed : 0;
        for (var t = 0; t < volumes.Length; t++)
        {
            volumes[t] = stores == 0 ? 0 : volumes[t] + (sign * demand[t]);
            cost += (fleets.Cheapest(volumes[t], minFill)?.CostPerKm * trunkKm[t]) ?? (penalty + (volumes[t] * fleets.BestRate * trunkKm[t]));
        }

        return cost - before;
    }

    private static double Dot(ReadOnlySpan<double> a, double[] b)
    {
        var sum = 0.0;
        for (var t = 0; t < a.Length; t++)
        {
            sum += a[t] * b[t];
        }

        return sum;
    }
}
