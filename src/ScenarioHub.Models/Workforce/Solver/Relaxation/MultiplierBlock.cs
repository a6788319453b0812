namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// A few prices that move together, such as one store's space in each period. They climb along the subgradient with a step of
/// their own, which grows while they keep their direction and shrinks when they turn.
/// </summary>
/// <param name="scale">The size of a price that would change plans a good deal.</param>
internal abstract class MultiplierBlock(int count, double scale)
{
    private const double Growth = 1.25, Shrinkage = 0.7, Memory = 0.3;

    private readonly double[] slope = new double[count], direction = new double[count], lastMove = new double[count], best = new double[count];
    private double step, firstMove;

    protected double[] Values { get; } = new double[count];

    /// <summary>Sets the prices, and returns this group's own term of the bound.</summary>
    public abstract double Publish(Prices prices);

    public void KeepAsBest() => Values.CopyTo(best, 0);

    /// <summary>Returns to the best prices, with a first move of this share of the scale.</summary>
    public void Restart(double share)
    {
        best.CopyTo(Values, 0);
        Array.Clear(lastMove);
        (step, firstMove) = (0, share * scale);
    }

    /// <summary>False if no price moved.</summary>
    public bool Climb(RelaxedSolution response)
    {
        Measure(response, slope);
        for (var i = 0; i < count; i++)
        {
            direction[i] = step == 0 ? slope[i] : (Memory * direction[i]) + ((1 - Memory) * slope[i]);
        }

        if (step == 0 && !FindFirstStep())
        {
            return false;
        }

        var (next, agreement) = (Moved(step), 0.0);
        for (var i = 0; i < count; i++)
        {
            agreement += lastMove[i] * (next[i] - Values[i]);
            (lastMove[i], Values[i]) = (next[i] - Values[i], next[i]);
        }

        var moved = lastMove.Max(Math.Abs);
        step *= agreement < 0 ? Shrinkage : agreement > 0 && moved > 1e-9 * scale && moved < 1e3 * scale ? Growth : 1;
        return moved > 1e-7 * scale;
    }

    /// <summary>The rate at which the bound grows with each price.</summary>
    protected abstract void Measure(RelaxedSolution response, double[] slope);

    /// <summary>Brings prices back to the nearest that give a valid bound.</summary>
    protected abstract void Project(double[] values, double step);

    /// <summary>Lowers values by one amount, none below zero, until they add up to no more than a total.</summary>
    protected static void CapSum(double[] values, double total)
    {
        var (sum, cut) = (0.0, 0.0);
        foreach (var (i, value) in values.OrderDescending().Index())
        {
            cut = Math.Max(cut, ((sum += value) - total) / (i + 1));
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Math.Max(0, values[i] - cut);
        }
    }

    private bool FindFirstStep()
    {
        var trial = firstMove / Math.Max(1e-12, direction.Max(Math.Abs));
        var moved = Moved(trial).Zip(Values, (next, now) => Math.Abs(next - now)).Max();
        step = moved > 1e-6 * firstMove ? trial * Math.Min(100, firstMove / moved) : 0;
        return step > 0;
    }

    private double[] Moved(double by)
    {
        var next = new double[count];
        for (var i = 0; i < count; i++)
        {
            next[i] = Values[i] + (by * direction[i]);
        }

        Project(next, by);
        return next;
    }
}
