using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Baselines;

/// <summary>
/// In the paper's heuristic: the sites' demands D with their multipliers omega, or their variances U with lambda.
/// </summary>
/// <param name="quantity">By customer.</param>
/// <param name="rate">What a site pays for the square root of its total.</param>
internal sealed class PricedTotal(Network network, double[] quantity, Func<Facility, double> rate)
{
    private readonly double total = quantity.Sum();
    private readonly Multipliers multipliers = new(new double[network.SiteCount], Multipliers.NonNegative);
    private int holder;

    /// <summary>By site.</summary>
    public double[] Prices => multipliers.Values;

    /// <summary>SP1 or SP2, equation 28: one site takes the whole total if that pays, and otherwise none takes any.</summary>
    public double SolveSubproblem()
    {
        double ValueAt(int site) => (rate(network.Sites[site]) * Math.Sqrt(total)) - (Prices[site] * total);
        var best = network.Sites.Positions().MinBy(ValueAt);
        holder = ValueAt(best) < 0 ? best : Network.NoSite;
        return Math.Min(0, ValueAt(best));
    }

    /// <summary>Equations 33-35. Returns the largest change, as a share of the largest multiplier.</summary>
    /// <param name="gain">The step factor rho times the gap.</param>
    public double TakeSubgradientStep(int[] siteOf, double gain)
    {
        var violation = network.Totals(siteOf, quantity);
        if (holder != Network.NoSite)
        {
            violation[holder] -= total;
        }

        var squaredLength = violation.Sum(amount => amount * amount);
        if (squaredLength <= 1e-18 * total * total)
        {
            return 0;
        }

        double[] before = [.. Prices];
        multipliers.PolyakStep(violation, gain);
        var change = before.Zip(Prices, (old, now) => Math.Abs(now - old)).Max();
        return change > 0 ? change / Math.Max(change, Prices.Max()) : 0;
    }
}
