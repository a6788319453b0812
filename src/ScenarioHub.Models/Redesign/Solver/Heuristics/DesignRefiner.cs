using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>A design and its cost, with trunk trucks between warehouses in fractions; infinite if it cannot work.</summary>
/// <param name="Supply">Null if some store has no route yet.</param>
internal sealed record Appraisal(Design Design, double Cost, SupplyPlanner? Supply);

/// <summary>Prices a design, and improves its routes and modules while its warehouses stay as they are.</summary>
internal sealed class DesignRefiner(Scope scope, RouteCosts costs, int seed, double gap)
{
    private const int MovesToDescend = 12;
    private const int MostDescents = 3;

    /// <summary>A descent that gains less than this share is the last.</summary>
    private const double WorthAnother = 1e-4;

    /// <summary>Each interval has a stream of its own, so that it does not matter which worker takes it.</summary>
    private readonly RandomSource[] random = Arrays.Of(
        scope.Horizon.Intervals, interval => new RandomSource(seed, interval));

    public Workers Workers { get; set; } = Workers.One;

    public Appraisal Appraise(Design design, Budget budget)
    {
        if (!design.ServesEveryStore(scope.Problem))
        {
            return new Appraisal(design, double.PositiveInfinity, null);
        }

        int? ModuleOf(int site, int interval) =>
            design.Roles[site][interval] == Role.Warehouse ? design.Modules[site][interval] : null;
        var tidy =
            design.WithCrossdocksInUse(scope) with { Modules = Arrays.Of(design.Roles.Length, random.Length, ModuleOf) };
        var supply = new SupplyPlanner(scope, costs, tidy, budget);
        return new Appraisal(tidy, supply.Cost + costs.CostOfTrips(tidy, budget), supply);
    }

    /// <summary>Moves stores while that pays.</summary>
    public Appraisal Descend(Appraisal current, Budget budget)
    {
        for (var descent = 0; descent < MostDescents; descent++)
        {
            var next = Reassign(current, MovesToDescend, budget.Share(0.15), budget);
            var isLast = next == current || current.Cost - next.Cost < WorthAnother * next.Cost;
            current = next.Cost < current.Cost || double.IsInfinity(current.Cost) ? next : current;
            if (isLast)
            {
                break;
            }
        }

        return current;
    }

    /// <summary>
    /// Anneals each interval at the design's prices of supply. The result may be dearer, since prices move with it.
    /// </summary>
    /// <param name="moving">The part of the budget that goes to moves.</param>
    public Appraisal Reassign(Appraisal from, int movesPerStore, Budget moving, Budget budget)
    {
        var prices = from.Supply?.Prices ?? Arrays.Zeros(scope.Problem.Sites.Length, scope.Horizon.Periods);
        int[][] routes = [.. from.Design.Routes];
        var isServed = true;
        Workers.For(routes.Length, (_, interval) =>
        {
            budget.ThrowIfSpent();
            var assignment = new Assignment(scope, costs, from.Design, interval, prices, budget);
            if (!assignment.ServesEveryStore)
            {
                isServed = false;
                return;
            }

            var annealer = new Annealer(scope.Problem, assignment, random[interval]);
            annealer.TryRoutes(routes[Math.Max(0, interval - 1)]);
            annealer.TryRoutes(routes[Math.Min(routes.Length - 1, interval + 1)]);
            var share = Math.Min(1, (double)Workers.Count / (routes.Length - interval));
            routes[interval] = annealer.Run(movesPerStore, moving.Share(share));
        });
        return !isServed || Designs.AreSame(routes, from.Design.Routes)
            ? from
            : Appraise((from.Design with { Routes = routes }).WithCrossdocksInUse(scope), budget);
    }

    /// <summary>Chooses the modules afresh for the design's roles and routes, by a small mixed-integer programme.</summary>
    public Appraisal SizeWarehouses(Appraisal from, Budget budget)
    {
        var design = from.Design;
        if (from.Supply is null || scope.Modules.All(site => site.All(choices => choices.Length == 1)))
        {
            return from;
        }

        var context = new FormulationContext(scope.WithRoles((s, i) => design.Roles[s][i]), costs, budget)
        {
            MayUseLane = from.Supply.IsOffered,
        };
        var network = new NetworkFormulation(context, new FixedDeliveries(design));
        var result = Mip.Solve(network.Model, new MipOptions(budget.Share(0.1)) { Gap = gap / 4, Seed = seed });
        var sized = result.Values is { } values ? network.ReadDesign(values) : design;
        return Designs.AreSame(sized.Modules, design.Modules) ? from : Appraise(sized, budget);
    }
}
