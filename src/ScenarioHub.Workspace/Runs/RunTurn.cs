using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Quartz;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>
/// One turn at the queue: solves waiting runs, one after another, until its lane is empty. A database error ends the turn,
/// and <see cref="QueueKeeper"/> then puts its run back in the queue.
/// </summary>
internal sealed class RunTurn(
    RunScheduler queue, RunLedger ledger, SolverCommand command, RunMetrics metrics, CoreShares cores,
    WorkspaceOptions options, ILogger<RunTurn> log) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var lane = Enum.Parse<Lane>(context.JobDetail.Key.Group);

        // The points of a study share a process, which spares each of them its start and warm-up.
        using var solver = new SolverProcess(command, log);
        queue.Begin(context.FireInstanceId, lane);
        try
        {
            while (!cancellationToken.IsCancellationRequested && await ledger.ClaimAsync(context.FireInstanceId, lane) is { } run
                && await SeeThroughAsync(run, solver, cancellationToken))
            {
                if (lane == Lane.Singles)
                {
                    solver.End();
                }
            }
        }
        catch (Exception exception) when (StorageFault.Of(exception) is not null)
        {
            log.LogWarning("A turn at the queue broke off, and its run will be queued again: {Reason}", exception.Message);
        }
        finally
        {
            queue.End(context.FireInstanceId);
        }
    }

    /// <summary>False if the turn should end: the node is shutting down, or may have been given up for dead.</summary>
    private async Task<bool> SeeThroughAsync(Run run, SolverProcess solver, CancellationToken shutdown)
    {
        try
        {
            return await SolveAsync(run, solver, shutdown);
        }
        catch (OperationCanceledException) when (shutdown.IsCancellationRequested)
        {
            await ledger.HandBackAsync(run);
            return false;
        }
        catch (DamagedDataException damage)
        {
            log.LogError("Run {Run} or its data is damaged", run.Id);
            await ledger.FailAsync(run, damage.Message);
            return true;
        }
        catch (Exception exception) when (StorageFault.Of(exception) is null)
        {
            solver.End();
            log.LogError(exception, "Run {Run} failed", run.Id);
            await ledger.FailAsync(run, "Something went wrong on the server. Its log says why.");
            return true;
        }
    }

    private async Task<bool> SolveAsync(Run run, SolverProcess solver, CancellationToken shutdown)
    {
        if (run.StopRequested)
        {
            await ledger.CancelAsync(run);
            return true;
        }

        using var share = cores.Take();
        for (var attempt = 1; ; attempt++)
        {
            // A second try starts from the plans of the first.
            var job = await ledger.JobOfAsync(run) with { Options = share.Limit(run.Options) };
            log.LogInformation("Run {Run} begins try {Try}", run.Id, attempt);
            try
            {
                var watch = new RunWatch(run, job, solver, ledger, options);
                var answer = await watch.SolveAsync(shutdown);
                if (watch.Standing == Standing.TakenOver)
                {
                    log.LogInformation("Run {Run} was deleted, or has moved to another node", run.Id);
                    return false;
                }

                await (answer is null ? ledger.CancelAsync(run) : KeepAsync(run, answer, watch.Progress, shutdown));
                return true;
            }
            catch (SolverFailedException failure)
            {
                solver.End();
                metrics.SolverFailed();
                log.LogWarning("Run {Run} failed on try {Try}: {Reason}", run.Id, attempt, failure.Message);
                if (!failure.MayPassNextTime || attempt >= options.MostTries)
                {
                    await ledger.FailAsync(run, attempt > 1 ? $"{failure.Message} It was tried {attempt} times." : failure.Message);
                    return true;
                }
            }
        }
    }

    /// <summary>An answer may have taken hours, so it waits for a database that is away or full.</summary>
    private async Task KeepAsync(Run run, SolverAnswer answer, RunProgress progress, CancellationToken shutdown)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                await ledger.FinishAsync(run, answer, progress);
                log.LogInformation("Run {Run} ended: {Verdict}", run.Id, answer.Result.Verdict);
                return;
            }
            catch (Exception exception) when (StorageFault.Of(exception) is { } fault)
            {
                if (waited.Elapsed.TotalSeconds >= options.StoragePatienceSeconds)
                {
                    log.LogError(exception, "The result of run {Run} could not be saved", run.Id);
                    await ledger.FailAsync(run, $"The result could not be saved. {fault.Cause}");
                    return;
                }
            }

            await ShowAsSolvedAsync(run, progress);
            await Task.Delay(Retrying.Pause, shutdown);
        }
    }

    /// <summary>The last steps are stored with the answer. While that waits, the page should not stand at an earlier one.</summary>
    private async Task ShowAsSolvedAsync(Run run, RunProgress progress)
    {
        try
        {
            await ledger.StoreProgressAsync(run, progress, new InterimBlobs(null, null));
        }
        catch (Exception exception) when (StorageFault.Of(exception) is not null)
        {
            log.LogDebug("The progress of run {Run} could not be saved either", run.Id);
        }
    }
}
