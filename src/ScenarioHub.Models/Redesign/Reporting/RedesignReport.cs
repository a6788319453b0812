using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Redesign.Reporting;

/// <summary>What a director sees. The proposed plan is the cheapest one, and today is the as-is plan if there is one.</summary>
internal sealed class RedesignReport
{
    private const int MostRoutesListed = 1_000;

    private readonly ModelInfo info;
    private readonly RedesignProblem problem;
    private readonly Horizon horizon;
    private readonly List<Story> stories;
    private readonly Story proposed;
    private readonly Story? today;
    private readonly Payback? payback;

    public RedesignReport(ModelInfo info, RedesignProblem problem, IReadOnlyList<Outcome<RedesignPlan>> outcomes)
    {
        (this.info, this.problem, horizon) = (info, problem, problem.Horizon);
        stories = [.. outcomes.Reverse().OrderBy(o => o.Evaluation!.Total).Select(o => new Story(info, problem, o))];
        (proposed, today) = (stories[0], stories.Find(s => s.Approach == RedesignModel.AsIs));
        var saves = outcomes.Any(o => o.Approach == RedesignModel.AsIs && o.Evaluation!.Total > outcomes.Min(best => best.Evaluation!.Total) + 0.005);
        payback = today is null || !saves ? null : new Payback(proposed, today);
    }

    public List<Section> Sections()
    {
        Section?[] sections =
        [
            WhatChanges() with { Summary = RedesignSummary.Of(proposed, [.. KeyFigures()]) },
            NetworkOnTheMap(),
            Timelines().In(ResultTabs.Changes),
            CostSection.Of(info, stories).In("Year by year"),
            StockSection.Of(proposed, today).In("Stock"),
            payback?.Section().In("Year by year"),
            Trucks().In("Trucks"),
            BuiltRoutes()?.In("Trucks"),
        ];
        return [.. sections.OfType<Section>()];
    }

    private Section WhatChanges() => new(
        "What changes",
        $"Today there {(problem.Sites.Count(s => s.CurrentRole != Role.None) == 1 ? "is" : "are")} {Story.Count(problem.Sites.Select(s => s.CurrentRole))}. "
        + $"The plan ends {horizon.YearName(horizon.Years - 1)} with {Story.Count(proposed.Spells.Select(spells => spells[^1].Role))}.",
        [
            new Figures([.. KeyFigures()]),
            new Sentences("Sites", [.. proposed.Events().DefaultIfEmpty("Every site keeps its role, and no module is added.")]),
            new Sentences("Stores", [.. StoreMoves().Take(200).DefaultIfEmpty("No store changes site.")]),
        ]);

    private IEnumerable<Figure> KeyFigures()
    {
        var years = Enumerable.Range(0, horizon.Years);
        var volume = years.Sum(proposed.Volume);
        string? Against(Func<Story, string> figure) => payback is null ? null : $"{figure(today!)} with today's network";
        string PerYear(Story story) => Words.Brief(years.Average(story.RunningCost));
        string PerM3(Story story) => $"{years.Sum(story.RunningCost) / volume:N2}";
        yield return new Figure("Investment", Words.Brief(years.Sum(year => proposed.Cost(CostKind.Investment, year))), "opening, closing and modules");
        if (payback is not null)
        {
            yield return payback.Figure;
        }

        yield return new Figure("Running cost a year", PerYear(proposed), Against(PerYear));
        if (volume > 0)
        {
            yield return new Figure("Cost per m3", PerM3(proposed), Against(PerM3));
        }
    }

    /// <summary>The first interval's moves in full. Later ones are mostly fine-tuning, and are counted by year.</summary>
    private IEnumerable<string> StoreMoves()
    {
        var moves = new List<(int Interval, int Store, int From, int To)>();
        foreach (var (s, store) in problem.Stores.Index())
        {
            var from = store.CurrentSite;
            foreach (var (interval, to) in proposed.Runs(i => proposed.SiteOf(s, i)).Where(run => run.Choice is not null))
            {
                moves.AddRange(from is { } left && left != to ? [(interval, s, left, to!.Value)] : []);
                from = to;
            }
        }

        foreach (var group in moves.Where(m => m.Interval == 0).GroupBy(m => (m.From, m.To)).OrderByDescending(g => g.Count()))
        {
            yield return $"{horizon.IntervalName(0)}: {Words.List(group.Select(m => problem.Stores[m.Store].Name), 3)} {(group.Count() == 1 ? "moves" : "move")} "
                + $"from {problem.Sites[group.Key.From].Name} to {problem.Sites[group.Key.To].Name}.";
        }

        if (moves.Where(m => m.Interval > 0).Select(m => problem.Stores[m.Store].Name).Distinct().ToList() is { Count: > 0 } later)
        {
            yield return $"Later, {Words.Count(later.Count, "store")} ({Words.List(later, 3)}) {(later.Count == 1 ? "changes" : "change")} site as volumes and sites change. "
                + "The plan's store_routes table has each move.";
        }
    }

