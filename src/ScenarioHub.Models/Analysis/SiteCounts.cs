using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Analysis;

/// <summary>The best network for each number of warehouses in a range.</summary>
/// <param name="Today">How many there are now, where the scenario says.</param>
/// <param name="ServiceKm">The scenario's service distance, if it has one.</param>
internal sealed record SiteCounts(int From, int To, int? Today, double? ServiceKm, string Unit) : Exploration
{
    private const int UsualCounts = 10;
    private const int MostCounts = 16;

    /// <summary>Enough beyond the best count to show the curve turning.</summary>
    private const int Beyond = 2;

    /// <summary>A point needs only its best plan.</summary>
    public static SolveOptions Options { get; } = new() { TimeLimit = 15, Approaches = [ModelInfo.Integrated] };

    /// <param name="best">How many sites the best plan so far has.</param>
    public static SiteCounts Of(TableSet tables, int? best)
    {
        var findings = new FindingList();
        var problem = Catalog.Models.OfType<LocationModel>().Single().Load(tables, findings)
            ?? throw new BadInputException(findings.ToList());
        var possible = problem.Sites.Count(site => site.LargestSize is not null);
        var fewest = Math.Max(1, problem.Sites.Count(site => site.Status == SiteStatus.Open));
        var to = Math.Max(fewest, Math.Min(possible, Math.Max(fewest + UsualCounts - 1, (best ?? 0) + Beyond)));
        int? today = problem.HasCurrentNetwork
            ? problem.Customers.DistinctBy(customer => customer.CurrentSite).Count()
            : null;
        double? serviceKm = Cells.TryNumber(tables.Setting("service_km"), out var km) ? km : null;
        return new SiteCounts(Math.Max(fewest, to - MostCounts + 1), to, today, serviceKm, DistanceUnit.Of(tables).Name);
    }

    public override string Title() => "How many warehouses?";

    public override IReadOnlyList<Alteration> Points() =>
    [
        .. Enumerable.Range(From, To - From + 1).Select(count => new Alteration(
            $"Exactly {Words.Count(count, "warehouse")}",
            [new SetSetting("site_count", $"{count}"), new SetSetting("max_sites", "")])),
    ];

    public override StudyReport Report(Func<int, PointOutcome> pointAt, string? currency, Measure? measure = null) =>
        new(new SiteCountReport(this, pointAt, currency).Build(), null, [], null);

    internal override bool ShowsMaps() => true;
}
