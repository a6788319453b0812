using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Analysis;

/// <summary>
/// Cost and service against the number of warehouses. What one more warehouse saves on transport and stock is what it
/// may cost, so that answer needs no fixed cost.
/// </summary>
internal sealed class SiteCountReport
{
    private const string Facilities = "facilities";

    private readonly SiteCounts study;
    private readonly string? currency;
    private readonly DistanceUnit distance;
    private readonly List<Point> points;
    private readonly List<Point> solved;

    public SiteCountReport(SiteCounts study, Func<int, PointOutcome> pointAt, string? currency)
    {
        this.study = study;
        this.currency = currency;
        distance = DistanceUnit.Named(study.Unit);
        points =
            [.. Enumerable.Range(study.From, study.To - study.From + 1).Select((count, i) => new Point(count, pointAt(i)))];
        solved = points.FindAll(point => point.Plan is not null);
    }

    private string? Period => solved[0].Outcome.Result!.Period;

    public AnalysisReport Build()
    {
        var isOpen = points.Exists(point => point.Outcome.Result is null && point.Outcome.Absence is "waiting" or "solving");
        if (solved.Count == 0)
        {
            var obstacle = points[^1].Outcome.Obstacle;
            return new AnalysisReport(
                isOpen ? "Solving each number of warehouses" : "No number of warehouses has a plan",
                obstacle == "" ? null : obstacle,
                [],
                []);
        }

        var best = solved.MinBy(point => point.Plan!.TotalCost)!;
        var doubt = Yardstick.Doubt(solved.Select(point => point.Outcome), "what one more warehouse saves is not exact");
        Section?[] sections = [Curves(), Table(best), Maps()];
        return new AnalysisReport(
            isOpen ? "Solving each number of warehouses" : Answer(best),
            isOpen ? null : Detail(best),
            doubt is null ? [] : [doubt],
            [.. sections.OfType<Section>()]);
    }

    private static string Ordinal(int number) => (number % 100, number % 10) switch
    {
        ( >= 11 and <= 13, _) => $"{number}th",
        (_, 1) => $"{number}st",
        (_, 2) => $"{number}nd",
        (_, 3) => $"{number}rd",
        _ => $"{number}th",
    };

    private string Amount(double value) => $"{Words.Amount(value, currency)} {Period}".TrimEnd();

    /// <summary>What the next count saves on all but the sites themselves; null if it has no plan.</summary>
    private double? GainAfter(Point point) => point.Running - solved.Find(next => next.Count == point.Count + 1)?.Running;

    /// <summary>It starts from today's number where there is one, and else from the cheapest.</summary>
    private string Answer(Point best)
    {
        var from = solved.Find(point => point.Count == study.Today && GainAfter(point) is not null) ?? best;
        return GainAfter(from) switch
        {
            null => $"{Words.Count(best.Count, "warehouse costs", "warehouses cost")} least of the numbers tried",
            > 0.005 and { } gain => $"A {Ordinal(from.Count + 1)} warehouse pays if it costs less than {Amount(gain)}",
            _ => $"A {Ordinal(from.Count + 1)} warehouse would not pay even if it were free",
        };
    }

    private string Detail(Point best)
    {
        var tried = best.Count == study.To && solved.Count > 1 ? " of the numbers tried" : "";
        var cheapest = $"At the scenario's fixed costs, {Words.Count(best.Count, "warehouse is", "warehouses are")} "
            + $"cheapest{tried}, at {Amount(best.Plan!.TotalCost!.Value)}.";

        // Between these, no other count's plan is cheaper, if every warehouse costs the same.
        double BreakEven(Point other) => (other.Running!.Value - best.Running!.Value) / (best.Count - other.Count);
        var least = solved.Where(point => point.Count > best.Count).Select(BreakEven).Append(0).Max();
        var most = solved.Where(point => point.Count < best.Count).Select(BreakEven).Append(double.PositiveInfinity).Min();
        var each = best.Plan.Costs[Facilities] / best.Count;
        var range = (least > 0, double.IsFinite(most)) switch
        {
            _ when each < least || each > most => "",
            (true, true) => $" That holds while each costs between {Words.Brief(least)} and {Amount(most)}.",
            (true, false) => $" That holds while each costs over {Amount(least)}.",
            (false, true) => $" That holds while each costs under {Amount(most)}.",
            _ => "",
        };
        return $"Each number is compared with its own best sites, and not with today's. {cheapest}{range}";
    }

