namespace ScenarioHub.Optimization.Search;

/// <summary>
/// When a search is over: once its gap is small enough, or its budget of time or work is spent or cancelled.
/// </summary>
/// <param name="Gap">The gap that is small enough, as a share of the incumbent's cost.</param>
internal sealed record StopRule(double Gap)
{
    /// <summary>A gap below this share is round-off.</summary>
    private const double Closed = 1e-9;

    /// <summary>The share of the time so far that is added to <see cref="GraceSeconds"/>.</summary>
    private const double GraceShare = 0.25;

    /// <summary>
    /// How long the search goes on for the very best solution once the gap is small enough. The last cents usually fall at
    /// once, and make the answer the same on every run.
    /// </summary>
    public double GraceSeconds { get; init; }

    /// <summary>
    /// A gap is also small enough at this share of what the incumbent saves over <see cref="BaselineCost"/>.
    /// </summary>
    public double ShareOfSaving { get; init; }

    public double? BaselineCost { get; init; }

    public static bool IsWithin(double gap, double cost, double bound) =>
        double.IsFinite(cost) && cost - bound <= (Math.Max(gap, Closed) * Math.Abs(cost)) + Closed;

    public bool IsMet(double cost, double bound)
    {
        var saving = (BaselineCost ?? cost) - cost;
        return IsWithin(Gap, cost, bound) || (saving > 0 && cost - bound <= ShareOfSaving * saving);
    }

    /// <summary>The budget, ending early once this rule is met or the problem is proven infeasible.</summary>
    public Budget Apply(Budget budget, IIncumbent incumbent, IBestBound bound)
    {
        var endOfGrace = double.PositiveInfinity;
        return budget.Until(() =>
        {
            if (bound.IsInfeasible || IsWithin(0, incumbent.Cost, bound.Value))
            {
                return true;
            }

            if (!IsMet(incumbent.Cost, bound.Value))
            {
                return false;
            }

            var now = budget.Elapsed;
            Interlocked.CompareExchange(ref endOfGrace, now + GraceSeconds + (GraceShare * now), double.PositiveInfinity);
            return GraceSeconds <= 0 || now >= Volatile.Read(ref endOfGrace);
        });
    }

    /// <summary>The budget, ending early once the incumbent has gained no more than the gap for this long.</summary>
    /// <param name="mayEnd">Says whether what has been found will do.</param>
    public Budget UntilStalled(Budget budget, IIncumbent incumbent, double seconds, Func<bool> mayEnd)
    {
        var gate = new Lock();
        var cost = double.PositiveInfinity;
        var lastGain = 0.0;
        return budget.Until(() =>
        {
            lock (gate)
            {
                if (incumbent.Cost < cost * (1 - Gap))
                {
                    cost = incumbent.Cost;
                    lastGain = budget.Elapsed;
                }

                return budget.Elapsed - lastGain > seconds && mayEnd();
            }
        });
    }
}
