using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver;

internal static class Endings
{
    /// <summary>
    /// Proven if the bound leaves no room for a plan that is cheaper than the search's best.
    /// </summary>
    public static Ending Of(Search<RedesignPlan> search, IBestBound bound)
    {
        if (search.Best is null)
        {
            return bound.IsInfeasible ? Ending.Infeasible : Ending.Unproven;
        }

        return StopRule.IsWithin(search.ProofGap, search.BestCost, bound.Value + 1e-6) ? Ending.Proven : Ending.Unproven;
    }
}
