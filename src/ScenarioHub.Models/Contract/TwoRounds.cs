namespace ScenarioHub.Models.Contract;

/// <summary>
/// For a run that someone waits for. Every approach first gets the same short turn, so that there is soon an answer to
/// show. Unless that is good enough, those that are not settled go on from their plans for the rest of their time.
/// </summary>
internal sealed class TwoRounds<TPlan>(ApproachSequence<TPlan> whole)
    where TPlan : class
{
    private const string Waiting = "Waiting for its next turn";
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

        var first = RunFirstRound(approaches, solve);
        if (first.Count == approaches.Count && (whole.Stop.IsCancellationRequested || whole.IsGoodEnough(first)))
        {
            first.ForEach(whole.ReportDone);
            return first;
        }

        var second = whole with
        {
            Options = Within(Limit - FirstTurn),
            AtHand = whole.SameInput || first.Count < approaches.Count ? [.. whole.AtHand, .. first] : first,
            SameInput = whole.SameInput || first.Count == approaches.Count,
            SecondsBefore = first.ToDictionary(outcome => outcome.Approach, outcome => outcome.Seconds),
            Progress = progress => ReportSecondRound(progress, first),
        };
        return [.. second.Run(approaches, solve)];
    }

    /// <summary>It is cut short where a baseline finds no plan in its turn: the problem is too large for short turns.</summary>
    private List<Outcome<TPlan>> RunFirstRound(IReadOnlyList<string> approaches, ApproachSolver<TPlan> solve)
    {
        var round = whole with { Options = Within(FirstTurn), Progress = ReportFirstRound };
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
        whole.Progress?.Invoke(isPaused ? progress with { Stage = Waiting } : progress);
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
