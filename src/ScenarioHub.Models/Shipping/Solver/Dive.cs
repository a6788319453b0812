using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>How much trouble a first plan takes.</summary>
/// <param name="Tolerance">A rounding is kept without a second look if it costs no more than this share of the price of what is rounded.</param>
/// <param name="BandShare">The share of the undecided orders that buy their tariff band in one step.</param>
internal sealed record Care(double Tolerance, double BandShare)
{
    public static Care Hurried { get; } = new(1, 1);

    public static Care Usual { get; } = new(0.1, 0.3);

    public static Care Thorough { get; } = new(0.02, 0);

    /// <summary>Seconds for the solver to improve on the dive.</summary>
    public double SecondsToSpare { get; init; }
}

/// <summary>
/// A quick plan from the linear relaxation: rounds up the decisions that are nearest to it, the weightiest kind first, and solves again.
/// </summary>
internal sealed class Dive(Formulation formulation, Care care, Budget budget) : IDisposable
{
    private const double Whole = 1e-6;

    private readonly Relaxation relaxation = new(formulation.Model);
    private readonly Dictionary<Variable, (double Lower, double Upper)> bounds = [];

    /// <summary>Decisions with no price of their own, such as pallets, are weighed as a tenth of a truck.</summary>
    private readonly double leastPrice = 0.1 * formulation.Trucks.Select(formulation.Model.CostOf).DefaultIfEmpty().Average();

    /// <summary>How many decisions are rounded at once. It grows while that works, and shrinks when it does not.</summary>
    private int stride = 4;

    public LpResult Relax()
    {
        // Devex pricing: steepest-edge weights would be worked out afresh for each of the many short solves.
        relaxation.Set("simplex_dual_edge_weight_strategy", "1");
        return relaxation.Solve(budget);
    }

    /// <summary>Null at a dead end, or when the time is up.</summary>
    public double[]? From(LpResult lp, bool wholePallets)
    {
        List<Variable>[] kinds = [formulation.Choices, formulation.Trucks, formulation.Bands, wholePallets ? formulation.Loads : []];
        while (lp.Reason == StopReason.Solved && !budget.IsSpent)
        {
            var values = lp.Values;
            double Fraction(Variable v) => values[v.Index] - Math.Floor(values[v.Index] + Whole);
            var undecided = kinds.Select(kind => kind.Where(v => Fraction(v) > Whole).OrderByDescending(Fraction).ToList());
            if (undecided.FirstOrDefault(kind => kind.Count > 0) is not { } open)
            {
                return values;
            }

            lp = formulation.OrderOfBand.ContainsKey(open[0])
                ? BuyBands([.. open.DistinctBy(band => formulation.OrderOfBand[band])], lp)
                : RoundSeveral([.. open.Take(stride).Where((v, i) => i == 0 || Fraction(v) > 0.5 + Whole)], lp);
        }

        return null;
    }

    public void Dispose() => relaxation.Dispose();

    private static double CostOf(LpResult lp) => lp.Reason == StopReason.Solved ? lp.Objective : double.PositiveInfinity;

    /// <summary>Bands are many and hardly affect each other, so several orders each buy their likeliest band at once.</summary>
    private LpResult BuyBands(List<Variable> bands, LpResult before)
    {
        var likelier = bands[..(int)Math.Ceiling(bands.Count * care.BandShare)];
        return (likelier.Count > 1 ? RoundUp(likelier, before, double.MaxValue) : null) ?? RoundOne(bands[0], before);
    }

    private LpResult RoundSeveral(List<Variable> variables, LpResult before)
    {
        var after = variables.Count == 1 ? RoundOne(variables[0], before) : RoundUp(variables, before, Tolerated(variables));
        stride = after is null ? variables.Count / 2 : Math.Max(stride, variables.Count * 2);
        return after ?? before;
    }

    /// <summary>Null, with nothing changed, if the cost would rise by more than is tolerated.</summary>
    private LpResult? RoundUp(List<Variable> variables, LpResult before, double tolerated)
    {
        var earlier = variables.ToDictionary(v => v, BoundsOf);
        variables.ForEach(v => Narrow(v, (Math.Ceiling(before.Values[v.Index]), earlier[v].Upper)));
        if (relaxation.Solve(budget) is var after && CostOf(after) - before.Objective <= tolerated)
        {
            return after;
        }

        variables.ForEach(v => Narrow(v, earlier[v]));
        return null;
    }

    /// <summary>Up, unless that is dear and down costs less.</summary>
    private LpResult RoundOne(Variable variable, LpResult before)
    {
        var ((lower, upper), below) = (BoundsOf(variable), Math.Floor(before.Values[variable.Index]));
        Narrow(variable, (below + 1, upper));
        var up = relaxation.Solve(budget);
        if (CostOf(up) - before.Objective <= Tolerated([variable]))
        {
            return up;
        }

        Narrow(variable, (lower, below));
        if (relaxation.Solve(budget) is var down && CostOf(down) <= CostOf(up))
        {
            return down;
        }

        Narrow(variable, (below + 1, upper));
        return up;
    }

    private double Tolerated(List<Variable> rounded) =>
        Whole + (care.Tolerance * Math.Sqrt(rounded.Count) * Math.Max(leastPrice, rounded.Max(formulation.Model.CostOf)));

    private (double Lower, double Upper) BoundsOf(Variable variable) =>
        bounds.TryGetValue(variable, out var range) ? range : formulation.Model.BoundsOf(variable);

    private void Narrow(Variable variable, (double Lower, double Upper) range)
    {
        bounds[variable] = range;
        relaxation.SetBounds(variable, range.Lower, range.Upper);
    }
}
