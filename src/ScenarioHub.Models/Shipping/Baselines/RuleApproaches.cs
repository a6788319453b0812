using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>
/// The three approaches that follow the rule of thumb. Each starts with the plans of those before it, so it is never worse than they are.
/// Thresholds that give every order the same mode share one planner.
/// </summary>
internal sealed class RuleApproaches
{
    public const string RuleOfThumbName = "rule-of-thumb";
    public const string TunedRuleName = "tuned-rule";
    public const string WeeklyRuleName = "weekly-rule";

    /// <summary>The trace of cost against threshold.</summary>
    public const string Curve = "threshold";

    /// <summary>A threshold that is proven to lose is planned only well enough for the curve.</summary>
    private const double CurveGap = 5e-4;

    private readonly Network network;
    private readonly ShippingProblem problem;
    private readonly Search<ShippingPlan> search;
    private readonly RuleOfThumb rule;
    private readonly Dictionary<string, Planner> planners = [];

    public RuleApproaches(Network network, Search<ShippingPlan> search)
    {
        (this.network, problem, this.search, rule) = (network, network.Problem, search, new RuleOfThumb(network));
        foreach (var earlier in search.Earlier.Where(o => o.Plan?.Thresholds is not null))
        {
            search.Offer(earlier.Plan!);
            PlannerFor(earlier.Plan!.Thresholds!).Resume(earlier.Plan, earlier.Ending == Ending.Proven);
        }
    }

    public Ending TodaysRule()
    {
        search.Stage("Applying the rule to each order");
        var planner = PlannerFor(rule.Always(problem.Rule.MinPallets));
        planner.Draft(search.Budget, Care.Usual, week => search.Stage($"Planning week {week + 1} of {problem.Weeks}"));
        search.Stage("Planning trucks and stock around the rule");
        planner.Finish(search.Budget, search.Gap);
        return EndingOf([planner]);
    }

    public Ending TunedRule() => TuneThreshold(search.Budget);

    public Ending WeeklyRule()
    {
        var options = Enumerable.Range(0, problem.Weeks).Select(week => rule.Thresholds(week)).ToList();
        var weeksDiffer = options.Count(thresholds => thresholds.Count > 1) > 1;
        var tuned = search.Earlier.FirstOrDefault(o => o.Approach == TunedRuleName && (o.Plan is not null || o.Ending == Ending.Infeasible))?.Ending
            ?? TuneThreshold(search.Budget.Share(weeksDiffer ? 0.5 : 1));
        if (!weeksDiffer || search.Best is null || search.Budget.IsSpent)
        {
            return weeksDiffer && tuned == Ending.Proven ? Ending.Unproven : tuned;
        }

        search.Stage("Choosing a threshold for each week");
        var menus = new WeeklyMenus(network, rule, search.Best, search.Budget);
        var searched = ChooseFrom(menus);
        return Planner.Rolls(problem) ? Ending.Unproven : TryEachWeek(options, modes => searched && menus.Offers(modes));
    }

    private Ending TuneThreshold(Budget budget)
    {
        search.Stage("Trying each threshold");
        var drafting = budget.Share(search.Best is null ? 1 : 0.8);
        var thresholds = rule.Thresholds();
        var curve = RuleOfThumb.Spread(thresholds).Prepend(problem.Rule.MinPallets).Distinct().TakeWhile((_, i) => i == 0 || !drafting.IsSpent)
            .Select(threshold => (Threshold: threshold, Planner: PlannerFor(rule.Always(threshold)))).ToList();
        var rivals = curve.OrderBy(point => point.Threshold).Select(point => point.Planner).Distinct().ToList();
        Cores.ForEach(MostPromisingFirst(rivals, curve[0].Planner).TakeWhile(_ => !drafting.IsSpent), planner => planner.Draft(drafting, Care.Usual));

        search.Stage("Refining the best thresholds");
        Compete(rivals, budget);
        foreach (var (threshold, planner) in curve.Where(point => point.Planner.Best.Plan is not null).OrderBy(point => point.Threshold))
        {
            search.Trace(Curve, threshold, planner.Best.Cost);
        }

        var triedAll = !thresholds.Except(curve.Select(point => point.Threshold)).Any();
        return EndingOf(rivals) is var ending && (triedAll || ending == Ending.Infeasible) ? ending : Ending.Unproven;
    }

