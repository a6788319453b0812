using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Branching;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Models.Redesign.Solver.Relaxation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>
/// Minimises the total within a scope. One core solves ever closer relaxations, which give bounds and designs; the other turns
/// those designs into plans and improves them.
/// </summary>
/// <param name="isWhole">The scope is the whole problem, so that its bounds may be reported.</param>
internal sealed class Optimiser(Scope scope, RouteCosts costs, Search<RedesignPlan> search, bool isWhole)
{
    private const string Weighing = "Weighing sites, modules and routes";
    private const int GraceMilliseconds = 200;
    private const long SmallSize = 3_000;
    private const long QuickColumns = 40_000;
    private const long MostColumns = 250_000;
    private const long MostPricedPeriods = 2_500_000;
    private const long MostPlainStopPeriods = 6_000;

    private readonly Lock gate = new();
    private readonly RouteMenu menu = new(scope);
    private readonly Improver improver = new(scope, costs, search);
    private volatile bool isImpossible;
    private volatile bool hasEnded;

    /// <summary>No plan within the scope costs less.</summary>
    public double Bound { get; private set; }

    public bool IsPolished => improver.IsPolished;

    private bool IsClosed => search.BestCost is var cost && double.IsFinite(cost) && cost - Bound <= (search.Gap * cost) + 1e-6;

    private RedesignPlan? BestInScope => search.Best is { } best && scope.Admits(best.Design) ? best : null;

    private long StopPeriods => scope.Problem.Routes.Sum(r => (long)r.Stops.Length) * scope.Horizon.Periods;

    public static bool IsSmall(Scope scope)
    {
        var menu = new RouteMenu(scope);
        var mostOptional = menu.MostOptional(SmallSize - (20 * (scope.Problem.Lanes.Length + 1) * scope.Horizon.Periods));
        return menu.IsListedInFull(mostOptional)
            && menu.Columns(mostOptional) + (20 * (scope.Problem.Lanes.Length + 1) * scope.Horizon.Periods) <= SmallSize;
    }

    /// <summary>Solves the whole model of a small scope with some rows added.</summary>
    public Ending SolveConfined(Action<NetworkFormulation> confine, Budget budget)
    {
        budget.UnlessOutOfTime(time => SolveExactly(menu.MostOptional(MostColumns), 0, time, confine));
        return IsClosed ? Ending.Proven : isImpossible && search.Best is null ? Ending.Infeasible : Ending.Unproven;
    }

    public Ending Run(Budget budget)
    {
        var mostOptional = menu.MostOptional(Math.Min(MostColumns, MostPricedPeriods / scope.Horizon.IntervalLength));
        search.Stage("Making a first plan");
        if (IsSmall(scope))
        {
            // A small case is solved to the cent, whatever gap was asked for, unless that takes more than a moment.
            budget.UnlessOutOfTime(FirstPlan);
            search.Stage(Weighing);
            budget.Until(() => IsClosed && budget.Elapsed > 3).UnlessOutOfTime(time => SolveExactly(mostOptional, 0, time));
            budget.Until(() => IsClosed).UnlessOutOfTime(improver.RefineNewest);
        }
        else
        {
            OnBothCores(mostOptional, budget.Until(() => IsClosed || isImpossible || hasEnded));
        }

        return IsClosed ? Ending.Proven : isImpossible && BestInScope is null ? Ending.Infeasible : Ending.Unproven;
    }

    /// <summary>A linear solver can go a second without looking at the clock, so the bounds' thread is left to wind down if it is late.</summary>
    private void OnBothCores(int mostOptional, Budget budget)
    {
        var bounding = Cores.Start(() => Bounds(mostOptional, budget));
        try
        {
            budget.Until(() => bounding.IsFaulted).UnlessOutOfTime(time =>
            {
                FirstPlan(time);
                improver.Work(time);
            });
            if (Task.WaitAny([bounding], GraceMilliseconds) == 0)
            {
                bounding.GetAwaiter().GetResult();
            }
        }
        finally
        {
            lock (gate)
            {
                hasEnded = true;
            }
        }
    }

    private void Bounds(int mostOptional, Budget budget)
    {
        Prove(CheapBound.Of(scope, costs));
        Tell(() => search.Stage(Weighing));

        // A general solver's cuts can do better than plain branching, but only on a model that it can get through.
        var suitsGeneralSolver = menu.Columns(mostOptional) <= QuickColumns;
        budget.UnlessOutOfTime(time => SearchStructures(mostOptional, suitsGeneralSolver ? 0.4 : 1, time));
        budget.UnlessOutOfTime(_ => Tell(() => search.Stage("Fine-tuning routes and trunk trucks")));
        budget.Until(() => !suitsGeneralSolver && search.Best is not null).UnlessOutOfTime(time => SolveExactly(mostOptional, search.Gap, time));
    }

    private void FirstPlan(Budget budget)
    {
        improver.Refine(BestInScope?.Design ?? Designs.Today(scope), budget);
        if (search.Best is null)
        {
            improver.Refine(Designs.AllOpen(scope), budget);
        }
    }

    /// <summary>Roles and modules are whole, but stores may be split between routes and trunk trucks need not be whole.</summary>
    private void SearchStructures(int mostOptional, double share, Budget budget)
    {
        var bundles = new BundleDeliveries(menu, mostOptional, whole: false) { WithStandIns = true };
        var network = new NetworkFormulation(new Draft(scope, costs, budget), bundles);
        var hasDesign = false;
        using var structures = new StructureSearch(network, bundles, Prove, design =>
        {
            hasDesign = true;
            improver.Consider(design);
        });
        var patience = budget.Share(share);
        var reason = structures.Run(search.Gap / 2, () => search.BestCost, budget.Until(() => hasDesign && patience.IsSpent));
        (isImpossible, improver.RolesAreSettled) = (reason == StopReason.Infeasible, reason == StopReason.Solved);
    }

    /// <summary>Everything is whole. Routes too long to list are formulated plainly if they are few, and else stay at full-truck rates.</summary>
    private void SolveExactly(int mostOptional, double gap, Budget budget, Action<NetworkFormulation>? confine = null)
    {
        var plain = !menu.IsListedInFull(mostOptional) && StopPeriods <= MostPlainStopPeriods ? new PlainDeliveries(menu) : null;
        var draft = new Draft(scope, costs, budget) { WholeTrunkTrips = true };
        var network = new NetworkFormulation(draft, (IDeliveries?)plain ?? new BundleDeliveries(menu, mostOptional, whole: true));
        confine?.Invoke(network);
        void Found(double[] values)
        {
            var design = network.ReadDesign(values).WithCrossdocksInUse(scope);
            search.Budget.UnlessOutOfTime(
                time => Tell(() => search.Offer(new RedesignPlan(design, costs.Trips(design, time), network.ReadSupply(values)))));
            improver.Consider(design);
        }

        var start = network.StartFrom(confine is null ? BestInScope : null);
        var options = new MipOptions(budget) { Gap = gap, Seed = search.Seed, Start = start, OnSolution = Found, OnBound = Prove };
        isImpossible |= Mip.Solve(network.Model, options).Reason == StopReason.Infeasible;
    }

    private void Prove(double bound) => Tell(() =>
    {
        Bound = double.IsFinite(bound) ? Math.Max(Bound, bound) : Bound;
        search.Prove(isWhole ? Bound : double.NegativeInfinity);
    });

    private void Tell(Action news)
    {
        lock (gate)
        {
            if (!hasEnded)
            {
                news();
            }
        }
    }
}
