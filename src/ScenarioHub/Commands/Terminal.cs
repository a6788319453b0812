using System.Runtime.InteropServices;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using Spectre.Console;

namespace ScenarioHub.Commands;

/// <summary>Long work at a terminal: a live line on standard error, and Ctrl+C to stop.</summary>
internal static class Terminal
{
    public static T Watch<T>(ModelInfo info, Func<Action<SolveProgress>, CancellationToken, T> solve)
    {
        SolveProgress? latest = null;
        return Run(stop => solve(progress => latest = progress, stop), () => latest is null ? "Reading" : Describe(info, latest));
    }

    /// <summary>The first Ctrl+C asks the work to stop; a second ends the program.</summary>
    public static T Run<T>(Func<CancellationToken, T> work, Func<string> status)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
        if (Console.IsErrorRedirected)
        {
            return work(stop.Token);
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return console.Status().Start("Starting", line =>
        {
            var started = TimeProvider.System.GetTimestamp();
            using var timer = new Timer(_ => line.Status(Markup.Escape($"{TimeProvider.System.GetElapsedTime(started).TotalSeconds:0} s  {status()}")), null, 0, 100);
            return work(stop.Token);
        });
    }

    private static string Describe(ModelInfo info, SolveProgress progress) => string.Join("  ", new[]
    {
        $"{info.PlainName(progress.Approach)}: {progress.Stage}",
        progress.Cost is { } cost ? $"best {Words.Money(cost)}" : null,
        progress.Bound is { } bound ? $"bound {Words.Money(bound)}" : null,
        progress is { Cost: > 0 and var total, Bound: { } least } ? $"gap {(total - least) / total:0.00%}" : null,
    }.OfType<string>());
}
