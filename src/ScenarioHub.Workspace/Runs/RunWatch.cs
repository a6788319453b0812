using System.Diagnostics;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Watches one try of a run: passes its progress on, keeps its best plans, and enforces stop, time and memory.</summary>
internal sealed class RunWatch(Run run, SolverJob job, SolverProcess solver, RunLedger ledger, WorkspaceOptions options)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan StoreEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan StopGrace = TimeSpan.FromMilliseconds(500);

    private readonly OrderedDictionary<string, Checkpoint> checkpoints = [];
    private readonly Interim interim = new(job);
    private readonly Stopwatch sinceWord = new();
    private readonly Stopwatch sinceStep = new();
    private readonly Stopwatch sinceApproach = new();
    private readonly Stopwatch sinceStop = new();
    private readonly Stopwatch sinceStore = Stopwatch.StartNew();
    private Task<Standing>? checkIn;
    private RunProgress stored = RunProgress.None;
    private Stopping stopping;

    /// <summary>A stop grows firmer by steps: ask; have a second thread report the plans so far; have a fresh process report them.</summary>
    private enum Stopping { No, Asked, Concluding, ConcludingAfresh }

    public RunProgress Progress { get; private set; } = RunProgress.None;

    public Standing Standing { get; private set; }

    /// <summary>Null if the run was taken over, or stopped before it had a plan.</summary>
    public async Task<SolverAnswer?> SolveAsync(CancellationToken shutdown)
    {
        Begin(job);
        while (true)
        {
            var broken = false;
            try
            {
                if (await ListenAsync(shutdown) is { } answer)
                {
                    return stopping == Stopping.No ? answer : Leave(answer);
                }

                EnforceLimits();
            }
            catch (SolverFailedException) when (stopping is Stopping.Asked or Stopping.Concluding)
            {
                broken = true;
            }

            await CheckInAsync();
            if (Standing == Standing.TakenOver || (Standing == Standing.Stop && !EnforceStop(broken)))
            {
                return Leave(null);
            }
        }
    }

    /// <summary>A solver that was told to stop may still be at work, so it is never used again.</summary>
    private SolverAnswer? Leave(SolverAnswer? answer)
    {
        solver.End();
        return answer;
    }

    private void Begin(SolverJob work)
    {
        solver.Send(new SolverRequest(work));
        sinceWord.Restart();
        sinceApproach.Restart();
    }

    private async Task<SolverAnswer?> ListenAsync(CancellationToken shutdown)
    {
        await foreach (var message in solver.ReadForAsync(Tick, shutdown))
        {
            sinceWord.Restart();
            if (message.Step is { } step)
            {
                if (Progress.Approaches is not [.., var current] || current.Name != step.Approach)
                {
                    sinceApproach.Restart();
                }

                Progress = Progress.With(step.Approach, step.Stage, step.Point);
                sinceStep.Restart();
            }
            else if (sinceStep.Elapsed.TotalSeconds >= 1 && Progress.Approaches is [.., { Stage: not SolveProgress.Done, Points: [.., var last] } quiet])
            {
                // With no better plan or bound, the chart's clock still runs.
                Progress = Progress.With(quiet.Name, quiet.Stage, last with { Seconds = Math.Round(last.Seconds + sinceStep.Elapsed.TotalSeconds, 3) });
                sinceStep.Restart();
            }

            interim.Note(message);
            if (message.Checkpoint is { } checkpoint)
            {
                checkpoints[checkpoint.Approach] = checkpoint;
            }

            if (message.Failure is { } failure)
            {
                throw new SolverFailedException(failure, mayPassNextTime: false);
            }

            if (message.Answer is { } answer)
            {
                return answer;
            }
        }

        return null;
    }

    /// <summary>Never waits long for the database: while that is slow or away, the solve goes on and its limits still hold.</summary>
    private async Task CheckInAsync()
    {
        var progress = Progress;
        checkIn ??= Task.Run(() => ReportAsync(progress));
        if (await Task.WhenAny(checkIn, Task.Delay(Tick)) == checkIn)
        {
            (Standing, checkIn) = (await checkIn, null);
        }
    }

    private async Task<Standing> ReportAsync(RunProgress progress)
    {
        var standing = Standing;
        try
        {
            standing = await ledger.StandingOfAsync(run);
            if (sinceStore.Elapsed >= StoreEvery)
            {
                // Plans may arrive after the last step that there is for a long while.
                var blobs = interim.Take();
                if (!ReferenceEquals(stored, progress) || blobs is not { Answer: null, Plans: null })
                {
                    sinceStore.Restart();
                    await ledger.StoreProgressAsync(run, progress, blobs);
                    stored = progress;
                }
            }
        }
        catch (Exception exception) when (StorageFault.Of(exception) is not null)
        {
            await Task.Delay(StoreEvery);
        }

        return standing;
    }

    /// <summary>False when there is no plan to wait for.</summary>
    private bool EnforceStop(bool broken)
    {
        if (stopping == Stopping.No)
        {
            stopping = Stopping.Asked;
            sinceStop.Start();
            solver.Send(new SolverRequest(null));
            return true;
        }

        var lost = broken || sinceWord.Elapsed > StopGrace;
        var next = lost ? Stopping.ConcludingAfresh : sinceStop.Elapsed > StopGrace ? Stopping.Concluding : Stopping.Asked;
        if (next <= stopping)
        {
            return true;
        }

        if (checkpoints.Values.All(c => c.Plan is null))
        {
            return false;
        }

        if (lost)
        {
            solver.End();
        }

        stopping = next;
        Begin(job with { Conclude = [.. checkpoints.Values], Start = WarmStart.None });
        return true;
    }

    private void EnforceLimits()
    {
        if (solver.MemoryBytes >> 20 > options.SolverMemoryMegabytes)
        {
            throw new SolverFailedException(
                $"The solver needed more than its {options.SolverMemoryMegabytes:N0} MB of memory. Make the scenario smaller, or ask an administrator to raise the cap.",
                mayPassNextTime: false);
        }

        // After its last approach a solver may spend one more time limit on saying why there is no plan.
        var overdue = sinceApproach.Elapsed.TotalSeconds > (2 * run.Options.TimeLimit) + (2 * options.SolverSilenceSeconds);
        if (overdue || sinceWord.Elapsed.TotalSeconds > options.SolverSilenceSeconds)
        {
            throw new SolverFailedException("The solver stopped responding.", mayPassNextTime: stopping == Stopping.No);
        }
    }
}
