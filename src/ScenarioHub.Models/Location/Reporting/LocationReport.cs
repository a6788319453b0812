using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Baselines;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Location.Reporting;

/// <summary>The report is about the cheapest plan that meets the limits, and sets it against today's network and the sequential plan.</summary>
internal sealed class LocationReport
{
    /// <summary>The plan's own tables hold every row.</summary>
    public const int MostRows = 1_000;

    private const int MostBars = 40;

    private readonly LocationProblem problem;
    private readonly ModelInfo info;
    private readonly IReadOnlyList<Outcome<LocationPlan>> outcomes;
    private readonly List<PlanView> plans;
    private readonly PlanView best;
    private readonly List<PlanView> references;

    public LocationReport(LocationProblem problem, ModelInfo info, IReadOnlyList<Outcome<LocationPlan>> outcomes)
    {
        this.problem = problem;
        this.info = info;
        this.outcomes = outcomes;
        var bestFirst = outcomes.Reverse().OrderBy(o => !o.MeetsLimits).ThenBy(o => o.Evaluation!.Total);
        plans = [.. bestFirst.Select(o => View(o.Approach, o.Plan!.SiteOf, SiteAccount.Of(problem, o.Plan)))];
        best = plans[0];
        var today = plans.Find(p => p.Approach == LocationModel.AsIs)
            ?? (problem.HasCurrentNetwork ? View(LocationModel.AsIs, [.. problem.Customers.Select(c => c.CurrentSite!.Value)], null) : null);
        references = [.. new[] { today, plans.Find(p => p.Approach == LocationModel.Sequential) }.OfType<PlanView>().Where(p => p != best)];
    }

    public List<Section> Sections()
    {
        var inLadderOrder = outcomes.Select(o => plans.Find(plan => plan.Approach == o.Approach)!);
        var distances = new DistanceSection(problem, inLadderOrder.Where(plan => plan.Approach != LocationModel.Lagrangian));
        var before = references.FirstOrDefault();
        var summary = new LocationSummary(problem, before, best).Build();
        Section?[] sections =
        [
            WhatChanges() with { Summary = summary with { Figures = [.. distances.Changes(before, best), .. summary.Figures] } },
            OnTheMap(),
            distances.Build()?.In("Service"),
            StockPolicies().In("Sites and stock"),
            ServiceSection.Of(problem, best)?.In("Service"),
            CostsToServe().In("Cost to serve"),
            LagrangianBounds()?.In(ResultTabs.Method),
        ];
        return [.. sections.OfType<Section>()];
    }

    private static List<Block> OneOf(string label, List<View> views) => views.Count == 1 ? [.. views[0].Blocks] : [new Switch(label, views)];

    private PlanView View(string approach, int[] siteOf, List<SiteAccount>? accounts) =>
        new(approach, info.PlainName(approach), info.PlanPhrase(approach), siteOf, accounts);

    private Section WhatChanges() => references.Count == 0
        ? new Section("What changes", $"There is no other network to compare with. These sites are open in {best.Phrase}.",
            [new Sentences(null, [.. best.Accounts!.Select(a => $"{a.Site.Name} ({a.Size.Name}) serves {Words.Count(a.Customers.Length, "customer")}.")])])
        : new Section("What changes", $"How {best.Phrase} differs from {string.Join(", and from ", references.Select(r => r.Phrase))}.",
            OneOf("Compared with", [.. references.Select(r => new View(r.Label, new NetworkChanges(problem, r, best).Blocks()))]));

    private Section? OnTheMap() => NetworkMap.Of(problem, [.. references, best]) is { } map
        ? new Section("Map", null, [map])
        : null;

    private Section StockPolicies() => new(
        "Sites and their stock",
        "Each site orders its order quantity whenever its stock on hand and on order falls to the reorder point. "
        + $"The safety stock is set for a service level of {problem.ServiceLevel:0.0##%}.",
        OneOf("Plan", [.. plans.Select(p => new View(p.Label, p.Accounts!.Count <= MostBars ? [Policies(p), SiteCosts(p)] : [Policies(p)]))]));

