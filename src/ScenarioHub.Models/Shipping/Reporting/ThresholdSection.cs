using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Shipping.Baselines;

namespace ScenarioHub.Models.Shipping.Reporting;

/// <summary>The curve of cost against the rule's threshold, and each week's threshold.</summary>
internal sealed class ThresholdSection(Network network, List<Planned> plans)
{
    /// <summary>Up to this threshold the curve has a point for every whole number, so that its axis is even.</summary>
    private const int MostEvenPoints = 70;

    private readonly ShippingProblem problem = network.Problem;

    public Section? Build()
    {
        if (plans.Select(p => p.Outcome.Traces.GetValueOrDefault(RuleApproaches.Curve)).FirstOrDefault(c => c?.Count > 0) is not { } curve)
        {
            return null;
        }

        var best = plans.Find(p => p.Approach.Name == RuleApproaches.TunedRuleName)?.View.Thresholds[0] ?? curve.MinBy(point => point.Y).X;
        var lead = best == problem.Rule.MinPallets
            ? $"No threshold that was tried beats today's {ShippingWords.Pallets(best)}."
            : $"The best single threshold is {ShippingWords.Pallets(best)}, against {Words.Number(problem.Rule.MinPallets)} today.";
        return new Section("The rule's threshold",
            $"The rule puts an order on a truck only if it has at least this many pallets. {lead}", [Curve(curve), .. Weekly()]);
    }

    private Chart Curve(IReadOnlyList<TracePoint> curve)
    {
        var costs = curve.ToDictionary(point => point.X, point => point.Y);
        var steps = new RuleOfThumb(network).Thresholds();
        var complete = steps.TrueForAll(costs.ContainsKey);
        var whole = complete && problem.IsWhole && steps[^1] <= MostEvenPoints ? Enumerable.Range(1, (int)steps[^1]).Select(t => (double)t) : [];
        var thresholds = costs.Keys.Union(whole).Order().ToList();
        double CostAt(double threshold) => costs.TryGetValue(threshold, out var cost) ? cost : costs[steps.FindLast(s => s <= threshold)];
        List<Series> series = [Series.Of("The rule at this threshold", thresholds.Select(CostAt), Mark.Line, RuleApproaches.TunedRuleName)];
        series.AddRange(plans.Where(p => p.Approach.Name is RuleApproaches.RuleOfThumbName or ModelInfo.Integrated)
            .Select(p => Series.Of(p.View.FollowsRule ? "Today's threshold" : p.Label, thresholds.Select(_ => p.Cost), Mark.Dashed, p.Approach.Name)));
        return new Chart("Total cost at each threshold", "Threshold, pallets", "Total cost", thresholds.ConvertAll(Words.Number), series)
        {
            Style = NumberStyle.Money,
            Caption = complete ? null : "There was time to plan only these thresholds, some of them roughly. A longer time limit tries more.",
        };
    }

    private IEnumerable<Block> Weekly()
    {
        foreach (var view in plans.Select(p => p.View).Where(v => v.FollowsRule && v.ThresholdsInUse.Count > 1))
        {
            var weeks = view.WeeksWithOrders.ToList();
            yield return new Chart("The best threshold for each week", "Week of",
                "Pallets", weeks.ConvertAll(w => problem.ShortDay(problem.MondayOf(w))),
                [Series.Of("Threshold", weeks.Select(w => view.Thresholds[w]), key: RuleApproaches.WeeklyRuleName)]);
        }
    }
}
