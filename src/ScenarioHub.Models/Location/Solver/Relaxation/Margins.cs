using System.Numerics;
using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// What each lane earns at the current multipliers: its customer's multiplier, less its cost, less the service
/// multiplier on its far demand. A list of multipliers has one for each customer, and that of the service limit last.
/// </summary>
internal sealed class Margins(Network network)
{
    /// <summary>
    /// With a lane to fewer than one customer in this many, a site's list is quicker to read than its whole row.
    /// </summary>
    private const int SparseRow = 4;

    /// <summary>Minus infinity for a customer that is no longer free.</summary>
    private readonly double[] multipliers = new double[network.CustomerCount];
    private readonly double[] rises = new double[network.CustomerCount];
    private double serviceRise;

    public double ServiceMultiplier { get; private set; }

    /// <summary>Returns the sum of the free customers' multipliers, less an allowance for rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Set(double[] next, int[] fixedSiteOf)
    {
        var sum = 0.0;
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            if (fixedSiteOf[customer] == Network.NoSite)
            {
                rises[customer] = next[customer] - multipliers[customer];
                multipliers[customer] = next[customer];
                sum += next[customer] - (1e-13 * Math.Abs(next[customer]));
            }
            else
            {
                rises[customer] = 0;
                multipliers[customer] = double.NegativeInfinity;
            }
        }

        serviceRise = next[^1] - ServiceMultiplier;
        ServiceMultiplier = next[^1];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SiteMargins At(int site) => new(multipliers, network.Cost[site], network.FarDemand(site), ServiceMultiplier);

    /// <summary>
    /// At least the sum of a site's positive margins, and at least the part of that which the last change of multipliers
    /// added.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Total, double Gained) Positive(int site, int[] lanes)
    {
        if (lanes.Length * SparseRow >= multipliers.Length && multipliers.Length >= 4 * Vector<double>.Count)
        {
            return PositiveInRow(site);
        }

        var margins = At(site);
        var far = network.FarDemand(site);
        var total = 0.0;
        var gained = 0.0;
        foreach (var customer in lanes)
        {
            var margin = double.MaxNative(0, margins[customer]);
            total += margin;
            gained += double.MinNative(margin, double.MaxNative(0, rises[customer] - (serviceRise * far[customer])));
        }

        return (total, gained);
    }

    /// <summary>Lanes that a node has ruled out count too, which can only raise both sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Total, double Gained) PositiveInRow(int site)
    {
        var costs = network.Cost[site];
        var far = network.FarDemand(site);
        var zero = Vector<double>.Zero;
        var totals = zero;
        var gains = zero;
        var customer = 0;
        for (; customer + Vector<double>.Count <= costs.Length; customer += Vector<double>.Count)
        {
            var farDemand = new Vector<double>(far, customer);
            var price = new Vector<double>(multipliers, customer) - (ServiceMultiplier * farDemand);
            var margin = Vector.MaxNative(zero, price - new Vector<double>(costs, customer));
            var rise = Vector.MaxNative(zero, new Vector<double>(rises, customer) - (serviceRise * farDemand));
            totals += margin;
            gains += Vector.MinNative(margin, rise);
        }

        var margins = At(site);
        var total = Vector.Sum(totals);
        var gained = Vector.Sum(gains);
        for (; customer < costs.Length; customer++)
        {
            var margin = double.MaxNative(0, margins[customer]);
            total += margin;
            gained += double.MinNative(margin, double.MaxNative(0, rises[customer] - (serviceRise * far[customer])));
        }

        return (total, gained);
    }
}

/// <summary>One site's margins, by customer.</summary>
internal readonly struct SiteMargins(double[] multipliers, double[] costs, double[] farDemand, double serviceMultiplier)
{
    public double this[int customer]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => multipliers[customer] - (serviceMultiplier * farDemand[customer]) - costs[customer];
    }
}
