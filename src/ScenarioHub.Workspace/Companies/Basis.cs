using ScenarioHub.Models.Orders;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Companies;

/// <summary>What a version of a scenario was derived from, and how. Edits leave it as it is; a refresh replaces it.</summary>
/// <param name="Fingerprint">Of the company's orders and of the forecast that was used.</param>
/// <param name="Derived">The tables before anyone's edits.</param>
internal sealed record Basis(int CompanyVersion, string Fingerprint, TableManifest Derived, Recipe Recipe)
{
    /// <summary>The name of the forecast that was used; null for none.</summary>
    public string? Forecast { get; init; }

    /// <summary>The version of the scenario that the last refresh began with.</summary>
    public int? RefreshedFrom { get; init; }
}

/// <summary>
/// The choices by which a scenario is derived from company data, again and again. See <see cref="StartChoices"/>.
/// </summary>
internal sealed record Recipe
{
    public IReadOnlyDictionary<string, string> Given { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, double> Held { get; init; } = new Dictionary<string, double>();

    public IReadOnlyList<KeptSite>? Candidates { get; init; }

    /// <summary>A forecast's name, or <see cref="Company.NoForecast"/>. Null follows the company's main forecast.</summary>
    public string? Forecast { get; init; }

    public ParentResult? Parent { get; init; }

    /// <summary>
    /// With the starting values and suggested towns of a start held, so that only data changes at the next.
    /// </summary>
    public Recipe Holding(StartedScenario started) => this with
    {
        Held = started.Form.DistinctBy(figure => figure.Name).ToDictionary(figure => figure.Name, figure => figure.Start),
        Candidates =
        [
            .. started.Inputs.Candidates.Select(town => new KeptSite(town.Name, town.At.Latitude, town.At.Longitude)),
        ],
    };
}

/// <summary>The location result whose network a scenario rests on.</summary>
internal sealed record ParentResult(Guid Scenario, int Version, Guid Run, ChosenNetwork Network);
