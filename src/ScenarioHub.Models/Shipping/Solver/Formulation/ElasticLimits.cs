using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

[Flags]
internal enum Limit { None = 0, Orders = 1, Fleet = 2, Capacity = 4, Closing = 8, All = Orders | Fleet | Capacity | Closing }

/// <summary>One place where a limit may be broken. Only the members that fit the limit mean something.</summary>
internal sealed record Breach(Limit Limit, int Day)
{
    public int Order { get; init; }

    public int Site { get; init; }

    public int Product { get; init; }

    /// <summary>For closing stock: too much, rather than too little.</summary>
    public bool IsExcess { get; init; }
}

/// <summary>Elastic constraints: lets a model break some kinds of limit, and records by how much.</summary>
internal sealed class ElasticLimits(Limit limits)
{
    public List<(Breach Breach, Variable Amount)> Breaches { get; } = [];

    public bool Bends(Limit limit) => limits.HasFlag(limit);

    /// <summary>The variable to put in the limit's row; none if that limit must hold.</summary>
    public Variable[] Allow(LinearModel model, Breach breach)
    {
        if (!Bends(breach.Limit))
        {
            return [];
        }

        Breaches.Add((breach, model.AddContinuous()));
        return [Breaches[^1].Amount];
    }
}
