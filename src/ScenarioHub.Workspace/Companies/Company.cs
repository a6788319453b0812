using ScenarioHub.Models.Orders.Company;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Companies;

/// <summary>
/// A version of a set of company data. It is stored as a scenario is, and so has versions, sharing and the trash, but no route
/// for scenarios reaches it.
/// </summary>
/// <param name="Settings">Its settings table alone.</param>
internal sealed record Company(Reach Reach, ScenarioVersion Version, TableSet Settings)
{
    /// <summary>In place of a forecast's name: plan for the history's mean year.</summary>
    public const string NoForecast = "history";

    public const string MainForecastSetting = "main_forecast";

    /// <summary>Begins the names of the settings that hold what the first form was told.</summary>
    public const string FigurePrefix = "figure.";

    private const string ForecastPrefix = "forecast ";

    public Guid Id => Reach.Scenario.Id;

    public string Name => Reach.Scenario.Name;

    public TableManifest Tables => Version.Tables;

    public TableManifest Sources => new([.. Tables.Tables.Where(table => CompanyTables.Sources.Contains(table.Name))]);

    public IReadOnlyList<string> Forecasts =>
    [
        .. Tables.Tables.Where(table => table.Name.StartsWith(ForecastPrefix, StringComparison.Ordinal))
            .Select(table => table.Name[ForecastPrefix.Length..])
            .Order(Names.Comparer),
    ];

    /// <summary>The one that scenarios follow unless they pick another.</summary>
    public string? MainForecast => Settings.Setting(MainForecastSetting);

    public static string TableOf(string forecast) => ForecastPrefix + forecast;

    /// <summary>The name that a recipe's pick comes to, which may no longer exist; null for none.</summary>
    public string? ForecastFor(string? pick) => Names.Same(pick, NoForecast) ? null : pick ?? MainForecast;

    /// <summary>The same for as long as a recipe with this pick would give the same tables.</summary>
    public string FingerprintFor(string? pick) =>
        Blob.HashOf(
            new[] { Sources.ContentHash(), ForecastFor(pick) is { } name ? Tables.Find(TableOf(name))?.Hash ?? "gone" : "" });

    public bool IsSourceOf(Basis basis) => basis.Fingerprint == FingerprintFor(basis.Recipe.Forecast);
}
