using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>A way to run local search for some sweeps, which returns the cost of its best plan.</summary>
internal delegate double Heuristic(int sweeps, RandomSource random, Budget budget);

/// <summary>
/// Shares the sweeps among heuristics by their success, since which one suits a network shows only by trying. Each run
/// of a heuristic is twice as long as its last, and the one that is least ahead of its share goes next. Thread-safe.
/// </summary>
internal sealed class Portfolio(IIncumbent incumbent)
{
    /// <summary>Past this many sweeps, fresh starts gain more than slower cooling.</summary>
    public const int MostSweeps = 12_000;

    /// <summary>A run that ends this far above the incumbent has failed badly.</summary>
    private const double FarBehind = 0.01;

    private readonly Lock gate = new();
    private readonly List<Entry> entries = [];

    /// <summary>The heuristic that is added first runs first.</summary>
    public void Add(Heuristic heuristic, int firstSweeps) => entries.Add(new Entry(heuristic) { NextSweeps = firstSweeps });

    public void RunNext(RandomSource random, Budget time)
    {
        var budget = time.Share(1);
        var record = incumbent.Cost;
        var (entry, sweeps) = Take(budget.Seconds);
        var cost = entry.Heuristic(sweeps, random, budget);
        lock (gate)
        {
            entry.SecondsPerSweep = budget.Elapsed / sweeps;
            entry.Handicap = cost < record ? 1 : entry.Handicap * (cost > (1 + FarBehind) * record ? 8 : 2);
        }
    }

    private (Entry Entry, int Sweeps) Take(double secondsLeft)
    {
        lock (gate)
        {
            var entry = entries[0].SweepsSoFar == 0
                ? entries[0]
                : entries.MinBy(each => each.Handicap * (each.SweepsSoFar + each.NextSweeps))!;
            var sweeps = entry.NextSweeps;

            // A run that would leave too little time for its successor takes all the time instead.
            if (2 * sweeps * entry.SecondsPerSweep > secondsLeft && entry.Handicap == 1)
            {
                sweeps *= 2;
            }

            entry.SweepsSoFar += sweeps;
            entry.NextSweeps = Math.Min(2 * sweeps, MostSweeps);
            return (entry, sweeps);
        }
    }

    private sealed class Entry(Heuristic heuristic)
    {
        public Heuristic Heuristic => heuristic;

        public int NextSweeps { get; set; }

        public double SweepsSoFar { get; set; }

        public double SecondsPerSweep { get; set; }

        /// <summary>Grows with each run that does not improve the incumbent.</summary>
        public double Handicap { get; set; } = 1;
    }
}
