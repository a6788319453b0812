namespace ScenarioHub.Optimization.Search;

/// <summary>
/// A lower bound whose type says which problem it holds for. Neither kind converts to the other, and an
/// architecture test lists who may make a global one from a number.
/// </summary>
internal interface IBound<TSelf>
    where TSelf : struct, IBound<TSelf>
{
    /// <summary>Plus infinity says that the problem has no solution.</summary>
    double Value { get; }

    /// <summary>For a method that serves both kinds: a bound of the very problem that it was given.</summary>
    static abstract TSelf Of(double value);
}

/// <summary>A lower bound on the total cost of the whole problem: the only kind that may be reported.</summary>
internal readonly record struct GlobalBound(double Value) : IBound<GlobalBound>
{
    public static GlobalBound Of(double value) => new(value);
}

/// <summary>
/// A lower bound of a problem with fewer choices or another objective: a neighbourhood, a window, a baseline.
/// </summary>
internal readonly record struct RestrictedBound(double Value) : IBound<RestrictedBound>
{
    public static RestrictedBound Of(double value) => new(value);
}
