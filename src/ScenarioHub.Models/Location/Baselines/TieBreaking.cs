using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Solver;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Baselines;

/// <summary>
/// Lexicographic optimisation by a weighted sum: minimises the first stage plus a small weight times the stock cost. If that
/// optimum ties in the first stage, no tie has less stock. If a plan wins that does not tie, the weight was too high.
/// </summary>
internal sealed class TieBreaking
{
    /// <summary>First-stage costs closer than this share tie.</summary>
    private const double TieTolerance = 1e-9;

    private const double FirstWeight = 1e-3;

    /// <summary>Below this scale, the search's own round-off would hide more than the default gap of the total.</summary>
    private const double LeastScale = 1e-5;

    private readonly Network network;
    private readonly Network firstStage;
    private readonly Action<int[]> onImproved;
    private int[] best;
    private double firstStageCost;

    /// <summary>A weight at which no plan seen so far beats the best tie.</summary>
    private double safeWeight = FirstWeight;

    public TieBreaking(Network network, int[] start, Action<int[]> onImproved)
    {
        this.network = network;
        this.onImproved = onImproved;
        firstStage = network.WithStockWeight(0);
        best = start;
        firstStageCost = firstStage.CostOf(start);
    }

    /// <summary>True if it is proven that no tie has a lower total, to within the default gap.</summary>
    public bool Run(NetworkSolver solver, StopRule rule, Budget budget)
    {
        while (!budget.IsSpent)
        {
            var weight = safeWeight;
            var weighted = network.WithStockWeight(weight);
            var incumbent = Incumbents.For(weighted, siteOf => Consider(siteOf, weight));
            var bound = new BestBound<RestrictedBound>();
            incumbent.Offer(best);

            // A gap in the weighted sum is the weight times a gap in the total.
            var scale = weight * network.CostOf(best) / Math.Max(incumbent.Cost, double.Epsilon);
            if (scale < LeastScale)
            {
                return incumbent.Cost == 0;
            }

            var time = budget.Until(() => Volatile.Read(ref safeWeight) < weight);
            solver.Solve(weighted, incumbent, bound, rule with { Gap = rule.Gap * scale }, time);
            if (safeWeight == weight)
            {
                return StopRule.IsWithin(SolveOptions.DefaultGap * scale, incumbent.Cost, bound.Value);
            }
        }

        return false;
    }

    /// <summary>Hears each plan that is better in the weighted sum.</summary>
    private void Consider(int[] siteOf, double weight)
    {
        var cost = firstStage.CostOf(siteOf);
        if (cost <= firstStageCost * (1 + TieTolerance))
        {
            best = siteOf;
            firstStageCost = Math.Min(firstStageCost, cost);
            onImproved(siteOf);
            return;
        }

        var stockSaved = network.CostOf(best) - firstStageCost - (network.CostOf(siteOf) - cost);
        var breakEven = (cost - firstStageCost) / stockSaved;
        Volatile.Write(ref safeWeight, Math.Min(safeWeight, Math.Min(weight / 4, breakEven / 2)));
    }
}
