using System.Diagnostics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Contract;

/// <summary>
/// One approach at work: its time, its best plan and its bound. Every plan passes the evaluator here. Thread-safe.
/// </summary>
public sealed class Search<TPlan>
    where TPlan : class
{
    private readonly Lock gate = new();
    private readonly Stopwatch wallClock = Stopwatch.StartNew();
    private readonly string approach;
    private readonly Func<TPlan, Evaluation> evaluate;
    private readonly Action<SolveProgress>? progress;
    private readonly Incumbent<EvaluatedPlan> incumbent;
    private readonly List<Finding> notes = [];
    private readonly Dictionary<string, List<TracePoint>> traces = [];
    private string stage = "Starting";

    public Search(
        string approach,
        SolveOptions options,
        Func<TPlan, Evaluation> evaluate,
        IReadOnlyList<Outcome<TPlan>>? earlier = null,
        Action<SolveProgress>? progress = null,
        CancellationToken stop = default)
    {
        this.approach = approach;
        this.evaluate = evaluate;
        this.progress = progress;
        incumbent = new Incumbent<EvaluatedPlan>(plan => plan.Cost, _ => ReportProgress());
        BestBound = new BestBound<GlobalBound>(_ => ReportProgress());
        Seed = options.Seed;
        Earlier = earlier ?? [];
        Workers = new Workers(options.ThreadsToUse);
        StopRule = new StopRule(options.Gap) { GraceSeconds = options.Gap <= SolveOptions.DefaultGap ? 1 : 0 };

        // A little time is held back for pricing the last plan.
        Budget = options.WorkLimit is { } work
            ? Budget.OfWork(work, stop)
            : new Budget(options.TimeLimit - Math.Min(0.5, options.TimeLimit * 0.05), stop);
    }

    public Budget Budget { get; internal set; }

    /// <summary>The gap at which the approach may stop.</summary>
    public double Gap => StopRule.Gap;

    public int Seed { get; }

    /// <summary>The approaches that ran before this one. The user may have left any of them out.</summary>
    public IReadOnlyList<Outcome<TPlan>> Earlier { get; }

    public TPlan? Best => incumbent.Solution?.Plan;

    /// <summary>Infinite until there is a plan.</summary>
    public double BestCost => incumbent.Cost;

    /// <summary>Minus infinity until one is proven.</summary>
    public double Bound => BestBound.Value;

    /// <summary>The best plan is proven to lie within the gap asked for.</summary>
    public bool IsClosed => StopRule.IsMet(BestCost, Bound);

    public bool IsOver => IsClosed || Budget.IsSpent;

    /// <summary>The best plan's cost, as the evaluator has it.</summary>
    internal IIncumbent Incumbent => incumbent;

    /// <summary>The bound that is reported.</summary>
    internal BestBound<GlobalBound> BestBound { get; }

    /// <summary>
    /// What the user asked for. Apply it to <see cref="Budget"/>, with the incumbent and bound of the problem in hand.
    /// </summary>
    internal StopRule StopRule { get; set; }

    /// <summary>A baseline counts as proven within this gap only, however loose a one it may stop at.</summary>
    internal double ProofGap => Math.Min(Gap, SolveOptions.DefaultGap);

    internal Workers Workers { get; }

    /// <summary>
    /// The plan that this approach had in an earlier run, if it breaks no rule of this problem. The input may have changed
    /// since, so a baseline must check that the plan is still one that it could choose.
    /// </summary>
    internal TPlan? Start { get; init; }

    /// <summary>The time that this approach had in an earlier turn of the same run.</summary>
    internal double SecondsBefore { get; init; }

    private double Seconds => SecondsBefore + wallClock.Elapsed.TotalSeconds;

    /// <summary>Says what is going on, in a planner's words.</summary>
    public void Stage(string words)
    {
        lock (gate)
        {
            stage = words;
            ReportProgress();
        }
    }

    /// <summary>Keeps a plan if it breaks no rule and is the cheapest so far.</summary>
    public Evaluation Offer(TPlan plan)
    {
        var evaluation = evaluate(plan);
        incumbent.Offer(new EvaluatedPlan(plan, evaluation));
        return evaluation;
    }

    /// <summary>Keeps a plan that breaks no rule, whatever it costs: for a baseline that does not minimise the total.</summary>
    public Evaluation Adopt(TPlan plan)
    {
        var evaluation = evaluate(plan);
        incumbent.Replace(new EvaluatedPlan(plan, evaluation));
        return evaluation;
    }

    /// <summary>
    /// Records a lower bound on the total cost of the whole problem. A restricted problem's bound is no such bound.
    /// </summary>
    /// <remarks>For models outside this library. Ours pass a <see cref="GlobalBound"/>.</remarks>
    public void Prove(double bound)
    {
        if (double.IsFinite(bound))
        {
            Prove(new GlobalBound(bound));
        }
    }

    /// <summary>Tells the user something; it appears among the result's problems.</summary>
    public void Note(Finding finding)
    {
        lock (gate)
        {
            notes.Add(finding);
        }
    }

    /// <summary>Adds a point to a named curve for the report.</summary>
    public void Trace(string curve, double x, double y)
    {
        lock (gate)
        {
            traces.TryAdd(curve, []);
            traces[curve].Add(new TracePoint(x, y));
        }
    }

    public Outcome<TPlan> Outcome(Ending ending)
    {
        lock (gate)
        {
            var best = incumbent.Solution;
            var bound = Bound;
            var curves = traces.ToDictionary(t => t.Key, IReadOnlyList<TracePoint> (t) => [.. t.Value]);
            var outcome = new Outcome<TPlan>(
                approach, ending, best?.Plan, best?.Evaluation, Finite(bound), Seconds, [.. notes], curves);
            if (best is null || bound <= best.Cost + (1e-6 * Math.Max(1, Math.Abs(best.Cost))))
            {
                return outcome;
            }

            var withdrawal = Finding.Notice($"The {approach} bound of {bound:N2} lay above a valid plan, so it is withdrawn.");
            return outcome with { Bound = null, Notes = [.. notes, withdrawal] };
        }
    }

    /// <summary>
    /// Before the approach begins: makes its budget end when a looser rule is met, but not in its first seconds.
    /// </summary>
    internal void EndOnce(StopRule rule, double afterSeconds)
    {
        var whole = Budget;
        Budget = whole.Until(() => whole.Elapsed >= afterSeconds && rule.IsMet(BestCost, Bound));
    }

    internal void Prove(GlobalBound bound) => BestBound.Raise(bound);

    /// <summary>The evaluator's verdict on a plan that is not offered.</summary>
    internal Evaluation Evaluate(TPlan plan) => evaluate(plan);

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private void ReportProgress()
    {
        lock (gate)
        {
            var cost = BestCost;
            var bound = Finite(Math.Min(Bound, cost));
            progress?.Invoke(
                new SolveProgress(approach, stage, Seconds, Finite(cost), bound, () => Outcome(Ending.Unproven).Save()));
        }
    }

    private sealed record EvaluatedPlan(TPlan Plan, Evaluation Evaluation)
    {
        public double Cost { get; } = Evaluation.IsFeasible ? Evaluation.Total : double.PositiveInfinity;
    }
}