    private Section Curves()
    {
        var info = Catalog.Named(solved[0].Outcome.Result!.Model).Info;
        var counts = points.ConvertAll(point => $"{point.Count}");
        Series Of(string name, Func<ApproachResult, double?> figure, Mark mark, string? key = null) =>
            new(name, points.ConvertAll(point => point.Plan is { } plan ? figure(plan) : null), mark, key);
        var costs = info.Costs.Select(
            cost => Of(cost.Label, plan => Math.Round(plan.Costs[cost.Name], 2), Mark.Bar, cost.Name)).ToList();
        List<Block> charts =
        [
            new Chart(
                "Cost",
                "Warehouses",
                $"{currency} {Period}".Trim(),
                counts,
                costs) { Stacked = true, Style = NumberStyle.Money },
        ];
        if (study.ServiceKm is { } km && solved[0].Plan!.Measures?.ShareWithinServiceKm is not null)
        {
            var within = Of(
                $"Within {distance.InWords(km)}",
                plan => plan.Measures?.ShareWithinServiceKm,
                Mark.Line,
                ModelInfo.Integrated);
            charts.Add(
                new Chart(
                    $"Demand within {distance.InWords(km)}",
                    "Warehouses",
                    "Share of demand",
                    counts,
                    [within])
                { Style = NumberStyle.Percent });
        }
        else if (solved[0].Plan!.Measures?.MeanKm is not null)
        {
            var mean = Of(
                "Mean distance",
                plan => Math.Round(distance.FromKm(plan.Measures?.MeanKm ?? 0)),
                Mark.Line,
                ModelInfo.Integrated);
            charts.Add(new Chart("Mean delivery distance", "Warehouses", distance.Name, counts, [mean]));
        }

        return new Section("Cost and service", null, charts);
    }

    private Section Table(Point best)
    {
        string[] Row(Point point)
        {
            var count = $"{point.Count}{(point == best ? " (cheapest)" : "")}";
            if (point.Plan is not { } plan)
            {
                return [count, "", "", "", "", "", point.Outcome.WhyNoFigure];
            }

            return
            [
                count,
                Words.Money(point.Running!.Value),
                GainAfter(point) is { } gain ? (gain > 0.005 ? Words.Money(gain) : "never pays") : "",
                Words.Money(plan.TotalCost!.Value),
                plan.Measures?.MeanKm is { } km ? Words.Number(Math.Round(distance.FromKm(km))) : "",
                plan.Measures?.ShareWithinServiceKm is { } share ? Words.Percent(share) : "",
                point.Outcome.Structure[(point.Outcome.Structure.IndexOf(':') + 1)..].Trim(),
            ];
        }

        string[] headers =
        [
            "Warehouses", "Transport and stock", "One more pays below", "Total", $"Mean {distance.Name}",
            study.ServiceKm is { } service ? $"Within {distance.InWords(service)}" : "", "Where",
        ];
        var unit = $"{currency} {Period}".Trim();
        return new Section(
            "Each number of warehouses",
            "One more warehouse pays if it costs less than it saves on transport and stock. "
            + $"The total has the scenario's fixed costs in it. Amounts are {(currency is null ? "" : "in ")}{unit}.",
            [Grid.WithoutBlankColumns(headers, points.ConvertAll(Row))]);
    }

    private Section? Maps() => StudyMaps.Join(
        "Who serves whom", solved.Select(point => (Words.Count(point.Count, "warehouse"), point.Outcome.Map))) is { } map
        ? new Section("A map for each number", null, [map with { Slider = true }])
        : null;

    private sealed record Point(int Count, PointOutcome Outcome)
    {
        public ApproachResult? Plan => Outcome.Result?.Best;

        /// <summary>All costs but the fixed ones.</summary>
        public double? Running => Plan?.TotalCost - Plan?.Costs[Facilities];
    }
}