    /// <summary>Today's threshold, a few across the range, then those next to the best so far: on a long horizon there is no time for all.</summary>
    private static IEnumerable<Planner> MostPromisingFirst(List<Planner> rivals, Planner today)
    {
        var open = rivals.FindAll(p => p.Best.Plan is null);
        var spread = new Queue<Planner>([today, .. ((int[])[0, 2, 4, 1, 3]).Select(quarter => rivals[(rivals.Count - 1) * quarter / 4])]);
        while (open.Count > 0 && !rivals.Exists(p => p.IsImpossible))
        {
            var leader = rivals.IndexOf(rivals.MinBy(p => p.Best.Cost)!);
            var next = spread.TryDequeue(out var planner) ? planner : open.MinBy(p => Math.Abs(rivals.IndexOf(p) - leader))!;
            if (open.Remove(next))
            {
                yield return next;
            }
        }
    }

    /// <summary>Optimises the rivals, the cheapest first, until each is either solved or proven to lose.</summary>
    private void Compete(List<Planner> rivals, Budget budget, double loserGap = CurveGap)
    {
        if (Planner.Rolls(problem))
        {
            rivals.MinBy(p => p.Best.Cost)!.Finish(budget, search.Gap);
            return;
        }

        // No rival may take all the time before each has had a turn.
        foreach (var share in (double[])[0.15, 0.5, 1])
        {
            var open = rivals.Where(p => !p.IsProven(search.Gap)).OrderBy(p => p.Best.Cost)
                .TakeWhile(_ => !budget.IsSpent && !rivals.Exists(p => p.IsImpossible));
            Cores.ForEach(open, p => p.Optimise(budget.Share(share).Until(() => Loses(p) && p.Best.IsWithin(loserGap)), search.Gap));
            loserGap = 1;
        }
    }

    /// <summary>
    /// Lets one model pick every week's threshold, then plans for what the rule really does with them. Returns whether the pick is proven
    /// best.
    /// </summary>
    private bool ChooseFrom(WeeklyMenus menus)
    {
        var chooser = new Planner(network, menus.Limits, new BestPlan(problem), search.Seed);
        chooser.Draft(search.Budget.Share(0.6), Care.Usual);
        if (!Planner.Rolls(problem))
        {
            chooser.Best.Offer(search.Best);
            chooser.Finish(search.Budget.Share(0.7), search.Gap);
        }

        if (chooser.Best.Plan is not { } plan)
        {
            return false;
        }

        var thresholds = menus.ThresholdsOf(plan);
        var (planner, isExact) = (PlannerFor(thresholds), rule.Modes(thresholds).SequenceEqual(plan.Modes(problem.Orders.Count)));
        var isBest = isExact && chooser.IsProven(search.Gap);
        if (isExact)
        {
            planner.Resume(plan, isBest);
        }
        else if (planner.Best.Plan is null)
        {
            planner.Draft(search.Budget, Care.Usual);
        }

        planner.Finish(search.Budget.Share(Planner.Rolls(problem) ? 1 : 0.5), search.Gap);
        return isBest;
    }

    /// <summary>Changes one week's threshold at a time while that pays, passing over the sets of modes that are known to cost no less.</summary>
    private Ending TryEachWeek(List<List<double>> options, Func<Mode?[], bool> isBeaten)
    {
        while (true)
        {
            var (start, cost) = (search.Best!.Thresholds!, search.BestCost);
            var rivals = options.SelectMany((thresholds, week) => thresholds.Select(t => start.Select((old, w) => w == week ? t : old).ToArray()))
                .TakeWhile(_ => !search.Budget.IsSpent).Where(thresholds => !isBeaten(rule.Modes(thresholds)))
                .Select(PlannerFor).Append(PlannerFor(start)).Distinct().ToList();
            Cores.ForEach(rivals.Where(p => p.Best.Plan is null).TakeWhile(_ => !search.Budget.IsSpent), p => p.Draft(search.Budget, Care.Usual));
            Compete(rivals, search.Budget, loserGap: 1);
            if (search.BestCost >= cost || search.Budget.IsSpent)
            {
                return search.Budget.IsSpent ? Ending.Unproven : EndingOf(rivals);
            }
        }
    }

    private bool Loses(Planner planner) => planner.Best.Plan is not null && planner.Best.Bound > search.BestCost;

    private Ending EndingOf(List<Planner> rivals) =>
        search.Best is null && rivals.Exists(p => p.IsImpossible) ? Ending.Infeasible
        : rivals.TrueForAll(p => Loses(p) || p.IsProven(Math.Min(search.Gap, SolveOptions.DefaultGap))) ? Ending.Proven
        : Ending.Unproven;

    private Planner PlannerFor(IReadOnlyList<double> thresholds)
    {
        var modes = rule.Modes(thresholds);
        var key = string.Concat(modes.Select(mode => (int?)mode));
        var best = new BestPlan(problem, plan => search.Offer(plan with { Thresholds = thresholds }));
        return planners.GetValueOrDefault(key) ?? (planners[key] = new Planner(network, ModeLimits.Of(network, modes), best, search.Seed));
    }
}
