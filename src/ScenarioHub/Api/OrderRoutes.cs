using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using ScenarioHub.Accounts;
using ScenarioHub.Downloads;
using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Models.Places;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Orders;

namespace ScenarioHub.Api;

/// <summary>The options of "scenariohub start".</summary>
internal sealed record StartQuery(
    [FromQuery(Name = "name")] string? Name,
    [FromQuery(Name = "model")] string? Model,
    [FromQuery(Name = "country")] string? Country,
    [FromQuery(Name = "freight")] string? Freight,
    [FromQuery(Name = "weight_unit")] string? WeightUnit,
    [FromQuery(Name = "set")] string[]? Set)
{
    /// <summary>Reads the body: the orders alone, or a form with them and a list of warehouses.</summary>
    public async Task<OrderChoices> ChoicesAsync(HttpRequest request, ReadOptions reading)
    {
        var files = await request.ReadFilesAsync();
        var orders = files.Count == 1 ? files[0] : files.Find(file => file.Field == "orders");
        var sites = files.Count == 2 ? files.Find(file => file.Field == "sites") : null;
        if (orders is null || files.Count != (sites is null ? 1 : 2))
        {
            throw new BadHttpRequestException("A form must hold the file orders, and may hold the file sites.");
        }

        return new OrderChoices(new UploadedFile(orders.Name ?? "an order export", orders.Content))
        {
            Warehouses = sites is null ? null : new UploadedFile(sites.Name ?? "sites", sites.Content),
            Reading = reading,
            Model = Model ?? LocationSchema.Schema.Model,
            Country = Countries.Parse(Country),
            Split = Shipments.ParseSplit(Freight),
            WeightUnit = WeightUnit,
            Given = GivenValues.Parse(Set ?? []),
        };
    }
}

/// <summary>What was stored, and the summary that "scenariohub start --json" prints.</summary>
internal sealed record ScenarioStarted : StartSummary
{
    public ScenarioStarted(StartSummary summary)
        : base(summary)
    {
    }

    public Guid Id { get; init; }

    public int Version { get; init; }

    /// <summary>The company data that it draws on, or is.</summary>
    public Guid? Company { get; init; }
}

/// <summary>An address as a file writes it, and where it lies. Without coordinates, the mend is taken back.</summary>
internal sealed record MendRequest(
    string? Town, string? Region, string? Postcode, string? Country, double? Latitude, double? Longitude);

internal static class OrderRoutes
{
    public static void MapOrders(this RouteGroupBuilder api)
    {
        api.MapPost("/scenarios/from-orders", Start).WithTags("Scenarios")
            .TakesFile("text/csv", FileAnswers.WorkbookType, "multipart/form-data")
            .WithSummary(
                "Makes a private scenario from an order export: the body, "
                + "or the form file orders beside a list of warehouses, sites.");
        var places = api.MapGroup("/places").WithTags("Places");
        places.MapPost("/locate", Locate).TakesFile("text/csv", FileAnswers.WorkbookType)
            .Produces<string>(contentType: "text/csv")
            .WithSummary("Where each row of a file lies, as CSV.");
        places.MapPut("/mends", Mend).TakesJson<MendRequest>()
            .WithSummary("Says where an address lies, for all your later files.");
    }

    private static async Task<Created<ScenarioStarted>> Start(
        [AsParameters] StartQuery start, [AsParameters] FileQuery query, [AsParameters] RowQuery rows, HttpContext http,
        OrderDrafts drafts)
    {
        var actor = http.User.Actor();
        var draft = await drafts.WorkOutAsync(actor, await start.ChoicesAsync(http.Request, rows.AddTo(query.Options())));
        var scenario = await drafts.SaveAsync(actor, draft, start.Name);
        var started = new ScenarioStarted(draft.Started!.Summary(draft.ReadFindings))
        {
            Id = scenario.Id,
            Version = scenario.Version,
            Company = scenario.CompanyId,
        };
        return TypedResults.Created($"{ApiRoutes.Root}/scenarios/{scenario.Id}", started);
    }

    private static async Task<IResult> Locate(
        string? country, [AsParameters] FileQuery query, HttpContext http, PlaceBook places)
    {
        using var file = await http.Request.ReadFileAsync();
        var rows = PlaceReader.ReadAddresses(file, query.Options()).OrRefuse();
        return FileAnswers.Csv(
            LocatedRows.Of(rows, await places.OptionsAsync(http.User.Actor(), Countries.Parse(country))).Table);
    }

    private static async Task<NoContent> Mend(HttpContext http, PlaceBook places)
    {
        var asked = await http.Request.ReadJsonAsync<MendRequest>();
        var address = new Address(asked?.Town ?? "", asked?.Region ?? "", asked?.Postcode ?? "", asked?.Country ?? "");
        if (address.IsBlank || asked!.Latitude.HasValue != asked.Longitude.HasValue)
        {
            throw new BadInputException(
                "Give a town or a postcode, and both latitude and longitude, or neither to take a mend back.");
        }

        await places.MendAsync(
            http.User.Actor(), address, asked.Latitude is { } north ? new Mend("", north, asked.Longitude!.Value) : null);
        return TypedResults.NoContent();
    }
}
