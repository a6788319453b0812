using ScenarioHub.Models.Reports;
using static ScenarioHub.Models.Reports.Words;

namespace ScenarioHub.Models.Workforce.Reporting;

/// <summary>The report on one or both approaches, the baseline first.</summary>
internal sealed class WorkforceReport(WorkforceProblem problem, IReadOnlyList<PlanView> views)
{
    /// <summary>Sites x periods that get charts of their own, and lanes that are listed. The plan's tables hold the rest.</summary>
    private const int MostChartPoints = 2000, MostLanes = 1000;

    private static readonly (string Name, Func<Activities, double> Of)[] Kinds =
        [("Unloading", a => a.Unload), ("Put-away", a => a.PutAway), ("Picking", a => a.Pick),
            ("Loading", a => a.Load), ("Cross-docking", a => a.CrossDock)];

    private readonly string[] periods = [.. Enumerable.Range(0, problem.Periods).Select(t => problem.Axis.At(t).ToString())];
    private readonly string step = char.ToUpperInvariant(problem.Axis.Unit[0]) + problem.Axis.Unit[1..];

    public IReadOnlyList<Section> Sections() =>
    [
        new WhatChanges(problem, views.Count > 1 ? views[0] : null, views[^1]).Section(),
        new($"Workers per {problem.Axis.Unit}",
            "Permanent staff are paid whether busy or not. Temporary workers and overtime cover the rest, each up to its limit. "
            + "Variation is the standard deviation of the workload, as a share of its average.",
            [.. BySite(WorkersAt), Staffing()]) { Tab = "Workers" },
        new("Work by activity", "Goods that cross the dock skip put-away and picking.", BySite(ActivitiesAt)) { Tab = "Activities" },
        new("Stock and trucks", null, [Stock("warehouses", atSites: true), Stock("stores", atSites: false), Lanes(), .. Map()])
        {
            Tab = "Stock and trucks",
        },
    ];

    private IReadOnlyList<Block> BySite(Func<int, IReadOnlyList<Block>> blocksOf)
    {
        var busiest = Enumerable.Range(0, problem.Sites.Count).OrderByDescending(w => views[^1].Sites[w].Peak).Take(MostChartPoints / problem.Periods);
        return problem.Sites.Count == 1
            ? blocksOf(0)
            : [new Switch("Warehouse", [.. busiest.Select(w => new View(problem.Sites[w].Name, blocksOf(w)))])];
    }

    /// <summary>The paper's Figures 3-6.</summary>
    private IReadOnlyList<Block> WorkersAt(int w)
    {
        var together = new Chart(
            $"Workers needed at {problem.Sites[w].Name}", step, "Workers", periods,
            [.. views.Select(v => Series.Of(v.Label, Rounded(v.Sites[w].Workload), problem.Periods > 16 ? Mark.Line : Mark.Bar, v.Approach))]);
        var apart = views.Select(v => Contracts(v.Label, v.Sites[w], BaselinePeak(v, w)));
        return views.Count > 1 ? [together, .. apart] : [.. apart];
    }

    /// <summary>Drawn across the later approach's charts, so that a lower workload looks lower.</summary>
    private Level[] BaselinePeak(PlanView view, int w) => views[0].Sites[w].Peak > 1.1 * view.Sites[w].Permanent * view.Sites[w].Site.Labour.Stretch
        ? [new Level($"Peak, {views[0].Label.ToLowerInvariant()}", Math.Round(views[0].Sites[w].Peak, 2))]
        : [];

    private Chart Contracts(string approach, SiteView site, Level[] baseline)
    {
        var labour = site.Site.Labour;
        Level[] levels =
        [
            new("Permanent level", site.Permanent),
            new("With all temporary", site.Permanent * (1 + labour.TemporaryShare)),
            new("With all overtime too", site.Permanent * labour.Stretch),
            .. baseline,
        ];
        return new Chart($"{approach}: who does the work", step, "Workers", periods,
        [
            Series.Of("Permanent", Rounded(site.Workload.Select(work => Math.Min(work, site.Permanent)))),
            Series.Of("Temporary", Rounded(site.Temporary)),
            Series.Of("Overtime", Rounded(site.Overtime)),
        ])
        {
            Stacked = true,
            Levels = [.. levels.Select(level => level with { Value = Math.Round(level.Value, 2) }).DistinctBy(level => level.Value)],
            Caption = $"{Count(site.Permanent, "permanent worker")}; a peak of {Number(site.Peak)}; variation of {Percent(site.Variation)}.",
        };
    }

