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
        // Beside a plan that is not proven, a cheaper one would say nothing about the figure.
        if (proposed.Plan is not { } plan || tables.Find(AssumedFigures.TableName) is null
            || proposed.ToResult().Gap is not <= Sensitivity.Materiality)
        {
            return [];
        }

        // A plan that commits to nothing, such as a week's trucks, has no decision that could hold or change.
        if (Describe(problem, proposed).Commitment is not { Approach: ModelInfo.Integrated } commitment)
        {
            return [];
        }

        (TProblem Problem, Outcome<TPlan> Outcome, double StartCost)? SolveFromPlan(TableSet changed, Budget budget)
        {
            if (Load(changed, new FindingList()) is not { } other)
            {
                return null;
            }

            var search = new Search<TPlan>(
                ModelInfo.Integrated, options with { Gap = Sensitivity.Gap }, p => Evaluate(other, p))
            {
                Budget = budget,
            };
            if (ListObstacles(other).Count > 0)
            {
                return (other, search.Outcome(Ending.Infeasible), double.PositiveInfinity);
            }

            search.Offer(plan);
            var startCost = search.BestCost;
            return (other, search.Outcome(Solve(other, ModelInfo.Integrated, search)), startCost);
        }

        // The decision is held and the rest planned anew. Infinite if that is impossible, and null if it is not known.
        double? CostOfKeeping(TableSet changed, Budget budget)
        {
            var held = SolveFromPlan(
                commitment.Changes.Aggregate(changed, (before, change) => change.Apply(Schema, before)), budget)?.Outcome;
            return held?.Ending == Ending.Infeasible ? double.PositiveInfinity
                : held?.ToResult() is { Gap: <= Sensitivity.Materiality } result ? result.TotalCost
                : null;
        }

        static string DecisionOf(Commitment? held) => JsonSerializer.Serialize(held, Json.Options);
        Rival? SolveAgain(TableSet changed, Budget budget)
        {
            if (SolveFromPlan(changed, budget) is not ({ } other, { Evaluation.Total: var cost } outcome, var startCost))
            {
                return null;
            }

            var detail = Describe(other, outcome);
            var isSame = DecisionOf(detail.Commitment) == DecisionOf(commitment);
            var isClose = cost >= (1 - Sensitivity.Materiality) * startCost;
            var keeping = isSame ? cost : isClose ? startCost : CostOfKeeping(changed, budget);
            return keeping is null ? null : new Rival(keeping.Value, outcome.ToResult(), detail.Structure);
        }

        var budget = options.WorkLimit is { } work ? Budget.OfWork(work, stop) : new Budget(options.TimeLimit, stop);
        return new Sensitivity(tables, SolveAgain).Run(budget.Share(ShareForTrials));
    }
}
