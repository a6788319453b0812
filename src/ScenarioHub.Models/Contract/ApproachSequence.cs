using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Contract;

/// <summary>Runs one problem's approaches in turn, and starts each from what is already known.</summary>
/// <param name="atHand">Outcomes of earlier runs whose plans, where they have one, are valid for this problem.</param>
/// <param name="sameInput">Those runs solved this very problem.</param>
internal sealed class ApproachSequence<TPlan>(
    SolveOptions options,
    string baseline,
    Func<string, TPlan, Evaluation> evaluate,
    IReadOnlyList<Outcome<TPlan>> atHand,
    bool sameInput,
    Action<SolveProgress>? progress,
    CancellationToken stop)
    where TPlan : class
{
    private const double GoodEnoughGap = 0.001;
    private const double GoodEnoughShareOfSaving = 0.1;
    private const double SecondsForAProof = 3;

    private readonly List<Outcome<TPlan>> outcomes = [];

    /// <summary>Where the baseline ran but has no plan, the next approach that has one stands in for it.</summary>
    public static Outcome<TPlan>? BaselineAmong(IEnumerable<Outcome<TPlan>> outcomes, string baseline) => outcomes
        .SkipWhile(outcome => outcome.Approach != baseline)
        .FirstOrDefault(outcome => outcome.Plan is not null && outcome.Approach != ModelInfo.Integrated);

    public List<Outcome<TPlan>> Run(IEnumerable<string> approaches, Func<string, Search<TPlan>, Ending> solve)
    {
        foreach (var approach in approaches)
        {
            var outcome = Run(approach, solve);
            outcomes.Add(outcome);
            var result = outcome.ToResult();
            progress?.Invoke(
                new SolveProgress(
                    approach, SolveProgress.Done, outcome.Seconds, result.TotalCost, result.LowerBound, outcome.Save));
        }

        return outcomes;
    }

    private Outcome<TPlan> Run(string approach, Func<string, Search<TPlan>, Ending> solve)
    {
        var before = atHand.LastOrDefault(outcome => outcome.Approach == approach && outcome.Plan is not null);
        var resumesBaseline = sameInput && before is not null && approach != ModelInfo.Integrated;
        if (resumesBaseline && before!.Ending == Ending.Proven)
        {
            return before;
        }

        var search = new Search<TPlan>(approach, options, plan => evaluate(approach, plan), [.. outcomes], progress, stop)
        {
            Start = before?.Plan,
        };
        search.Stage("Starting");
        if (approach == ModelInfo.Integrated)
        {
            Prepare(search);
        }

        var outcome = search.Outcome(stop.IsCancellationRequested ? Ending.Unproven : solve(approach, search));
        return resumesBaseline && outcome.Plan is null ? before! : outcome;
    }

    /// <summary>
    /// Any valid plan is one that the integrated approach could choose, and any bound of this problem is its bound.
    /// </summary>
    private void Prepare(Search<TPlan> search)
    {
        if (options.EndsWhenGoodEnough)
        {
            var baselineCost = BaselineAmong(outcomes, baseline)?.Evaluation?.Total;
            search.EndOnce(
                new StopRule(GoodEnoughGap) { ShareOfSaving = GoodEnoughShareOfSaving, BaselineCost = baselineCost },
                SecondsForAProof);
        }

        var cheapest = outcomes.Concat(atHand).Where(outcome => outcome.MeetsLimits)
            .MinBy(outcome => outcome.Evaluation!.Total);
        if (cheapest?.Plan is { } plan)
        {
            search.Offer(plan);
        }

        var ofThisProblem = sameInput ? outcomes.Concat(atHand) : outcomes;
        if (ofThisProblem.Max(outcome => outcome.Bound) is { } bound)
        {
            search.Prove(new GlobalBound(bound));
        }
    }
}
