using ScenarioHub.Optimization;
using LinearRelaxation = ScenarioHub.Optimization.Relaxation;

namespace ScenarioHub.Models.Shipping.Solver.Relaxation;

internal readonly record struct Interval(double Lower, double Upper);

/// <summary>
/// A model's linear relaxation, solved again from its last basis as branching and diving narrow its variables.
/// </summary>
internal sealed class WarmRelaxation : IDisposable
{
    /// <summary>A value this near a whole number is one.</summary>
    public const double IntegerTolerance = 1e-6;

    private readonly LinearRelaxation relaxation;
    private readonly Dictionary<Variable, Interval> narrowed = [];

    public WarmRelaxation(LinearModel model)
    {
        Model = model;
        relaxation = new LinearRelaxation(model);

        // Devex pricing. Steepest-edge weights would be worked out afresh for each short solve, and slow a long one too.
        relaxation.Set("simplex_dual_edge_weight_strategy", "1");
    }

    public LinearModel Model { get; }

    public IReadOnlyDictionary<Variable, Interval> Narrowed => narrowed;

    public static bool IsFractional(double value) => Math.Abs(value - Math.Round(value)) > IntegerTolerance;

    public LpResult Solve(Budget budget) => relaxation.Solve(budget);

    public Interval BoundsOf(Variable variable) =>
        narrowed.TryGetValue(variable, out var bounds) ? bounds : OriginalBoundsOf(variable);

    public void Narrow(Variable variable, Interval bounds)
    {
        narrowed[variable] = bounds;
        relaxation.SetBounds(variable, bounds.Lower, bounds.Upper);
    }

    /// <summary>Undoes all narrowing, and applies this instead.</summary>
    public void NarrowOnly(IEnumerable<KeyValuePair<Variable, Interval>> bounds)
    {
        foreach (var variable in narrowed.Keys)
        {
            var original = OriginalBoundsOf(variable);
            relaxation.SetBounds(variable, original.Lower, original.Upper);
        }

        narrowed.Clear();
        foreach (var (variable, interval) in bounds)
        {
            Narrow(variable, interval);
        }
    }

    public void Dispose() => relaxation.Dispose();

    private Interval OriginalBoundsOf(Variable variable)
    {
        var (lower, upper) = Model.BoundsOf(variable);
        return new Interval(lower, upper);
    }
}