    private static Grid Policies(PlanView plan) => new(
        null,
        ["Site", "Size", "Customers", "Mean demand", "Capacity used", "Order quantity", "Safety stock", "Reorder point", "Total cost"],
        [
            .. plan.Accounts!.Select(string[] (a) =>
            [
                a.Site.Name, a.Size.Name, Words.Number(a.Customers.Length), Words.Number(a.Demand), a.CapacityUsed is { } used ? Words.Percent(used) : "",
                a.OrderQuantity is { } quantity ? Words.Number(quantity) : "", Words.Number(a.SafetyStock), Words.Number(a.ReorderPoint),
                Words.Money(a.TotalCost),
            ]),
        ]);

    private Chart SiteCosts(PlanView plan)
    {
        Series Cost(string key, Func<SiteAccount, double> amount) =>
            Series.Of(info.Label(key), plan.Accounts!.Select(a => Math.Round(amount(a), 2)), Mark.Bar, key);
        return new Chart("What each site costs", "Site", "Cost", [.. plan.Accounts!.Select(a => a.Site.Name)],
        [
            Cost("facilities", a => a.Size.FixedCost),
            Cost("transport", a => a.TransportCost),
            Cost("cycle_stock", a => a.CycleStockCost),
            Cost("safety_stock", a => a.SafetyStockCost),
        ])
        { Stacked = true, Horizontal = true, Style = NumberStyle.Money };
    }

    private Section CostsToServe() => new(
        "Cost to serve",
        $"What each customer costs in {best.Phrase}: its own transport, its share by demand of its site's fixed and cycle stock costs, "
        + "and its share by variance of the safety stock. The dearest per unit come first.",
        [
            new Grid(
                problem.Customers.Count > MostRows ? $"The {MostRows:N0} dearest customers" : null,
                ["Customer", "Site", "Facilities", "Transport", "Stock", "Cost to serve", "Per unit"],
                [
                    .. CostToServe.Of(problem, best.Accounts!).OrderByDescending(c => c.PerUnit).Take(MostRows).Select(string[] (c) =>
                    [
                        c.Customer.Name, c.Site.Name, Words.Money(c.Facilities), Words.Money(c.Transport), Words.Money(c.CycleStock + c.SafetyStock),
                        Words.Money(c.Total), c.PerUnit is { } perUnit ? Words.Money(perUnit) : "",
                    ]),
                ])
            { RepeatsInput = true },
        ]);

    private Section? LagrangianBounds()
    {
        var traces = outcomes.FirstOrDefault(o => o.Approach == LocationModel.Lagrangian)?.Traces;
        if (traces?.GetValueOrDefault(LagrangianApproach.UpperBounds) is not { } costs
            || traces.GetValueOrDefault(LagrangianApproach.LowerBounds) is not { } bounds)
        {
            return null;
        }

        List<Series> series =
        [
            Series.Of("Its best plan so far", costs.Select(p => p.Y), Mark.Line, LocationModel.Lagrangian),
            Series.Of("Its best lower bound so far", bounds.Take(costs.Count).Select(p => p.Y), Mark.Dashed, LocationModel.Sequential),
        ];
        if (outcomes.FirstOrDefault(o => o.Approach == ModelInfo.Integrated) is { } integrated)
        {
            series.Add(Series.Of(info.PlainName(ModelInfo.Integrated), costs.Select(_ => integrated.Evaluation!.Total), Mark.Line, ModelInfo.Integrated));
        }

        var chart = new Chart("Best plan and lower bound", "Iteration", "Total cost", [.. costs.Select(p => Words.Number(p.X))], series);
        return new Section(
            "The paper's heuristic, iteration by iteration",
            "In each iteration the heuristic puts a price on stock, chooses sites again, and gets a lower bound: a cost that no plan can beat.",
            [chart with { Style = NumberStyle.Money }]);
    }
}
