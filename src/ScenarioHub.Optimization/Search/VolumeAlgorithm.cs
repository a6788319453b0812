namespace ScenarioHub.Optimization.Search;

/// <summary>
/// The volume algorithm of Barahona and Anbil: subgradient ascent from the best multipliers along a running average of
/// subgradients. The same average of the subproblems' solutions estimates the relaxation's primal solution.
/// </summary>
internal sealed class VolumeAlgorithm(Multipliers multipliers)
{
    private const double Growth = 1.1;
    private const double Shrinkage = 0.66;
    private const double LargestStepFactor = 2;

    private readonly double[] direction = new double[multipliers.Count];
    private readonly double[] scaled = new double[multipliers.Count];
    private int failures;

    /// <summary>The most that one subgradient weighs in the average. Smaller is steadier and slower.</summary>
    public double MostWeight { get; init; } = 0.1;

    /// <summary>The step shrinks after this many updates in a row without a better bound.</summary>
    public int Patience { get; init; } = 20;

    /// <summary>A factor for each multiplier's moves, where their rows differ in size. Null for none.</summary>
    public double[]? Scale { get; init; }

    /// <summary>The share of Polyak's step that is taken. The ascent has stalled once this is tiny.</summary>
    public double StepFactor { get; set; } = 0.1;

    /// <summary>The relaxation's value at the best multipliers.</summary>
    public double BestValue { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// Takes the relaxation's value and subgradient at the present multipliers, and moves them. Returns the weight w by
    /// which to update a primal estimate: (1 - w) x estimate + w x this solution.
    /// </summary>
    /// <param name="target">A value above the best bound to aim at, such as the incumbent's cost.</param>
    public double Update(double value, ReadOnlySpan<double> subgradient, double target)
    {
        var weight = double.IsFinite(BestValue) ? WeightOf(subgradient) : 1;
        for (var i = 0; i < direction.Length; i++)
        {
            direction[i] += weight * (subgradient[i] - direction[i]);
            scaled[i] = direction[i] * (Scale?[i] ?? 1);
        }

        AdaptStep(value, subgradient);

        // A multiplier that the projection holds in place must not shorten the others' step, so a trial move measures the slope.
        var gain = StepFactor * Math.Max(0, target - BestValue);
        var trialStep = gain / Math.Max(Multipliers.Dot(direction, scaled), double.Epsilon);
        if (!double.IsFinite(trialStep))
        {
            multipliers.ReturnToBest();
            return weight;
        }

        multipliers.Move(multipliers.Best, scaled, trialStep);
        var trialGain = Multipliers.Dot(direction, multipliers.Values) - Multipliers.Dot(direction, multipliers.Best);
        if (trialGain > 0 && trialGain < 0.9 * gain)
        {
            multipliers.Move(multipliers.Best, scaled, trialStep * Math.Min(1000, gain / trialGain));
        }

        return weight;
    }

    private void AdaptStep(double value, ReadOnlySpan<double> subgradient)
    {
        if (value > BestValue)
        {
            BestValue = value;
            multipliers.KeepAsBest();
            failures = 0;
            if (Multipliers.Dot(subgradient, scaled) >= 0)
            {
                StepFactor = Math.Min(LargestStepFactor, StepFactor * Growth);
            }

            return;
        }

        failures++;
        if (failures % Patience == 0)
        {
            StepFactor *= Shrinkage;
        }
    }

    /// <summary>The weight that makes the new average shortest, within limits.</summary>
    private double WeightOf(ReadOnlySpan<double> subgradient)
    {
        var along = 0.0;
        var squaredLength = 0.0;
        for (var i = 0; i < direction.Length; i++)
        {
            var difference = direction[i] - subgradient[i];
            var scale = Scale?[i] ?? 1;
            along += scale * direction[i] * difference;
            squaredLength += scale * difference * difference;
        }

        return squaredLength > 0 ? Math.Clamp(along / squaredLength, MostWeight / 10, MostWeight) : MostWeight;
    }
}
