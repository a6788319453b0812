namespace ScenarioHub.Optimization.Search;

/// <summary>A quantity that changes geometrically over a run of annealing: a temperature, or a penalty's weight.</summary>
internal readonly record struct GeometricSchedule(double First, double Last)
{
    /// <summary>
    /// Progress runs from 0 to 1. A schedule that starts at 0 stays there, which makes annealing a descent.
    /// </summary>
    public double At(double progress) => First == 0 ? 0 : First * Math.Pow(Last / First, progress);
}

/// <summary>The pace and the acceptance rule of simulated annealing.</summary>
internal static class Annealing
{
    /// <summary>
    /// The progress, from 0 to below 1, at each of a run's sweeps. Where time is short the budget sets the pace instead of
    /// the count, so that the run still ends cold.
    /// </summary>
    public static IEnumerable<double> Sweeps(long count, Budget budget)
    {
        var time = budget.Share(1);
        for (var sweep = 0L; sweep < count && !time.IsSpent; sweep++)
        {
            yield return Math.Min(Math.Max(sweep / (double)count, time.Elapsed / time.Seconds), Math.BitDecrement(1.0));
        }
    }

    /// <summary>The Metropolis rule: a move is accepted if it raises the cost by no more than this.</summary>
    public static double Threshold(double temperature, RandomSource random) =>
        -temperature * Math.Log(1 - random.NextDouble());
}
