using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Api;

internal sealed record CompanyHeading(Guid Id, string Name, int Version, Role Role);

internal sealed record CompanyDetail(
    Guid Id,
    string Name,
    int Version,
    Role Role,
    IReadOnlyList<string> Tables,
    IReadOnlyList<string> Forecasts,
    string? MainForecast,
    IReadOnlyList<ScenarioStanding> Scenarios)
{
    public static CompanyDetail Of(Company company, IEnumerable<ScenarioStatus> scenarios) => new(
        company.Id,
        company.Name,
        company.Version.Number,
        company.Reach.Role,
        [.. company.Tables.Tables.Select(table => table.Name)],
        company.Forecasts,
        company.MainForecast,
        [.. scenarios.Select(ScenarioStanding.Of)]);
}

/// <param name="State">That of the last run of its latest version.</param>
/// <param name="DecisionChanged">By the last update; null until there is one, and it is solved.</param>
internal sealed record ScenarioStanding(
    Guid Id,
    string Name,
    string Model,
    int Version,
    bool UpToDate,
    string? Forecast,
    RunState? State,
    Guid? Run,
    string? Decision,
    bool? DecisionChanged,
    string? Change,
    RestsOn? RestsOn,
    SolveResult? Result)
{
    public static ScenarioStanding Of(ScenarioStatus standing) => new(
        standing.Reach.Scenario.Id,
        standing.Reach.Scenario.Name,
        standing.Reach.Scenario.Model,
        standing.Reach.Scenario.Version,
        !standing.IsOutOfDate,
        standing.Basis.Forecast,
        standing.State,
        standing.Run?.Id,
        standing.Decision,
        !standing.Change?.IsSameDecision,
        standing.Change?.InWords,
        standing.Parent is { Name: not null } parent
            ? new RestsOn(parent.Result.Scenario, parent.Result.Run, parent.Newer)
            : null,
        standing.Run?.Result);
}

internal sealed record RestsOn(Guid Scenario, Guid Run, Guid? OvertakenBy);

/// <param name="Uploaded">This and Spread are in the forecast's measure, and null for growth.</param>
/// <param name="FirstYear">In the orders' unit.</param>
internal sealed record ForecastSaved(
    int Version,
    string Shape,
    ForecastMeasure Measure,
    double? Uploaded,
    double? Spread,
    double FirstYear,
    IReadOnlyList<Unmatched> Unmatched,
    IReadOnlyList<Finding> Problems);

/// <param name="Set">Figures of the form, settings or columns, by name.</param>
internal sealed record QuestionRequest(
    string? Model, string? Name, string? Forecast, Guid? FromRun, Dictionary<string, System.Text.Json.JsonElement>? Set);

internal enum ClashSide { Edit, New }

/// <param name="Keep">By the id of a clash.</param>
/// <param name="KeepOthers">For every clash that is not listed.</param>
internal sealed record RefreshBody(
    Guid? Scenario, string? Forecast, Guid? FromRun, Dictionary<string, ClashSide>? Keep, ClashSide? KeepOthers,
    double? TimeLimit);

internal sealed record RefreshStarted(IReadOnlyList<RefreshedScenario> Scenarios);

internal sealed record RefreshedScenario(Guid Id, int Version, Guid Run);

internal sealed record ClashView(
    string Id,
    Guid Scenario,
    string ScenarioName,
    string Table,
    string Row,
    string? Column,
    string Was,
    string Edit,
    string New)
{
    public static ClashView Of(ScenarioClash found) => new(
        found.Clash.Id,
        found.Scenario,
        found.ScenarioName,
        found.Clash.Table,
        found.Clash.Row,
        found.Clash.Column,
        found.Clash.Original,
        found.Clash.Mine,
        found.Clash.Theirs);
}
