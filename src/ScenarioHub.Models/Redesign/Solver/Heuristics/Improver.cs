using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Turns designs into complete plans, and keeps improving the best of them. Another thread may hand it designs.</summary>
internal sealed class Improver(Scope scope, RouteCosts costs, Search<RedesignPlan> search)
{
    private const int Descent = 12;
    private const int MostMovesPerStore = 3_000;

    private readonly Random random = new(search.Seed);
    private readonly HashSet<string> triedStretches = [];
    private volatile Design? newest;
    private Appraisal? best;
    private int effort = 100;

    /// <summary>The best design's trunk trips have been rounded with care.</summary>
    public bool IsPolished { get; private set; }

    /// <summary>Until the search has settled the roles, other stretches as a warehouse are tried one site at a time.</summary>
    public bool RolesAreSettled { get; set; }

    /// <summary>Hands over a design that a formulation found.</summary>
    public void Consider(Design design) => newest = design;

    /// <summary>Takes the newest design that was handed over, or else works on the best one, until time is up.</summary>
    public void Work(Budget budget)
    {
        var exploring = budget.Share(0.75).Until(() => RolesAreSettled || newest is not null);
        while (!budget.IsSpent)
        {
            if (newest is not null)
            {
                RefineNewest(budget);
            }
            else if (best is not null && !exploring.IsSpent
                && best.Design.Neighbours(scope).FirstOrDefault(d => triedStretches.Add(StretchesOf(d))) is { } neighbour)
            {
                UntilWanted(budget).UnlessOutOfTime(time => Refine(neighbour, time));
            }
            else if (best is not null && !IsPolished)
            {
                Polish(best.Design, UntilWanted(budget), budget);
            }
            else if (best is not null && scope.Options.Any(options => options.Length > 1))
            {
                Keep(Reassign(best, effort, UntilWanted(budget.Share(0.3)), budget), budget);
                effort = Math.Min(effort * 2, MostMovesPerStore);
            }
            else
            {
                Thread.Sleep(10);
            }
        }
    }

    public void RefineNewest(Budget budget)
    {
        if (Interlocked.Exchange(ref newest, null) is { } design)
        {
            Refine(design, budget);
        }
    }

    /// <summary>Moves stores while that pays, and offers the plan if the design is the best so far.</summary>
    public void Refine(Design design, Budget budget)
    {
        triedStretches.Add(StretchesOf(design));
        var current = Appraise(design, budget);
        Keep(search.Best is null ? current : null, budget);
        for (var round = 0; round < 3 && Reassign(current, Descent, budget.Share(0.15), budget) is { } next; round++)
        {
            var gain = current.Cost - next.Cost;
            current = gain > 0 || double.IsInfinity(current.Cost) ? next : current;
            if (gain < 1e-4 * current.Cost)
            {
                break;
            }
        }

        Keep(current, budget);
        Keep(current.IsServed ? SizeWarehouses(current.Design, budget) : null, budget);
    }

    private static string StretchesOf(Design design) =>
        string.Concat(design.Roles.SelectMany(roles => roles).Select(role => role == Role.Warehouse ? 'W' : '-'));

    private Budget UntilWanted(Budget budget) => budget.Until(() => newest is not null);

    /// <summary>Chooses the modules afresh for a design's roles and routes. Null if that changes nothing.</summary>
    private Appraisal? SizeWarehouses(Design design, Budget budget)
    {
        if (scope.Modules.All(site => site.All(choices => choices.Length == 1)))
        {
            return null;
        }

        var network = new NetworkFormulation(new Draft(scope.WithRoles((s, i) => design.Roles[s][i]), costs, budget), new FixedDeliveries(design));
        var result = Mip.Solve(network.Model, new MipOptions(budget.Share(0.1)) { Gap = search.Gap / 4, Seed = search.Seed });
        var sized = result.Values is { } values ? network.ReadDesign(values) : design;
        return Designs.AreSame(sized.Modules, design.Modules) ? null : Appraise(sized, budget);
    }

    private Appraisal Appraise(Design design, Budget budget)
    {
        var problem = scope.Problem;
        var isServed = design.Routes.Index().All(i => i.Item.Index().All(s => s.Item == Design.NoRoute
            ? !problem.HasDemand(s.Index, i.Index)
            : design.Roles[problem.Routes[s.Item].Site][i.Index] != Role.None));
        if (!isServed)
        {
            return new Appraisal(design, double.PositiveInfinity, null, IsServed: false);
        }

        var roles = design.Roles;
        design = design.WithCrossdocksInUse(scope) with
        {
            Modules = Arrays.Of(roles.Length, scope.Horizon.Intervals, (s, i) => roles[s][i] == Role.Warehouse ? design.Modules[s][i] : null),
        };
        using var supply = new SupplyPlanner(scope, costs, design, budget);
        return new Appraisal(design, supply.LeastCost + costs.Total(design, budget), supply.Prices);
    }

    /// <summary>Null if some store has no site to serve it.</summary>
    private Appraisal? Reassign(Appraisal from, int movesPerStore, Budget moving, Budget budget)
    {
        var prices = from.Prices ?? best?.Prices ?? Arrays.Zeros(scope.Problem.Sites.Length, scope.Horizon.Periods);
        var routes = new int[scope.Horizon.Intervals][];
        foreach (var interval in routes.Positions())
        {
            budget.ThrowIfSpent();
            var assignment = new Assignment(scope, costs, from.Design, interval, prices);
            if (!assignment.ServesEveryStore)
            {
                return null;
            }

            routes[interval] = new Annealer(scope.Problem, assignment, random).Run(movesPerStore, moving.Share(1.0 / (routes.Length - interval)));
        }

        return Designs.AreSame(routes, from.Design.Routes) ? from : Appraise((from.Design with { Routes = routes }).WithCrossdocksInUse(scope), budget);
    }

    private void Keep(Appraisal? candidate, Budget budget)
    {
        if (candidate is null || !(candidate.Cost < Math.Min(search.BestCost * (1 + 1e-9), best?.Cost * (1 - 1e-9) ?? double.PositiveInfinity)))
        {
            return;
        }

        using var supply = new SupplyPlanner(scope, costs, candidate.Design, budget);
        Offer(candidate.Design, supply.Round(new Budget(0)), budget);
        (best, IsPolished) = (candidate, false);
    }

    /// <summary>Rounds the trunk trips with care. A solver takes over where rounding gets stuck.</summary>
    private void Polish(Design design, Budget care, Budget budget)
    {
        using var supply = new SupplyPlanner(scope, costs, design, budget);
        var rounded = supply.Round(care.Share(0.5)) ?? supply.Search(null, new MipOptions(care.Share(0.2)) { Gap = 1e-3, Seed = search.Seed });
        Offer(design, rounded, budget);
        IsPolished = !care.IsSpent;
        best = rounded is null && IsPolished ? null : best;
    }

    private void Offer(Design design, Supply? supply, Budget budget)
    {
        if (supply is not null)
        {
            search.Offer(new RedesignPlan(design, costs.Trips(design, budget), supply));
        }
    }

    /// <summary>Cost counts trunk trips between warehouses in fractions, and is infinite if the design cannot work.</summary>
    private sealed record Appraisal(Design Design, double Cost, double[][]? Prices, bool IsServed = true);
}
