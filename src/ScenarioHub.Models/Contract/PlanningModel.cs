using System.Runtime.CompilerServices;
using System.Text.Json;
using FluentValidation;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Places;
using ScenarioHub.Models.Plausibility;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Contract;

/// <summary>
/// The path that all models share: tables, problem, plans, evaluation, report. A plan is immutable and survives
/// <see cref="Json"/>.
/// </summary>
public abstract partial class PlanningModel<TProblem, TPlan> : IPlanningModel
    where TProblem : class
    where TPlan : class
{
    /// <summary>
    /// Tables never change, so those that were checked for a preview need no second check when they are saved.
    /// </summary>
    private readonly ConditionalWeakTable<TableSet, CheckResult> checks = [];

    public abstract ModelInfo Info { get; }

    public abstract ScenarioSchema Schema { get; }

    /// <summary>Building one compiles its rules, which a command should pay for only for the model that it uses.</summary>
    protected abstract IValidator<TProblem> Validator { get; }

    public abstract Evaluation Evaluate(TProblem problem, TPlan plan);

    public abstract IReadOnlyList<TableChange> ForceSite(TableSet tables, string site, bool open);

    /// <summary>The checked problem; null if the findings hold an error.</summary>
    public TProblem? Load(TableSet tables, FindingList findings)
    {
        tables = PlaceColumns.Fill(tables);
        findings.AddRange(PlaceColumns.Doubts(tables));
        SchemaCheck.Run(Schema, tables, findings);
        var data = new ScenarioData(Schema, tables);
        if (findings.HasErrors || Read(data, findings) is not { } problem)
        {
            return null;
        }

        findings.AddRange(Validator.Validate(problem).Errors.Select(Validation.ToFinding));
        if (!findings.HasErrors)
        {
            findings.AddRange(
                [.. new StrayPeriods(Schema, data).Find(), .. StrayPlaces.Find(Schema, data), .. Doubts(problem, data)]);
        }

        return findings.HasErrors ? null : problem;
    }

    public CheckResult Check(TableSet tables) => checks.GetOrAdd(tables, _ =>
    {
        var findings = new FindingList();
        var problem = Load(tables, findings);
        return new CheckResult(findings.ToList(), problem is null ? [] : ListObstacles(problem));
    });

    public Solution Solve(TableSet tables, SolveOptions options, Action<SolveProgress>? progress = null, CancellationToken stop = default) =>
        SolveFrom(WarmStart.None, tables, options, progress, stop);

    public Solution SolveFrom(
        WarmStart start, TableSet tables, SolveOptions options, Action<SolveProgress>? progress, CancellationToken stop)
    {
        if (options.ThreadsToUse > 1)
        {
            Precompiler.Start(GetType());
        }

        var findings = new FindingList();
        var problem = Load(tables, findings);
        var approaches = problem is null ? [] : Choose(problem, options, findings);
        if (problem is null || findings.HasErrors)
        {
            return Refuse(findings);
        }

        var sequence = new ApproachSequence<TPlan>(
            options, Info.Baseline, (approach, plan) => Evaluate(problem, approach, plan))
        {
            AtHand = [.. start.Checkpoints.Select(saved => RestoreIfValid(problem, saved)).OfType<Outcome<TPlan>>()],
            SameInput = start.SameInput,
            Progress = progress,
            Stop = stop,
        };
        Ending Run(string approach, Search<TPlan> search) => Solve(problem, approach, search);
        if (ListObstacles(problem) is { Count: > 0 } obstacles)
        {
            findings.AddRange(obstacles);
            var free = sequence.Run(approaches.Where(a => IsFreeOfLimits(problem, a)), Run).ToList();
            var blocked = approaches.Skip(free.Count).Select(a => NewSearch(problem, a, options).Outcome(Ending.Infeasible));
            return Assemble(tables, problem, [.. free, .. blocked], findings);
        }

        var outcomes = new TwoRounds<TPlan>(sequence).Run(approaches, Run);
        if (!outcomes.Exists(o => o.MeetsLimits) && outcomes[^1].Plan is null)
        {
            var budget = options.WorkLimit is { } work
                ? Budget.OfWork(Math.Max(work, 5), stop)
                : new Budget(Math.Max(options.TimeLimit, 5), stop);
            findings.AddRange(WhyNoPlan(problem, outcomes[^1], budget));
        }

        var trials = options.Approaches.Count == 0 ? TryAssumptions(tables, problem, outcomes[^1], options, stop) : [];
        return Assemble(tables, problem, outcomes, findings, trials);
    }

    public Solution Conclude(TableSet tables, IReadOnlyList<Checkpoint> checkpoints)
    {
        var findings = new FindingList();
        if (Load(tables, findings) is not { } problem)
        {
            return Refuse(findings);
        }

        var outcomes = checkpoints.Select(saved => Restore(problem, saved)).ToList();
        return Assemble(tables, problem, TwoRounds<TPlan>.Reconcile(outcomes), findings);
    }

    public ApproachResult SolvePlain(
        TableSet tables, Engine engine, SolveOptions options, Action<SolveProgress>? progress = null)
    {
        var findings = new FindingList();
        var problem = Load(tables, findings) ?? throw new BadInputException(findings.ToList());
        var search = NewSearch(problem, ModelInfo.Integrated, options, progress);
        return search.Outcome(SolvePlain(problem, engine, search)).ToResult();
    }

    /// <summary>
    /// Builds the problem from tables that fit the schema. It may add findings, and return null after an error.
    /// </summary>
    protected abstract TProblem? Read(ScenarioData data, FindingList findings);

    /// <summary>Cheap checks that prove that no plan exists, each an error that says where, when and by how much.</summary>
    protected abstract IEnumerable<Finding> Obstacles(TProblem problem);

    /// <summary>After a proof that no plan exists: a relaxed solve that names the limit that fails.</summary>
    protected abstract IEnumerable<Finding> Diagnose(TProblem problem, Budget budget);

    /// <summary>Why an approach does not apply to this problem; null when it does.</summary>
    protected virtual string? WhyNot(TProblem problem, string approach) => null;

    /// <summary>Runs one approach. The integrated search already holds the best earlier plan.</summary>
    protected abstract Ending Solve(TProblem problem, string approach, Search<TPlan> search);

    protected abstract Ending SolvePlain(TProblem problem, Engine engine, Search<TPlan> search);

    /// <summary>
    /// The model's own sections, from the outcomes that have a plan: at least one, in any mix. Pages add the saving,
    /// waterfall and costs.
    /// </summary>
    protected abstract IReadOnlyList<Section> Report(TProblem problem, IReadOnlyList<Outcome<TPlan>> outcomes);

    /// <summary>Called only for an outcome with a plan.</summary>
    protected abstract PlanDetail Describe(TProblem problem, Outcome<TPlan> outcome);

    /// <summary>
    /// Serious notices about valid input that is unlikely to be meant. Stray periods and places are found for every
    /// model.
    /// </summary>
    private protected virtual IEnumerable<Finding> Doubts(TProblem problem, ScenarioData data) => [];

    /// <summary>
    /// Whether a plan made for other tables has this problem's dimensions, as far as the evaluator does not check that.
    /// </summary>
    private protected virtual bool Fits(TProblem problem, TPlan plan) => true;

    /// <summary>Whether the problem has limits that do not bind this approach. Such approaches come first.</summary>
    private protected virtual bool IsFreeOfLimits(TProblem problem, string approach) => false;

    private protected virtual Evaluation EvaluateFreeOfLimits(TProblem problem, TPlan plan) => Evaluate(problem, plan);

    private Evaluation Evaluate(TProblem problem, string approach, TPlan plan) =>
        IsFreeOfLimits(problem, approach) ? EvaluateFreeOfLimits(problem, plan) : Evaluate(problem, plan);

    private Search<TPlan> NewSearch(
        TProblem problem, string approach, SolveOptions options, Action<SolveProgress>? progress = null) =>
        new(approach, options, plan => Evaluate(problem, plan), null, progress);

    private IReadOnlyList<Finding> ListObstacles(TProblem problem)
    {
        var obstacles = new FindingList();
        obstacles.AddRange(Obstacles(problem));
        return obstacles.ToList();
    }

    private List<string> Choose(TProblem problem, SolveOptions options, FindingList findings)
    {
        var known = Info.Approaches.Select(a => a.Name).ToList();
        foreach (var asked in options.Approaches)
        {
            if (known.Find(k => Names.Same(k, asked)) is not { } approach)
            {
                findings.Error($"{Cells.Quote(asked)} is not an approach of {Schema.Model}. It has: {string.Join(", ", known)}.");
            }
            else if (WhyNot(problem, approach) is { } reason)
            {
                findings.Error(reason);
            }
        }

        return known.FindAll(a => options.Approaches.Count == 0 ? WhyNot(problem, a) is null : options.Approaches.Contains(a, Names.Comparer));
    }

    private List<Finding> WhyNoPlan(TProblem problem, Outcome<TPlan> last, Budget budget)
    {
        if (last.Ending != Ending.Infeasible)
        {
            return [Finding.Error(budget.IsSpent ? "The run was stopped before it had a plan." : "No plan was found in time. Try a longer time limit.")];
        }

        var reasons = Diagnose(problem, budget).ToList();
        return reasons.Count > 0 || last.Notes.Count > 0
            ? reasons
            : [Finding.Error($"No {Info.Label(last.Approach).ToLowerInvariant()} plan meets every rule.")];
    }

    private Outcome<TPlan> Restore(TProblem problem, Checkpoint saved)
    {
        var plan = saved.Plan is null ? null : JsonSerializer.Deserialize<TPlan>(saved.Plan, Json.Options);
        var evaluation = plan is null ? null : Evaluate(problem, saved.Approach, plan);
        return evaluation is { IsFeasible: false }
            ? throw new InvalidOperationException($"A saved plan breaks a rule: {evaluation.BrokenRules[0].Message}")
            : new Outcome<TPlan>(
                saved.Approach, saved.Ending, plan, evaluation, saved.Bound, saved.Seconds, saved.Notes, saved.Traces);
    }

    /// <summary>Null for a plan that was made for other tables and is no plan of these.</summary>
    private Outcome<TPlan>? RestoreIfValid(TProblem problem, Checkpoint saved)
    {
        try
        {
            var outcome = Restore(problem, saved);
            return outcome.Plan is null || Fits(problem, outcome.Plan) ? outcome : null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // An evaluator may fail in any way on a plan that points at rows which are gone.
            return null;
        }
    }

    private Solution Refuse(FindingList findings) =>
        new(SolveResult.Refused(Schema.Model, findings.ToList()), [], new Dictionary<string, PlanDetail>());

    private Solution Assemble(
        TableSet tables, TProblem problem, List<Outcome<TPlan>> outcomes, FindingList findings, List<Trial>? trials = null)
    {
        findings.AddRange(outcomes.SelectMany(o => o.Notes).Distinct());
        var planned = outcomes.FindAll(o => o.Plan is not null);
        var report = planned.Count > 0 ? Report(problem, planned) : [];
        if (planned.Count > 0 && new AssumptionsSection(tables, trials ?? []).Build() is { } assumed)
        {
            report = [.. report, assumed];
            findings.Notice(assumed.Summary!.Assumptions!, AssumedFigures.TableName);
        }

        var result = new SolveResult(
            Schema.Model, [.. outcomes.Select(o => o.ToResult())], SavingOf(outcomes), findings.ToList())
        {
            Currency = tables.Setting("currency"),
            Period = Summary.Of(report).Period,
        };
        return new Solution(result, report, planned.ToDictionary(o => o.Approach, o => Describe(problem, o)))
        {
            Save = () => planned.ConvertAll(outcome => outcome.Save()),
        };
    }

    private Saving? SavingOf(List<Outcome<TPlan>> outcomes)
    {
        var baseline = ApproachSequence<TPlan>.BaselineAmong(outcomes, Info.Baseline);
        if (baseline?.Evaluation is not { Total: var before }
            || outcomes.Find(o => o.Approach == ModelInfo.Integrated)?.Evaluation is not { Total: var after })
        {
            return null;
        }

        return new Saving(baseline.Approach, before - after, before > 0 ? (before - after) / before : 0);
    }
}