    private Section? NetworkOnTheMap() => new NetworkMap(problem).Draw(proposed, today) is { } map
        ? new Section("The network, today and as proposed", "Move the slider to see the network as it stands at the end of each year.", [map])
        : null;

    private Section Timelines()
    {
        var inYears = horizon.IntervalLength % horizon.PeriodsPerYear == 0;
        var step = inYears ? horizon.PeriodsPerYear : 1;
        TimelineSpan Span(Spell spell) =>
            new(horizon.FirstOf(spell.First) / step, horizon.EndOf(spell.End - 1) / step, Story.Kind(spell.Role), spell.Role switch
            {
                Role.Warehouse => $"Warehouse, {Words.Number(spell.Capacity)} m3",
                Role.Crossdock => "Cross-dock",
                _ => "Closed",
            });

        // Candidates that no plan ever opens would bury the sites that close.
        var shown = problem.Sites.Positions()
            .Where(s => problem.Sites[s].CurrentRole != Role.None
                || stories.Any(story => story.Spells[s].Any(spell => spell.Role != Role.None)))
            .ToList();
        Timeline Draw(Story story) => new(
            "Roles and capacity", Arrays.Of<string>(horizon.Periods / step, inYears ? horizon.YearName : horizon.PeriodName),
            [.. shown.Select(s => new TimelineRow(problem.Sites[s].Name, [.. story.Spells[s].Select(Span)]))]);
        return new Section("Each site over time", null, [new Switch("Plan", [.. stories.Select(story => new View(story.Label, [Draw(story)]))])]);
    }

    private Section Trucks()
    {
        string[] Row(Story story, string work, IEnumerable<(int Truck, int Count)> trips, double volume)
        {
            var counts = new double[problem.Trucks.Length];
            foreach (var (truck, count) in trips)
            {
                counts[truck] += count;
            }

            var capacity = counts.Zip(problem.Trucks, (count, truck) => count * truck.Capacity).Sum();
            return [story.Label, work, .. counts.Select(count => Words.Number(count / horizon.Years)),
                capacity > 0 ? Words.Percent(volume / capacity) : ""];
        }

        string[][] Rows(Story story) =>
        [
            Row(story, "Routes", story.Plan.Trips.SelectMany(route => route.SelectMany(trips => trips)).Select(t => (t.Truck, t.Count)),
                problem.Demand.Sum(d => d.Sum())),
            Row(story, "Trunk lanes", story.Plan.Supply.Trunk.SelectMany(load => load.Trips.Index()), story.Plan.Supply.Trunk.Sum(load => load.Volume)),
        ];
        return new Section("Trucks", "Trips in an average year, and how full the trucks leave.",
            [new Grid(null, ["Plan", "Work", .. problem.Trucks.Select(t => $"{t.Name} ({Words.Number(t.Capacity)} m3)"), "Fill"],
                [.. stories.SelectMany(Rows)])]);
    }

    private Section? BuiltRoutes() => !problem.RoutesAreBuilt ? null : new Section(
        "Routes built for you",
        "The scenario has no routes, so these were built from coordinates, and the plan chooses among them. "
        + $"Keep the plan's {(problem.LanesAreBuilt ? "routes and lanes tables" : "routes table")} as input to edit them.",
        [
            new Grid(null, ["Route", "Stops", "km"],
            [
                .. problem.Routes.Take(MostRoutesListed).Select(string[] (route) =>
                    [route.Name, string.Join(" → ", route.Stops.Select(stop => problem.Stores[stop.Store].Name)), Words.Number(route.Stops[^1].Km)]),
            ]),
        ]);
}
