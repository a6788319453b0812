using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// A quick estimate of the total for given warehouses. The horizon is cut into a few stages, each of which takes its
/// deliveries from the interval in its middle.
/// </summary>
internal sealed class NetworkEstimate
{
    private const int MostStages = 12;

    private readonly Scope scope;
    private readonly IntervalVolumes volumes;
    private readonly bool isFirstStage;
    private readonly double penalty;
    private readonly Lazy<DeliveryEstimate>[] stages;
    private readonly Dictionary<(int Stage, UInt128 Warehouses), double> known = [];

    /// <param name="isFirstStage">As the sequential approach chooses roles: at full-truck rates, with space free.</param>
    public NetworkEstimate(Scope scope, RouteCosts costs, bool isFirstStage)
    {
        this.scope = scope;
        this.isFirstStage = isFirstStage;
        volumes = costs.Volumes;
        penalty = Penalty(scope.Problem, costs);
        StageLength = (scope.Horizon.Intervals + MostStages - 1) / MostStages;
        var rates = new TrunkRates(scope.Problem, costs);
        stages = Arrays.Of(
            (scope.Horizon.Intervals + StageLength - 1) / StageLength,
            stage => new Lazy<DeliveryEstimate>(() => new(scope, costs, rates, MiddleOf(stage), isFirstStage, penalty)));
    }

    /// <summary>In intervals.</summary>
    public int StageLength { get; }

    public double Cost(Stretch[] stretches, Budget budget)
    {
        budget.ThrowIfSpent();
        var cost = new SpaceEstimate(scope, volumes, stretches, isFirstStage, penalty).Cost;
        foreach (var (s, site) in scope.Problem.Sites.Index())
        {
            cost += stretches[s].CostOfChanges(site, scope.Horizon);
        }

        for (var interval = 0; interval < scope.Horizon.Intervals; interval++)
        {
            var warehouses = UInt128.Zero;
            foreach (var (site, stretch) in stretches.Index())
            {
                warehouses |= stretch.Has(interval) ? UInt128.One << site : 0;
                cost += stretch.Has(interval) ? scope.Problem.Sites[site].RunningCost * volumes.Length[interval] : 0;
            }

            var stage = interval / StageLength;
            if (!known.TryGetValue((stage, warehouses), out var deliveries))
            {
                budget.ThrowIfSpent();
                budget.Charge((long)scope.Options.Length * stretches.Length);
                deliveries = stages[stage].Value.Allocate(WarehousesIn(stretches, interval), thorough: false).Cost;
                known[(stage, warehouses)] = deliveries;
            }

            cost += deliveries * volumes.Length[interval] / volumes.Length[MiddleOf(stage)];
        }

        return cost;
    }

    /// <summary>With the cross-docks, modules and routes that the estimate would choose.</summary>
    public Design ToDesign(Stretch[] stretches, Budget budget)
    {
        var allocations = new int[scope.Horizon.Intervals][];
        foreach (var interval in allocations.Positions())
        {
            budget.ThrowIfSpent();
            var warehouses = WarehousesIn(stretches, interval);
            var isAsBefore = interval % StageLength > 0 && warehouses.SequenceEqual(WarehousesIn(stretches, interval - 1));
            allocations[interval] = isAsBefore
                ? allocations[interval - 1]
                : stages[interval / StageLength].Value.Allocate(warehouses, thorough: true).Sites;
        }

        var design = Designs.Of(scope, stretches, (site, interval) => allocations[interval].Contains(site));
        new SpaceEstimate(scope, volumes, stretches, isFirstStage, penalty).WriteModules(design);
        foreach (var (interval, sites) in allocations.Index())
        {
            foreach (var (store, site) in sites.Index().Where(s => s.Item >= 0 && design.Roles[s.Item][interval] != Role.None))
            {
                design.Routes[interval][store] = stages[interval / StageLength].Value.RouteOf(site, store);
            }
        }

        return design;
    }

    /// <summary>Far more than any site, module or delivery could save.</summary>
    public static double Penalty(RedesignProblem problem, RouteCosts costs)
    {
        var periods = problem.Horizon.Periods;
        var volume = costs.Volumes.Demand.Sum(demand => demand.Sum());
        var km = problem.Routes.Select(r => r.Stops[^1].Km).Concat(problem.Lanes.Select(l => l.Km)).DefaultIfEmpty().Max();
        var sites = problem.Sites.Max(site => site.OpeningCost + site.ClosingCost
            + (periods * (site.RunningCost + site.CrossdockFixedCost))
            + (volume * (site.HandlingCost + site.CrossdockCost))
            + site.Modules.Sum(module => module.Investment + (periods * module.RunningCost)));
        var trips = km * problem.Trucks[costs.Trunk.BestTruck].CostPerKm * periods * (problem.MinVisits + 1);
        return 1 + (10 * (sites + trips + (volume * km * costs.Trunk.BestRate)));
    }

    private static int[] WarehousesIn(Stretch[] stretches, int interval) =>
        [.. stretches.Positions().Where(site => stretches[site].Has(interval))];

    private int MiddleOf(int stage) => Math.Min(scope.Horizon.Intervals - 1, (stage * StageLength) + (StageLength / 2));
}
