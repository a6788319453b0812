using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>
/// The local search's shifts, swaps and ejection chains of two. Each pass says whether it improved the plan.
/// </summary>
/// <param name="leastGain">A move must save more than this.</param>
internal sealed class CustomerMoves(Network network, Allocation plan, double leastGain)
{
    private const int CustomersBetweenLooks = 64;

    private readonly int[] largestFirst = GreedyConstruction.LargestFirst(network);

    /// <summary>For each customer, the other site that was cheapest to move to when it last looked.</summary>
    private readonly int[] secondChoice = new int[network.CustomerCount];

    /// <summary>Under a high penalty both amounts are large, and so is their rounding.</summary>
    public bool Pays(double cost, double saving) => cost < saving - leastGain - (1e-6 * Math.Abs(saving));

    /// <summary>
    /// Gives each customer that has no site its cheapest. Only for one that no open site reaches do too many open.
    /// </summary>
    public void Complete()
    {
        foreach (var customer in largestFirst)
        {
            if (plan.SiteOf[customer] == Network.NoSite)
            {
                var site = CheapestOtherSite(customer, plan.MayOpenAnother).Site;
                plan.Move(customer, site == Network.NoSite ? CheapestOtherSite(customer, mayOpen: true).Site : site);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Shift()
    {
        var improved = false;
        foreach (var customer in largestFirst)
        {
            var home = plan.SiteOf[customer];
            var isStuck = plan.IsOverloaded(home) || (plan.FarPrice > 0 && network.FarDemand(home)[customer] > 0);
            var saving = plan.SavingToRemove(customer);
            var (site, cost) = CheapestOtherSite(customer, mayOpen: isStuck && plan.MayOpenAnother);
            secondChoice[customer] = site;
            if (Pays(cost, saving))
            {
                plan.Move(customer, site);
                improved = true;
            }
        }

        return improved;
    }

    /// <summary>
    /// A customer that would be better off at a full site ejects another, which swaps with it or goes elsewhere.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Eject(Budget budget)
    {
        var improved = false;
        for (var customer = 0; customer < secondChoice.Length; customer++)
        {
            if (customer % CustomersBetweenLooks == CustomersBetweenLooks - 1 && budget.IsSpent)
            {
                break;
            }

            var saving = plan.SavingToRemove(customer);
            foreach (var site in CollectionsMarshal.AsSpan(plan.OpenSites))
            {
                if (IsBetterOff(customer, site, saving) && TryEject(customer, site, saving))
                {
                    improved = true;
                    break;
                }
            }
        }

        return improved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Site, double Cost) CheapestOtherSite(int customer, bool mayOpen)
    {
        var cheapest = Network.NoSite;
        var least = double.PositiveInfinity;
        var count = mayOpen ? network.SiteCount : plan.OpenSites.Count;
        for (var position = 0; position < count; position++)
        {
            var site = mayOpen ? position : plan.OpenSites[position];
            if (plan.Lane(site, customer) >= least || site == plan.SiteOf[customer])
            {
                continue;
            }

            var cost = plan.CostToAdd(customer, site);
            if (cost < least)
            {
                cheapest = site;
                least = cost;
            }
        }

        return (cheapest, least);
    }

    /// <summary>If the site had room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBetterOff(int customer, int site, double saving)
    {
        var lane = plan.Lane(site, customer);
        return site != plan.SiteOf[customer] && lane < saving
            && lane + plan.StockChange(site, network.LoadOf(customer)) < saving;
    }

    /// <summary>
    /// Costs are set against the saving of taking the customer out of its home, which a swap has counted already.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEject(int customer, int site, double saving)
    {
        var home = plan.SiteOf[customer];
        var least = saving;
        var ejected = -1;
        var refuge = Network.NoSite;
        foreach (var other in CollectionsMarshal.AsSpan(plan.Members[site]))
        {
            var exchanged = network.LoadOf(customer) - network.LoadOf(other);
            var entering = plan.Lane(site, customer) - plan.Lane(site, other) + plan.Change(site, exchanged);
            var swap = entering + plan.Lane(home, other);
            swap += swap < least ? plan.Change(home, -exchanged) - plan.Lane(home, customer) + saving : 0;
            if (swap < least)
            {
                least = swap;
                ejected = other;
                refuge = home;
            }

            var third = secondChoice[other];
            if (third == Network.NoSite || third == home || third == site || entering + plan.Lane(third, other) >= least)
            {
                continue;
            }

            var chain = entering + plan.CostToAdd(other, third);
            if (chain < least && (plan.IsOpen(third) || plan.MayOpenAnother))
            {
                least = chain;
                ejected = other;
                refuge = third;
            }
        }

        if (!Pays(least, saving))
        {
            return false;
        }

        plan.Move(customer, site);
        plan.Move(ejected, refuge);
        return true;
    }
}
