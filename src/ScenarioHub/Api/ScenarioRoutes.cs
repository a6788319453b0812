using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using ScenarioHub.Accounts;
using ScenarioHub.Downloads;
using ScenarioHub.Models;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Api;

public sealed record ScenarioView(Guid Id, string Name, string Model, int Version, Role Role)
{
    public static ScenarioView Of(Scenario scenario, Role role) => new(scenario.Id, scenario.Name, scenario.Model, scenario.Version, role);
}

/// <summary>Problems holds notices: what was skipped or added up, and anything that rules out a plan.</summary>
public sealed record VersionSaved(Guid Id, int Version, IReadOnlyList<Finding> Problems);

/// <summary>The query's answers to what a file may leave open, as for "scenariohub import".</summary>
public sealed record FileQuery(
    [FromQuery(Name = "dates")] string? Dates,
    [FromQuery(Name = "decimal")] string? Decimals,
    [FromQuery(Name = "encoding")] string? Encoding,
    [FromQuery(Name = "sheet")] string? Sheet,
    [FromQuery(Name = "map")] string[]? Map)
{
    public ReadOptions Options() => ReadOptions.Parse(Dates, Decimals, Encoding, Sheet, Map ?? []);
}

/// <summary>Which rows of one table count, and how: the options of the import command.</summary>
internal sealed record RowQuery(
    [FromQuery(Name = "keep")] string[]? Keep,
    [FromQuery(Name = "drop")] string[]? Drop,
    [FromQuery(Name = "subtract")] string[]? Subtract,
    [FromQuery(Name = "returns")] string? Returns,
    [FromQuery(Name = "flip-signs")] bool? FlipSigns,
    [FromQuery(Name = "groups")] string? Groups,
    [FromQuery(Name = "unnamed")] string? Unnamed,
    [FromQuery(Name = "year")] string? Year,
    [FromQuery(Name = "fill-down")] bool? FillDown)
{
    public ReadOptions AddTo(ReadOptions options) => new RowArguments
    {
        Keep = Keep,
        Drop = Drop,
        Subtract = Subtract,
        Returns = Returns,
        FlipSigns = FlipSigns == true,
        Groups = Groups,
        Unnamed = Unnamed,
        Year = Year,
    }.AddTo(options with { FillDown = FillDown == true });
}

internal static class ScenarioRoutes
{
    public static void MapScenarios(this RouteGroupBuilder api)
    {
        var scenarios = api.MapGroup("/scenarios").WithTags("Scenarios");
        scenarios.MapPost("", Create).WithSummary("Makes a private scenario from a zip or a workbook.").TakesFile("application/zip", FileAnswers.WorkbookType);
        scenarios.MapGet("", List).WithSummary("The scenarios that you may see, the last changed first.");
        scenarios.MapGet("/{id:guid}", Get).WithSummary("One scenario, with its version as the ETag.");
        scenarios.MapGet("/{id:guid}/tables/{table}", GetTable).WithSummary("One table as CSV.").Produces<string>(contentType: "text/csv");
        scenarios.MapPut("/{id:guid}/tables/{table}", PutTable).WithSummary("Replaces one table, which makes a new version.").TakesFile("text/csv")
            .ProducesProblem(StatusCodes.Status412PreconditionFailed).ProducesProblem(StatusCodes.Status428PreconditionRequired);
    }

    private static async Task<Created<VersionSaved>> Create(
        string? name, string? model, [AsParameters] FileQuery query, HttpContext http, [AsParameters] Stores stores)
    {
        using var file = await http.Request.ReadFileAsync();
        var schema = model is null ? null : Catalog.Named(model).Schema;
        var (tables, findings) = ScenarioReader.Read(file, Catalog.Schemas, query.Options() with { Schema = schema });
        tables = schema is not null && tables.Setting("model") is null ? tables.WithSetting("model", schema.Model) : tables;
        Catalog.RefuseFaults(tables, findings);
        name ??= UserText.Shorten(tables.Setting("title") ?? "New scenario", Scenario.LongestName);
        var scenario = await stores.Scenarios.CreateAsync(http.User.Actor(), name, tables, "Uploaded through the API");
        return TypedResults.Created($"{ApiRoutes.Root}/scenarios/{scenario.Id}", await SavedAsync(http, stores, scenario.Id, scenario.Version, findings));
    }

