using System.Text.Json;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Contract;

/// <summary>The short solves that tell which assumed figures could change an answer.</summary>
public abstract partial class PlanningModel<TProblem, TPlan>
{
    /// <summary>All trials together take this share of one approach's limit.</summary>
    private const double ShareForTrials = 0.25;

    private List<Trial> TryAssumptions(
        TableSet tables, TProblem problem, Outcome<TPlan> proposed, SolveOptions options, CancellationToken stop)
    {
        if (proposed.Plan is not { } plan || tables.Find(AssumedFigures.TableName) is null || Schema.Model != Location.LocationSchema.Schema.Model)
        {
            return [];
        }

        static string DecisionOf(PlanDetail detail) => JsonSerializer.Serialize(detail.Commitment, Json.Options);
        var decision = DecisionOf(Describe(problem, proposed));
        Rival? SolveAgain(TableSet changed, Budget budget)
        {
            if (Load(changed, new FindingList()) is not { } other || ListObstacles(other).Count > 0)
            {
                return null;
            }

            var search = new Search<TPlan>(ModelInfo.Integrated, options with { Gap = Sensitivity.Gap }, p => Evaluate(other, p))
            {
                Budget = budget,
            };
            search.Offer(plan);
            var proposedCost = search.BestCost;
            var outcome = search.Outcome(Solve(other, ModelInfo.Integrated, search));
            var detail = outcome.Plan is null ? null : Describe(other, outcome);
            return detail is null ? null : new Rival(proposedCost, outcome.ToResult(), detail.Structure, DecisionOf(detail) == decision);
        }

        var budget = options.WorkLimit is { } work ? Budget.OfWork(work, stop) : new Budget(options.TimeLimit, stop);
        return new Sensitivity(tables, SolveAgain).Run(budget.Share(ShareForTrials));
    }
}
