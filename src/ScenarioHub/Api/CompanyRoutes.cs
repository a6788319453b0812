using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using ScenarioHub.Accounts;
using ScenarioHub.Companies;
using ScenarioHub.Downloads;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Orders;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Api;

internal static class CompanyRoutes
{
    private const int MostClashesListed = 1_000;

    private static readonly string[] FileTypes = ["text/csv", FileAnswers.WorkbookType, "multipart/form-data"];

    public static void MapCompanies(this RouteGroupBuilder api)
    {
        var companies = api.MapGroup("/companies").WithTags("Company data");
        companies.MapPost("", Create).TakesFile(FileTypes).WithSummary("Makes private company data from an order export.");
        companies.MapGet("", List).WithSummary("The sets of company data that you may see.");
        companies.MapGet("/{id:guid}", Get)
            .WithSummary("One set, with its forecasts, and the decision of each scenario that draws on it.");
        companies.MapGet("/{id:guid}/tables/{table}", GetTable).Produces<string>(contentType: "text/csv")
            .WithSummary("One table as CSV.");
        companies.MapPut("/{id:guid}/orders", PutOrders).TakesFile(FileTypes)
            .WithSummary("Replaces the orders, which makes a new version.");
        companies.MapPut("/{id:guid}/forecasts/{name}", PutForecast).TakesFile(FileTypes)
            .WithSummary("Adds or replaces a forecast.");
        companies.MapDelete("/{id:guid}/forecasts/{name}", DeleteForecast).WithSummary("Removes a forecast.");
        companies.MapPost("/{id:guid}/scenarios", Ask).TakesJson<QuestionRequest>()
            .WithSummary("Derives a private scenario of any model.");
        companies.MapPost("/{id:guid}/refresh", Refresh).TakesJson<RefreshBody>()
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Gives each scenario that is out of date a new version, with its edits kept, and solves it.");
    }

    private static async Task<Created<ScenarioStarted>> Create(
        [AsParameters] StartQuery start, [AsParameters] FileQuery query, [AsParameters] RowQuery rows, HttpContext http,
        [AsParameters] Stores stores)
    {
        var actor = http.User.Actor();
        var draft =
            await stores.Drafts.WorkOutAsync(actor, await start.ChoicesAsync(http.Request, rows.AddTo(query.Options())));
        var company = await stores.Companies.CreateAsync(actor, start.Name ?? "Company data", draft);
        return TypedResults.Created(
            $"{ApiRoutes.Root}/companies/{company.Id}", Saved(draft, company.Id, company.Version.Number));
    }

    private static async Task<IEnumerable<CompanyHeading>> List(ClaimsPrincipal user, CompanyStore companies) =>
        (await companies.ListAsync(user.Actor()))
            .Select(r => new CompanyHeading(r.Scenario.Id, r.Scenario.Name, r.Scenario.Version, r.Role));

    private static async Task<CompanyDetail> Get(
        Guid id, ClaimsPrincipal user, CompanyStore companies, CompanyScenarios scenarios)
    {
        var company = await companies.GetAsync(user.Actor(), id);
        return CompanyDetail.Of(company, await scenarios.ListAsync(user.Actor(), company));
    }

    private static async Task<IResult> GetTable(
        Guid id, string table, int? version, ClaimsPrincipal user, CompanyStore companies) =>
        FileAnswers.Csv(
            await companies.ReadTableAsync(await companies.GetAsync(user.Actor(), id, Role.Viewer, version), table));

    private static async Task<ScenarioStarted> PutOrders(
        Guid id, [AsParameters] StartQuery start, [AsParameters] FileQuery query, [AsParameters] RowQuery rows,
        HttpContext http,
        [AsParameters] Stores stores)
    {
        var actor = http.User.Actor();
        await stores.Companies.GetAsync(actor, id, Role.Editor);
        var choices = await start.ChoicesAsync(http.Request, rows.AddTo(query.Options()));
        var draft = await stores.Drafts.WorkOutAsync(actor, await stores.Drafts.ForCompanyAsync(actor, id, choices));
        return Saved(draft, id, await stores.Companies.ReplaceOrdersAsync(actor, id, draft));
    }

