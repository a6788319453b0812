using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Baselines;

/// <summary>
/// Optimises what a baseline leaves open. Its bounds are of restricted problems, and are never reported as bounds.
/// </summary>
internal sealed class BaselineSearch(RouteCosts costs, Search<RedesignPlan> search)
{
    /// <summary>
    /// A baseline that is proven within this gap ends once it has stalled. Nobody should wait out the time limit for
    /// less than the error of any forecast, and a notice gives the gap that is left.
    /// </summary>
    private const double CloseEnough = 0.005;

    /// <summary>It has stalled when it has gained nothing for this share of its time, and for these seconds.</summary>
    private const double StallShare = 0.1;
    private const double LeastStallSeconds = 5;

    private const int MostReasons = 3;
    private const double DiagnosisSeconds = 10;

    /// <summary>The lowest bound of the scopes that were optimised.</summary>
    private double lowestBound = double.PositiveInfinity;

    /// <summary>Today's roles and stores, and no modules.</summary>
    public Ending AsIs(Scope whole)
    {
        var scope = whole.AsIs();
        var ending = Optimise(scope, search.Budget);
        Explain(scope, ending, "Today's network");
        return ending;
    }

    /// <summary>Proven if the scope holds no plan that is cheaper than the search's best.</summary>
    public Ending Optimise(Scope scope, Budget budget)
    {
        if (new RedesignObstacles(scope, costs).Find().Any())
        {
            return Ending.Infeasible;
        }

        if (search.Start is { } start && scope.Admits(start.Design))
        {
            search.Offer(start);
        }

        var bound = new BestBound<RestrictedBound>();
        var solver = new RedesignSolver<RestrictedBound>(scope, costs, search, bound);
        var stallSeconds = Math.Max(LeastStallSeconds, StallShare * search.Budget.Seconds);
        bool IsCloseEnough() => solver.IsPolished && StopRule.IsWithin(CloseEnough, search.BestCost, bound.Value);
        var ending = solver.Run(search.StopRule.UntilStalled(budget, search.Incumbent, stallSeconds, IsCloseEnough));
        lowestBound = Math.Min(lowestBound, bound.Value);
        return ending;
    }

    /// <summary>Notes why there is no plan, or how far the plan may be from the best of its kind.</summary>
    public void Explain(Scope scope, Ending ending, string subject)
    {
        if (ending == Ending.Infeasible)
        {
            foreach (var reason in Reasons(scope).DefaultIfEmpty(Finding.Error("")))
            {
                var message = $"{subject} cannot meet every rule, so it has no plan. {reason.Message}".Trim();
                search.Note(reason with { Severity = Severity.Notice, Message = message });
            }
        }
        else if (ending == Ending.Unproven && search.Best is not null && lowestBound > 0
            && !StopRule.IsWithin(search.ProofGap, search.BestCost, lowestBound))
        {
            var gap = Headline.GapInWords(1 - (lowestBound / search.BestCost));
            search.Note(Finding.Notice($"{subject} is planned to within {gap} of its own best cost."));
        }
    }

    private List<Finding> Reasons(Scope scope)
    {
        var obstacles = new RedesignObstacles(scope, costs).Find().Take(MostReasons).ToList();
        return obstacles.Count > 0
            ? obstacles
            : [.. Diagnosis.Explain(scope, costs, search.Budget.AtMost(DiagnosisSeconds)).Take(MostReasons)];
    }
}
