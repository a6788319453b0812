using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>
/// In each interval a route chooses one bundle of its stores, priced in whole trips. A route with more optional stops than
/// <paramref name="mostOptional"/> chooses store by store at full-truck rates, which never overstates its cost.
/// </summary>
/// <param name="whole">Otherwise a route may mix bundles, which is a relaxation.</param>
internal sealed class BundleDeliveries(RouteMenu menu, int mostOptional, bool whole) : IDeliveries
{
    /// <summary>As mostOptional: no route is priced in whole trips.</summary>
    public const int FullTruckRates = -1;

    private readonly List<Bundle> bundles = [];

    /// <summary>The routes and intervals whose required stores cannot be loaded alone, so that stand-ins cannot make up for a missing bundle.</summary>
    private readonly HashSet<(int Route, int Interval)> startsInFull = [];
    private RedesignProblem problem = null!;

    /// <summary>For column generation: each optional store can also be served outside any bundle, at a prohibitive cost.</summary>
    public bool WithStandIns { get; init; }

    /// <summary>By route and interval: the bundles that a relaxation with stand-ins can start without.</summary>
    public IEnumerable<IEnumerable<Variable>> Waiting => bundles
        .Where(b => b.IsListed && b.Stops.Count > b.Choice.Required.Count + 1 && b.Stops != (b.Choice.Required | b.Choice.Optional))
        .GroupBy(b => (b.Choice.Route, b.Choice.Interval, b.Role), b => b.Taken.Terms[0].Variable)
        .Where(group => !startsInFull.Contains((group.Key.Route, group.Key.Interval)));

    public void Formulate(Draft draft, SiteFormulation sites, Outflow outflow)
    {
        problem = draft.Problem;
        foreach (var choice in menu.Choices)
        {
            if (choice.Optional.Count <= mostOptional)
            {
                OneBundle(draft, sites, choice, true, stops => draft.Costs.Price(choice.Route, choice.Interval, stops).Bound);
                continue;
            }

            double AtFullTrucks(StopSet stops) => stops.Stops().Sum(stop => draft.Costs.AtFullTrucks(choice.Route, choice.Interval, stop));
            OneBundle(draft, sites, choice with { Optional = default }, false, AtFullTrucks);
            foreach (var stop in choice.Optional.Stops())
            {
                OneBundle(draft, sites, choice with { Required = default, Optional = StopSet.Of(stop) }, false, AtFullTrucks);
            }
        }

        AddStandIns(draft);
        OneRoute(draft);
        Deliver(draft, outflow);
    }

    /// <summary>A store that a relaxation splits goes where most of it went.</summary>
    public int[][] Read(double[] values)
    {
        var routes = Arrays.Of(problem.Horizon.Intervals, problem.Stores.Length, (_, _) => Design.NoRoute);
        foreach (var bundle in bundles.Where(b => b.Taken.ValueAt(values) > 1e-6).OrderBy(b => b.Taken.ValueAt(values)))
        {
            foreach (var stop in bundle.Stops.Stops())
            {
                routes[bundle.Choice.Interval][StoreAt(bundle, stop)] = bundle.Choice.Route;
            }
        }

        return routes;
    }

    public void Suggest(Design design, Trip[][][]? trips, double[] start)
    {
        var served = Array.ConvertAll(design.Routes, routes => StopSet.Served(problem, routes));
        foreach (var (choice, stops, role, isListed, taken) in bundles.Where(b => !b.Taken.IsConstant()))
        {
            var onRoute = served[choice.Interval][choice.Route];
            var isTaken = role == design.Roles[problem.Routes[choice.Route].Site][choice.Interval]
                && (isListed ? onRoute == stops : onRoute.Has(stops.First));
            start[taken.Terms[0].Variable.Index] = isTaken ? 1 : 0;
        }
    }

    private int StoreAt(Bundle bundle, int stop) => problem.Routes[bundle.Choice.Route].Stops[stop].Store;

