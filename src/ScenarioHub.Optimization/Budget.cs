using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Optimization;

/// <summary>
/// The time that a piece of work may use, and the user's request to stop it early. Time is the wall clock's, or under a
/// work limit a count of the work done; budgets made from this one keep its clock.
/// </summary>
public sealed class Budget
{
    private readonly Clock clock;
    private readonly double started;
    private readonly Func<bool>? ended;

    public Budget(double seconds, CancellationToken stop = default)
        : this(Clock.Wall, seconds, null, stop)
    {
    }

    private Budget(Clock clock, double seconds, Func<bool>? ended, CancellationToken stop)
    {
        this.clock = clock;
        this.ended = ended;
        started = clock.Now;
        Seconds = seconds;
        Stop = stop;
    }

    public double Seconds { get; }

    public CancellationToken Stop { get; }

    public double Elapsed => clock.Now - started;

    /// <summary>Seconds left; 0 once stopped.</summary>
    public double Remaining
    {
        get
        {
            clock.Charge(Clock.OperationsPerLook);
            return Stop.IsCancellationRequested || ended?.Invoke() == true ? 0 : Math.Max(0, Seconds - Elapsed);
        }
    }

    public bool IsSpent => Remaining <= 0;

    /// <summary>Whether this budget's seconds are units of work, so that nothing may depend on the wall clock.</summary>
    internal bool CountsWork => clock.CountsWork;

    /// <summary>A budget that starts now and ends after these seconds, or with this one.</summary>
    public Budget AtMost(double seconds) => new(clock, Math.Min(seconds, Remaining), ended, Stop);

    /// <summary>A budget of this share of the time that is left.</summary>
    public Budget Share(double share) => AtMost(Remaining * share);

    /// <summary>The time that is left, ending early once a cheap, thread-safe condition holds.</summary>
    public Budget Until(Func<bool> condition) =>
        new(clock, Remaining, ended is null ? condition : () => ended() || condition(), Stop);

    /// <summary>The time that is left, but at least these seconds: for finishing what was found at the last moment.</summary>
    internal Budget WithOvertime(double seconds) => new(clock, Math.Max(seconds, Remaining), null, Stop);

    /// <summary>A fixed amount of work, in units of very roughly a second. One thread spends it alike on every run.</summary>
    internal static Budget OfWork(double units, CancellationToken stop = default) =>
        new(Clock.OfWork(), units, null, stop);

    /// <summary>
    /// Counts elementary operations, of about ten nanoseconds each, against a work limit. Each look at the budget counts
    /// as a tenth of a millisecond, so only code that works much longer between looks needs to call this.
    /// </summary>
    internal void Charge(long operations) => clock.Charge(operations);
}
