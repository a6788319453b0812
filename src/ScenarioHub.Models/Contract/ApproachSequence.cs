using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Contract;

internal delegate Ending ApproachSolver<TPlan>(string approach, Search<TPlan> search)
    where TPlan : class;

/// <summary>Runs one problem's approaches in turn, and starts each from what is already known.</summary>
/// <param name="Evaluate">Takes an approach and its plan.</param>
internal sealed record ApproachSequence<TPlan>(SolveOptions Options, string Baseline, Func<string, TPlan, Evaluation> Evaluate)
    where TPlan : class
{
    private const double GoodEnoughGap = 0.001;
    private const double GoodEnoughShareOfSaving = 0.1;
    private const double SecondsForAProof = 3;

    /// <summary>Outcomes of earlier runs whose plans, where they have one, are valid for this problem.</summary>
    public IReadOnlyList<Outcome<TPlan>> AtHand { get; init; } = [];

    /// <summary>Those runs solved this very problem.</summary>
    public bool SameInput { get; init; }

    /// <summary>By approach: the time that it has already had in this run.</summary>
    public IReadOnlyDictionary<string, double> SecondsBefore { get; init; } = new Dictionary<string, double>();

    public Action<SolveProgress>? Progress { get; init; }

    public CancellationToken Stop { get; init; }

    /// <summary>Where the baseline ran but has no plan, the next approach that has one stands in for it.</summary>
    public static Outcome<TPlan>? BaselineAmong(IEnumerable<Outcome<TPlan>> outcomes, string baseline) => outcomes
        .SkipWhile(outcome => outcome.Approach != baseline)
        .FirstOrDefault(outcome => outcome.Plan is not null && outcome.Approach != ModelInfo.Integrated);

    /// <summary>An approach runs when its outcome is asked for.</summary>
    public IEnumerable<Outcome<TPlan>> Run(IEnumerable<string> approaches, ApproachSolver<TPlan> solve)
    {
        var outcomes = new List<Outcome<TPlan>>();
        foreach (var approach in approaches)
        {
            var outcome = Run(approach, [.. outcomes], solve);
            outcomes.Add(outcome);
            ReportDone(outcome);
            yield return outcome;
        }
    }

    public void ReportDone(Outcome<TPlan> outcome)
    {
        var result = outcome.ToResult();
        Progress?.Invoke(new SolveProgress(
            outcome.Approach, SolveProgress.Done, outcome.Seconds, result.TotalCost, result.LowerBound, outcome.Save));
    }

    /// <summary>The last outcome, which is the integrated one, leaves too little to gain for anyone to wait for it.</summary>
    public bool IsGoodEnough(IReadOnlyList<Outcome<TPlan>> outcomes)
    {
        var last = outcomes[^1];
        var cost = last.Evaluation?.Total ?? double.PositiveInfinity;
        var bound = last.Bound ?? double.NegativeInfinity;
        return last.Ending == Ending.Infeasible
            || GoodEnough(outcomes).IsMet(cost, bound)
            || StopRule.IsWithin(Options.Gap, cost, bound);
    }

    private StopRule GoodEnough(IReadOnlyList<Outcome<TPlan>> outcomes) => new(GoodEnoughGap)
    {
        ShareOfSaving = GoodEnoughShareOfSaving,
        BaselineCost = BaselineAmong(outcomes, Baseline)?.Evaluation?.Total,
    };

    private Outcome<TPlan> Run(string approach, IReadOnlyList<Outcome<TPlan>> earlier, ApproachSolver<TPlan> solve)
    {
        var before = AtHand.LastOrDefault(outcome => outcome.Approach == approach && outcome.Plan is not null);
        var resumesBaseline = SameInput && before is not null && approach != ModelInfo.Integrated;
        if (resumesBaseline && before!.Ending == Ending.Proven)
        {
            return before;
        }

        var search = new Search<TPlan>(approach, Options, plan => Evaluate(approach, plan), earlier, Progress, Stop)
        {
            Start = before?.Plan,
            SecondsBefore = SecondsBefore.GetValueOrDefault(approach),
        };
        search.Stage("Starting");
        if (approach == ModelInfo.Integrated)
        {
            Prepare(search);
        }

        var outcome = search.Outcome(Stop.IsCancellationRequested ? Ending.Unproven : solve(approach, search));
        return resumesBaseline && outcome.Plan is null ? before! : outcome;
    }

    /// <summary>
    /// Any valid plan is one that the integrated approach could choose, and any bound of this problem is its bound.
    /// </summary>
    private void Prepare(Search<TPlan> search)
    {
        if (Options.EndsWhenGoodEnough)
        {
            search.EndOnce(GoodEnough(search.Earlier), Math.Max(0, SecondsForAProof - search.SecondsBefore));
        }

        var cheapest = search.Earlier.Concat(AtHand).Where(outcome => outcome.MeetsLimits)
            .MinBy(outcome => outcome.Evaluation!.Total);
        if (cheapest?.Plan is { } plan)
        {
            search.Offer(plan);
        }

        var ofThisProblem = SameInput ? search.Earlier.Concat(AtHand) : search.Earlier;
        if (ofThisProblem.Max(outcome => outcome.Bound) is { } bound)
        {
            search.Prove(new GlobalBound(bound));
        }
    }
}
