using ScenarioHub.Models.Redesign.Solver.Trips;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// The first multipliers, and each row's scale: a telling change of its multiplier over a usual violation.
/// </summary>
internal sealed class DualStart
{
    // These rows move many subproblems at once, so they take shorter steps than a store's own row.
    private const double SourceWeight = 0.3;
    private const double SupplyWeight = 0.1;
    private const double SpaceWeight = 0.1;
    private const double CountWeight = 0.03;

    public DualStart(Scope scope, RouteCosts costs, DualLayout rows)
    {
        Values = new double[rows.Count];
        Scale = new double[rows.Count];
        for (var interval = 0; interval < scope.Horizon.Intervals; interval++)
        {
            var costPerM3 = StartStores(scope, costs, rows, interval);
            ScaleSites(scope.Problem, costs.Volumes, rows, interval, costPerM3);
        }

        Scale[rows.OpeningStock] = Scale[rows.Supply(0, 0)];
    }

    public double[] Values { get; }

    public double[] Scale { get; }

    /// <summary>Returns the usual cost of one m3.</summary>
    private double StartStores(Scope scope, RouteCosts costs, DualLayout rows, int interval)
    {
        var sites = scope.Problem.Sites;
        var demand = costs.Volumes.Demand[interval];
        var cheapest = SeparableBound.CheapestDeliveries(scope, costs, interval);
        var oneWarehouse = sites.Where(site => site.MayBeWarehouse).Select(site => site.RunningCost).DefaultIfEmpty().Average(
            );
        var total = 1 + cheapest.Sum() + (oneWarehouse * costs.Volumes.Length[interval]);
        var costPerM3 = total / Math.Max(1e-9, demand.Sum());
        foreach (var store in demand.Positions().Where(store => demand[store] > 0))
        {
            var size = ((total / demand.Length) + (costPerM3 * demand[store])) / 2;
            Values[rows.OneRoute(interval, store)] = cheapest[store] + size;
            Scale[rows.OneRoute(interval, store)] = size;
            foreach (var site in sites.Positions())
            {
                Scale[rows.Source(interval, site, store)] = size * SourceWeight;
            }
        }

        Scale[rows.WarehouseCount(interval)] = total * CountWeight;
        return costPerM3;
    }

    private void ScaleSites(
        RedesignProblem problem, IntervalVolumes volumes, DualLayout rows, int interval, double costPerM3)
    {
        var peakStock = volumes.Stock.Max();
        var volume = Math.Max(1e-9, volumes.Demand[interval].Sum() + peakStock);
        costPerM3 = volumes.Demand[interval].Sum() > 0 ? costPerM3 : 0;
        Scale[rows.EndStock(interval)] = costPerM3 / volume;
        foreach (var site in problem.Sites.Positions())
        {
            Scale[rows.Supply(interval, site)] = costPerM3 / volume * SupplyWeight;
        }

        foreach (var period in problem.Horizon.PeriodsOf(interval).Where(_ => peakStock > 0))
        {
            var rent = problem.RentCost * problem.Horizon.Discount(period);
            Scale[rows.Space(period)] = (rent > 0 ? rent : costPerM3) / peakStock * SpaceWeight;
        }
    }
}
