namespace ScenarioHub.Models.Redesign;

/// <summary>
/// The evaluator's own reading of a horizon, so that a fault in the solver's calendar cannot pass unseen.
/// </summary>
internal sealed class LedgerCalendar(Horizon horizon)
{
    public int Periods { get; } = horizon.Years * horizon.PeriodsPerYear;

    public int IntervalOf(int period) => period / horizon.IntervalLength;

    public int FirstOf(int interval) => interval * horizon.IntervalLength;

    public IEnumerable<int> PeriodsOf(int interval) =>
        Enumerable.Range(FirstOf(interval), horizon.IntervalLength).Where(t => t < Periods);

    /// <summary>What a cost in this period counts in the total.</summary>
    public double PresentValue(double cost, int period)
    {
        var year = period / horizon.PeriodsPerYear;
        return cost / Math.Pow(1 + horizon.InterestRate, year);
    }
}
