using ScenarioHub.Models.Redesign.Solver.Trips;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// A way to serve the stores from some warehouses, and its estimated cost. Sites are by store; -1 is none.
/// </summary>
internal sealed record Allocation(int[] Sites, double Cost);

/// <summary>
/// Estimates what one interval's deliveries cost from a set of warehouses. Each store has a fixed cost from each site, so
/// choosing the cross-docks is uncapacitated facility location, which greedy add and drop solves nearly.
/// </summary>
internal sealed class DeliveryEstimate
{
    private readonly Scope scope;
    private readonly Site[] sites;
    private readonly TrunkRates rates;
    private readonly IntervalVolumes volumes;
    private readonly int interval;
    private readonly double[] demand;

    /// <summary>By site and store: the cost of the trips, and the route that has it.</summary>
    private readonly double[][] tripCosts;
    private readonly int[][] routes;

    /// <summary>The cost of a store that is not served, or of purchases that cannot be received.</summary>
    private readonly double penalty;

    /// <param name="fullTrucks">
    /// Otherwise a store's share is raised by as much as whole trips raise its whole route's cost.
    /// </param>
    public DeliveryEstimate(Scope scope, RouteCosts costs, TrunkRates rates, int interval, bool fullTrucks, double penalty)
    {
        this.scope = scope;
        this.rates = rates;
        this.interval = interval;
        this.penalty = penalty;
        sites = scope.Problem.Sites;
        volumes = costs.Volumes;
        demand = volumes.Discounted[interval];
        tripCosts = Arrays.Of(sites.Length, demand.Length, (_, _) => double.PositiveInfinity);
        routes = Arrays.Of(sites.Length, demand.Length, (_, _) => Design.NoRoute);
        var markups = new double?[scope.Problem.Routes.Length];
        foreach (var store in demand.Positions().Where(store => demand[store] > 0))
        {
            foreach (var option in scope.Options[store])
            {
                markups[option.Route] ??= fullTrucks ? 1 : Markup(costs, option.Route);
                var cost = markups[option.Route]!.Value * costs.AtFullTrucks(option.Route, interval, option.Stop);
                var site = scope.SiteOf(option);
                if (cost < tripCosts[site][store])
                {
                    tripCosts[site][store] = cost;
                    routes[site][store] = option.Route;
                }
            }
        }
    }

    public int RouteOf(int site, int store) => site < 0 ? Design.NoRoute : routes[site][store];

    /// <summary>
    /// Allocates once with goods free at every warehouse and, if that overloads some, again with their supply priced.
    /// </summary>
    /// <param name="thorough">Whether cross-docks are also swapped.</param>
    public Allocation Allocate(int[] warehouses, bool thorough)
    {
        var surcharges = new double[sites.Length];
        var first = AllocateAt(warehouses, surcharges, thorough);
        if (surcharges.AsSpan().ContainsAnyExcept(0))
        {
            var second = AllocateAt(warehouses, surcharges, thorough);
            return second.Cost < first.Cost ? second : first;
        }

        return first;
    }

    private double Markup(RouteCosts costs, int route)
    {
        var stops = scope.Problem.Routes[route].Stops;
        var atFullTrucks = stops.Positions().Sum(stop => costs.AtFullTrucks(route, interval, stop));
        return atFullTrucks > 0 ? LegBound.Of(scope.Problem, costs.FleetsOf(route), stops, interval) / atFullTrucks : 1;
    }

    /// <summary>
    /// The surcharges steer the choice but are not counted. They end as each warehouse's price for more goods.
    /// </summary>
    private Allocation AllocateAt(int[] warehouses, double[] surcharges, bool thorough)
    {
        var location = new FacilityLocation(Array.ConvertAll(demand, volume => volume > 0 ? penalty : 0));
        var sources = new int[sites.Length];
        foreach (var (s, site) in sites.Index())
        {
            var isWarehouse = warehouses.Contains(s);
            if (!isWarehouse && (warehouses.Length == 0 || !scope.May(s, interval, Role.Crossdock)))
            {
                continue;
            }

            var role = isWarehouse ? Role.Warehouse : Role.Crossdock;
            sources[s] = isWarehouse ? s : warehouses.MinBy(source => surcharges[source] + rates.Direct[source][s]);
            var unitCost = surcharges[sources[s]] + site.Fee(role) + (isWarehouse ? 0 : rates.Direct[sources[s]][s]);
            var fixedCost = isWarehouse ? 0 : site.CrossdockFixedCost * volumes.Length[interval];
            var isForced = isWarehouse || !scope.May(s, interval, Role.None);
            location.Add(s, fixedCost, isForced, StoreCosts(s, site.TripCostFactor(role), unitCost));
        }

        var allocation = location.Solve(thorough);
        var loads = new double[sites.Length];
        foreach (var (store, site) in allocation.Sites.Index().Where(store => store.Item >= 0))
        {
            loads[sources[site]] += demand[store];
        }

        var steering = warehouses.Sum(site => loads[site] * surcharges[site]);
        return allocation with { Cost = allocation.Cost - steering + Resupply(warehouses, loads, surcharges) };
    }

    private double[] StoreCosts(int site, double factor, double unitCost)
    {
        var costs = new double[demand.Length];
        for (var store = 0; store < costs.Length; store++)
        {
            var trips = tripCosts[site][store];
            costs[store] = double.IsFinite(trips) ? (factor * trips) + (demand[store] * unitCost) : trips;
        }

        return costs;
    }

    /// <summary>
    /// What it costs to bring goods to warehouses that send out more than they may receive, nearest first.
    /// </summary>
    private double Resupply(int[] warehouses, double[] loads, double[] surcharges)
    {
        var total = loads.Sum();
        var shares = warehouses.Sum(site => sites[site].MaxReceiptShare);
        if (shares < 1 - 1e-9 && volumes.Purchases[interval] > 0)
        {
            return penalty * (2 - shares);
        }

        var spare = Arrays.Of(sites.Length, site => (sites[site].MaxReceiptShare * total) - loads[site]);
        var cost = 0.0;
        foreach (var site in warehouses.Where(site => spare[site] < 0))
        {
            var origins = warehouses.Where(origin => spare[origin] > 0 && double.IsFinite(rates.Shortest[origin][site]));
            foreach (var origin in origins.OrderBy(origin => rates.Shortest[origin][site]).TakeWhile(_ => spare[site] < 0))
            {
                var moved = Math.Min(spare[origin], -spare[site]);
                spare[origin] -= moved;
                spare[site] += moved;
                cost += moved * rates.Shortest[origin][site];
                surcharges[site] = rates.Shortest[origin][site];
            }

            cost += volumes.Purchases[interval] > 0 ? penalty * Math.Max(0, -spare[site]) / total : 0;
        }

        return cost;
    }
}
