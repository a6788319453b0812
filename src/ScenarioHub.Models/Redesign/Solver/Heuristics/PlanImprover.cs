using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// Turns designs into complete plans, and keeps improving the best of them. Another thread may hand it designs.
/// </summary>
internal sealed class PlanImprover(Scope scope, RouteCosts costs, Search<RedesignPlan> search)
{
    private const int FirstMovesPerStore = 100;
    private const int MostMovesPerStore = 3_000;
    private const int MostShortlisted = 8;

    /// <summary>A design that is dearer than the best by more than this share is not worth the next, dearer step.</summary>
    private const double Promising = 0.03;

    /// <summary>The share of a thread that the heuristics get when they must share one with the bound.</summary>
    private const double ShareOfOneThread = 0.4;

    private readonly DesignRefiner refiner = new(scope, costs, search.Seed, search.Gap);
    private readonly bool hasChoiceOfRoutes = scope.Options.Any(options => options.Length > 1);
    private volatile Design? waiting;
    private SiteSearch? siteSearch;
    private Queue<Stretch[]> shortlist = [];
    private Appraisal? best;
    private int movesPerStore = FirstMovesPerStore;
    private double secondsCaughtUp;

    /// <summary>The best design's trunk trips have been rounded with care.</summary>
    public bool IsPolished { get; private set; }

    /// <summary>An exact method has found the best roles, so the site search's others are not worth trying.</summary>
    public bool RolesAreSettled { get; set; }

    private double BestCost => best?.Cost ?? double.PositiveInfinity;

    /// <summary>Hands over a design that a relaxation suggests. It replaces any that is still waiting.</summary>
    public void Consider(Design design) => waiting = design;

    /// <summary>From the plan at hand or, without one, from today's network.</summary>
    public void MakeFirstPlan(Budget budget) => budget.UnlessOutOfTime(time =>
    {
        var atHand = search.Best?.Design;
        Refine(atHand is not null && scope.Admits(atHand) ? atHand : Designs.Today(scope), time);
        if (best is null && hasChoiceOfRoutes)
        {
            SearchSites(time);
        }

        if (best is null)
        {
            Refine(Designs.AllOpen(scope), time);
        }
    });

    /// <summary>Works until time is up, or nothing is left to try and no more designs can come.</summary>
    public void Improve(Workers workers, Func<bool> mayGetDesigns, Budget budget)
    {
        refiner.Workers = workers;
        while (!budget.IsSpent)
        {
            var mayGetMore = mayGetDesigns();
            if (!Step(budget))
            {
                if (!mayGetMore)
                {
                    return;
                }

                Thread.Sleep(5);
            }
        }
    }

    /// <summary>Works until it has had its share of the budget's time so far.</summary>
    public void CatchUp(Budget budget)
    {
        var hasWork = true;
        while (hasWork && !budget.IsSpent && secondsCaughtUp <= ShareOfOneThread * budget.Elapsed)
        {
            var started = budget.Elapsed;
            hasWork = Step(budget);
            secondsCaughtUp += budget.Elapsed - started;
        }
    }

    public void RefineWaiting(Budget budget)
    {
        if (Interlocked.Exchange(ref waiting, null) is { } design)
        {
            budget.UnlessOutOfTime(time => Refine(design, time));
        }
    }

    /// <summary>Does the most promising thing next. False if there is none.</summary>
    private bool Step(Budget budget)
    {
        var exploresSites = hasChoiceOfRoutes && !RolesAreSettled;
        if (exploresSites && siteSearch is null)
        {
            budget.Until(() => RolesAreSettled).UnlessOutOfTime(SearchSites);
        }
        else if (waiting is not null)
        {
            RefineWaiting(budget);
        }
        else if (best is not null && !IsPolished)
        {
            budget.UnlessOutOfTime(time => Polish(best, time));
        }
        else if (exploresSites && shortlist.TryDequeue(out var stretches))
        {
            budget.Until(() => RolesAreSettled).UnlessOutOfTime(
                time => Refine(siteSearch!.ToDesign(stretches, time), time));
        }
        else if (best is not null && hasChoiceOfRoutes)
        {
            budget.UnlessOutOfTime(time => Keep(refiner.Reassign(best, movesPerStore, time.Share(0.3), time), time));
            movesPerStore = Math.Min(movesPerStore * 2, MostMovesPerStore);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void SearchSites(Budget budget)
    {
        siteSearch = new SiteSearch(scope, costs, isFirstStage: false);
        siteSearch.Run(best?.Design ?? Designs.Today(scope), budget.Share(0.25));
        shortlist = new Queue<Stretch[]>(siteSearch.Shortlist().Take(MostShortlisted));
        if (shortlist.TryDequeue(out var stretches))
        {
            Refine(siteSearch.ToDesign(stretches, budget), budget);
        }
    }

    private void Refine(Design design, Budget budget)
    {
        var current = refiner.Appraise(design, budget);
        if (search.Best is null)
        {
            Keep(current, budget);
        }

        current = refiner.Descend(current, budget);
        Keep(current, budget);
        if (double.IsInfinity(current.Cost) || current.Cost <= BestCost * (1 + Promising))
        {
            Keep(refiner.SizeWarehouses(current, budget), budget);
        }
    }

    private void Keep(Appraisal candidate, Budget budget)
    {
        if (candidate.Cost < BestCost * (1 - 1e-9))
        {
            Offer(candidate.Design, candidate.Supply!.Round(care: budget.AtMost(0), budget), budget);
            best = candidate;
            IsPolished = false;
        }
    }

    /// <summary>
    /// Rounds the trunk trips with care, unless a new design comes. A solver takes over where rounding gets stuck.
    /// </summary>
    private void Polish(Appraisal appraisal, Budget budget)
    {
        var care = budget.Until(() => waiting is not null);
        var supply = appraisal.Supply!.Round(care.Share(0.5), budget);
        if (supply is null)
        {
            care.Share(0.2).UnlessOutOfTime(
                time => supply = appraisal.Supply.Search(new MipOptions(time) { Gap = 1e-3, Seed = search.Seed }));
        }

        Offer(appraisal.Design, supply, budget);
        IsPolished = !care.IsSpent;
        best = supply is null && IsPolished ? null : best;
    }

    private void Offer(Design design, Supply? supply, Budget budget)
    {
        if (supply is not null)
        {
            search.Offer(new RedesignPlan(design, costs.Trips(design, budget), supply));
        }
    }
}