    private static async Task<ForecastSaved> PutForecast(
        Guid id, string name, string? measure, bool? main, bool? preview, [AsParameters] FileQuery query,
        [AsParameters] RowQuery rows,
        HttpContext http, [AsParameters] Stores stores)
    {
        var actor = http.User.Actor();
        var company = await stores.Companies.GetAsync(actor, id, Role.Editor);
        using var file = await http.Request.ReadFileAsync();
        var read = ForecastReader.Read(file.ToArray(), rows.AddTo(query.Options()), Forecast.ParseMeasure(measure));
        var forecast = read.OrRefuse();
        var report = await stores.Forecasts.PreviewAsync(company, forecast);
        var version = preview == true
            ? company.Version.Number
            : await stores.Forecasts.SaveAsync(actor, id, name, forecast, main == true);
        return new ForecastSaved(
            version, report.Shape(), forecast.Measure, report.Uploaded, report.Spread, Math.Round(report.FirstYear, 3),
            report.Unmatched,
            [.. report.Findings(), .. read.Findings]);
    }

    private static async Task<NoContent> DeleteForecast(Guid id, string name, ClaimsPrincipal user, ForecastStore forecasts)
    {
        await forecasts.RemoveAsync(user.Actor(), id, name);
        return TypedResults.NoContent();
    }

    private static async Task<Created<ScenarioStarted>> Ask(
        Guid id, HttpContext http, CompanyStore companies, Questions questions)
    {
        var actor = http.User.Actor();
        var company = await companies.GetAsync(actor, id);
        var asked = await http.Request.ReadJsonAsync<QuestionRequest>();
        var model = asked?.Model is { } named ? Catalog.Named(named) : NextQuestions.All.First();
        var recipe = await questions.WithAsync(
            actor, company, model, Questions.RecipeFor(company, model), asked?.Forecast, asked?.FromRun);
        var given = (asked?.Set ?? []).Select(entry => KeyValuePair.Create(entry.Key, entry.Value.ToString()));
        recipe = recipe with { Given = given.UnionBy(recipe.Given, entry => entry.Key).ToDictionary() };
        var started = await questions.DeriveAsync(company, model, recipe);
        var scenario = await questions.CreateAsync(actor, company, asked?.Name ?? model.InShort(), recipe, started);
        var answer = new ScenarioStarted(started.Summary([])) { Id = scenario.Id, Version = scenario.Version, Company = id };
        return TypedResults.Created($"{ApiRoutes.Root}/scenarios/{scenario.Id}", answer);
    }

    private static async Task<Results<Accepted<RefreshStarted>, ProblemHttpResult>> Refresh(
        Guid id, HttpContext http, Refresher refresher)
    {
        var asked = await http.Request.ReadJsonAsync<RefreshBody>();
        var refreshed = await refresher.RefreshAsync(http.User.Actor(), id, new RefreshRequest
        {
            Scenario = asked?.Scenario,
            Forecast = asked?.Forecast,
            ParentRun = asked?.FromRun,
            KeepEdit = (asked?.Keep ?? []).ToDictionary(choice => choice.Key, choice => choice.Value == ClashSide.Edit),
            KeepOtherEdits = asked?.KeepOthers is { } side ? side == ClashSide.Edit : null,
            Options = asked?.TimeLimit is { } seconds ? new SolveOptions { TimeLimit = seconds } : null,
        });
        if (refreshed.Clashes.Count > 0)
        {
            return TypedResults.Problem(
                "The team's edits and the new data clash in "
                + $"{Models.Reports.Words.Count(refreshed.Clashes.Count, "cell")}, so nothing was changed. "
                + "Say which stands, with keep or keep_others.",
                statusCode: StatusCodes.Status409Conflict,
                extensions: new Dictionary<string, object?> { ["clashes"] = refreshed.Clashes.Take(MostClashesListed).Select(ClashView.Of).ToList() });
        }

        var started = refreshed.Runs.Select(run => new RefreshedScenario(run.ScenarioId, run.Version, run.Id));
        return TypedResults.Accepted($"{ApiRoutes.Root}/companies/{id}", new RefreshStarted([.. started]));
    }

    private static ScenarioStarted Saved(OrderDraft draft, Guid company, int version) =>
        new(draft.Started!.Summary(draft.ReadFindings)) { Id = company, Version = version, Company = company };

    private sealed record Stores(OrderDrafts Drafts, CompanyStore Companies, ForecastStore Forecasts);
}
