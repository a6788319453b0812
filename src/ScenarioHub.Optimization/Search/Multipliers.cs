namespace ScenarioHub.Optimization.Search;

/// <summary>Brings multipliers back, in place, to the nearest that give a valid bound.</summary>
internal delegate void Projection(Span<double> values);

/// <summary>
/// Lagrange multipliers, and the best of them so far. <see cref="VolumeAlgorithm"/>, <see cref="AdaptiveSubgradient"/> and
/// <see cref="PolyakStep"/> move them; the caller solves the subproblems.
/// </summary>
/// <param name="projection">Null for the multipliers of equations, which are free.</param>
internal sealed class Multipliers(double[] start, Projection? projection = null)
{
    /// <summary>Where the subproblems are to be solved next.</summary>
    public double[] Values { get; } = [.. start];

    public double[] Best { get; } = [.. start];

    public int Count => Values.Length;

    /// <summary>The projection for inequalities.</summary>
    public static void NonNegative(Span<double> values)
    {
        foreach (ref var value in values)
        {
            value = Math.Max(0, value);
        }
    }

    /// <summary>The projection for shares of one cost: none below zero, and together no more than the total.</summary>
    public static void CapSum(Span<double> values, double total)
    {
        var sorted = values.Length <= 256 ? stackalloc double[values.Length] : new double[values.Length];
        values.CopyTo(sorted);
        sorted.Sort();
        var sum = 0.0;
        var cut = 0.0;
        for (var taken = 1; taken <= sorted.Length; taken++)
        {
            sum += sorted[^taken];
            cut = Math.Max(cut, (sum - total) / taken);
        }

        foreach (ref var value in values)
        {
            value = Math.Max(0, value - cut);
        }
    }

    public void KeepAsBest() => Values.CopyTo(Best, 0);

    public void ReturnToBest() => Best.CopyTo(Values, 0);

    /// <summary>Sets the values to the projection of a step from some origin, which may be the values themselves.</summary>
    public void Move(ReadOnlySpan<double> origin, ReadOnlySpan<double> direction, double stepSize)
    {
        for (var i = 0; i < Values.Length; i++)
        {
            Values[i] = origin[i] + (stepSize * direction[i]);
        }

        projection?.Invoke(Values);
    }

    /// <summary>Polyak's subgradient step: as far as would raise the bound by this gain, if it kept its slope.</summary>
    public void PolyakStep(ReadOnlySpan<double> subgradient, double gain)
    {
        var squaredLength = Dot(subgradient, subgradient);
        if (squaredLength > 0)
        {
            Move(Values, subgradient, gain / squaredLength);
        }
    }

    internal static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
