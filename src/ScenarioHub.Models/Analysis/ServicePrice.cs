using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Analysis;

/// <summary>
/// What it costs to promise a share of demand within a distance: the best network without the promise, and with it.
/// </summary>
internal sealed record ServicePrice(double Share, double Km, string Unit) : Exploration
{
    /// <param name="distance">In the scenario's unit.</param>
    public static ServicePrice Of(TableSet tables, double share, double distance)
    {
        var unit = DistanceUnit.Of(tables);
        return share is > 0 and <= 1 && distance is > 0 and < 100_000
            ? new ServicePrice(share, unit.ToKm(distance), unit.Name)
            : throw new BadInputException("Give a share of demand above 0 and up to 100%, and a distance above 0.");
    }

    public override string Title() => $"The price of {Promise()}";

    public override IReadOnlyList<Alteration> Points() =>
    [
        new("No promise of service", [new SetSetting("service_km", Cells.Of(Km)), new SetSetting("service_share", "")]),
        new(
            $"At least {Promise()}",
            [new SetSetting("service_km", Cells.Of(Km)), new SetSetting("service_share", Cells.Of(Share))]),
    ];

    public override StudyReport Report(Func<int, PointOutcome> pointAt, string? currency, Measure? measure = null) =>
        new(Compare(pointAt(0), pointAt(1), currency), null, [], null);

    internal override bool ShowsMaps() => true;

    private string Promise() => $"{Share:0.#%} of demand within {DistanceUnit.Named(Unit).InWords(Km)}";

    private AnalysisReport Compare(PointOutcome free, PointOutcome promised, string? currency)
    {
        if (free.Result?.Best is not { } before || promised.Result?.Best is not { } after)
        {
            var lacking = free.Result?.Best is null ? free : promised;
            var heading = lacking.Result?.Verdict switch
            {
                null =>
                    lacking.Absence is "waiting" or "solving"
                        ? "Solving with the promise and without it"
                        : $"There is no answer: a case was {lacking.Absence}",
                Verdict.Infeasible when lacking == promised => $"No network of these sites can serve {Promise()}",
                _ => $"There is no answer: {lacking.WhyNoFigure}",
            };
            return new AnalysisReport(heading, lacking.Obstacle == "" ? null : lacking.Obstacle, [], []);
        }

        string Amount(double value) => $"{Words.Amount(value, currency)} {promised.Result.Period}".TrimEnd();
        var price = after.TotalCost!.Value - before.TotalCost!.Value;
        var isFree = price < 0.005 || before.Measures?.ShareWithinServiceKm >= Share;
        var answer = isFree
            ? $"Serving {Promise()} costs nothing extra"
            : $"Serving {Promise()} costs {Amount(price)} more ({Words.Percent(price / before.TotalCost.Value)})";
        var detail = isFree
            ? "The cheapest network found keeps that promise as it is."
            : $"It takes {promised.Structure}. Without the promise, the cheapest network has {free.Structure}.";
        var distance = DistanceUnit.Named(Unit);
        string[] Row(string label, ApproachResult plan) =>
        [
            label,
            $"{plan.Measures?.SitesOpen}",
            Words.Percent(plan.Measures?.ShareWithinServiceKm ?? 0),
            Words.Number(Math.Round(distance.FromKm(plan.Measures?.MeanKm ?? 0))),
            Words.Money(plan.TotalCost!.Value),
        ];
        string[] headers =
        [
            "Network",
            "Warehouses",
            $"Within {distance.InWords(Km)}",
            $"Mean {distance.Name}",
            $"Total, {$"{currency} {promised.Result.Period}".Trim()}".TrimEnd(',', ' '),
        ];
        List<Block> blocks = [new Grid(null, headers, [Row("Without the promise", before), Row("With it", after)])];
        if (StudyMaps.Join("Who serves whom", [("Without the promise", free.Map), ("With it", promised.Map)]) is { } map)
        {
            blocks.Add(map);
        }

        var doubt = Yardstick.Doubt([free, promised], "the price is not exact");
        return new AnalysisReport(
            answer, detail, doubt is null ? [] : [doubt], [new Section("The two networks", null, blocks)]);
    }
}
