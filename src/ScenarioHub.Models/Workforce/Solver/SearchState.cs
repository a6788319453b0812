using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>The best flows and bound for a network's own objective, which for the sequential approach is not the total cost. Thread-safe.</summary>
internal sealed class SearchState
{
    private const int MostFlowsToTheCent = 1000;
    private const double ExactGap = 1e-6;
    private const double GraceSeconds = 10;

    private readonly Lock gate = new();
    private readonly Search<WorkforcePlan> search;
    private double withinAskedGapAt = double.PositiveInfinity;
    private double secondsToOffer;
    private volatile bool failed;

    public SearchState(Network network, Search<WorkforcePlan> search)
    {
        (Network, this.search) = (network, search);
        Budget = search.Budget.Until(() => IsClosed || failed || (Best is not null && search.Budget.Remaining < 2 * secondsToOffer));
        Prove(network.CountsLabour ? Math.Max(search.Bound, network.FixedCost) : network.FixedCost);
        if (search.Best is { } plan)
        {
            (Best, BestCost) = (network.FlowsOf(plan), search.BestCost);
        }
    }

    public Network Network { get; }

    /// <summary>Ends once the gap is closed, or in time for two threads to have their last plans judged.</summary>
    public Budget Budget { get; }

    public double Gap => search.Gap <= SolveOptions.DefaultGap && Network.FlowCount <= MostFlowsToTheCent ? Math.Min(search.Gap, ExactGap) : search.Gap;

    public int Seed => search.Seed;

    /// <summary>By item. Never changed in place.</summary>
    public double[][]? Best { get; private set; }

    public double BestCost { get; private set; } = double.PositiveInfinity;

    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool IsInfeasible { get; set; }

    /// <summary>On a small problem the default gap can hide a few cents, so the search goes on a little for the very best plan.</summary>
    public bool IsClosed => IsInfeasible || IsWithin(Gap) || search.Budget.Elapsed > withinAskedGapAt + GraceSeconds;

    public bool IsWithin(double gap) => double.IsFinite(BestCost) && BestCost - Bound <= (Math.Max(gap, 1e-9) * BestCost) + 1e-9;

    public void Stage(string words) => search.Stage(words);

    /// <summary>Runs two searches at once. If one fails, the other is called off.</summary>
    public void SideBySide(Action first, Action second)
    {
        Task[] both = [Cores.Start(first), Cores.Start(second)];
        failed = both[Task.WaitAny(both)].IsFaulted;
        Task.WhenAll(both).GetAwaiter().GetResult();
    }

    /// <summary>Has the evaluator judge flows, which must not change afterwards. Returns their cost, infinite if they break a rule.</summary>
    public double Offer(double[][] flows)
    {
        var (started, plan) = (search.Budget.Elapsed, Network.ToPlan(flows));
        lock (gate)
        {
            var verdict = Network.CountsLabour ? search.Offer(plan) : search.Evaluate(plan);
            var valid = verdict.BrokenRules.All(broken => !Network.CountsLabour && broken.Rule == WorkforceEvaluator.LabourRule);
            var cost = verdict.Total - (Network.CountsLabour ? 0 : verdict.Costs["workforce"]);
            if (valid && cost < BestCost)
            {
                (Best, BestCost) = (flows, cost);
                NoteGap();

                // With fixed staff, a passing plan that they could handle must not stand in for a final one that they cannot.
                if (!Network.CountsLabour && Network.Problem.Sites.All(site => site.Labour.FixedPermanent is null))
                {
                    search.Adopt(plan);
                }
            }

            secondsToOffer = Math.Max(secondsToOffer, search.Budget.Elapsed - started);
            return valid ? cost : double.PositiveInfinity;
        }
    }

    public void Prove(double bound)
    {
        lock (gate)
        {
            Bound = Math.Max(Bound, bound);
            search.Prove(Network.CountsLabour ? bound : double.NegativeInfinity);
            NoteGap();
        }
    }

    private void NoteGap() => withinAskedGapAt = IsWithin(search.Gap) ? Math.Min(withinAskedGapAt, search.Budget.Elapsed) : withinAskedGapAt;
}
