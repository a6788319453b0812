using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>
/// The three approaches that follow the rule of thumb. Each starts with the plans of those before it, so it is never
/// worse.
/// </summary>
internal static class RuleApproaches
{
    public const string RuleOfThumbName = "rule-of-thumb";
    public const string TunedRuleName = "tuned-rule";
    public const string WeeklyRuleName = "weekly-rule";

    /// <summary>The trace of cost against threshold.</summary>
    public const string Curve = "threshold";

    public static Ending Run(string approach, Network network, Search<ShippingPlan> search)
    {
        var planners = new RulePlanners(network, search);
        if (search.Start is { Thresholds: { } thresholds } start && MayChoose(approach, thresholds, network.Problem))
        {
            planners.OfferIfItFollowsTheRule(start, thresholds);
        }

        return approach switch
        {
            RuleOfThumbName => TodaysRule(planners, network.Problem, search),
            TunedRuleName => new TunedRule(planners, search).Run(search.Budget),
            _ => new WeeklyRule(planners, search).Run(),
        };
    }

    private static Ending TodaysRule(RulePlanners planners, ShippingProblem problem, Search<ShippingPlan> search)
    {
        search.Stage("Applying the rule to each order");
        var rivals = planners.For(planners.Rule.Always(problem.Rule.MinPallets));
        rivals[0].Construct(search.Budget, search.Stage);
        planners.Construct(rivals.Skip(1), search.Budget.Share(0.5));

        search.Stage("Planning trucks and stock around the rule");
        planners.Compete(rivals, search.Budget);
        return planners.EndingOf(rivals);
    }

    private static bool MayChoose(string approach, IReadOnlyList<double> thresholds, ShippingProblem problem) =>
        thresholds.Count == problem.Weeks && approach switch
        {
            RuleOfThumbName => thresholds.All(threshold => threshold == problem.Rule.MinPallets),
            TunedRuleName => thresholds.All(threshold => threshold == thresholds[0]),
            _ => true,
        };
}
