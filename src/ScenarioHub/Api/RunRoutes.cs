using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using ScenarioHub.Accounts;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Api;

/// <summary>All optional. With no version, the latest is solved.</summary>
public sealed record RunRequest(double? TimeLimit = null, double? Gap = null, IReadOnlyList<string>? Approaches = null, int? Version = null);

public sealed record RunStarted(Guid Id);

/// <summary>Place is set while the run waits, Progress once it has begun, Result once it has ended, and Error if it failed.</summary>
public sealed record RunView(Guid Id, Guid Scenario, RunState State, int Version, int? Place, RunStep? Progress, bool Stopped, SolveResult? Result, string? Error)
{
    public static async Task<RunView> OfAsync(RunStore runs, ClaimsPrincipal user, Guid id)
    {
        var run = await runs.GetAsync(user.Actor(), id);
        var step = run.Progress?.Approaches is [.., { Points: [.., var point] } now] ? new RunStep(now.Name, now.Stage, point.Seconds, point.Cost, point.Bound) : null;
        return new RunView(run.Id, run.ScenarioId, run.State, run.Version, await runs.PlaceAsync(run), step, run.StopRequested, run.Result, run.Error);
    }
}

public sealed record RunStep(string Approach, string Stage, double Seconds, double? Cost, double? Bound);

internal static class RunRoutes
{
    public static void MapRuns(this RouteGroupBuilder api)
    {
        var runs = api.MapGroup("").WithTags("Runs");
        runs.MapPost("/scenarios/{id:guid}/runs", Start).WithSummary("Queues a solve.")
            .TakesJson<RunRequest>().ProducesProblem(StatusCodes.Status429TooManyRequests);
        runs.MapGet("/runs/{id:guid}", (Guid id, ClaimsPrincipal user, RunStore store) => RunView.OfAsync(store, user, id)).WithSummary("A run's state, and its result.");
        runs.MapPost("/runs/{id:guid}/stop", Stop).WithSummary("Stops a run, and keeps its best plans.");
        runs.MapDelete("/runs/{id:guid}", Delete).WithSummary("Deletes a run that has ended, unless a link or a study rests on it.")
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static async Task<Accepted<RunStarted>> Start(Guid id, HttpContext http, ScenarioStore scenarios, RunRequests requests)
    {
        var model = Catalog.Named((await scenarios.GetAsync(http.User.Actor(), id, Role.Editor)).Scenario.Model);
        var body = await http.Request.ReadJsonAsync<RunRequest>();
        var options = new SolveOptions
        {
            TimeLimit = body?.TimeLimit ?? SolveOptions.DefaultTimeLimit,
            Gap = body?.Gap ?? SolveOptions.DefaultGap,
            Approaches = [.. (body?.Approaches ?? []).OfType<string>()],
        };
        var known = model.Info.Approaches.Select(a => a.Name).ToList();
        if (options.Approaches.Except(known, Names.Comparer).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"There is no approach {Cells.Quote(unknown)}. This model has: {string.Join(", ", known)}.");
        }

        var run = await requests.StartAsync(http.User.Actor(), id, options, body?.Version);
        return TypedResults.Accepted($"{ApiRoutes.Root}/runs/{run.Id}", new RunStarted(run.Id));
    }

    private static async Task<NoContent> Delete(Guid id, ClaimsPrincipal user, RunDeletion deletion)
    {
        await deletion.DeleteAsync(user.Actor(), id);
        return TypedResults.NoContent();
    }

    private static async Task<Accepted> Stop(Guid id, ClaimsPrincipal user, RunRequests requests)
    {
        await requests.StopAsync(user.Actor(), id);
        return TypedResults.Accepted($"{ApiRoutes.Root}/runs/{id}");
    }
}
