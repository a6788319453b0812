using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>A few multipliers that move with a step size of their own, such as one store's space in each period.</summary>
internal abstract class MultiplierBlock
{
    private readonly Multipliers multipliers;
    private readonly AdaptiveSubgradient ascent;
    private readonly double[] subgradient;

    /// <param name="scale">The size of a multiplier that would change plans a good deal.</param>
    protected MultiplierBlock(int count, double scale)
    {
        multipliers = new Multipliers(new double[count], Project);
        ascent = new AdaptiveSubgradient(multipliers, scale);
        subgradient = new double[count];
    }

    protected double[] Values => multipliers.Values;

    /// <summary>Sets the prices, and returns this block's own term of the bound.</summary>
    public abstract double Publish(Prices prices);

    public void KeepAsBest() => multipliers.KeepAsBest();

    /// <summary>Returns to the best multipliers, with a first move of this share of the scale.</summary>
    public void Restart(double share) => ascent.Restart(share);

    /// <summary>One subgradient step. False if no multiplier moved.</summary>
    public virtual bool Update(RelaxedSolution solution)
    {
        FindSubgradient(solution, subgradient);
        return ascent.Update(subgradient);
    }

    protected abstract void FindSubgradient(RelaxedSolution solution, Span<double> subgradient);

    /// <summary>Brings multipliers back to the nearest that give a valid bound.</summary>
    protected abstract void Project(Span<double> values);
}
