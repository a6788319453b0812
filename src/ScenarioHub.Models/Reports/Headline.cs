using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Reports;

/// <summary>What a result comes to, in the sentences that every page, the slides and the command line open with.</summary>
public sealed record Headline(string Answer, string Certainty, IReadOnlyList<string> Cautions)
{
    /// <summary>A bound this far off tells a reader nothing.</summary>
    private const double UselessGap = 0.5;

    /// <summary>The sentences between the answer and the certainty: the decision, and what planning together adds.</summary>
    internal IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>The serious notices.</summary>
    internal IReadOnlyList<Finding> Doubts { get; init; } = [];

    /// <summary>The plan is proven best, and nothing casts doubt on its data.</summary>
    internal bool IsAssured { get; init; }

    public static Headline Of(SolveResult result, ModelInfo info, string? currency) =>
        Of(result, info, currency, new Summary(), null);

    /// <summary>A few words on how sure one approach's cost is.</summary>
    public static string Standing(ApproachResult approach) => approach switch
    {
        { Status: Status.Infeasible } => "no plan is possible",
        { Status: Status.NoPlan } => "no plan in time",
        { Status: Status.Optimal, Name: ModelInfo.Integrated } => "proven best",
        { TiesUnsettled: true } => "ties not settled",
        { Status: Status.Optimal } => "solved in full",
        { Name: ModelInfo.Integrated, Gap: < UselessGap } => $"within {GapInWords(approach.Gap.Value)} of the best",
        _ => "not proven",
    };

    /// <summary>Rounded up, so that the words never promise more than the proof.</summary>
    public static string GapInWords(double gap) =>
        gap < 0.001 ? $"{Math.Ceiling(gap * 1e4) / 1e4:0.00%}" : $"{Math.Ceiling(gap * 1e3) / 1e3:0.0%}";

    internal static Headline Of(SolveResult result, ModelInfo info, string? currency, Summary summary, WhatIfChange? whatIf)
    {
        List<Finding> doubts = [.. result.Problems.Where(problem => problem is { Serious: true, IsError: false })];
        if (result.Best is not { TotalCost: { } total } best)
        {
            return WithoutPlan(result.Verdict) with { Doubts = doubts };
        }

        var words = new SavingWords(result, info, currency);
        var answer = whatIf is null ? words.Answer(summary.Decision) : WhatIfAnswer(words.Money(total), whatIf, currency);
        var decisionIsSaid = whatIf is null && words.AnswerHoldsDecision;
        var isUndecided = SavingWords.IsOpen(result);
        string?[] details =
        [
            decisionIsSaid || isUndecided || summary.Decision is null ? null : $"{summary.Decision}.",
            isUndecided ? null : summary.Detail,
            whatIf is null ? words.Setback() : null,
            whatIf is null ? words.Integration() : null,
        ];
        string?[] cautions = [whatIf?.Caution, .. words.Cautions()];
        return new Headline(answer, CertaintyOf(best, $"{currency} {result.Period}".Trim(), doubts.Count > 0), [.. cautions.OfType<string>()])
        {
            Details = [.. details.OfType<string>()],
            Doubts = doubts,
            IsAssured = best.Gap <= SolveOptions.DefaultGap && doubts.Count == 0,
        };
    }

    /// <summary>The same answer, while the search for a better one goes on.</summary>
    internal Headline SoFar(ApproachResult best) => this with
    {
        Answer = $"So far{(Answer.Contains(':') ? ',' : ':')} {Phrases.Lower(Answer)}",
        Certainty = "The search goes on, and this answer firms up as it does. " + (best.Gap < UselessGap
            ? $"The cost could fall by at most {GapInWords(best.Gap.Value)} more."
            : "This plan meets every rule, but little is proven yet."),
        IsAssured = false,
    };

    private static Headline WithoutPlan(Verdict verdict) => verdict switch
    {
        Verdict.BadInput => new Headline("The data has problems to mend first", "Nothing was solved.", []),
        Verdict.Infeasible =>
            new Headline("No plan can meet every rule", "This is proven. The limits that fail are named below.", []),
        _ => new Headline("No plan was found in time", "There may well be one. Solve again with a longer time limit.", []),
    };

    private static string WhatIfAnswer(string total, WhatIfChange whatIf, string? currency)
    {
        var cost = $"This what-if costs {total}";
        if (whatIf.Amount is not { } change)
        {
            return cost;
        }

        if (Math.Abs(change) < Phrases.HalfACent)
        {
            return $"{cost}, the same as without the change";
        }

        var share = whatIf.Share is { } known ? $" ({Words.Percent(Math.Abs(known))})" : "";
        return $"{cost}: {Words.Amount(Math.Abs(change), currency)}{share} {(change > 0 ? "more" : "less")} than without the change";
    }

    private static string CertaintyOf(ApproachResult best, string unit, bool isDoubted)
    {
        if (best.Gap is not { } gap || gap >= UselessGap)
        {
            return "This plan meets every rule, but little is proven yet about how much could be saved. A longer solve will tell more.";
        }

        if (gap > SolveOptions.DefaultGap)
        {
            var bound = best.LowerBound!.Value;
            var floor = $"{Words.Money(Math.Round(bound, bound < 1000 ? 2 : 0, MidpointRounding.ToNegativeInfinity))} {unit}".TrimEnd();
            return $"The cost could fall by at most {GapInWords(gap)} more: no plan can cost less than {floor}.";
        }

        if (isDoubted)
        {
            return "This is the best plan for the data as given, but the data may not be what you meant.";
        }

        return gap < 1e-7
            ? "Proven best: no plan that meets the rules costs less."
            : "Proven best, to within 0.01% of the total.";
    }
}

/// <summary>A what-if's total less the total without its change. Amount is null where that is not known.</summary>
public sealed record WhatIfChange(double? Amount, double? Share, string? Caution);
