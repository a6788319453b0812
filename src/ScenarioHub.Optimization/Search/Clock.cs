using System.Diagnostics;

namespace ScenarioHub.Optimization.Search;

/// <summary>What a <see cref="Budget"/> reads: the wall clock, or a deterministic one that only work advances.</summary>
internal sealed class Clock
{
    public const long OperationsPerLook = 10_000;

    private const double OperationsPerUnit = 1e8;

    private readonly long origin = Stopwatch.GetTimestamp();
    private long operations;

    private Clock(bool countsWork) => CountsWork = countsWork;

    public static Clock Wall { get; } = new(countsWork: false);

    public bool CountsWork { get; }

    /// <summary>In seconds, or in units of work.</summary>
    public double Now => CountsWork
        ? Interlocked.Read(ref operations) / OperationsPerUnit
        : Stopwatch.GetElapsedTime(origin).TotalSeconds;

    public static Clock OfWork() => new(countsWork: true);

    public void Charge(long count)
    {
        if (CountsWork)
        {
            Interlocked.Add(ref operations, count);
        }
    }
}
