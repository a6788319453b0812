using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>
/// The vertex substitution of Teitz and Bart, with Whitaker's fast evaluation: swaps an open site for a closed one while
/// that pays, with each customer at its cheapest. It ignores capacities, and gives each site the stock of an even share.
/// </summary>
/// <param name="unreached">The cost of a customer that no open site reaches: more than any plan's.</param>
internal sealed class SiteInterchange(Network network, double unreached)
{
    private readonly int[] nearest = new int[network.CustomerCount];
    private readonly double[] nearestCost = new double[network.CustomerCount];
    private readonly double[] secondCost = new double[network.CustomerCount];

    /// <summary>By open site: what its customers would lose if it closed, once the entering site is open.</summary>
    private readonly double[] loss = new double[network.SiteCount];
    private readonly List<int> open = [];
    private double[] siteCost = [];
    private double farPrice;

    /// <summary>After the last call.</summary>
    public int[] OpenSites => [.. open];

    /// <summary>Returns each customer's site, which is none where no open site reaches it.</summary>
    public int[] Improve(int[] start, int[] candidates, double priceOfFarDemand, Budget budget)
    {
        farPrice = Math.Max(0, priceOfFarDemand);
        open.Clear();
        open.AddRange(start);
        var evenShare = 1.0 / start.Length * network.TotalLoad;
        siteCost = Array.ConvertAll(network.Sites, site => site.IdleCost + site.StockCost(evenShare));
        for (var customer = 0; customer < nearest.Length; customer++)
        {
            Rank(customer);
        }

        var sinceGain = 0;
        for (var next = 0; sinceGain < candidates.Length; next = (next + 1) % candidates.Length)
        {
            if (next == 0 && budget.IsSpent)
            {
                break;
            }

            sinceGain = TrySwapIn(candidates[next]) ? 0 : sinceGain + 1;
            budget.Charge(nearest.Length / 4);
        }

        return [.. nearest];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Lane(int site, int customer) =>
        double.MinNative(unreached, network.Cost[site][customer] + (farPrice * network.FarDemand(site)[customer]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySwapIn(int entering)
    {
        if (open.Contains(entering))
        {
            return false;
        }

        open.ForEach(site => loss[site] = -siteCost[site]);
        var gain = -siteCost[entering];
        var moved = siteCost[entering];
        for (var customer = 0; customer < nearest.Length; customer++)
        {
            var cost = Lane(entering, customer);
            if (cost < nearestCost[customer])
            {
                gain += nearestCost[customer] - cost;
                moved += nearestCost[customer];
            }
            else if (nearest[customer] != Network.NoSite)
            {
                loss[nearest[customer]] += double.MinNative(cost, secondCost[customer]) - nearestCost[customer];
            }
        }

        var leaving = CheapestToClose();
        if (leaving == Network.NoSite || gain - loss[leaving] <= 1e-9 * (moved + siteCost[leaving]))
        {
            return false;
        }

        Swap(entering, leaving);
        return true;
    }

    private int CheapestToClose()
    {
        var cheapest = Network.NoSite;
        foreach (var site in open)
        {
            if (!network.Sites[site].MustOpen && (cheapest == Network.NoSite || loss[site] < loss[cheapest]))
            {
                cheapest = site;
            }
        }

        return cheapest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Swap(int entering, int leaving)
    {
        open[open.IndexOf(leaving)] = entering;
        for (var customer = 0; customer < nearest.Length; customer++)
        {
            if (Lane(leaving, customer) <= secondCost[customer] || Lane(entering, customer) < secondCost[customer])
            {
                Rank(customer);
            }
        }
    }

    /// <summary>Finds the customer's two cheapest open sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(int customer)
    {
        nearest[customer] = Network.NoSite;
        nearestCost[customer] = unreached;
        secondCost[customer] = unreached;
        foreach (var site in open)
        {
            var cost = Lane(site, customer);
            secondCost[customer] = double.MinNative(secondCost[customer], double.MaxNative(cost, nearestCost[customer]));
            if (cost < nearestCost[customer])
            {
                nearest[customer] = site;
                nearestCost[customer] = cost;
            }
        }
    }
}
