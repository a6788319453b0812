using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Hosting;

/// <summary>Turns refusals and faults into answers: RFC 9457 problem documents for programs, and a page for people.</summary>
internal static class ErrorAnswers
{
    public static int StatusOf(Exception exception) => exception switch
    {
        NotFoundException => StatusCodes.Status404NotFound,
        ForbiddenException => StatusCodes.Status403Forbidden,
        StaleVersionException => StatusCodes.Status412PreconditionFailed,
        InUseException => StatusCodes.Status409Conflict,
        DamagedDataException => StatusCodes.Status410Gone,
        TooOftenException => StatusCodes.Status429TooManyRequests,
        BadInputException => StatusCodes.Status422UnprocessableEntity,
        BadHttpRequestException bad => bad.StatusCode,
        _ => StorageFault.Of(exception)?.Trouble switch
        {
            StorageTrouble.DiskFull => StatusCodes.Status507InsufficientStorage,
            StorageTrouble.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        },
    };

    public static void UseErrorAnswers(this WebApplication app)
    {
        static bool ForPrograms(HttpContext http) => http.Request.Path.StartsWithSegments("/api") || http.Request.Path.StartsWithSegments("/hubs");
        app.UseWhen(ForPrograms, programs => programs.UseStatusCodePages());

        // A branch of the pipeline cannot run routing again, so the page is switched off for programs instead.
        app.UseStatusCodePagesWithReExecute("/problem/{0}", createScopeForStatusCodePages: true);
        app.Use(async (http, next) =>
        {
            var pages = http.Features.Get<Microsoft.AspNetCore.Diagnostics.IStatusCodePagesFeature>();
            pages?.Enabled = !ForPrograms(http) && HttpMethods.IsGet(http.Request.Method);
            try
            {
                await next(http);
            }
            catch (Exception exception) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
            {
                await AnswerAsync(http, exception, asPage: pages?.Enabled == true, app.Logger);
            }
        });
    }

    private static async Task AnswerAsync(HttpContext http, Exception exception, bool asPage, ILogger log)
    {
        var status = http.Response.StatusCode = StatusOf(exception);
        var expected = status < StatusCodes.Status500InternalServerError;
        if (!expected)
        {
            log.LogError(exception, "A request to {Endpoint} failed", http.GetEndpoint()?.DisplayName);
        }

        if (!asPage)
        {
            var problems = exception is BadInputException bad ? new Dictionary<string, object?> { ["problems"] = bad.Findings } : null;
            var detail = expected ? exception.Message : StorageFault.Of(exception)?.Advice ?? "Something went wrong on the server.";
            await TypedResults.Problem(detail, statusCode: status, extensions: problems).ExecuteAsync(http);
        }
    }
}
