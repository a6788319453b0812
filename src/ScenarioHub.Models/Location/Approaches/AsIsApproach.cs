using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Approaches;

/// <summary>Today's network, priced.</summary>
internal static class AsIsApproach
{
    private const int MostReasons = 10;

    public static Ending Run(LocationProblem problem, Search<LocationPlan> search)
    {
        search.Stage("Pricing today's network");
        var plan = Network.Of(problem).ToPlan([.. problem.Customers.Select(c => c.CurrentSite!.Value)]);
        var verdict = search.Adopt(plan);
        foreach (var rule in verdict.BrokenRules.Take(MostReasons))
        {
            search.Note(Finding.Notice($"Today's network cannot be kept in this scenario. {rule.Message}", "customers", null, "current_site"));
        }

        foreach (var limit in verdict.IsFeasible ? verdict.MissedLimits : [])
        {
            search.Note(Finding.Notice($"Today's network misses a limit, and is priced all the same. {limit.Message}"));
        }

        return verdict.IsFeasible ? Ending.Proven : Ending.Infeasible;
    }
}
