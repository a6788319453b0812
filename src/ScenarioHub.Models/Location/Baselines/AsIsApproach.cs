using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location.Baselines;

/// <summary>Today's network, priced.</summary>
internal static class AsIsApproach
{
    private const int MostReasons = 10;

    public static Ending Run(LocationProblem problem, Search<LocationPlan> search)
    {
        search.Stage("Pricing today's network");
        int[] today = [.. problem.Customers.Select(customer => customer.CurrentSite!.Value)];
        var verdict = search.Adopt(NetworkBuilder.Build(problem, NetworkLimits.None).ToPlan(today));
        foreach (var rule in verdict.BrokenRules.Take(MostReasons))
        {
            var message = $"Today's network cannot be kept in this scenario. {rule.Message}";
            search.Note(Finding.Notice(message, "customers", null, "current_site"));
        }

        foreach (var limit in verdict.IsFeasible ? verdict.MissedLimits : [])
        {
            search.Note(Finding.Notice($"Today's network misses a limit, and is priced all the same. {limit.Message}"));
        }

        return verdict.IsFeasible ? Ending.Proven : Ending.Infeasible;
    }
}
