namespace ScenarioHub.Optimization.Search;

/// <summary>A problem's best lower bound, for code that only reads it.</summary>
internal interface IBestBound
{
    /// <summary>Minus infinity until one is proven, and plus infinity once it is proven that there is no solution.</summary>
    double Value { get; }

    bool IsInfeasible { get; }
}

/// <summary>The highest lower bound proven so far for one problem. Thread-safe.</summary>
/// <param name="onRaised">Hears each higher bound, in order.</param>
internal sealed class BestBound<TBound>(Action<TBound>? onRaised = null) : IBestBound
    where TBound : struct, IBound<TBound>
{
    private readonly Lock gate = new();
    private double value = double.NegativeInfinity;

    public double Value => Volatile.Read(ref value);

    public bool IsInfeasible => double.IsPositiveInfinity(Value);

    /// <summary>True if the bound is higher than any before.</summary>
    public bool Raise(TBound bound)
    {
        lock (gate)
        {
            if (double.IsNaN(bound.Value) || bound.Value <= value)
            {
                return false;
            }

            Volatile.Write(ref value, bound.Value);
            onRaised?.Invoke(bound);
            return true;
        }
    }

    public void ProveInfeasible() => Raise(TBound.Of(double.PositiveInfinity));
}
