using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Location.Reporting;

/// <summary>How far each plan's deliveries go: the mean, demand by distance band, and CO2.</summary>
internal sealed class DistanceSection
{
    private const int MostBands = 5;

    /// <summary>The last band is open, and holds at most this share of the demand of any plan.</summary>
    private const double FarShare = 0.15;

    private static readonly double[] RoundSteps = [1, 2, 2.5, 5];

    private readonly LocationProblem problem;
    private readonly DistanceUnit unit;
    private readonly List<Measured> plans;

    public DistanceSection(LocationProblem problem, IEnumerable<PlanView> views)
    {
        this.problem = problem;
        unit = problem.Distances.Unit;
        plans =
        [
            .. from view in views
               let distances = new DeliveryDistances(problem, view.SiteOf)
               let measures = distances.Measures(view.OpenSites.Count)
               where measures?.MeanKm is not null
               select new Measured(view, distances, measures),
        ];
    }

    /// <summary>Null where distances are unknown.</summary>
    public Section? Build() => plans.Count == 0 ? null : new Section(
        "Distance to customers",
        $"Distances are {(problem.Distances is { RoadFactor: 1, HasOwnKm: false } ? "straight lines" : "by road")}, "
        + "from the warehouse to the customer. Means and shares are weighted by demand.",
        [Table(), Bands()]);

    /// <summary>For the first screen.</summary>
    public IEnumerable<Figure> Changes(PlanView? before, PlanView after)
    {
        var was = plans.Find(plan => plan.View == before)?.Measures;
        if (plans.Find(plan => plan.View == after)?.Measures is not { } now)
        {
            yield break;
        }

        yield return Summary.Change("Mean distance", was is null ? null : Mean(was), Mean(now), $" {unit.Name}");
        if (now.ShareWithinServiceKm is not null)
        {
            yield return Summary.Change($"Demand {Within()}", was is null ? null : Share(was), Share(now));
        }

        if (now.Co2Tonnes > 0)
        {
            yield return Summary.Change("CO2", was is null ? null : Co2(was), Co2(now), $" t {Period()}");
        }
    }

    private static string Share(NetworkMeasures measures) =>
        measures.ShareWithinServiceKm is { } share ? Words.Percent(share) : "";

    private static string Warehouses(PlanView plan)
    {
        var idle = plan.OpenSites.Except(plan.SiteOf).Count();
        return idle == 0 ? $"{plan.OpenSites.Count:N0}" : $"{plan.OpenSites.Count:N0} ({idle:N0} idle)";
    }

    private static string Co2(NetworkMeasures measures) => measures.Co2Tonnes is { } tonnes ? Words.Number(tonnes) : "";

    private string Mean(NetworkMeasures measures) => unit.Figure(measures.MeanKm!.Value);

    private string Within() => $"within {unit.InWords(problem.Limits.ServiceKm ?? 0)}";

    private string Period() => CostPeriod.Of(problem.Horizon, problem.TimeUnit);

    private Grid Table()
    {
        string[] headers =
            ["Plan", "Warehouses", $"Mean {unit.Name}", $"Furthest, {unit.Name}", $"Demand {Within()}", $"CO2, t {Period()}"];
        var rows = plans.ConvertAll(string[] (plan) =>
        [
            plan.View.Label, Warehouses(plan.View), Mean(plan.Measures),
            unit.Figure(plan.Distances.Km.Max()),
            Share(plan.Measures), Co2(plan.Measures),
        ]);
        return Grid.WithoutBlankColumns(headers, rows);
    }

    private Chart Bands()
    {
        var width = BandWidth();
        var edges = Arrays.Of(MostBands, band => (band + 1) * width);
        var last =
            Array.FindIndex(edges, edge => plans.TrueForAll(plan => plan.Distances.ShareWithin(unit.ToKm(edge)) > 1 - 1e-9));
        List<string> labels =
        [
            .. edges.Select(edge => $"{Words.Number(edge - width)}–{Words.Number(edge)}"), $"over {Words.Number(edges[^1])}",
        ];
        var count = last < 0 ? labels.Count : last + 1;
        Series Shares(Measured plan)
        {
            double[] upTo = [0, .. edges.Select(edge => plan.Distances.ShareWithin(unit.ToKm(edge))), 1];
            var shares = Arrays.Of(count, band => Math.Round(upTo[band + 1] - upTo[band], 4));
            return Series.Of(plan.View.Label, shares, Mark.Bar, plan.View.Approach);
        }

        return new Chart(
            "Demand by distance", $"Distance, {unit.Name}", "Share of demand", labels[..count], plans.ConvertAll(Shares))
        {
            Style = NumberStyle.Percent,
        };
    }

    /// <summary>The narrowest round width, in the reader's unit, whose bands hold nearly all demand.</summary>
    private double BandWidth() => Enumerable.Range(0, 16)
        .SelectMany(power => RoundSteps.Select(step => step * Math.Pow(10, power)))
        .First(width => plans.TrueForAll(plan => plan.Distances.ShareWithin(unit.ToKm(MostBands * width)) >= 1 - FarShare));

    private sealed record Measured(PlanView View, DeliveryDistances Distances, NetworkMeasures Measures);
}
