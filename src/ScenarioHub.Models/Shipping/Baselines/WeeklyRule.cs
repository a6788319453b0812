using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping.Solver;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>The paper's EMFT: a threshold for each week of deliveries, starting from the tuned rule's.</summary>
internal sealed class WeeklyRule(RulePlanners planners, Search<ShippingPlan> search)
{
    private readonly RuleOfThumb rule = planners.Rule;
    private readonly Network network = planners.Network;
    private readonly bool isLong = ProblemSize.IsLong(planners.Network.Problem);

    public Ending Run()
    {
        var options = Enumerable.Range(0, network.Problem.Weeks).Select(week => rule.Thresholds(week)).ToList();
        var weeksDiffer = options.Count(thresholds => thresholds.Count > 1) > 1;
        var tuned = EarlierTuning() ?? new TunedRule(planners, search).Run(search.Budget.Share(weeksDiffer ? 0.5 : 1));
        if (!weeksDiffer || search.Best is null || search.Budget.IsSpent)
        {
            return weeksDiffer && tuned != Ending.Infeasible ? Ending.Unproven : tuned;
        }

        search.Stage("Choosing a threshold for each week");
        var menus = new WeeklyMenus(network, rule, search.Best, search.Budget);
        var menusAreBeaten = ChooseFrom(menus);
        return isLong ? Ending.Unproven : TryEachWeek(options, modes => menusAreBeaten && menus.Offers(modes.Fixed));
    }

    private Ending? EarlierTuning() => search.Earlier
        .Where(outcome => outcome.Approach == RuleApproaches.TunedRuleName)
        .FirstOrDefault(outcome => outcome.Plan is not null || outcome.Ending == Ending.Infeasible)?.Ending;

    /// <summary>
    /// Lets one model pick every week's threshold, then plans for what the rule really does with them. Returns whether the
    /// pick is proven best.
    /// </summary>
    private bool ChooseFrom(WeeklyMenus menus)
    {
        var chooser = new RulePlanner(network, menus.Limits, search.Seed);
        chooser.Construct(search.Budget.Share(0.6));
        if (!isLong)
        {
            chooser.Offer(search.Best);
            chooser.Finish(search.StopRule, search.Workers, search.Budget.Share(0.7));
        }

        if (chooser.Plan is not { } plan)
        {
            return false;
        }

        var thresholds = menus.ThresholdsOf(plan);
        var planner = planners.Following(plan, thresholds);
        var followsTheRule = planner.Modes.ChangesIn(plan) == 0;
        var isBest = followsTheRule && chooser.IsProven(search.ProofGap);
        if (followsTheRule)
        {
            planner.Resume(plan, isBest);
        }
        else if (planner.Plan is null)
        {
            planner.Construct(search.Budget);
        }

        planner.Finish(search.StopRule, search.Workers, search.Budget.Share(isLong ? 1 : 0.5));
        return isBest;
    }

    /// <summary>
    /// Changes one week's threshold at a time while that pays, passing over modes that are known to cost no less.
    /// </summary>
    private Ending TryEachWeek(List<List<double>> options, Func<ModeLimits, bool> isBeaten)
    {
        while (true)
        {
            var start = search.Best!.Thresholds!;
            var costBefore = search.BestCost;
            var rivals = Neighbours(start, options)
                .TakeWhile(_ => !search.Budget.IsSpent)
                .SelectMany(planners.For)
                .Where(rival => !isBeaten(rival.Modes))
                .Concat(planners.For(start))
                .Distinct()
                .ToList();
            planners.Construct(rivals.Where(rival => rival.Plan is null), search.Budget);
            planners.Compete(rivals, search.Budget);
            if (search.Budget.IsSpent)
            {
                return Ending.Unproven;
            }

            if (search.BestCost >= costBefore)
            {
                return planners.EndingOf(rivals);
            }
        }
    }

    private static IEnumerable<IReadOnlyList<double>> Neighbours(IReadOnlyList<double> start, List<List<double>> options) =>
        from week in Enumerable.Range(0, options.Count)
        from threshold in options[week]
        select start.Select((old, other) => other == week ? threshold : old).ToArray();
}
