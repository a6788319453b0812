using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Starts and stops runs.</summary>
public sealed class RunRequests(Database database, VersionStore versions, RunScheduler queue, EventBus events, Throttle throttle, WorkspaceOptions limits)
{
    /// <summary>With no version, solves the latest.</summary>
    public async Task<Run> StartAsync(Actor actor, Guid scenario, SolveOptions options, int? version = null)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Editor);
        var run = await PrepareAsync(db, actor, await versions.GetAsync(actor, scenario, version), options, null);
        db.Log(actor, scenario, $"solved version {run.Version}");
        await SubmitAsync(db, [run]);
        return run;
    }

    /// <summary>A waiting run is cancelled; a running one ends with the best plans so far.</summary>
    public async Task StopAsync(Actor actor, Guid run)
    {
        await using var db = database.Open();
        var scenario = await db.Runs.Where(r => r.Id == run).Select(r => r.ScenarioId).FirstOrDefaultAsync();
        await db.RequireAsync(actor, scenario, Role.Editor);
        if (await StopAsync(db, scenario, r => r.Id == run) > 0)
        {
            db.Log(actor, scenario, "stopped a run");
            await db.SaveChangesAsync();
        }
    }

    /// <summary>The options for "Solve for longer": more time, and no early end. Null where more time could not change the answer.</summary>
    internal SolveOptions? LongerOptions(Run run)
    {
        const int TimesAsLong = 4;
        if (run is not { StudyId: null, Proven: false, Result: { } result } || (result.IsSettled && !run.StopRequested))
        {
            return null;
        }

        var seconds = Math.Max(SolveOptions.DefaultTimeLimit, TimesAsLong * run.Options.TimeLimit);
        return new SolveOptions { TimeLimit = Math.Min(seconds, limits.MostSecondsPerApproach), Approaches = run.Options.Approaches };
    }

    /// <summary>Stops the chosen runs, for a caller that has checked access, and says how many were still going.</summary>
    internal async Task<int> StopAsync(WorkspaceDb db, Guid scenario, Expression<Func<Run, bool>> chosen)
    {
        var now = db.Now;
        var stopped = await db.Runs.Active().Where(chosen).ExecuteUpdateAsync(set => set.SetProperty(r => r.StopRequested, true));
        await db.Runs.Where(chosen).Where(r => r.State == RunState.Queued)
            .ExecuteUpdateAsync(set => set.SetProperty(r => r.State, RunState.Cancelled).SetProperty(r => r.FinishedAt, now));
        events.Publish(new WorkspaceEvent(Topic.Run, scenario));
        return stopped;
    }

    /// <summary>A run ready to submit. It is already done if the account can see a proven result of the same tables and options.</summary>
    internal async Task<Run> PrepareAsync(WorkspaceDb db, Actor actor, ScenarioVersion version, SolveOptions options, ChangeList? changes)
    {
        var run = new Run
        {
            Id = Guid.NewGuid(),
            ScenarioId = version.ScenarioId,
            Version = version.Number,
            Options = options.Checked(limits.MostSecondsPerApproach),
            Changes = changes,
            Fingerprint = Blob.HashOf(new { Tables = version.Tables.ContentHash(), changes?.Items, options, SolverJob.Release }),
            RequestedById = actor.Id,
            QueuedAt = db.Now,
        };
        var reach = db.ReachOf(actor);
        var twin = await db.Runs.OrderByDescending(r => r.QueuedAt)
            .FirstOrDefaultAsync(r => r.Fingerprint == run.Fingerprint && r.Proven && reach.Any(s => s.Scenario.Id == r.ScenarioId));
        if (twin is not null && await BlobStore.HasWholeReportAsync(db, twin))
        {
            (run.State, run.FinishedAt, run.Proven, run.Reused) = (RunState.Done, db.Now, true, true);
            (run.Result, run.ReportHash, run.Progress) = (twin.Result, twin.ReportHash, twin.Progress);
        }

        return run;
    }

    /// <summary>Saves the runs, with whatever else the context holds, and wakes the queue.</summary>
    /// <param name="alongside">More to write in the same transaction.</param>
    internal async Task SubmitAsync(WorkspaceDb db, IReadOnlyList<Run> runs, Func<Task>? alongside = null)
    {
        foreach (var account in runs.Select(r => r.RequestedById).Distinct())
        {
            throttle.Take(new Actor(account), "runs", limits.RunsPerMinute);
        }

        await using (var transaction = await db.Database.BeginTransactionAsync())
        {
            await (alongside?.Invoke() ?? Task.CompletedTask);
            await KeepReusedAsync(db, runs);
            db.Runs.AddRange(runs);
            await db.SaveChangesAsync();
            await transaction.CommitAsync();
        }

        foreach (var scenario in runs.Select(r => r.ScenarioId).Distinct())
        {
            events.Publish(new WorkspaceEvent(Topic.Run, scenario));
        }

        foreach (var lane in runs.Where(r => r.IsActive).CountBy(r => r.StudyId is null ? Lane.Singles : Lane.Studies))
        {
            await queue.AddTurnsAsync(lane.Key, lane.Value);
        }
    }

    /// <summary>Holds the reports that the runs reuse until they are saved. A run whose twin was deleted meanwhile is solved after all.</summary>
    private static async Task KeepReusedAsync(WorkspaceDb db, IReadOnlyList<Run> runs)
    {
        await BlobRows.LockAsync(db, alone: false);
        foreach (var run in runs.Where(r => r.Reused))
        {
            if (!await db.Blobs.AnyAsync(b => b.Hash == run.ReportHash))
            {
                run.State = RunState.Queued;
                run.FinishedAt = null;
                run.Proven = false;
                run.Reused = false;
                run.Result = null;
                run.ReportHash = null;
                run.Progress = null;
            }
        }
    }
}
