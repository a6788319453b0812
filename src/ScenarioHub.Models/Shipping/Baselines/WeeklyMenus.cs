using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>
/// For each week, the modes that each threshold gives its orders. They are worked out with the same threshold in all
/// weeks. One week's orders can take stock or a truck from another's, so a mix of thresholds has to be put to the rule
/// again.
/// </summary>
internal sealed class WeeklyMenus
{
    private readonly int orders;
    private readonly IReadOnlyList<double> start;
    private readonly List<(int Week, Menu Menu, List<double> Thresholds)> weeks = [];

    /// <summary>Orders that the rule's plan so far had to change are on no menu, and stay free.</summary>
    public WeeklyMenus(Network network, RuleOfThumb rule, ShippingPlan plan, Budget budget)
    {
        var problem = network.Problem;
        orders = problem.Orders.Count;
        start = plan.Thresholds!;
        var verdicts = new RuleOutcomes(rule, start).NearestTo(plan);
        var today = ModeLimits.Of(network, RuleOfThumb.ModesOf(verdicts)).AsIn(plan).Fixed.ToArray();
        var outcomes = RuleOfThumb.Spread(rule.Thresholds())
            .TakeWhile(_ => !budget.IsSpent)
            .Select(threshold => (Threshold: threshold, Verdicts: rule.Judge(rule.Always(threshold))))
            .Prepend((Threshold: start[0], Verdicts: verdicts))
            .ToList();
        bool CanDiffer(int order) => today[order] is { } mode && outcomes.Exists(other => other.Verdicts[order].Mode != mode);
        var open = Enumerable.Range(0, orders).Where(CanDiffer).ToList();
        foreach (var week in open.GroupBy(o => problem.WeekOf(problem.Orders[o].Due)))
        {
            var choices = outcomes.Select(o => (o.Threshold, Modes: week.Select(order => o.Verdicts[order].Mode).ToArray()))
                .DistinctBy(choice => string.Concat(choice.Modes)).ToList();
            weeks.Add((week.Key, new Menu([.. week], choices.ConvertAll(c => c.Modes)), choices.ConvertAll(c => c.Threshold)));
        }

        foreach (var order in open)
        {
            today[order] = null;
        }

        Limits = new ModeLimits(today) { Menus = weeks.ConvertAll(w => w.Menu) };
    }

    public ModeLimits Limits { get; }

    /// <summary>Whether the menus can give the orders these modes.</summary>
    public bool Offers(IReadOnlyList<Mode?> modes) =>
        Limits.Fixed.Zip(modes).All(m => m.First is null || m.First == m.Second)
        && weeks.TrueForAll(w => ChoiceOf(w.Menu, modes) >= 0);

    /// <summary>The thresholds that a plan made under <see cref="Limits"/> picked.</summary>
    public double[] ThresholdsOf(ShippingPlan plan)
    {
        var modes = plan.Modes(orders);
        var thresholds = start.ToArray();
        foreach (var (week, menu, choices) in weeks)
        {
            thresholds[week] = choices[Math.Max(0, ChoiceOf(menu, modes))];
        }

        return thresholds;
    }

    private static int ChoiceOf(Menu menu, IReadOnlyList<Mode?> modes) =>
        menu.Choices.ToList().FindIndex(choice => menu.Orders.Index().All(order => modes[order.Item] == choice[order.Index]));
}
