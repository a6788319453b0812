using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Relaxation;

namespace ScenarioHub.Models.Location.Solver.Branching;

/// <summary>
/// Splits a node where its primal estimate is most fractional: on a site or size, and failing that on a customer.
/// </summary>
internal static class BranchingRule
{
    /// <summary>A split counts as fractional if its lighter side has this share.</summary>
    private const double LeastFractionality = 0.001;

    /// <param name="node">Must have a free customer.</param>
    /// <param name="bounds">By site and option.</param>
    public static Node[] Split(Node node, PrimalEstimate estimate, double[][] bounds)
    {
        var split = MostFractionalOption(node, estimate);
        return split.Fractionality >= LeastFractionality
            ? OnOption(node, split, bounds[split.Site])
            : OnCustomer(node, estimate);
    }

    private static Node[] OnOption(Node node, OptionSplit split, double[] bounds)
    {
        var (site, option, _) = split;
        var above = node.Child();
        above.LowestOption[site] = option + 1;
        above.Bound = Math.Max(node.Bound, ReducedCostFixing.Least(bounds, option + 1, node.HighestOption[site]));

        var upTo = node.Child();
        upTo.HighestOption[site] = option;
        upTo.Bound = Math.Max(node.Bound, ReducedCostFixing.Least(bounds, node.LowestOption[site], option));
        return [above, upTo];
    }

    private static Node[] OnCustomer(Node node, PrimalEstimate estimate)
    {
        var customer = MostFractionalCustomer(node, estimate);
        var site = estimate.LikeliestSite[customer];
        if (site == Network.NoSite || !node.Lanes[site].Contains(customer))
        {
            site = Array.FindIndex(node.Lanes, lanes => lanes.Contains(customer));
        }

        var served = node.Child();
        served.Fix(customer, site);
        var elsewhere = node.Child();
        elsewhere.Forbid(customer, site);
        return [served, elsewhere];
    }

    /// <summary>Whether a site opens at all counts twice as much as its size.</summary>
    private static OptionSplit MostFractionalOption(Node node, PrimalEstimate estimate)
    {
        var best = default(OptionSplit);
        var bestScore = -1.0;
        for (var site = 0; site < node.Lanes.Length; site++)
        {
            var shareUpTo = 0.0;
            for (var option = 0; option < node.HighestOption[site]; option++)
            {
                shareUpTo += estimate.OptionShare[site][option];
                var fractionality = Math.Max(0, Math.Min(shareUpTo, 1 - shareUpTo));
                var score = option == Node.Closed ? fractionality : fractionality / 2;
                if (option >= node.LowestOption[site] && score > bestScore)
                {
                    best = new OptionSplit(site, option, fractionality);
                    bestScore = score;
                }
            }
        }

        return best;
    }

    /// <summary>Fractionality is weighted by the customer's multiplier, which is the money at stake.</summary>
    private static int MostFractionalCustomer(Node node, PrimalEstimate estimate)
    {
        var best = -1;
        var bestScore = -1.0;
        for (var customer = 0; customer < node.SiteOf.Length; customer++)
        {
            var score = Math.Max(1e-9, 1 - estimate.LikeliestShare[customer]) * Math.Abs(node.Multipliers[customer]);
            if (node.SiteOf[customer] == Network.NoSite && score > bestScore)
            {
                best = customer;
                bestScore = score;
            }
        }

        return best;
    }

    /// <summary>"Up to this option, or above it". Fractionality is the lighter side's share.</summary>
    private readonly record struct OptionSplit(int Site, int Option, double Fractionality);
}
