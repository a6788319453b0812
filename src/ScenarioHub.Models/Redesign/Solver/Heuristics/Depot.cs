using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>A site that can serve stores in one interval, and what its volume costs beyond the routes.</summary>
internal sealed class Depot
{
    private readonly FleetTable fleets;
    private readonly double minFill;

    /// <summary>By period of the interval: supply and fees for each m3, and the volume so far.</summary>
    private readonly double[] unitCosts;
    private readonly double[] volumes;
    private int stores;
    private double cost;

    private Depot(FleetTable fleets, double minFill, double[] unitCosts)
    {
        this.fleets = fleets;
        this.minFill = minFill;
        this.unitCosts = unitCosts;
        volumes = new double[unitCosts.Length];
    }

    public double TripCostFactor { get; private init; } = 1;

    /// <summary>What the first store adds.</summary>
    public double FixedCost { get; private init; }

    /// <summary>By period: the discounted length of a cross-dock's lane. Null for a warehouse.</summary>
    private double[]? TrunkKm { get; init; }

    /// <summary>
    /// Null if the site is no warehouse in the design, and cannot be a cross-dock that one of them supplies.
    /// </summary>
    /// <param name="prices">What one more m3 costs to supply, by warehouse and period.</param>
    public static Depot? Of(Scope scope, RouteCosts costs, Design design, int s, int interval, double[][] prices)
    {
        var problem = scope.Problem;
        var horizon = scope.Horizon;
        var site = problem.Sites[s];
        double[] ByPeriod(Func<int, double> value) => [.. horizon.PeriodsOf(interval).Select(value)];
        double[] Supplied(int warehouse, double fee) =>
            ByPeriod(t => prices[warehouse][t] + ((problem.Sites[warehouse].HandlingCost + fee) * horizon.Discount(t)));
        if (design.Roles[s][interval] == Role.Warehouse)
        {
            return new Depot(costs.Trunk, problem.MinTruckFill, Supplied(s, 0));
        }

        var lane = problem.Lanes
            .Where(lane => lane.Destination == s && design.Roles[lane.Origin][interval] == Role.Warehouse)
            .MinBy(lane => Supplied(lane.Origin, lane.Km * costs.Trunk.BestRate).Sum());
        if (lane is null || !scope.May(s, interval, Role.Crossdock))
        {
            return null;
        }

        return new Depot(costs.Trunk, problem.MinTruckFill, Supplied(lane.Origin, site.CrossdockCost))
        {
            TripCostFactor = site.DeliveryCostFactor,
            FixedCost = scope.May(s, interval, Role.None) ? site.CrossdockFixedCost * horizon.DiscountedLength(interval) : 0,
            TrunkKm = ByPeriod(period => lane.Km * horizon.Discount(period)),
        };
    }

    public double GoodsCost(ReadOnlySpan<double> demand) => Multipliers.Dot(demand, unitCosts);

    public double TrunkAtFullTrucks(ReadOnlySpan<double> demand) =>
        TrunkKm is null ? 0 : Multipliers.Dot(demand, TrunkKm) * fleets.BestRate;

    /// <summary>Adds or removes a store. <see cref="Reprice"/> then gives the change in cost.</summary>
    public void Add(ReadOnlySpan<double> demand, int sign)
    {
        stores += sign;
        for (var period = 0; period < volumes.Length; period++)
        {
            volumes[period] = stores == 0 ? 0 : volumes[period] + (sign * demand[period]);
        }
    }

    /// <summary>The change in a cross-dock's trunk trips and fixed cost since the last call.</summary>
    public double Reprice(double penalty)
    {
        if (TrunkKm is null)
        {
            return 0;
        }

        var before = cost;
        cost = stores > 0 ? FixedCost : 0;
        for (var period = 0; period < volumes.Length; period++)
        {
            var fleet = fleets.Cheapest(volumes[period], minFill);
            cost += fleet is null
                ? penalty + (volumes[period] * fleets.BestRate * TrunkKm[period])
                : fleet.CostPerKm * TrunkKm[period];
        }

        return cost - before;
    }
}
