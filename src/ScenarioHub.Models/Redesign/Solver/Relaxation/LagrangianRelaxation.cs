using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// The Lagrangian relaxation of the network, with goods balanced over whole intervals, space pooled over all warehouses
/// and trunk trucks full. Once the rows of <see cref="DualLayout"/> are priced, it falls apart by site and route.
/// </summary>
internal sealed class LagrangianRelaxation
{
    private const long MostTabulatedPatterns = 16_000_000;

    private readonly RedesignProblem problem;
    private readonly Horizon horizon;
    private readonly IntervalVolumes volumes;
    private readonly Workers workers;
    private readonly DeliverySubproblem[] deliveries;
    private readonly SiteSubproblem[] sites;
    private readonly StockRows stock;

    /// <summary>By interval.</summary>
    private readonly int[] fewestWarehouses;

    public LagrangianRelaxation(Scope scope, RouteMenu menu, RouteCosts costs, Workers workers)
    {
        this.workers = workers;
        problem = scope.Problem;
        horizon = scope.Horizon;
        volumes = costs.Volumes;
        Rows = new DualLayout(problem);
        Subgradient = new double[Rows.Count];
        var rates = new TrunkRates(problem, costs);
        var mostTabulated = MostTabulated(menu);
        var routes = menu.Choices.ToLookup(c => c.Interval, c => new RouteSubproblem(problem, costs, c, mostTabulated));
        deliveries = Arrays.Of(horizon.Intervals, i => new DeliverySubproblem(problem, costs, Rows, rates, i, routes[i]));
        sites = Arrays.Of(problem.Sites.Length, site => new SiteSubproblem(problem, volumes, site));
        stock = new StockRows(problem, volumes, Rows, deliveries);
        fewestWarehouses = Arrays.Of(horizon.Intervals, interval => FewestWarehouses(scope, interval));
    }

    public DualLayout Rows { get; }

    /// <summary>By how much the last solution violates each row.</summary>
    public double[] Subgradient { get; }

    /// <summary>The stops that the last solution serves.</summary>
    public List<(int Interval, RouteOption Option)> Served { get; } = [];

    public Role RoleOf(int site, int interval) => sites[site].Roles[interval];

    public void Project(Span<double> multipliers)
    {
        Multipliers.NonNegative(multipliers[Rows.FirstInequality..]);
        stock.CapAtRent(multipliers);
    }

    /// <summary>A lower bound for any part of the scope that the relaxation was made for.</summary>
    /// <param name="refines">Whether routes are priced exactly, which is slower at first and gives a higher bound.</param>
    public double Solve(Scope scope, double[] multipliers, bool refines, Budget budget)
    {
        workers.For(horizon.Intervals, (_, interval) =>
        {
            budget.ThrowIfSpent();
            deliveries[interval].Solve(scope, multipliers, refines, budget);
        });
        budget.Charge(2L * Rows.Count);
        Array.Clear(Subgradient);
        Served.Clear();
        var value = volumes.HoldingCost + RightHandSides(multipliers) + stock.RightHandSides(multipliers, Subgradient);
        foreach (var site in sites.Positions())
        {
            ValueRoles(site, scope, multipliers);
            value += sites[site].Solve(scope);
            AddToSubgradient(site, multipliers);
        }

        return value;
    }

    private static int MostTabulated(RouteMenu menu) => Enumerable.Range(0, RouteSubproblem.MostTabulatedStops + 1)
        .Last(most => menu.Choices.Sum(c => c.All.Count <= most ? 1L << c.All.Count : 0) <= MostTabulatedPatterns);

    private static double SumOf(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    private int FewestWarehouses(Scope scope, int interval)
    {
        var shares = problem.Sites.Where((_, site) => scope.May(site, interval, Role.Warehouse)).Select(
            s => s.MaxReceiptShare);
        var left = volumes.Purchases[interval] > 0 ? 1.0 : 0;
        var count = 0;
        foreach (var share in shares.OrderDescending().TakeWhile(_ => left > 1e-6))
        {
            left -= share;
            count++;
        }

        return count;
    }

    private double RightHandSides(double[] multipliers)
    {
        var value = 0.0;
        for (var interval = 0; interval < horizon.Intervals; interval++)
        {
            Subgradient[Rows.WarehouseCount(interval)] = fewestWarehouses[interval];
            value += fewestWarehouses[interval] * multipliers[Rows.WarehouseCount(interval)];
            for (var store = 0; store < problem.Stores.Length; store++)
            {
                var row = Rows.OneRoute(interval, store);
                Subgradient[row] = volumes.Demand[interval][store] > 0 ? 1 : 0;
                value += Subgradient[row] * multipliers[row];
            }
        }

        return value;
    }

    private void ValueRoles(int s, Scope scope, double[] multipliers)
    {
        var site = problem.Sites[s];
        for (var interval = 0; interval < horizon.Intervals; interval++)
        {
            var length = volumes.Length[interval];
            sites[s].AsCrossdock[interval] = (site.CrossdockFixedCost * length) + deliveries[interval].CrossdockValue[s];
            if (scope.May(s, interval, Role.Warehouse))
            {
                sites[s].AsWarehouse[interval] = (site.RunningCost * length) + deliveries[interval].WarehouseValue[s]
                    - SumOf(multipliers.AsSpan(Rows.Source(interval, s, 0), problem.Stores.Length))
                    - multipliers[Rows.WarehouseCount(interval)];
                stock.Value(s, interval, multipliers, sites[s]);
            }
        }
    }

    private void AddToSubgradient(int site, double[] multipliers)
    {
        for (var interval = 0; interval < horizon.Intervals; interval++)
        {
            deliveries[interval].Deliver(site, RoleOf(site, interval), multipliers, Subgradient, Served);
            if (RoleOf(site, interval) == Role.Warehouse)
            {
                Subgradient[Rows.WarehouseCount(interval)] -= 1;
                foreach (ref var source in Subgradient.AsSpan(Rows.Source(interval, site, 0), problem.Stores.Length))
                {
                    source -= 1;
                }

                stock.AddToSubgradient(site, interval, multipliers, sites[site], Subgradient);
            }
        }
    }
}
