using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Heuristics;

/// <summary>How much trouble a dive takes.</summary>
/// <param name="Tolerance">
/// A rounding is kept without a second look if it costs no more than this share of what is rounded.
/// </param>
/// <param name="BandShare">The share of the undecided orders that buy their tariff band in one step.</param>
internal sealed record DiveEffort(double Tolerance, double BandShare)
{
    public static DiveEffort Hurried { get; } = new(1, 1);

    public static DiveEffort Usual { get; } = new(0.1, 0.3);

    public static DiveEffort Thorough { get; } = new(0.02, 0);

    /// <summary>Seconds for branch and cut to improve on the dive.</summary>
    public double SecondsToSpare { get; init; }
}

/// <summary>
/// Fractional diving: rounds up the decisions that are nearest to it, the weightiest kind first, and solves again.
/// </summary>
internal sealed class Dive(WindowModel model, WarmRelaxation relaxation, DiveEffort effort, Budget budget)
{
    private const double Whole = WarmRelaxation.IntegerTolerance;

    /// <summary>
    /// Among more trucks on a lane and day, rounding one only moves its fraction to another, so their total goes first.
    /// </summary>
    private const int FewTrucks = 3;

    private readonly Dictionary<Variable, Leg> legOfBand =
        model.Legs.SelectMany(leg => leg.Bands, (leg, band) => (band, leg)).ToDictionary();

    /// <summary>Decisions with no price of their own, such as pallets, are weighed as a tenth of a truck.</summary>
    private readonly double leastPrice = 0.1 * model.Trucks.Select(model.Linear.CostOf).DefaultIfEmpty().Average();

    /// <summary>A dive that does not get to the end is worth nothing, so after this it takes less trouble.</summary>
    private readonly Budget unhurried = budget.Share(0.4);

    private readonly DiveTrail trail = new(relaxation);

    /// <summary>How many decisions are rounded at once. It grows while that works, and shrinks when it does not.</summary>
    private int stride = 4;

    private DiveEffort Effort => unhurried.IsSpent ? DiveEffort.Hurried : effort;

    /// <summary>Null at a dead end, or when the time is up.</summary>
    public double[]? From(LpResult relaxed)
    {
        while (relaxed.Reason == StopReason.Solved && !budget.IsSpent)
        {
            var undecided = Undecided(relaxed.Values);
            if (undecided.Count == 0)
            {
                return relaxed.Values;
            }

            relaxed = legOfBand.ContainsKey(undecided[0]) ? BuyBands(undecided, relaxed) : RoundSeveral(undecided, relaxed);
        }

        return null;
    }

    private static double CostOf(LpResult relaxed) =>
        relaxed.Reason == StopReason.Solved ? relaxed.Objective : double.PositiveInfinity;

    private static double Fraction(double value) => value - Math.Floor(value + Whole);

    /// <summary>The fractional decisions of the weightiest kind that has any, the largest fraction first.</summary>
    private List<Variable> Undecided(double[] values)
    {
        var busyLanes = model.LaneTotals.FindAll(total => values[total.Index] > FewTrucks);
        List<Variable>[] kinds =
            [model.Choices, busyLanes, model.Trucks, model.Bands, model.Problem.IsWhole ? model.Loads : []];
        var fractional = kinds.Select(kind => kind.FindAll(variable => Fraction(values[variable.Index]) > Whole));
        var weightiest = fractional.FirstOrDefault(kind => kind.Count > 0) ?? [];
        return [.. weightiest.OrderByDescending(variable => Fraction(values[variable.Index]))];
    }

    /// <summary>
    /// Bands are many and hardly affect each other, so several orders buy theirs at once. Each buys the band that its
    /// pallets need: the relaxation would rather take a sliver of a larger one.
    /// </summary>
    private LpResult BuyBands(List<Variable> undecided, LpResult before)
    {
        var legs = undecided.Select(band => legOfBand[band]).DistinctBy(leg => leg.Order).ToList();
        var needed = legs.Take((int)Math.Ceiling(legs.Count * Effort.BandShare))
            .SelectMany(leg => leg.BandsNeeded(before.Values))
            .Where(need => need.Value > before.Values[need.Key.Index] + Whole)
            .ToDictionary();
        var after = needed.Count > 1 ? RaiseTo(needed, before, double.MaxValue) : null;
        return after ?? RoundOne(undecided[0], before);
    }

    private LpResult RoundSeveral(List<Variable> undecided, LpResult before)
    {
        var likely = undecided.Take(stride).Skip(1).Where(variable => Fraction(before.Values[variable.Index]) > 0.5 + Whole);
        List<Variable> variables = [undecided[0], .. likely];
        var ceilings = variables.ToDictionary(variable => variable, variable => Math.Ceiling(before.Values[variable.Index]));
        var after = variables.Count == 1 ? RoundOne(variables[0], before) : RaiseTo(ceilings, before, Tolerated(variables));
        stride = after is null ? variables.Count / 2 : Math.Max(stride, variables.Count * 2);
        return after ?? before;
    }

    /// <summary>Null, with nothing changed, if the cost would rise by more than is tolerated.</summary>
    private LpResult? RaiseTo(Dictionary<Variable, double> least, LpResult before, double tolerated)
    {
        var variables = least.Keys.ToList();
        var earlier = variables.ToDictionary(variable => variable, relaxation.BoundsOf);
        foreach (var variable in variables)
        {
            relaxation.Narrow(variable, earlier[variable] with { Lower = least[variable] });
        }

        var after = relaxation.Solve(budget);
        if (CostOf(after) - before.Objective <= tolerated)
        {
            variables.ForEach(variable => trail.Record(variable, earlier[variable]));
            return after;
        }

        variables.ForEach(variable => relaxation.Narrow(variable, earlier[variable]));
        return null;
    }

    /// <summary>Up, unless that is dear and down costs less.</summary>
    private LpResult RoundOne(Variable variable, LpResult before)
    {
        var bounds = relaxation.BoundsOf(variable);
        var below = Math.Floor(before.Values[variable.Index]);
        trail.Record(variable, bounds);
        relaxation.Narrow(variable, bounds with { Lower = below + 1 });
        var up = relaxation.Solve(budget);
        if (CostOf(up) - before.Objective <= Tolerated([variable]))
        {
            return up;
        }

        relaxation.Narrow(variable, bounds with { Upper = below });
        var down = relaxation.Solve(budget);
        if (up.Reason == StopReason.Infeasible && down.Reason == StopReason.Infeasible)
        {
            return trail.MakeRoomFor(variable, below + 1, budget) ?? down;
        }

        if (CostOf(down) <= CostOf(up))
        {
            return down;
        }

        relaxation.Narrow(variable, bounds with { Lower = below + 1 });
        return up;
    }

    private double Tolerated(List<Variable> rounded) =>
        Whole + (Effort.Tolerance * Math.Sqrt(rounded.Count) * Math.Max(leastPrice, rounded.Max(model.Linear.CostOf)));
}
