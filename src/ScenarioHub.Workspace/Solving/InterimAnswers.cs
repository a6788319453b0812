using System.Diagnostics;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Solving;

/// <summary>
/// While a solve goes on, reports its plans so far on a thread of its own, with about a twentieth of one core.
/// </summary>
internal sealed class InterimAnswers : IDisposable
{
    private const int RestPerWork = 20;

    /// <summary>A solve that ends within this time has no need of an answer so far.</summary>
    private static readonly TimeSpan LeastRest = TimeSpan.FromSeconds(1);

    private readonly OrderedDictionary<string, SolveProgress> latest = [];
    private readonly CancellationTokenSource ended = new();
    private readonly Func<IReadOnlyList<Checkpoint>, Solution> conclude;
    private readonly Action<Blob> send;
    private bool hasNews;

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
        var rest = LeastRest;
        try
        {
            while (true)
            {
                await Task.Delay(rest, end);
                var work = Stopwatch.StartNew();
                if (TakeNews() is { } progress)
                {
                    // An approach that is still looking for its first plan has not failed to find one.
                    var checkpoints = progress.Where(now => now.Cost is not null || now.Stage == SolveProgress.Done)
                        .Select(now => now.Save());
                    var answer = Blob.Of(AnswerSoFar.Of(conclude([.. checkpoints])));
                    end.ThrowIfCancellationRequested();
                    send(answer);
                }

                rest = TimeSpan.FromTicks(Math.Max(LeastRest.Ticks, work.Elapsed.Ticks * RestPerWork));
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // The solve goes on without answers so far.
            await Console.Error.WriteLineAsync(exception.ToString());
        }
    }

    private List<SolveProgress>? TakeNews()
    {
        lock (latest)
        {
            List<SolveProgress>? news = hasNews ? [.. latest.Values] : null;
            hasNews = false;
            return news;
        }
    }
}
