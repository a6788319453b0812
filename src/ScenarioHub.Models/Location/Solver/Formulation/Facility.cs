using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>The paper's D and U: the mean demand and the variance of some customers together.</summary>
internal readonly record struct Load(double Demand, double Variance)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Load operator +(Load a, Load b) => new(a.Demand + b.Demand, a.Variance + b.Variance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Load operator -(Load a, Load b) => new(a.Demand - b.Demand, a.Variance - b.Variance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Load operator -(Load load) => new(-load.Demand, -load.Variance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Load operator *(double factor, Load load) => new(factor * load.Demand, factor * load.Variance);
}

/// <summary>A linear stand-in for a site's stock cost.</summary>
internal readonly record struct StockRates(double PerDemand, double PerVariance)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(Load load) => (PerDemand * load.Demand) + (PerVariance * load.Variance);
}

/// <summary>A size worth having. Index is its position among the problem's sizes of that site.</summary>
internal readonly record struct Size(int Index, double Capacity, double FixedCost);

/// <summary>
/// A site as the solvers see it. Sizes rise in both capacity and cost, and there are none if it cannot open.
/// Its stock costs CycleRate x sqrt(D) + SafetyRate x sqrt(U): the paper's CL and CS.
/// </summary>
internal sealed record Facility(Size[] Sizes, bool MustOpen, double CycleRate, double SafetyRate)
{
    public bool CanOpen => Sizes.Length > 0;

    public bool HasStockCost => CycleRate > 0 || SafetyRate > 0;

    public double MostCapacity => CanOpen ? Sizes[^1].Capacity : double.NegativeInfinity;

    /// <summary>What it costs to be open with no customers.</summary>
    public double IdleCost => CanOpen ? Sizes[0].FixedCost : double.PositiveInfinity;

    /// <summary>Running sums may stray just below zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StockCost(Load load) =>
        (load.Demand > 0 ? CycleRate * Math.Sqrt(load.Demand) : 0)
        + (load.Variance > 0 ? SafetyRate * Math.Sqrt(load.Variance) : 0);

    /// <summary>The slopes of the two square roots' chords between two loads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StockRates Chords(Load low, Load high) =>
        new(Slope(CycleRate, low.Demand, high.Demand), Slope(SafetyRate, low.Variance, high.Variance));

    /// <summary>The least that demand and variance can add to the stock cost while the load stays within this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StockRates Tangents(Load most) => Chords(most, most);

    /// <summary>The position of the cheapest size that holds this demand; -1 if none does.</summary>
    public int SizeFor(double demand)
    {
        for (var size = 0; size < Sizes.Length; size++)
        {
            if (demand <= Sizes[size].Capacity)
            {
                return size;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Slope(double rate, double low, double high) =>
        high > 0 ? rate / (Math.Sqrt(low) + Math.Sqrt(high)) : 0;
}
