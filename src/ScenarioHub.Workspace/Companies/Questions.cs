using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Companies;

/// <summary>
/// Derives scenarios from company data. Whoever may see the data may ask a question of it, and owns that scenario.
/// </summary>
internal sealed class Questions(
    CompanyStore companies, ForecastStore forecasts, ScenarioStore scenarios, VersionStore versions, RunStore runs,
    BlobStore blobs)
{
    /// <summary>A new question starts from what the company's first form was told.</summary>
    public static Recipe RecipeFor(Company company, IPlanningModel model)
    {
        var settings = company.Settings.Find(TableSet.SettingsTable)!;
        var figures = settings.Values("name").Zip(settings.Values("value"))
            .Where(setting => setting.First.StartsWith(Company.FigurePrefix, StringComparison.Ordinal))
            .ToDictionary(setting => setting.First[Company.FigurePrefix.Length..], setting => double.Parse(setting.Second));
        var given = new[] { "currency", DistanceUnit.Setting }
            .Where(name => company.Settings.Setting(name) is not null && model.Schema.FindSetting(name) is not null)
            .ToDictionary(name => name, name => company.Settings.Setting(name)!);
        return new Recipe { Given = given, Held = figures };
    }

    /// <summary>
    /// The recipe with another forecast (blank for the main one) or another result to rest on. Null changes nothing.
    /// </summary>
    public async Task<Recipe> WithAsync(
        Actor actor, Company company, IPlanningModel model, Recipe recipe, string? forecast, Guid? parentRun)
    {
        if (parentRun is not null && model is LocationModel)
        {
            throw new BadInputException("This question chooses the network itself, so it cannot rest on another result.");
        }

        return recipe with
        {
            Forecast = forecast switch { null => recipe.Forecast, "" => null, _ => forecast },
            Parent = parentRun is { } run ? await NetworkOfAsync(actor, company, run) : recipe.Parent,
        };
    }

    public async Task<StartedScenario> DeriveAsync(Company company, IPlanningModel model, Recipe recipe)
    {
        var history = await companies.HistoryAsync(company);
        var choices = new StartChoices(recipe.Given)
        {
            Forecast = await forecasts.ReadAsync(company, recipe.Forecast),
            Network = recipe.Parent?.Network,
            Held = recipe.Held,
            Candidates = recipe.Candidates,
        };
        return await Task.Run(() => ScenarioStarter.Start(history, model, choices));
    }

    /// <param name="edited">The derived tables with the user's edits, if there are any.</param>
    public async Task<Scenario> CreateAsync(
        Actor actor, Company company, string name, Recipe recipe, StartedScenario started, TableSet? edited = null)
    {
        var scenario = new Scenario
        {
            Name = UserText.Clean(name, "name", Scenario.LongestName),
            Model = started.Tables.Setting("model")!,
            CompanyId = company.Id,
        };
        var message = $"Derived from version {company.Version.Number} of the company data";
        return await scenarios.AddAsync(
            actor, scenario, await Task.Run(() => VersionOf(company, recipe, started, edited ?? started.Tables, message)));
    }

    public NewVersion VersionOf(Company company, Recipe recipe, StartedScenario started, TableSet tables, string message)
    {
        var (derived, derivedBlobs) = blobs.Pack(started.Tables, null);
        var (manifest, packed) = blobs.Pack(tables, null);
        var basis = new Basis(
            company.Version.Number, company.FingerprintFor(recipe.Forecast), derived, recipe.Holding(started))
        {
            Forecast = company.ForecastFor(recipe.Forecast),
        };
        return new NewVersion(manifest, [.. derivedBlobs, .. packed], message, basis);
    }

    /// <summary>The recommended network of a location result, for carrying it down to another question.</summary>
    private async Task<ParentResult> NetworkOfAsync(Actor actor, Company company, Guid runId)
    {
        var run = await runs.GetAsync(actor, runId);
        var scenario = (await scenarios.GetAsync(actor, run.ScenarioId)).Scenario;
        if (scenario.CompanyId != company.Id || scenario.Model != LocationSchema.Schema.Model
            || run.Result?.Best is not { } best)
        {
            throw new BadInputException(
                "Only a result about warehouses and stock, from this company data, has a network to carry down.");
        }

        var tables = await versions.ReadAsync(actor, scenario.Id, run.Version);
        var plan = await blobs.ReadAsync((await blobs.ReportOfAsync(run)).Plans[best.Name].Tables);
        return new ParentResult(scenario.Id, run.Version, run.Id, Models.Location.Input.PlannedNetwork.Of(tables, plan));
    }
}
