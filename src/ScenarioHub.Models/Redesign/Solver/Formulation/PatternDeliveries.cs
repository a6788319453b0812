using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>
/// Set partitioning: in each interval a route chooses one pattern, a set of its stops that is priced in whole trips. A
/// route with more optional stops than <paramref name="mostOptional"/> chooses store by store at full-truck rates,
/// which never overstates its cost.
/// </summary>
/// <param name="whole">Otherwise a route may mix patterns, which is a relaxation.</param>
internal sealed class PatternDeliveries(RouteMenu menu, int mostOptional, bool whole) : IDeliveries
{
    /// <summary>As mostOptional: no route is priced in whole trips.</summary>
    public const int FullTruckRates = -1;

    private readonly List<Pattern> patterns = [];

    /// <summary>
    /// Where the required stores cannot be loaded alone, artificial columns cannot make up for a pattern.
    /// </summary>
    private readonly HashSet<(int Route, int Interval)> startsInFull = [];
    private FormulationContext context = null!;

    /// <summary>
    /// For column generation: each optional store can also be served outside any pattern, at a prohibitive cost.
    /// </summary>
    public bool WithArtificialColumns { get; init; }

    /// <summary>
    /// By route, interval and role: the patterns that a relaxation with artificial columns can start without.
    /// </summary>
    public IEnumerable<IEnumerable<Variable>> Waiting => patterns
        .Where(p => p.IsListed && p.Stops.Count > p.Choice.Required.Count + 1 && p.Stops != p.Choice.All)
        .Where(p => !startsInFull.Contains((p.Choice.Route, p.Choice.Interval)))
        .GroupBy(p => (p.Choice.Route, p.Choice.Interval, p.Role), p => p.Taken.Terms[0].Variable);

    private RedesignProblem Problem => context.Problem;

    private LinearModel Model => context.Model;

    public void Formulate(FormulationContext context, SiteFormulation sites, Outflow outflow)
    {
        this.context = context;
        foreach (var choice in menu.Choices)
        {
            context.Budget.ThrowIfSpent();
            if (choice.Optional.Count <= mostOptional)
            {
                OnePattern(sites, choice, isListed: true);
                continue;
            }

            OnePattern(sites, choice with { Optional = default }, isListed: false);
            foreach (var stop in choice.Optional.Stops())
            {
                OnePattern(sites, choice with { Required = default, Optional = StopSet.Of(stop) }, isListed: false);
            }
        }

        if (WithArtificialColumns)
        {
            AddArtificialColumns();
        }

        OneRoute();
        Deliver(outflow);
    }

    /// <summary>A store that a relaxation splits goes where most of it went.</summary>
    public int[][] Read(double[] values)
    {
        var routes = Arrays.Of(Problem.Horizon.Intervals, Problem.Stores.Length, (_, _) => Design.NoRoute);
        foreach (var pattern in patterns.Where(p => p.Taken.ValueAt(values) > 1e-6).OrderBy(p => p.Taken.ValueAt(values)))
        {
            foreach (var stop in pattern.Stops.Stops())
            {
                routes[pattern.Choice.Interval][StoreAt(pattern.Choice, stop)] = pattern.Choice.Route;
            }
        }

        return routes;
    }

    public void Suggest(RedesignPlan plan, double[] start)
    {
        var served = Array.ConvertAll(plan.Design.Routes, routes => StopSet.Served(Problem, routes));
        foreach (var (choice, stops, role, isListed, taken) in patterns.Where(p => !p.Taken.IsConstant()))
        {
            var onRoute = served[choice.Interval].GetValueOrDefault(choice.Route);
            var hasRole = role == plan.Design.Roles[Problem.Routes[choice.Route].Site][choice.Interval];
            var hasStops = isListed ? onRoute == stops : onRoute.Has(stops.First);
            start[taken.Terms[0].Variable.Index] = hasRole && hasStops ? 1 : 0;
        }
    }

    private int StoreAt(RouteChoice choice, int stop) => Problem.Routes[choice.Route].Stops[stop].Store;

    /// <summary>At most one pattern, and only in the role that the site has.</summary>
    private void OnePattern(SiteFormulation sites, RouteChoice choice, bool isListed)
    {
        var inAnyRole = new Sum();
        foreach (var role in choice.Roles)
        {
            var any = AddPatterns(choice, role, isListed);
            inAnyRole.Add(any);

            // Where the site has the role anyway, a store's own row already allows only one pattern that holds it.
            var hasRole = sites.Is(role, Problem.Routes[choice.Route].Site, choice.Interval);
            if (!any.IsZero() && (!hasRole.IsConstant() || (choice.Required.IsEmpty && choice.Optional.Count > 1)))
            {
                var row = Model.AtMost(any.Minus(hasRole), 0);
                Model.Name(row, $"OnePatternAs{role}({choice.Route},{choice.Interval},{choice.All.Bits})");
            }
        }

        if (!choice.Required.IsEmpty)
        {
            Model.Name(Model.Exactly(inAnyRole, 1), $"RequiredStops({choice.Route},{choice.Interval})");
        }
    }

