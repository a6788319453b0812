namespace ScenarioHub.Models.Contract;

/// <summary>
/// For a run that someone waits for. Every approach first gets the same short turn, so that there is soon an answer to
/// show. Unless that is good enough, those that are not settled go on from their plans for the rest of their time.
/// </summary>
internal sealed class TwoRounds<TPlan>(ApproachSequence<TPlan> whole)
    where TPlan : class
{
    private const double FirstShare = 0.1;
    private const double LeastFirstTurn = 5;

    private readonly SolveOptions options = whole.Options;

    private double Limit => options.WorkLimit ?? options.TimeLimit;

    private double FirstTurn => Math.Max(LeastFirstTurn, FirstShare * Limit);

    /// <summary>
    /// In the second round a baseline may pass the waiting integrated approach, which could choose its plan too.
    /// </summary>
    public static List<Outcome<TPlan>> Reconcile(List<Outcome<TPlan>> outcomes)
    {
        var cheapest = outcomes.Where(outcome => outcome.MeetsLimits).MinBy(outcome => outcome.Evaluation!.Total);
        return outcomes.ConvertAll(outcome =>
            outcome.Approach == ModelInfo.Integrated && outcome.Evaluation?.Total > cheapest?.Evaluation!.Total
                ? outcome with { Plan = cheapest!.Plan, Evaluation = cheapest.Evaluation }
                : outcome);
    }

    public List<Outcome<TPlan>> Run(IReadOnlyList<string> approaches, ApproachSolver<TPlan> solve)
    {
        var isWorthIt = options.EndsWhenGoodEnough && approaches is [_, .., ModelInfo.Integrated] && Limit >= 3 * FirstTurn;
        if (!isWorthIt)
        {
            return [.. whole.Run(approaches, solve)];
        }

        var spent = FirstTurn;
        var first = RunFirstRound(whole, FirstTurn, approaches, solve);
        var longerTurn = Limit / 3;
        if (first.Count < approaches.Count && longerTurn >= 2 * FirstTurn)
        {
            first = RunFirstRound(After(first, approaches), longerTurn, approaches, solve);
            spent += longerTurn;
        }

        if (first.Count == approaches.Count && (whole.Stop.IsCancellationRequested || whole.IsGoodEnough(first)))
        {
            first.ForEach(whole.ReportDone);
            return first;
        }

        var second = After(first, approaches) with
        {
            Options = Within(Limit - spent),
            Progress = progress => ReportSecondRound(progress, first),
        };
        return [.. second.Run(approaches, solve)];
    }

    /// <summary>The sequence that goes on from a round, whether or not every approach had its turn.</summary>
    private ApproachSequence<TPlan> After(List<Outcome<TPlan>> round, IReadOnlyList<string> approaches) => whole with
    {
        AtHand = whole.SameInput || round.Count < approaches.Count ? [.. whole.AtHand, .. round] : round,
        SameInput = whole.SameInput || round.Count == approaches.Count,
        SecondsBefore = round.ToDictionary(outcome => outcome.Approach, outcome => outcome.Seconds),
    };

    /// <summary>It is cut short where a baseline finds no plan in its turn: the problem is too large for such turns.</summary>
    private List<Outcome<TPlan>> RunFirstRound(
        ApproachSequence<TPlan> start, double turn, IReadOnlyList<string> approaches, ApproachSolver<TPlan> solve)
    {
        var round = start with { Options = Within(turn), Progress = ReportFirstRound };
        var outcomes = new List<Outcome<TPlan>>();
        foreach (var outcome in round.Run(approaches, solve))
        {
            outcomes.Add(outcome);
            if (outcome is { Plan: null, Ending: Ending.Unproven } && !whole.Stop.IsCancellationRequested)
            {
                break;
            }
        }

        return outcomes;
    }

    private SolveOptions Within(double limit) =>
        options.WorkLimit is null ? options with { TimeLimit = limit } : options with { WorkLimit = limit };

    private void ReportFirstRound(SolveProgress progress)
    {
        var isPaused = progress.Stage == SolveProgress.Done && progress.Save().Ending == Ending.Unproven;
        whole.Progress?.Invoke(isPaused ? progress with { Stage = SolveProgress.Waiting } : progress);
    }

    /// <summary>Until an approach has taken its plan up again, the listener keeps the one that it heard of last.</summary>
    private void ReportSecondRound(SolveProgress progress, List<Outcome<TPlan>> first)
    {
        var hadPlan = first.Exists(outcome => outcome.Approach == progress.Approach && outcome.Plan is not null);
        if (progress.Cost is not null || !hadPlan)
        {
            whole.Progress?.Invoke(progress);
        }
    }
}
