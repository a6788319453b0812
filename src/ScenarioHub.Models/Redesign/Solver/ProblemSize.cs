using ScenarioHub.Models.Redesign.Solver.Relaxation;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>How large a scope's formulations would be, and so which methods suit it.</summary>
internal sealed class ProblemSize
{
    /// <summary>What a lane in one period, with its whole trips, weighs beside one pattern.</summary>
    private const long ColumnsPerLink = 20;
    private const long SmallColumns = 3_000;
    private const long ModestColumns = 40_000;
    private const long MostColumns = 250_000;
    private const long MostPricedPeriods = 2_500_000;
    private const long FewLinks = 2_500;
    private const long MostLinks = 6_000;
    private const long MostPlainStopPeriods = 6_000;
    private const long MostLinearStopPeriods = 400_000;
    private const long MostDiagnosedStopPeriods = 3_000_000;
    private const long MostDiagnosedLinks = 100_000;
    private const long MostMultipliers = 6_000_000;

    private readonly long stopPeriods;
    private readonly long links;
    private readonly long columns;

    public ProblemSize(Scope scope)
    {
        var problem = scope.Problem;
        var horizon = scope.Horizon;
        var mayServe = Array.ConvertAll(scope.Roles, site => site.Any(roles => roles.Any(role => role != Role.None)));
        var mayStock = Array.ConvertAll(scope.Roles, site => site.Any(roles => roles.Contains(Role.Warehouse)));
        var stops = scope.Options.Sum(options => (long)options.Count(option => mayServe[scope.SiteOf(option)]));
        stopPeriods = stops * horizon.Periods;
        links = (long)problem.Lanes.Count(lane => mayStock[lane.Origin] && mayServe[lane.Destination]) * horizon.Periods;
        FitsLagrangian =
            Math.Max(stops, (long)problem.Sites.Length * problem.Stores.Length) * horizon.Intervals <= MostMultipliers;
        Menu = stops * horizon.Intervals <= MostMultipliers ? new RouteMenu(scope) : null;
        MostOptional = Menu?.MostOptional(Math.Min(MostColumns, MostPricedPeriods / horizon.IntervalLength)) ?? 0;
        columns = Menu?.Columns(MostOptional) ?? long.MaxValue;
        IsListedInFull = Menu?.IsListedInFull(MostOptional) ?? false;
        IsSmall = IsListedInFull && columns + (ColumnsPerLink * (links + horizon.Periods)) <= SmallColumns;
    }

    /// <summary>Null where even the routes' choices are too many to list, so that only heuristics apply.</summary>
    public RouteMenu? Menu { get; }

    /// <summary>The most optional stops of a route whose patterns a linear model lists.</summary>
    public int MostOptional { get; }

    public bool IsListedInFull { get; }

    /// <summary>The whole model is solved in a moment.</summary>
    public bool IsSmall { get; }

    /// <summary>A general solver can get through the whole model.</summary>
    public bool IsModest => columns <= ModestColumns && HasFewLinks && (FitsBranchAndPrice || FitsPlainFormulation);

    /// <summary>Lanes between candidates slow a linear programme down most, and weaken it.</summary>
    public bool HasFewLinks => links <= FewLinks;

    public bool FitsPlainFormulation => stopPeriods <= MostPlainStopPeriods;

    /// <summary>A model at full-truck rates can be solved.</summary>
    public bool FitsFirstStage => stopPeriods <= MostLinearStopPeriods && links <= MostLinks;

    /// <summary>A model at full-truck rates can at least be held in memory.</summary>
    public bool FitsDiagnosis => stopPeriods <= MostDiagnosedStopPeriods && links <= MostDiagnosedLinks;

    public bool FitsLagrangian { get; }

    /// <summary>Where branch and price is quick, the weaker Lagrangian bound is not worth its time.</summary>
    public bool StartsWithLagrangian => FitsLagrangian && !(IsModest && FitsBranchAndPrice);

    /// <summary>The Lagrangian relaxation is solved at the root only, since branch and price will build the tree.</summary>
    public bool LeavesBranchingToPricing => FitsBranchAndPrice && HasFewLinks;

    /// <summary>No closer relaxation fits.</summary>
    public bool EndsWithLagrangian => !FitsBranchAndPrice && !IsModest;

    /// <summary>
    /// The linear programme can be solved again and again, and prices as many routes in whole trips as the Lagrangian
    /// would.
    /// </summary>
    public bool FitsBranchAndPrice =>
        columns <= MostColumns
            && links <= MostLinks
            && (IsListedInFull || MostOptional >= RouteSubproblem.MostTabulatedStops);
}