    /// <summary>Returns whether any of them is taken.</summary>
    private Sum AddPatterns(RouteChoice choice, Role role, bool isListed)
    {
        var isSettled = choice.Optional.IsEmpty && choice.Roles.Length == 1 && context.Elastic is null;
        var factor = Problem.Sites[Problem.Routes[choice.Route].Site].TripCostFactor(role);
        var any = new Sum();
        foreach (var stops in choice.Optional.Subsets().Select(some => some | choice.Required).Where(s => !s.IsEmpty))
        {
            var cost = isListed
                ? context.Costs.Price(choice.Route, choice.Interval, stops, context.Budget).Bound
                : stops.Stops().Sum(stop => context.Costs.AtFullTrucks(choice.Route, choice.Interval, stop));
            if (double.IsInfinity(cost) && context.Elastic is null)
            {
                if (stops == choice.Required)
                {
                    startsInFull.Add((choice.Route, choice.Interval));
                }

                continue;
            }

            var taken = isSettled ? new Sum().Plus(1) : Sum.Of(AddColumn(choice, role, stops));
            if (double.IsFinite(cost))
            {
                Model.AddCost(taken, cost * factor);
            }
            else
            {
                MarkUnloadable(choice, stops, taken.Terms[0].Variable);
            }

            patterns.Add(new Pattern(choice, stops, role, isListed, taken));
            any.Add(taken);
        }

        return any;
    }

    private Variable AddColumn(RouteChoice choice, Role role, StopSet stops) => Model.Name(
        whole ? Model.AddBinary() : Model.AddContinuous(), $"PatternAs{role}({choice.Route},{choice.Interval},{stops.Bits})");

    /// <summary>
    /// One for each stop and role, so that every volume that patterns can put through a site is possible without them.
    /// </summary>
    private void AddArtificialColumns()
    {
        var prohibitive = 1 + (2 * Model.Cost.DefaultIfEmpty().Max(Math.Abs));
        foreach (var choice in menu.Choices.Where(c => c.Optional.Count > 1 && c.Optional.Count <= mostOptional))
        {
            foreach (var role in choice.Roles)
            {
                foreach (var stop in choice.Optional.Stops())
                {
                    var column = Model.AddContinuous(prohibitive);
                    Model.Name(column, $"ArtificialAs{role}({choice.Route},{choice.Interval},{stop})");
                    patterns.Add(new Pattern(choice, StopSet.Of(stop), role, IsListed: false, Sum.Of(column)));
                }
            }
        }
    }

    private void MarkUnloadable(RouteChoice choice, StopSet stops, Variable taken)
    {
        var period = context.Horizon.PeriodsOf(choice.Interval).First(
            t => !context.Costs.Load(choice.Route, t, stops).IsFound);
        context.Elastic!.Mark(taken, 1, period, _ => Faults.Unloadable(Problem, choice.Route, period, stops));
    }

    private void OneRoute()
    {
        var served = new Dictionary<(int Interval, int Store), Sum>();
        foreach (var choice in menu.Choices)
        {
            foreach (var stop in choice.Optional.Stops())
            {
                served.TryAdd((choice.Interval, StoreAt(choice, stop)), new Sum());
            }
        }

        foreach (var pattern in patterns)
        {
            foreach (var stop in pattern.Stops.Stops().Where(pattern.Choice.Optional.Has))
            {
                served[(pattern.Choice.Interval, StoreAt(pattern.Choice, stop))].Add(pattern.Taken);
            }
        }

        foreach (var unserved in menu.Unserved)
        {
            served[unserved] = new Sum();
        }

        foreach (var (at, sum) in served)
        {
            Model.Name(Model.Exactly(sum, 1), $"OneRoute({at.Store},{at.Interval})");
        }
    }

    private void Deliver(Outflow outflow)
    {
        foreach (var batch in patterns.Chunk(100))
        {
            context.Budget.ThrowIfSpent();
            foreach (var (choice, stops, role, _, taken) in batch)
            {
                double[][] demands = [.. stops.Stops().Select(stop => Problem.Demand[StoreAt(choice, stop)])];
                foreach (var period in context.Horizon.PeriodsOf(choice.Interval))
                {
                    outflow.From(role, Problem.Routes[choice.Route].Site, period).Add(
                        taken, demands.Sum(demand => demand[period]));
                }
            }
        }
    }

    /// <param name="IsListed">It is all that the route serves, and not one store's share.</param>
    private sealed record Pattern(RouteChoice Choice, StopSet Stops, Role Role, bool IsListed, Sum Taken);
}
