using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

internal enum Standing { GoOn, Stop, TakenOver }

/// <summary>A node's writes to a run. Each applies only while that node's turn still holds the run.</summary>
internal sealed class RunLedger(
    Database database, BlobStore blobs, PlansAtHand plansAtHand, EventBus events, RunMetrics metrics, WorkspaceOptions options)
{
    /// <summary>The next run in the lane, now held by this turn. Null when there is nothing to do.</summary>
    public async Task<Run?> ClaimAsync(string turn, Lane lane)
    {
        await using var db = database.Open();
        foreach (var id in await FairOrder.WaitingAsync(db, lane))
        {
            var now = db.Now;
            var claimed = await db.Runs.Where(r => r.Id == id && r.State == RunState.Queued).ExecuteUpdateAsync(set => set
                .SetProperty(r => r.State, RunState.Running).SetProperty(r => r.Turn, turn).SetProperty(r => r.Tries, r => r.Tries + 1)
                .SetProperty(r => r.StartedAt, now));
            if (claimed == 1 && await Held(db, id, turn).FirstOrDefaultAsync() is { } run)
            {
                metrics.Begun(run);
                events.Publish(new WorkspaceEvent(Topic.Run, run.ScenarioId, id));
                return run;
            }
        }

        return null;
    }

    public async Task<SolverJob> JobOfAsync(Run run)
    {
        await using var db = database.Open();
        var version = await db.Versions.SingleAsync(v => v.ScenarioId == run.ScenarioId && v.Number == run.Version);
        object?[] parts = [run.Options, run.Changes, version.Tables];
        if (parts.Any(StoredJson.IsDamaged))
        {
            throw new DamagedDataException();
        }

        var tables = new Dictionary<string, Blob>();
        foreach (var table in version.Tables.Tables)
        {
            tables[table.Name] = await blobs.FindAsync(table.Hash);
        }

        var job = new SolverJob(tables, run.Changes?.Items ?? [], run.Options, null) { IsWatched = run.StudyId is null };
        return job with { Start = await plansAtHand.ForAsync(run, job) };
    }

    public async Task<Standing> StandingOfAsync(Run run)
    {
        await using var db = database.Open();
        return await Held(db, run.Id, run.Turn).Select(r => (bool?)r.StopRequested).FirstOrDefaultAsync() switch
        {
            null => Standing.TakenOver,
            true => Standing.Stop,
            false => Standing.GoOn,
        };
    }

    /// <summary>The progress goes in first and on its own, since a database that is nearly full may have no room for the rest.</summary>
    public async Task StoreProgressAsync(Run run, RunProgress progress, InterimBlobs interim)
    {
        await using var db = database.Open();
        Task<int> SetAsync(RunProgress value) => Held(db, run.Id, run.Turn).ExecuteUpdateAsync(set => set.SetProperty(r => r.Progress, value));
        var before = await Held(db, run.Id, run.Turn).Select(r => r.Progress).FirstOrDefaultAsync() ?? RunProgress.None;
        var now = before with { Approaches = progress.Approaches };
        await SetAsync(now);
        if (interim is not { Answer: null, Plans: null })
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            var after = now with { AnswerHash = interim.Answer?.Hash ?? now.AnswerHash, PlansHash = interim.Plans?.Hash ?? now.PlansHash };
            if (await SetAsync(after) == 1)
            {
                await BlobStore.PutAsync(db, new[] { interim.Answer, interim.Plans }.OfType<Blob>());
                await DeleteReplacedAsync(db, before, after);
            }

            await transaction.CommitAsync();
        }

        events.Publish(new WorkspaceEvent(Topic.Progress, run.ScenarioId, run.Id));
    }

    public Task FinishAsync(Run run, SolverAnswer answer, RunProgress progress) => ReleaseAsync(run.Id, run.Turn, answer.Blobs, ended =>
    {
        var result = answer.Result;
        (ended.Result, ended.ReportHash, ended.Progress) = (result, answer.ReportHash, progress);
        ended.State = ended.StopRequested && result.Best is null ? RunState.Cancelled : RunState.Done;
        ended.Proven = !ended.StopRequested && result.Approaches is [.., { Status: Status.Optimal }]
            && result.Approaches.All(a => a.IsFinal || a.Status == Status.Infeasible || a.Seconds < run.Options.TimeLimit / 4);
    });

    public Task FailAsync(Run run, string message) => ReleaseAsync(run.Id, run.Turn, [], ended => (ended.State, ended.Error) = (RunState.Failed, message));

    public Task CancelAsync(Run run) => ReleaseAsync(run.Id, run.Turn, [], ended => ended.State = RunState.Cancelled);

    /// <summary>For a node that shuts down in good order, which is not held against the run.</summary>
    public Task HandBackAsync(Run run) => ReleaseAsync(run.Id, run.Turn, [], held =>
    {
        held.Tries--;
        QueueAgain(held);
    });

    /// <summary>For a run whose turn is gone. It may itself be what brings its node down, so it is not queued again for ever.</summary>
    public async Task<bool> RecoverAsync(Guid run, string? turn)
    {
        var recovered = await ReleaseAsync(run, turn, [], lost =>
        {
            QueueAgain(lost);
            if (lost.IsActive && lost.Tries >= options.MostInterruptions)
            {
                lost.State = RunState.Failed;
                lost.Error = $"The server went down {lost.Tries} times while it worked on this run, so the run was given up. Tell an administrator.";
            }
        });
        if (recovered)
        {
            metrics.Interrupted();
        }

        return recovered;
    }

    /// <summary>The run keeps its plans, and starts again from them.</summary>
    private static void QueueAgain(Run run)
    {
        run.State = run.StopRequested ? RunState.Cancelled : RunState.Queued;
        run.Turn = null;
        run.Progress = run.Progress is null ? null : run.Progress with { Approaches = [] };
    }

    private static async Task DeleteReplacedAsync(WorkspaceDb db, RunProgress? before, RunProgress? after)
    {
        foreach (var hash in RunProgress.HashesIn(before).Except(RunProgress.HashesIn(after)))
        {
            await db.Blobs.Where(blob => blob.Hash == hash).ExecuteDeleteAsync();
        }
    }

    private static IQueryable<Run> Held(WorkspaceDb db, Guid run, string? turn) => db.Runs.Where(r => r.Id == run && r.State == RunState.Running && r.Turn == turn);

    /// <summary>Takes a run out of the Running state, whole or not at all. False if the turn no longer held it.</summary>
    private async Task<bool> ReleaseAsync(Guid id, string? turn, IReadOnlyList<Blob> packed, Action<Run> change)
    {
        await using var db = database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();

        // The update locks the row, so no other node can release the run as well.
        if (await Held(db, id, turn).ExecuteUpdateAsync(set => set.SetProperty(r => r.Turn, turn)) == 0)
        {
            return false;
        }

        await BlobStore.PutAsync(db, packed);
        var run = await db.Runs.AsTracking().SingleAsync(r => r.Id == id);
        var before = run.Progress;
        change(run);
        if (!run.IsActive && RunProgress.HashesIn(run.Progress).Any())
        {
            run.Progress = new RunProgress(run.Progress!.Approaches);
        }

        await DeleteReplacedAsync(db, before, run.Progress);
        run.FinishedAt = run.IsActive ? null : db.Now;
        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        events.Publish(new WorkspaceEvent(Topic.Run, run.ScenarioId, id));
        if (!run.IsActive)
        {
            metrics.Ended(run);
        }

        return true;
    }
}
