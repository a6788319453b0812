namespace ScenarioHub.Models.Contract;

/// <summary>The referee's word on a plan: its costs by key, and each rule that it breaks.</summary>
public sealed record Evaluation(IReadOnlyDictionary<string, double> Costs, IReadOnlyList<BrokenRule> BrokenRules)
{
    public double Total => Costs.Values.Sum();

    public bool IsFeasible => BrokenRules.Count == 0;

    /// <summary>
    /// The limits on sites and service that it misses. They are broken rules too, unless its approach is free of them.
    /// </summary>
    internal IReadOnlyList<BrokenRule> MissedLimits { get; init; } = [];

    internal NetworkMeasures? Measures { get; init; }
}

/// <summary>Rule is the name that the rule has in formulation, evaluator, test and docs.</summary>
public sealed record BrokenRule(string Rule, string Message);
