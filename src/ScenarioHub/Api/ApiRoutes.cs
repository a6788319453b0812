using Microsoft.OpenApi;
using ScenarioHub.Models.Contract;
using ScenarioHub.Slides;

namespace ScenarioHub.Api;

internal static class ApiRoutes
{
    public const string Root = "/api/v1";

    public static void AddApi(this IServiceCollection services)
    {
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddSignalR().AddJsonProtocol(json => Json.Configure(json.PayloadSerializerOptions));
        services.AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo { Title = "ScenarioHub", Version = "1" };
            (document.Components ??= new()).SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
            {
                [TokenHandler.Name] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" },
            };
            document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(TokenHandler.Name, document)] = [] }];
            return Task.CompletedTask;
        }).AddSchemaTransformer((schema, context, _) =>
        {
            // Because the serializer would take "NaN", numbers are described as objects, which misleads generated clients.
            if (context.JsonTypeInfo.Type is var type && (type == typeof(double) || type == typeof(double?)))
            {
                (schema.Type, schema.AnyOf) = (type == typeof(double) ? JsonSchemaType.Number : JsonSchemaType.Number | JsonSchemaType.Null, null);
            }

            return Task.CompletedTask;
        }));
    }

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup(Root).RequireAuthorization()
            .ProducesProblem(StatusCodes.Status401Unauthorized).ProducesProblem(StatusCodes.Status403Forbidden).ProducesProblem(StatusCodes.Status404NotFound);
        api.MapScenarios();
        api.MapOrders();
        api.MapCompanies();
        api.MapRuns();
        api.MapSlides();
        api.MapLinks();
        routes.MapOpenApi("/api/{documentName}/openapi.json");
        routes.MapOpenApi();
        routes.MapHub<RunsHub>("/hubs/runs").RequireAuthorization();
    }
}