    private static async Task<IEnumerable<ScenarioView>> List(string? search, ClaimsPrincipal user, ScenarioStore scenarios) =>
        (await scenarios.ListAsync(user.Actor(), search)).Items.Select(item => ScenarioView.Of(item.Scenario, item.Role));

    private static async Task<ScenarioView> Get(Guid id, HttpContext http, ScenarioStore scenarios)
    {
        var reach = await scenarios.GetAsync(http.User.Actor(), id);
        Tag(http, reach.Scenario.Version);
        return ScenarioView.Of(reach.Scenario, reach.Role);
    }

    private static async Task<IResult> GetTable(Guid id, string table, int? version, HttpContext http, VersionStore versions)
    {
        var number = (await versions.GetAsync(http.User.Actor(), id, version)).Number;
        var answer = FileAnswers.Csv(await versions.ReadTableAsync(http.User.Actor(), id, table, number));
        Tag(http, number);
        return answer;
    }

    private static async Task<VersionSaved> PutTable(
        Guid id, string table, [FromHeader(Name = "If-Match")] string? ifMatch, [AsParameters] FileQuery query,
        [AsParameters] RowQuery rows, HttpContext http, [AsParameters] Stores stores)
    {
        var actor = http.User.Actor();
        var scenario = (await stores.Scenarios.GetAsync(actor, id, Role.Editor)).Scenario;
        var schema = Catalog.Named(scenario.Model).Schema;
        var expected = schema.Find(table) ?? throw new NotFoundException("table");
        RequireMatch(ifMatch, scenario.Version);

        using var file = await http.Request.ReadFileAsync();
        var current = await stores.Versions.ReadAsync(actor, id, scenario.Version);
        var read = TableReader.Read(file, expected, rows.AddTo(query.Options()) with { Scenario = current, Schema = schema });
        var tables = read.Table is null ? throw new BadInputException(read.Findings) : current.With(read.Table);
        Catalog.RefuseFaults(tables, read.Findings);
        List<Finding> findings = [.. read.Findings.OrderByDescending(f => f.Serious), Finding.Notice($"{read.Reconciliation}", expected.Name)];
        var version = await stores.Versions.SaveAsync(actor, id, scenario.Version, tables, $"Replaced {expected.Name} through the API");
        return await SavedAsync(http, stores, id, version, findings);
    }

    /// <summary>The tag may come with or without its quotes, or weakened by a proxy that compresses.</summary>
    private static void RequireMatch(string? ifMatch, int version)
    {
        if (string.IsNullOrWhiteSpace(ifMatch))
        {
            throw new BadHttpRequestException("Send the version that you are changing as If-Match.", StatusCodes.Status428PreconditionRequired);
        }

        if (!ifMatch.Split(',', StringSplitOptions.TrimEntries).Any(tag => tag == "*" || tag.Replace("W/", "").Trim('"') == $"{version}"))
        {
            throw new StaleVersionException();
        }
    }

    private static void Tag(HttpContext http, int version) => http.Response.Headers.ETag = $"\"{version}\"";

    private static async Task<VersionSaved> SavedAsync(HttpContext http, Stores stores, Guid id, int version, IReadOnlyList<Finding> read)
    {
        var check = await stores.Blobs.CheckAsync((await stores.Versions.GetAsync(http.User.Actor(), id, version)).Tables);
        Tag(http, version);
        return new VersionSaved(id, version, [.. read, .. check.Findings, .. check.Obstacles]);
    }

    private sealed record Stores(ScenarioStore Scenarios, VersionStore Versions, BlobStore Blobs);
}
