using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Baselines;

/// <summary>The approaches that settle some decisions first, and optimise the rest.</summary>
internal sealed class BaselineSearch(RouteCosts costs, Search<RedesignPlan> search)
{
    /// <summary>A baseline ends once it has gained nothing for this share of its time, and is proven within <see cref="CloseEnough"/>.</summary>
    private const double Patience = 0.1;
    private const double CloseEnough = 0.005;

    /// <summary>The lowest bound of the scopes that were optimised.</summary>
    private double lowestBound = double.PositiveInfinity;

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

        var optimiser = new Optimiser(scope, costs, search, isWhole: false);
        var ending = optimiser.Run(UntilStalled(optimiser, budget));
        lowestBound = Math.Min(lowestBound, optimiser.Bound);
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
            && !StopRule.IsWithin(search.Gap, search.BestCost, lowestBound))
        {
            var gap = Headline.GapInWords(1 - (lowestBound / search.BestCost));
            search.Note(Finding.Notice($"{subject} is planned to within {gap} of its own best cost."));
        }
    }

    private List<Finding> Reasons(Scope scope)
    {
        var obstacles = new RedesignObstacles(scope, costs).Find().Take(3).ToList();
        return obstacles.Count > 0 ? obstacles : [.. Diagnosis.Explain(scope, costs, search.Budget.AtMost(10)).Take(3)];
    }

    private Budget UntilStalled(Optimiser optimiser, Budget budget)
    {
        var gate = new Lock();
        var (cost, since) = (double.PositiveInfinity, 0.0);
        return budget.Until(() =>
        {
            lock (gate)
            {
                (cost, since) = search.BestCost < cost * (1 - search.Gap) ? (search.BestCost, search.Budget.Elapsed) : (cost, since);
                return optimiser.IsPolished && optimiser.Bound >= (1 - CloseEnough) * cost
                    && search.Budget.Elapsed - since > Math.Max(5, Patience * search.Budget.Seconds);
            }
        });
    }
}
