using System.Security.Claims;
using ScenarioHub.Accounts;
using ScenarioHub.Models;
using ScenarioHub.Slides;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Downloads;

internal static class DownloadRoutes
{
    public static void MapDownloads(this IEndpointRouteBuilder routes)
    {
        var downloads = routes.MapGroup("/downloads").RequireAuthorization().ExcludeFromDescription();
        downloads.MapGet("/templates/{model}.{format}", Template);
        downloads.MapGet("/scenarios/{id:guid}.{format}", Scenario);
        downloads.MapGet("/scenarios/{id:guid}/{table}.csv", ScenarioTable);
        downloads.MapGet("/companies/{id:guid}/{table}.csv", CompanyTable);
        downloads.MapGet("/runs/{id:guid}.{format}", Result);
        downloads.MapGet("/runs/{id:guid}/{approach}/{table}.csv", PlanTable);

        var shared = routes.MapGroup("/s/{token}").ExcludeFromDescription();
        shared.MapGet("/result.{format}", SharedResult);
        shared.MapGet("/data.{format}", SharedData);
        routes.MapSlideDownloads();
    }

    private static async Task<IResult> CompanyTable(Guid id, string table, ClaimsPrincipal user, CompanyStore companies) =>
        FileAnswers.Csv(await companies.ReadTableAsync(await companies.GetAsync(user.Actor(), id), table));

    private static async Task<IResult> SharedResult(string token, string format, LinkStore links, BlobStore blobs)
    {
        var shared = await links.OpenAsync(token);
        var run = shared.Run ?? throw new NotFoundException("result");
        return await FileAnswers.ResultAsync(shared.Scenario.Name, format, run, blobs, withPlans: Disclosure.Of(shared.Link).ShowsTables);
    }

    private static async Task<IResult> SharedData(string token, string format, LinkStore links, BlobStore blobs)
    {
        var shared = await links.OpenAsync(token);
        var tables = await blobs.ReadAsync(shared.Data ?? throw new NotFoundException("data"));
        return await FileAnswers.PackAsync(shared.Scenario.Name, format, tables.Tables, Catalog.For(tables).Schema);
    }

    private static Task<IResult> Template(string model, string format)
    {
        var schema = Catalog.Schemas.FirstOrDefault(s => s.Model == model) ?? throw new NotFoundException("template");
        return FileAnswers.PackAsync($"{model} template", format, Templates.Blank(schema).Tables, schema);
    }

    private static async Task<IResult> Scenario(Guid id, string format, int? version, ClaimsPrincipal user, ScenarioStore scenarios, VersionStore versions)
    {
        var scenario = (await scenarios.GetAsync(user.Actor(), id)).Scenario;
        var tables = await versions.ReadAsync(user.Actor(), id, version ??= scenario.Version);
        return await FileAnswers.PackAsync($"{scenario.Name} v{version}", format, tables.Tables, Catalog.Named(scenario.Model).Schema);
    }

    private static async Task<IResult> ScenarioTable(Guid id, string table, int? version, ClaimsPrincipal user, VersionStore versions) =>
        FileAnswers.Csv(await versions.ReadTableAsync(user.Actor(), id, table, version));

    private static async Task<IResult> Result(Guid id, string format, ClaimsPrincipal user, RunStore runs, ScenarioStore scenarios, BlobStore blobs)
    {
        var run = await runs.GetAsync(user.Actor(), id);
        return await FileAnswers.ResultAsync((await scenarios.GetAsync(user.Actor(), run.ScenarioId)).Scenario.Name, format, run, blobs);
    }

    private static async Task<IResult> PlanTable(Guid id, string approach, string table, ClaimsPrincipal user, RunStore runs, BlobStore blobs)
    {
        var report = await blobs.ReportOfAsync(await runs.GetAsync(user.Actor(), id));
        var stored = report.Plans.GetValueOrDefault(approach)?.Tables.Find(table) ?? throw new NotFoundException("table");
        return FileAnswers.Csv(await blobs.ReadAsync(stored));
    }
}
