using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.OpenApi;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Api;

/// <summary>Field and Name are those of a form; null for a file that is the whole body.</summary>
internal sealed record SentFile(string? Field, string? Name, byte[] Content);

/// <summary>Bodies are read by their content and not their declared type, which curl sets to that of a form unless told otherwise.</summary>
internal static class RequestBodies
{
    private const int MostJsonBytes = 1 << 16;

    /// <summary>Describes a body that is a file.</summary>
    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route, params string[] types) => route
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge).ProducesProblem(StatusCodes.Status422UnprocessableEntity)
        .AddOpenApiOperationTransformer((operation, _, _) =>
        {
            var file = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } };
            operation.RequestBody = new OpenApiRequestBody { Required = true, Content = types.ToDictionary(type => type, _ => file) };
            return Task.CompletedTask;
        });

    /// <summary>Describes an optional JSON body.</summary>
    public static RouteHandlerBuilder TakesJson<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>(isOptional: true, "application/json", "*/*")
        .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status422UnprocessableEntity);

    /// <summary>The body itself, or the one file of a multipart form.</summary>
    public static async Task<MemoryStream> ReadFileAsync(this HttpRequest request) => await request.ReadFilesAsync() is [var file]
        ? new MemoryStream(file.Content)
        : throw new BadHttpRequestException("A form must hold exactly one file. Send several tables as a zip or a workbook.");

    /// <summary>The body itself, or the files of a multipart form.</summary>
    public static async Task<List<SentFile>> ReadFilesAsync(this HttpRequest request)
    {
        request.Limit(FileLimits.MostBytes);
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            return [new SentFile(null, null, (await CopyAsync(request, request.Body)).ToArray())];
        }

        var files = new List<SentFile>();
        foreach (var file in await FormFilesAsync(request))
        {
            await using var content = file.OpenReadStream();
            files.Add(new SentFile(file.Name, file.FileName, (await CopyAsync(request, content)).ToArray()));
        }

        return files;
    }

    /// <summary>Null for an empty body. An unknown field is refused: a mistyped expiry must not make a link that lasts for ever.</summary>
    public static async Task<T?> ReadJsonAsync<T>(this HttpRequest request)
        where T : class
    {
        request.Limit(MostJsonBytes);
        using var body = await CopyAsync(request, request.Body);
        var fields = typeof(T).GetProperties().Select(p => Json.Options.PropertyNamingPolicy!.ConvertName(p.Name)).ToList();
        try
        {
            using var json = body.Length == 0 ? null : await JsonDocument.ParseAsync(body);
            var sent = json?.RootElement is { ValueKind: JsonValueKind.Object } root ? root.EnumerateObject().Select(p => p.Name) : [];
            return sent.Except(fields).FirstOrDefault() is { } unknown
                ? throw new BadHttpRequestException($"There is no field {Cells.Quote(unknown)}. The fields are: {string.Join(", ", fields)}.")
                : json?.Deserialize<T>(Json.Options);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new BadHttpRequestException(fault is JsonException { Path: ['$', '.', .. var field] }
                ? $"The field {field} has a value of the wrong kind."
                : $"The body must be a JSON object. Its fields, all optional, are: {string.Join(", ", fields)}.");
        }
    }

    /// <summary>A body past the limit is refused from its declared length, or as soon as that much has come.</summary>
    private static void Limit(this HttpRequest request, long bytes) =>
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = bytes;

    private static async Task<MemoryStream> CopyAsync(HttpRequest request, Stream from)
    {
        var content = new MemoryStream();
        await from.CopyToAsync(content, request.HttpContext.RequestAborted);
        content.Position = 0;
        return content;
    }

    private static async Task<IFormFileCollection> FormFilesAsync(HttpRequest request)
    {
        try
        {
            var options = new FormOptions { MultipartBodyLengthLimit = FileLimits.MostBytes };
            return (await request.ReadFormAsync(options, request.HttpContext.RequestAborted)).Files;
        }
        catch (Exception fault) when (fault is (InvalidDataException or IOException) and not BadHttpRequestException && StorageFault.Of(fault) is null)
        {
            throw new BadHttpRequestException("The multipart form cannot be read. Send the file itself as the body.");
        }
    }
}