    /// <summary>At most one bundle, and only in the role that the site has.</summary>
    private void OneBundle(Draft draft, SiteFormulation sites, RouteChoice choice, bool isListed, Func<StopSet, double> costOf)
    {
        var (model, site) = (draft.Model, problem.Routes[choice.Route].Site);
        var isSettled = choice.Optional.IsEmpty && choice.Roles.Length == 1 && draft.Overruns is null;
        var inAnyRole = new Sum();
        foreach (var role in choice.Roles)
        {
            var any = new Sum();
            foreach (var stops in choice.Optional.Subsets().Select(some => some | choice.Required).Where(s => !s.IsEmpty))
            {
                draft.Budget.ThrowIfSpent();
                var cost = costOf(stops);
                if (double.IsFinite(cost) || draft.Overruns is not null)
                {
                    var taken = isSettled ? new Sum().Plus(1) : Sum.Of(whole ? model.AddBinary() : model.AddContinuous());
                    model.AddCost(taken,
                        double.IsFinite(cost) ? cost * problem.Sites[site].TripCostFactor(role) : MarkUnloadable(draft, choice, stops, taken));
                    bundles.Add(new Bundle(choice, stops, role, isListed, taken));
                    any.Add(taken);
                }
                else if (stops == choice.Required)
                {
                    startsInFull.Add((choice.Route, choice.Interval));
                }
            }

            inAnyRole.Add(any);

            // Where the site has the role anyway, a store's own row already allows only one bundle that holds it.
            var hasRole = sites.Is(role, site, choice.Interval);
            if (!any.IsZero() && (!hasRole.IsConstant() || (choice.Required.IsEmpty && choice.Optional.Count > 1)))
            {
                model.AtMost(any.Minus(hasRole), 0);
            }
        }

        if (!choice.Required.IsEmpty)
        {
            model.Exactly(inAnyRole, 1);
        }
    }

    /// <summary>One for each stop and role, so that every volume that bundles can put through a site is possible without them.</summary>
    private void AddStandIns(Draft draft)
    {
        var model = draft.Model;
        var dearest = Enumerable.Range(0, model.VariableCount).Select(v => Math.Abs(model.CostOf(new Variable(v)))).DefaultIfEmpty().Max();
        var prohibitive = 1 + (2 * dearest);
        foreach (var choice in menu.Choices.Where(c => WithStandIns && c.Optional.Count > 1 && c.Optional.Count <= mostOptional))
        {
            bundles.AddRange(
                from role in choice.Roles
                from stop in choice.Optional.Stops()
                select new Bundle(choice, StopSet.Of(stop), role, false, Sum.Of(model.AddContinuous(prohibitive))));
        }
    }

    private double MarkUnloadable(Draft draft, RouteChoice choice, StopSet stops, Sum taken)
    {
        var period = draft.Horizon.PeriodsOf(choice.Interval).First(t => draft.Costs.Load(choice.Route, t, stops) is { Best: null });
        draft.Overruns!.Mark(taken.Terms[0].Variable, 1, period, _ => Faults.Unloadable(problem, choice.Route, period, stops));
        return 0;
    }

    private void OneRoute(Draft draft)
    {
        var served = Arrays.Of(draft.Horizon.Intervals, _ => new Dictionary<int, Sum>());
        foreach (var choice in menu.Choices)
        {
            foreach (var stop in choice.Optional.Stops())
            {
                served[choice.Interval].TryAdd(problem.Routes[choice.Route].Stops[stop].Store, new Sum());
            }
        }

        foreach (var bundle in bundles)
        {
            foreach (var stop in bundle.Stops.Stops().Where(bundle.Choice.Optional.Has))
            {
                served[bundle.Choice.Interval][StoreAt(bundle, stop)].Add(bundle.Taken);
            }
        }

        foreach (var store in served.SelectMany(stores => stores.Values).Concat(menu.ServesEveryStore ? [] : [new Sum()]))
        {
            draft.Model.Exactly(store, 1);
        }
    }

    private void Deliver(Draft draft, Outflow outflow)
    {
        foreach (var bundle in bundles)
        {
            draft.Budget.ThrowIfSpent();
            double[][] demands = [.. bundle.Stops.Stops().Select(stop => problem.Demand[StoreAt(bundle, stop)])];
            foreach (var period in draft.Horizon.PeriodsOf(bundle.Choice.Interval))
            {
                outflow.From(bundle.Role, problem.Routes[bundle.Choice.Route].Site, period).Add(bundle.Taken, demands.Sum(demand => demand[period]));
            }
        }
    }

    private sealed record Bundle(RouteChoice Choice, StopSet Stops, Role Role, bool IsListed, Sum Taken);
}