    private Grid Staffing() => new(
        "Staffing",
        ["Warehouse", "Approach", "Permanent", "Average needed", "Peak", "Variation", "Leased space"],
        [
            .. from w in Enumerable.Range(0, problem.Sites.Count).Take(MostLanes)
               from view in views
               let site = view.Sites[w]
               select new[]
               {
                   site.Site.Name, view.Label, Number(site.Permanent), Number(site.Workload.Average()),
                   Number(site.Peak), Percent(site.Variation), Number(site.Leased),
               },
        ]);

    private IReadOnlyList<Block> ActivitiesAt(int w)
    {
        IEnumerable<double> Work(PlanView view, Func<Activities, double> of) =>
            Enumerable.Range(0, problem.Periods).Select(t => of(view.Ledger.Workers(w, t)));
        var charts = views.Select(v => new Chart(
            $"{v.Label}: work by activity", step, "Workers", periods, [.. Kinds.Select(k => Series.Of(k.Name, Rounded(Work(v, k.Of))))])
        {
            Stacked = true,
            Levels = BaselinePeak(v, w),
        });
        var rows = Kinds.Append((Name: "All work", Of: a => a.Total))
            .Select(string[] (k) => [k.Name, .. views.Select(v => Number(Work(v, k.Of).Sum()))]);
        var title = $"Worker-{problem.Axis.Unit}s at {problem.Sites[w].Name}";
        return [.. charts, new Grid(title, ["Activity", .. views.Select(v => v.Label)], [.. rows]) { LastRowIsTotal = true }];
    }

    private Chart Stock(string where, bool atSites) => new(
        $"Stock in {where} at the end of each {problem.Axis.Unit}", step, "Units", periods,
        [.. views.Select(v => Series.Of(v.Label, Rounded(v.StockUnits(atSites)), Mark.Line, v.Approach))]);

    private Grid Lanes()
    {
        var used = Enumerable.Range(0, problem.Lanes.Count).Where(l => views.Any(v => v.Orders[l] > 0)).ToList();
        string[] Row(int l) =>
            [problem.Lanes[l].Name,
                .. views.SelectMany(v => new[] { Number(v.Orders[l]), Number(v.Trucks(l)), v.Trucks(l) > 0 ? Percent(v.TruckFill(l)) : "" })];
        return new Grid(
            used.Count > MostLanes ? $"The {MostLanes:N0} busiest lanes" : "Lanes in use",
            ["Lane", .. views.SelectMany(v => new[] { $"{v.Label}: orders", $"{v.Label}: trucks", $"{v.Label}: fill" })],
            [.. used.OrderByDescending(views[^1].Trucks).Take(MostLanes).Order().Select(Row)]);
    }

    private IEnumerable<Block> Map()
    {
        var located = Enumerable.Range(0, problem.Places.Count).Where(at => problem.Places[at].At is not null).ToList();
        var pin = located.Index().ToDictionary(p => p.Item, p => p.Index);
        MapPlace Pin(int at) => new(
            problem.Places[at].Name, problem.Places[at].At!.Value, problem.IsSite(at) ? PlaceKind.Warehouse : PlaceKind.Customer,
            problem.Products.Sum(p => p.Demand[at].Sum()));
        MapFrame Frame(PlanView view) => new(
            view.Label,
            [.. located.Where(problem.IsSite)
                .Select(w => new MapState(pin[w], PlaceKind.Warehouse, Count(view.Sites[w].Permanent, "permanent worker")))],
            [.. problem.Lanes.Where((lane, l) => view.Orders[l] > 0 && pin.ContainsKey(lane.From) && pin.ContainsKey(lane.To))
                .Select(lane => new MapLink(pin[lane.From], pin[lane.To], lane.Origin))]);
        return located.Count == 0 ? [] : [new Map("Which warehouse serves which store", [.. located.Select(Pin)], [.. views.Select(Frame)])];
    }

    private static IEnumerable<double> Rounded(IEnumerable<double> values) => values.Select(value => Math.Round(value, 2));
}
