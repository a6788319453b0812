using System.Diagnostics;
using System.Text.Json;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization.Engines;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Solving;

/// <summary>The inside of a solver process. It touches no database, so a crash or a blow-up here costs one run and nothing else.</summary>
public sealed class SolverChild
{
    private readonly TextWriter output;
    private readonly OrderedDictionary<string, SolveProgress> unsent = [];
    private readonly OrderedDictionary<string, SolveProgress> unsaved = [];
    private readonly Stopwatch sinceSave = Stopwatch.StartNew();
    private TimeSpan saveCost;
    private volatile bool stopping;

    private SolverChild(TextWriter output) => this.output = output;

    /// <summary>Serves jobs until the input ends. It ends when the parent does, however that happens, so no solver is left an orphan.</summary>
    public static void Serve(TextReader input, TextWriter output)
    {
        var child = new SolverChild(output);
        new Thread(child.KeepTalking) { IsBackground = true }.Start();
        CancellationTokenSource? stop = null;
        while (input.ReadLine() is { } line)
        {
            if (JsonSerializer.Deserialize<SolverRequest>(line, Json.Options)?.Job is { } job)
            {
                var token = (stop = new CancellationTokenSource()).Token;
                new Thread(() => child.Work(job, token), 16 << 20) { IsBackground = true }.Start();
            }
            else
            {
                // The parent may soon give up waiting, and should then hold the very latest plans.
                child.stopping = true;
                _ = stop?.CancelAsync();
            }
        }
    }

    internal static SolverAnswer Pack(SolverJob job, Solution solution, string? currency)
    {
        var blobs = new List<Blob>();
        StoredTable Store(Table table)
        {
            blobs.Add(Blob.OfTable(table));
            return new StoredTable(table.Name, blobs[^1].Hash, table.Rows.Count);
        }

        var plans = solution.Plans.ToDictionary(
            p => p.Key, p => new StoredPlan(p.Value.Structure, p.Value.Decisions, p.Value.Commitment, new TableManifest([.. p.Value.Tables.Select(Store)])));
        var saved = Blob.Of(new SavedPlans(job.InputHash(), solution.Save()));
        var report = Blob.Of(new StoredReport(currency, solution.Report, plans) { PlansHash = saved.Hash });
        return new SolverAnswer(solution.Result, report.Hash, [.. blobs, saved, report]);
    }

    private void Work(SolverJob job, CancellationToken stop)
    {
        SolverMessage last;
        try
        {
            var tables = new TableSet(job.Tables.Select(t => t.Value.ReadTable(t.Key)));
            last = new SolverMessage(Answer: Pack(job, Solve(job, tables, stop), tables.Setting("currency")));
        }
        catch (Exception exception)
        {
            Console.Error.WriteLine(exception);
            last = new SolverMessage(Failure: exception is OutOfMemoryException
                ? "The solver ran out of memory. Make the scenario smaller, or ask an administrator for a larger machine."
                : SolverLibraries.Advice(exception) ?? $"The solver met an internal error: {exception.Message}");
        }

        lock (output)
        {
            Take(unsaved);
            SendSteps(Take(unsent));
            Send(last);
        }
    }

    private Solution Solve(SolverJob job, TableSet tables, CancellationToken stop)
    {
        var model = Catalog.For(tables);
        try
        {
            tables = TableChange.ApplyAll(job.Changes, model.Schema, tables);
        }
        catch (BadInputException refusal)
        {
            return new Solution(SolveResult.Refused(model.Schema.Model, refusal.Findings), [], new Dictionary<string, PlanDetail>());
        }

        if (job.Conclude is { } checkpoints)
        {
            return model.Conclude(tables, checkpoints);
        }

        using var interim = job.IsWatched ? new InterimAnswers(plans => model.Conclude(tables, plans), SendAnswerSoFar) : null;
        void Watch(SolveProgress progress)
        {
            Note(progress);
            interim?.Note(progress);
        }

        var solution = model.SolveFrom(job.Start, tables, job.Options, Watch, stop);
        if (job.Options.WaitsForStop)
        {
            stop.WaitHandle.WaitOne();
        }

        return solution;
    }

    private void SendAnswerSoFar(Blob answer)
    {
        lock (output)
        {
            Send(new SolverMessage(AnswerSoFar: answer));
        }
    }

    private void Note(SolveProgress progress)
    {
        lock (unsent)
        {
            unsent[progress.Approach] = unsaved[progress.Approach] = progress;
        }
    }

    private List<SolveProgress> Take(OrderedDictionary<string, SolveProgress> pending)
    {
        lock (unsent)
        {
            List<SolveProgress> taken = [.. pending.Values];
            pending.Clear();
            return taken;
        }
    }

    /// <summary>Hands over progress ten times a second, and plans as often as takes a tenth of one core at most.</summary>
    private void KeepTalking()
    {
        while (true)
        {
            Thread.Sleep(100);
            lock (output)
            {
                // Plans go first, so that a cost that anyone has seen is seldom one that a stop cannot keep.
                var steps = Take(unsent);
                var hasEnded = steps.Exists(step => step.Stage == SolveProgress.Done);
                if (stopping || hasEnded || sinceSave.Elapsed > saveCost * 10)
                {
                    sinceSave.Restart();
                    Take(unsaved).ForEach(progress => Send(new SolverMessage(Checkpoint: progress.Save())));
                    saveCost = sinceSave.Elapsed;
                }

                SendSteps(steps);
                Send(new SolverMessage());
            }
        }
    }

    private void SendSteps(List<SolveProgress> steps) => steps.ForEach(p =>
        Send(new SolverMessage(new SolverStep(p.Approach, p.Stage, new ProgressPoint(Math.Round(p.Seconds, 3), p.Cost, p.Bound)))));

    private void Send(SolverMessage message)
    {
        output.WriteLine(JsonSerializer.Serialize(message, Json.Options));
        output.Flush();
    }
}
