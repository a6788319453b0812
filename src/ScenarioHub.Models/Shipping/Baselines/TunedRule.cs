using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>The paper's EM: the one threshold that costs least, and the curve of cost against threshold.</summary>
internal sealed class TunedRule(RulePlanners planners, Search<ShippingPlan> search)
{
    /// <summary>A threshold that is proven to lose is planned only as well as a chart can show.</summary>
    private static readonly StopRule EnoughForCurve = new(Gap: 5e-4);

    private readonly RuleOfThumb rule = planners.Rule;
    private readonly ShippingProblem problem = planners.Network.Problem;

    public Ending Run(Budget budget)
    {
        search.Stage("Trying each threshold");
        var constructing = budget.Share(search.Best is null ? 1 : 0.8);
        var thresholds = rule.Thresholds();
        var curve = Points(thresholds, constructing);
        var rivals = curve.Values.SelectMany(point => point).Distinct().ToList();
        planners.Construct(MostPromisingFirst(rivals, curve[problem.Rule.MinPallets][0]), constructing);

        search.Stage("Refining the best thresholds");
        planners.Compete(rivals, budget);
        SmoothCurve(rivals, budget);
        foreach (var (threshold, outcomes) in curve.Where(point => point.Value.Exists(planner => planner.Plan is not null)))
        {
            search.Trace(RuleApproaches.Curve, threshold, outcomes.Min(planner => planner.Cost));
        }

        var ending = planners.EndingOf(rivals);
        return ending == Ending.Infeasible || thresholds.TrueForAll(curve.ContainsKey) ? ending : Ending.Unproven;
    }

    /// <summary>
    /// Today's threshold, a few across the range, then those next to the best so far: there may be no time for all.
    /// </summary>
    private static IEnumerable<RulePlanner> MostPromisingFirst(List<RulePlanner> rivals, RulePlanner today)
    {
        int[] quarters = [0, 2, 4, 1, 3];
        var spread = new Queue<RulePlanner>([today, .. quarters.Select(quarter => rivals[(rivals.Count - 1) * quarter / 4])]);
        var open = rivals.FindAll(rival => rival.Plan is null);
        while (open.Count > 0 && !rivals.Exists(rival => rival.IsInfeasible))
        {
            var leader = rivals.IndexOf(rivals.MinBy(rival => rival.Cost)!);
            var next = spread.Count > 0 ? spread.Dequeue() : open.MinBy(rival => Math.Abs(rivals.IndexOf(rival) - leader))!;
            if (open.Remove(next))
            {
                yield return next;
            }
        }
    }

    /// <summary>Today's threshold, and as many others as there is time to put to the rule.</summary>
    private SortedDictionary<double, List<RulePlanner>> Points(List<double> thresholds, Budget budget)
    {
        var points = new SortedDictionary<double, List<RulePlanner>>();
        var others = RuleOfThumb.Spread(thresholds).TakeWhile(_ => !budget.IsSpent);
        foreach (var threshold in others.Prepend(problem.Rule.MinPallets))
        {
            points[threshold] = planners.For(rule.Always(threshold));
        }

        return points;
    }

    /// <summary>The curve is only a picture, so it may add half to the time that the answer took.</summary>
    private void SmoothCurve(List<RulePlanner> rivals, Budget budget)
    {
        if (!ProblemSize.IsLong(problem))
        {
            var rough = rivals.Where(rival => rival.Plan is not null && !rival.IsProven(EnoughForCurve.Gap))
                .OrderBy(rival => rival.Cost);
            var time = budget.AtMost(Math.Max(1, budget.Elapsed / 2));
            search.Workers.ForEach(time, rough, (rival, part) => rival.RunBranchAndCut(EnoughForCurve, part));
        }
    }
}
