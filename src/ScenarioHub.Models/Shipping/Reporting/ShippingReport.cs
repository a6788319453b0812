using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Shipping.Reporting;

/// <summary>An approach that has a plan.</summary>
internal sealed record Planned(Term Approach, string Label, Outcome<ShippingPlan> Outcome, PlanView View)
{
    public double Cost => Outcome.Evaluation!.Total;
}

/// <summary>The transport planner's pages. The first plan stands for today, and the last for what is recommended.</summary>
internal sealed class ShippingReport(Network network, ModelInfo info, IReadOnlyList<Outcome<ShippingPlan>> outcomes)
{
    /// <summary>Tables on a page stop here; the plan tables have everything.</summary>
    public const int MostRows = 1500;

    private const char NoBreak = '\u00a0';

    private readonly ShippingProblem problem = network.Problem;

    private readonly List<Planned> plans =
    [
        .. outcomes.Select(o =>
            new Planned(info.Approaches.First(a => a.Name == o.Approach), info.PlainName(o.Approach), o, PlanView.Of(network, o))),
    ];

    public IReadOnlyList<Section> Sections()
    {
        var comparison = new ComparisonSections(problem, plans);
        var days = new DailySections(problem, plans);
        Section?[] sections =
        [
            comparison.WhatChanges(),
            comparison.Steps()?.In(ResultTabs.Costs),
            comparison.Modes()?.In(ResultTabs.Changes),
            new ThresholdSection(network, plans).Build()?.In("Threshold"),
            days.Trucks()?.In("Trucks and stock"),
            new MapSection(problem, plans).Build(),
            Orders()?.In("Orders"),
            days.Stock().In("Trucks and stock"),
        ];
        return [.. sections.OfType<Section>()];
    }

    private Section? Orders()
    {
        if (problem.Orders.Count == 0)
        {
            return null;
        }

        var (rule, last) = (plans[0].View, plans[^1]);
        var differs = Enumerable.Range(0, problem.Orders.Count).ToLookup(o => last.View.Parts[o].Any(d => d.Mode != rule.Verdicts[o].Mode));
        var changed = rule.ChangedOrders.ToHashSet();
        string[] Row(int at) =>
        [
            rule.CustomerOf(at), problem.ShortDay(problem.Orders[at].Due).Replace(' ', NoBreak), Words.Number(problem.Orders[at].Pallets),
            rule.Verdicts[at].Mode.Label() + (changed.Contains(at) ? $" (had to change: {rule.ModeOf(at).ToLowerInvariant()})" : ""),
            rule.FailedTests(at) is { Length: > 0 } failed ? char.ToUpperInvariant(failed[0]) + failed[1..] : "Passes every test",
            last.View.ModeOf(at),
            Words.List(last.View.Parts[at].Select(d => rule.SiteName(d.Source)).Distinct()),
        ];
        View Table(string label, List<int> orders) => new($"{label} ({orders.Count:N0})",
        [
            new Grid(
                orders.Count > MostRows ? $"The first {MostRows:N0}. The plan's orders table has all." : null,
                ["Customer", "Due", "Pallets", "The rule says", "Because", last.Label, "From"],
                [.. orders.Take(MostRows).Select(Row)])
            { RepeatsInput = true },
        ]);
        View[] views = [Table("All orders", [.. Enumerable.Range(0, problem.Orders.Count)])];
        return new Section(
            "Order by order",
            $"What the rule says of each order, with every test that it fails, beside what {info.PlanPhrase(last.Approach.Name)} does. "
            + "A split order shows its pallets in each mode.",
            [new Switch("Show", differs[true].Any() ? [Table("Where they differ", [.. differs[true]]), .. views] : views)]);
    }
}
