using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>The planners of one approach. Thresholds that give every order the same mode share one.</summary>
internal sealed class RulePlanners
{
    /// <summary>
    /// The shares of the time left that a rival may take in each round, so that none takes all before each has had a
    /// turn.
    /// </summary>
    private static readonly double[] RoundShares = [0.15, 0.5, 1];

    private readonly Search<ShippingPlan> search;
    private readonly Dictionary<string, RulePlanner> byModes = [];
    private bool tiesAreSettled = true;

    public RulePlanners(Network network, Search<ShippingPlan> search)
    {
        this.search = search;
        Network = network;
        Rule = new RuleOfThumb(network);
        foreach (var earlier in search.Earlier)
        {
            if (earlier.Plan is { Thresholds: { } thresholds } plan)
            {
                search.Offer(plan);
                Following(plan, thresholds).Resume(plan, proven: earlier.Ending is Ending.Proven or Ending.TiesUnsettled);
            }
        }
    }

    public Network Network { get; }

    public RuleOfThumb Rule { get; }

    /// <summary>
    /// A planner for each set of modes that the rule can give under these thresholds, however it breaks its ties.
    /// </summary>
    public List<RulePlanner> For(IReadOnlyList<double> thresholds)
    {
        var outcomes = new RuleOutcomes(Rule, thresholds);
        tiesAreSettled &= outcomes.AreAll;
        return outcomes.Verdicts.ConvertAll(verdicts => For(thresholds, verdicts));
    }

    /// <summary>Of those, the one whose modes are nearest to a plan's.</summary>
    public RulePlanner Following(ShippingPlan plan, IReadOnlyList<double> thresholds) =>
        For(thresholds, new RuleOutcomes(Rule, thresholds).NearestTo(plan));

    /// <summary>For a plan of an earlier run, whose input may have led the rule to other modes.</summary>
    public void OfferIfItFollowsTheRule(ShippingPlan plan, IReadOnlyList<double> thresholds)
    {
        var planner = Following(plan, thresholds);
        if (planner.Modes.ChangesIn(plan) == 0)
        {
            planner.Offer(plan);
        }
    }

    public void Construct(IEnumerable<RulePlanner> planners, Budget budget) =>
        search.Workers.ForEach(budget, planners, (planner, time) => planner.Construct(time));

    /// <summary>Optimises the rivals, the cheapest first, until each is either solved or proven to lose.</summary>
    public void Compete(List<RulePlanner> rivals, Budget budget)
    {
        if (rivals.Count == 1 || ProblemSize.IsLong(Network.Problem))
        {
            rivals.MinBy(rival => rival.Cost)!.Finish(search.StopRule, search.Workers, budget);
            return;
        }

        foreach (var share in RoundShares)
        {
            var open = rivals.OrderBy(rival => rival.Cost)
                .Where(rival => !Loses(rival) && !rival.IsProven(0))
                .Where(rival => share == RoundShares[0] || !rival.IsProven(search.Gap))
                .TakeWhile(_ => !rivals.Exists(rival => rival.IsInfeasible));
            void RunBranchAndCut(RulePlanner rival, Budget time) =>
                rival.RunBranchAndCut(search.StopRule, time.Share(share).Until(() => Loses(rival)));
            search.Workers.ForEach(budget, open, RunBranchAndCut);
        }
    }

    public Ending EndingOf(List<RulePlanner> rivals)
    {
        if (search.Best is null && rivals.Exists(rival => rival.IsInfeasible))
        {
            return Ending.Infeasible;
        }

        if (!rivals.TrueForAll(rival => Loses(rival) || rival.IsProven(search.ProofGap)))
        {
            return Ending.Unproven;
        }

        return tiesAreSettled ? Ending.Proven : Ending.TiesUnsettled;
    }

    private RulePlanner For(IReadOnlyList<double> thresholds, RuleVerdict[] verdicts)
    {
        var modes = RuleOfThumb.ModesOf(verdicts);
        var key = string.Concat(modes.Select(mode => (int?)mode));
        if (!byModes.TryGetValue(key, out var planner))
        {
            void Report(ShippingPlan plan) => search.Offer(plan with { Thresholds = thresholds });
            planner = new RulePlanner(Network, ModeLimits.Of(Network, modes), search.Seed, Report);
            byModes[key] = planner;
        }

        return planner;
    }

    private bool Loses(RulePlanner rival) => rival.Plan is not null && rival.Bound.Value > search.BestCost;
}
