using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

public sealed record RunSummary(Guid Id, int Version, RunState State, DateTime QueuedAt, string RequestedBy, Models.Contract.SolveResult? Result);

/// <summary>Reads runs for those who may see their scenario.</summary>
public sealed class RunStore(Database database)
{
    public async Task<Run> GetAsync(Actor actor, Guid run)
    {
        await using var db = database.Open();
        var reach = db.ReachOf(actor);
        return await db.Runs.Include(r => r.RequestedBy).FirstOrDefaultAsync(r => r.Id == run && reach.Any(s => s.Scenario.Id == r.ScenarioId))
            ?? throw new NotFoundException("run");
    }

    /// <summary>A scenario's latest single runs, newest first.</summary>
    public async Task<IReadOnlyList<RunSummary>> ListAsync(Actor actor, Guid scenario, int most = 200)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Viewer);
        var runs = await db.Runs.Singles().Where(r => r.ScenarioId == scenario).OrderByDescending(r => r.QueuedAt).Take(most)
            .Select(r => new RunSummary(r.Id, r.Version, r.State, r.QueuedAt, r.RequestedBy!.DisplayName, r.Result)).ToListAsync();
        return runs.ConvertAll(DamagedRuns.Present);
    }

    /// <summary>The best run of a version, or of the latest version that has a result; null if there is none.</summary>
    public async Task<Run?> LatestResultAsync(Actor actor, Guid scenario, int? version = null)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Viewer);
        var best = await BestRun.OfAsync(db, scenario, version);
        return best is null ? null : await db.Runs.Include(r => r.RequestedBy).FirstOrDefaultAsync(r => r.Id == best.Id);
    }

    /// <summary>A waiting run's place in its queue, from 1; null for any other run.</summary>
    public async Task<int?> PlaceAsync(Run run)
    {
        await using var db = database.Open();
        return run.State == RunState.Queued && (await FairOrder.WaitingAsync(db, run.StudyId is null ? Lane.Singles : Lane.Studies)).IndexOf(run.Id) is >= 0 and var at
            ? at + 1
            : null;
    }
}
