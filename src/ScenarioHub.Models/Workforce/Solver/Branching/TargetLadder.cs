namespace ScenarioHub.Models.Workforce.Solver.Branching;

/// <summary>
/// Chooses the gap to prove next. A proof that is cut short is mostly lost, and its time grows about exponentially as
/// the gap narrows. So the first two rungs are cautious, and later ones extrapolate from the last two.
/// </summary>
internal sealed class TargetLadder
{
    /// <summary>The share of the gap that a cautious rung leaves, and the most that any rung leaves.</summary>
    private const double CautiousStep = 0.7;
    private const double ShortestStep = 0.9;

    /// <summary>A rung is to take at most this many times as long as the last, and this share of the time left.</summary>
    private const double MostGrowth = 8;
    private const double MostShare = 0.5;

    /// <summary>Time that is this flat from rung to rung is set-up, and says nothing about the search.</summary>
    private const double LeastGrowth = 1.5;

    /// <summary>Once a rung takes this share of the time left, a wrong guess is dear, and no step is more than cautious.</summary>
    private const double TriflingShare = 0.01;

    private readonly List<(double Gap, double Seconds)> rungs = [];

    public void Record(double gap, double seconds) => rungs.Add((gap, seconds));

    /// <summary>A rung that would end within a cautious step of the final gap is passed over.</summary>
    public double NextGap(double presentGap, double finalGap, double secondsLeft)
    {
        var gap = Extrapolate(presentGap, secondsLeft);
        return CautiousStep * gap <= finalGap ? finalGap : gap;
    }

    private double Extrapolate(double presentGap, double secondsLeft)
    {
        if (rungs is not [.., var earlier, var last])
        {
            return CautiousStep * presentGap;
        }

        var growth = Math.Max(LeastGrowth, last.Seconds / Math.Max(earlier.Seconds, 1e-3));
        var affordableGrowth = Math.Min(MostGrowth, MostShare * secondsLeft / Math.Max(last.Seconds, 1e-3));
        var step = (earlier.Gap - last.Gap) * Math.Log(Math.Max(1, affordableGrowth)) / Math.Log(growth);
        var least = last.Seconds > TriflingShare * secondsLeft ? CautiousStep * presentGap : 0;
        return Math.Clamp(last.Gap - step, least, ShortestStep * presentGap);
    }
}
