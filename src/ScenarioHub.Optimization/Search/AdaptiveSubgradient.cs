namespace ScenarioHub.Optimization.Search;

/// <summary>
/// Deflected subgradient ascent for one block of multipliers, with a step size of its own that grows while they keep their
/// direction and shrinks when they turn. It needs no target, and suits many blocks of very different scales.
/// </summary>
/// <param name="scale">The size of a multiplier that would change the subproblems' solutions a good deal.</param>
internal sealed class AdaptiveSubgradient(Multipliers multipliers, double scale)
{
    private const double Growth = 1.25;
    private const double Shrinkage = 0.7;

    /// <summary>The weight of the last direction in the next.</summary>
    private const double Deflection = 0.3;

    private readonly double[] direction = new double[multipliers.Count];
    private readonly double[] origin = new double[multipliers.Count];
    private readonly double[] lastMove = new double[multipliers.Count];
    private double firstMove = 0.1 * scale;
    private double stepSize;

    /// <summary>Returns to the best multipliers, with a first move of this share of the scale.</summary>
    public void Restart(double share)
    {
        multipliers.ReturnToBest();
        Array.Clear(lastMove);
        stepSize = 0;
        firstMove = share * scale;
    }

    /// <summary>False if no multiplier moved.</summary>
    public bool Update(ReadOnlySpan<double> subgradient)
    {
        var deflection = stepSize == 0 ? 0 : Deflection;
        for (var i = 0; i < direction.Length; i++)
        {
            direction[i] = (deflection * direction[i]) + ((1 - deflection) * subgradient[i]);
        }

        multipliers.Values.CopyTo(origin, 0);
        if (stepSize == 0)
        {
            stepSize = FirstStepSize();
        }

        var moved = Move(stepSize);
        var agreement = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            var move = multipliers.Values[i] - origin[i];
            agreement += lastMove[i] * move;
            lastMove[i] = move;
        }

        if (agreement < 0)
        {
            stepSize *= Shrinkage;
        }
        else if (agreement > 0 && moved > 1e-9 * scale && moved < 1e3 * scale)
        {
            stepSize *= Growth;
        }

        return moved > 1e-7 * scale;
    }

    /// <summary>The step whose largest move, after projection, is about the first move; 0 if nothing can move.</summary>
    private double FirstStepSize()
    {
        var steepest = direction.Select(Math.Abs).DefaultIfEmpty().Max();
        var trial = firstMove / Math.Max(1e-12, steepest);
        var moved = Move(trial);
        return moved > 1e-6 * firstMove ? trial * Math.Min(100, firstMove / moved) : 0;
    }

    /// <summary>Returns the largest change of a multiplier.</summary>
    private double Move(double step)
    {
        multipliers.Move(origin, direction, step);
        var largest = 0.0;
        for (var i = 0; i < origin.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(multipliers.Values[i] - origin[i]));
        }

        return largest;
    }
}
