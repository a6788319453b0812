using System.Diagnostics;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Solving;

/// <summary>
/// While a solve goes on, reports its plans so far on a thread of its own: soon after an approach has its first plan or
/// ends, and otherwise with about a tenth of one core.
/// </summary>
internal sealed class InterimAnswers : IDisposable
{
    private const int RestPerWork = 10;

    /// <summary>A solve that ends within this time has no need of an answer so far.</summary>
    private static readonly TimeSpan LeastRest = TimeSpan.FromSeconds(1);

    private readonly OrderedDictionary<string, SolveProgress> latest = [];
    private readonly CancellationTokenSource ended = new();
    private readonly Func<IReadOnlyList<Checkpoint>, Solution> conclude;
    private readonly Action<Blob> send;
    private bool hasNews;
    private bool hasMilestone;

    public InterimAnswers(Func<IReadOnlyList<Checkpoint>, Solution> conclude, Action<Blob> send)
    {
        this.conclude = conclude;
        this.send = send;
        var token = ended.Token;
        _ = Task.Run(() => ReportAsync(token), CancellationToken.None);
    }

    public void Note(SolveProgress progress)
    {
        lock (latest)
        {
            var isFirstPlan = progress.Cost is not null && latest.GetValueOrDefault(progress.Approach)?.Cost is null;
            hasMilestone |= isFirstPlan || progress.Stage is SolveProgress.Done or SolveProgress.Waiting;
            latest[progress.Approach] = progress;
            hasNews |= progress.Cost is not null;
        }
    }

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
    }

    private async Task ReportAsync(CancellationToken end)
    {
        TimeSpan? lastWork = null;
        var rested = Stopwatch.StartNew();
        try
        {
            while (true)
            {
                await Task.Delay(LeastRest, end);
                var isDue = lastWork is null || rested.Elapsed >= lastWork * RestPerWork;
                if (TakeNews(isDue) is not { } progress)
                {
                    continue;
                }

                // An approach that is still looking for its first plan has not failed to find one.
                var work = Stopwatch.StartNew();
                var checkpoints = progress.Where(now => now.Cost is not null || now.Stage == SolveProgress.Done)
                    .Select(now => now.Save());
                var answer = Blob.Of(AnswerSoFar.Of(conclude([.. checkpoints])));
                end.ThrowIfCancellationRequested();
                send(answer);

                // The first report is mostly compiling, and says little of what the next will take.
                lastWork = lastWork is null ? work.Elapsed / 4 : work.Elapsed;
                rested.Restart();
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // The solve goes on without answers so far.
            await Console.Error.WriteLineAsync(exception.ToString());
        }
    }

    private List<SolveProgress>? TakeNews(bool isDue)
    {
        lock (latest)
        {
            if (!hasNews || !(isDue || hasMilestone))
            {
                return null;
            }

            hasNews = false;
            hasMilestone = false;
            return [.. latest.Values];
        }
    }
}
