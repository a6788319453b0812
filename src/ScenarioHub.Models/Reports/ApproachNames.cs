using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Reports;

/// <summary>What managers call each approach. The papers' terms are the labels in <see cref="ModelInfo"/>.</summary>
internal static class ApproachNames
{
    public const string AsIs = "as-is";
    public const string Reassigned = "reassigned";
    public const string Sequential = "sequential";
    public const string RuleOfThumb = "rule-of-thumb";
    public const string Heuristic = "lagrangian";

    private static readonly Dictionary<string, Wording> Known = new()
    {
        [AsIs] = new("Today", "today's network", "today"),
        [Reassigned] = new("Today's sites, used better", "the plan for today's sites", "using today's sites better"),
        [RuleOfThumb] = new("Today's rule", "the plan by today's rule", "today's rule"),
        ["tuned-rule"] = new("Best threshold", "the plan with the best threshold", "the rule at its best threshold"),
        ["weekly-rule"] = new(
            "Best threshold each week", "the plan with weekly thresholds", "the rule at its best each week"),
        ["sequential"] = new("Step by step", "the step-by-step plan", "planning step by step"),
        [Heuristic] = new("The paper's heuristic", "the heuristic's plan", "the paper's heuristic"),
        [ModelInfo.Integrated] = new("Planned together", "the proposed plan", "planning together"),
    };

    public static bool IsToday(string approach) => approach is AsIs or RuleOfThumb;

    /// <summary>For a heading, a button or a legend: "Step by step".</summary>
    public static string PlainName(this ModelInfo info, string approach) => WordingOf(info, approach).Name;

    /// <summary>The approach's plan within a sentence: "the step-by-step plan".</summary>
    public static string PlanPhrase(this ModelInfo info, string approach) => WordingOf(info, approach).Plan;

    /// <summary>What follows "against": "planning step by step".</summary>
    public static string Yardstick(this ModelInfo info, string approach) => WordingOf(info, approach).Yardstick;

    /// <summary>Both names: "Step by step (Sequential)".</summary>
    public static string BothNames(this ModelInfo info, string approach) => info.PlainName(approach) == info.Label(approach)
        ? info.Label(approach)
        : $"{info.PlainName(approach)} ({info.Label(approach)})";

    private static Wording WordingOf(ModelInfo info, string approach)
    {
        if (Known.TryGetValue(approach, out var wording))
        {
            return wording;
        }

        var plan = $"the {info.Label(approach).ToLowerInvariant()} plan";
        return new Wording(info.Label(approach), plan, plan);
    }

    private sealed record Wording(string Name, string Plan, string Yardstick);
}
