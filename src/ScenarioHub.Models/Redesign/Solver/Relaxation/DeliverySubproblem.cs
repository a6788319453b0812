using System.Numerics;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// One interval of the Lagrangian relaxation: for each site and role, the best pattern of each of its routes, with goods
/// from the cheapest source at the multipliers' prices.
/// </summary>
internal sealed class DeliverySubproblem
{
    private readonly RedesignProblem problem;
    private readonly DualLayout rows;
    private readonly TrunkRates rates;
    private readonly int interval;
    private readonly double discount;

    /// <summary>By store.</summary>
    private readonly double[] demand;
    private readonly double[] discountedDemand;
    private readonly double[] earnings;

    /// <summary>By site and its route.</summary>
    private readonly RouteSubproblem[][] routes;
    private readonly StopSet[][] asWarehouse;
    private readonly StopSet[][] asCrossdock;
    private int[] warehouses = [];

    public DeliverySubproblem(
        RedesignProblem problem, RouteCosts costs, DualLayout rows, TrunkRates rates, int interval,
        IEnumerable<RouteSubproblem> routes)
    {
        this.problem = problem;
        this.rows = rows;
        this.rates = rates;
        this.interval = interval;
        discount = costs.Volumes.LeastDiscount[interval];
        demand = costs.Volumes.Demand[interval];
        discountedDemand = costs.Volumes.Discounted[interval];
        earnings = new double[demand.Length];
        var bySite = routes.ToLookup(route => problem.Routes[route.Route].Site);
        this.routes = Arrays.Of(problem.Sites.Length, site => bySite[site].ToArray());
        asWarehouse = Array.ConvertAll(this.routes, ofSite => new StopSet[ofSite.Length]);
        asCrossdock = Array.ConvertAll(this.routes, ofSite => new StopSet[ofSite.Length]);
        WarehouseValue = new double[problem.Sites.Length];
        CrossdockValue = new double[problem.Sites.Length];
        Price = new double[problem.Sites.Length];
        Origin = new int[problem.Sites.Length];
    }

    /// <summary>By site: the sum of its routes' reduced costs in this role.</summary>
    public double[] WarehouseValue { get; }

    public double[] CrossdockValue { get; }

    /// <summary>By warehouse: what one m3 costs there, and the site from which it then starts.</summary>
    public double[] Price { get; }

    public int[] Origin { get; }

    public void Solve(Scope scope, double[] multipliers, bool refines, Budget budget)
    {
        warehouses = [.. problem.Sites.Positions().Where(site => scope.May(site, interval, Role.Warehouse))];
        foreach (var site in warehouses)
        {
            PriceGoods(site, multipliers);
            EarnAsWarehouse(site, multipliers);
            WarehouseValue[site] = ChoosePatterns(site, 1, asWarehouse[site], refines, budget);
        }

        foreach (var site in problem.Sites.Positions().Where(site => scope.May(site, interval, Role.Crossdock)))
        {
            EarnAsCrossdock(site, multipliers);
            CrossdockValue[site] = ChoosePatterns(
                site, problem.Sites[site].DeliveryCostFactor, asCrossdock[site], refines, budget);
        }

        budget.Charge(demand.Length * problem.Sites.Length * (10L + warehouses.Length) / 10);
    }

    /// <summary>Adds what a site delivers in its role to the subgradient, and lists the stops that it serves.</summary>
    public void Deliver(
        int site, Role role, double[] multipliers, double[] subgradient, List<(int Interval, RouteOption Option)> served)
    {
        var chosen = role == Role.Warehouse ? asWarehouse[site] : asCrossdock[site];
        for (var position = 0; position < chosen.Length && role != Role.None; position++)
        {
            var route = routes[site][position].Route;
            for (var rest = chosen[position]; !rest.IsEmpty; rest = rest.Toggle(rest.First))
            {
                var store = problem.Routes[route].Stops[rest.First].Store;
                var source = role == Role.Warehouse ? site : CheapestSource(site, store, multipliers);
                subgradient[rows.OneRoute(interval, store)] -= 1;
                subgradient[rows.Source(interval, source, store)] += 1;
                subgradient[rows.Supply(interval, Origin[source])] += demand[store];
                served.Add((interval, new RouteOption(route, rest.First)));
            }
        }
    }

    private void PriceGoods(int site, double[] multipliers)
    {
        Price[site] = multipliers[rows.Supply(interval, site)];
        Origin[site] = site;
        foreach (var origin in warehouses)
        {
            var price = multipliers[rows.Supply(interval, origin)] + (discount * rates.Shortest[origin][site]);
            if (price < Price[site])
            {
                Price[site] = price;
                Origin[site] = origin;
            }
        }
    }

    private void EarnAsWarehouse(int site, double[] multipliers)
    {
        var fee = problem.Sites[site].HandlingCost;
        for (var store = 0; store < earnings.Length; store++)
        {
            var goods = (demand[store] * Price[site]) + multipliers[rows.Source(interval, site, store)];
            earnings[store] = multipliers[rows.OneRoute(interval, store)] - goods - (discountedDemand[store] * fee);
        }
    }

    /// <summary>Without a source, a store earns minus infinity, and no pattern takes it.</summary>
    private void EarnAsCrossdock(int site, double[] multipliers)
    {
        var goods = earnings;
        Array.Fill(goods, double.PositiveInfinity);
        foreach (var source in warehouses)
        {
            if (double.IsFinite(rates.Direct[source][site]))
            {
                KeepCheaper(
                    goods, UnitCost(source, site), multipliers.AsSpan(rows.Source(interval, source, 0), goods.Length));
            }
        }

        var fee = problem.Sites[site].CrossdockCost;
        for (var store = 0; store < earnings.Length; store++)
        {
            earnings[store] = multipliers[rows.OneRoute(interval, store)] - goods[store] - (discountedDemand[store] * fee);
        }
    }

    /// <summary>The innermost loop of the relaxation, so it works on whole vectors.</summary>
    private void KeepCheaper(double[] goods, double unitCost, ReadOnlySpan<double> surcharges)
    {
        var store = 0;
        for (; store + Vector<double>.Count <= goods.Length; store += Vector<double>.Count)
        {
            var cost = (new Vector<double>(demand, store) * unitCost) + new Vector<double>(surcharges[store..]);
            Vector.MinNative(new Vector<double>(goods, store), cost).CopyTo(goods, store);
        }

        for (; store < goods.Length; store++)
        {
            goods[store] = Math.Min(goods[store], (demand[store] * unitCost) + surcharges[store]);
        }
    }

    private double UnitCost(int source, int crossdock) => Price[source] + (discount * rates.Direct[source][crossdock]);

    private int CheapestSource(int crossdock, int store, double[] multipliers)
    {
        var cheapest = -1;
        var least = double.PositiveInfinity;
        foreach (var source in warehouses)
        {
            var cost = (demand[store] * UnitCost(source, crossdock)) + multipliers[rows.Source(interval, source, store)];
            if (cost < least)
            {
                least = cost;
                cheapest = source;
            }
        }

        return cheapest;
    }

    private double ChoosePatterns(int site, double factor, StopSet[] chosen, bool refines, Budget budget)
    {
        var value = 0.0;
        for (var position = 0; position < chosen.Length; position++)
        {
            var pattern = routes[site][position].Solve(earnings, factor, refines, budget);
            chosen[position] = pattern.Stops;
            value += pattern.ReducedCost;
        }

        return value;
    }
}
