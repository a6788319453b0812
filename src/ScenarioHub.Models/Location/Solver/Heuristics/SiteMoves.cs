using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>The local search's moves of whole sites: relocate, merge and drop.</summary>
internal sealed class SiteMoves(Network network, Allocation plan, CustomerMoves customers)
{
    /// <summary>True if the plan improved.</summary>
    public bool Pass(Budget budget)
    {
        var improved = false;
        foreach (var site in plan.OpenSites.ToArray())
        {
            plan.CloseIfIdle(site);
            improved |= plan.Members[site].Count > 0 && !budget.IsSpent && (TryRelocate(site) || TryDrop(site));
        }

        return improved;
    }

    /// <summary>
    /// Drops the sites with the least demand, at any cost, while too many are open and others can take over.
    /// </summary>
    public void DropExcess()
    {
        foreach (var site in plan.OpenSites.OrderBy(site => plan.Loads[site].Demand).ToList())
        {
            if (plan.OpenSites.Count > network.MostOpen && plan.MayClose(site))
            {
                TryDrop(site, atAnyCost: true);
            }
        }
    }

    /// <summary>Opens the cheapest sites until there are enough.</summary>
    public void AddMissing()
    {
        if (plan.OpenSites.Count < network.FewestOpen)
        {
            var isOpen = network.OpenSites(plan.SiteOf);
            isOpen.Positions().Where(site => isOpen[site]).ToList().ForEach(plan.Open);
        }
    }

    /// <summary>Hands all of a site's customers to one other site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryRelocate(int site)
    {
        var members = plan.Members[site].ToArray();
        var transport = Transport(site, members);
        var mustOpen = network.Sites[site].MustOpen;
        var savingByMerging = transport + plan.SavingToEmpty(site);
        var savingByMoving = mustOpen ? savingByMerging : transport + plan.SiteCost(site);
        var target = Network.NoSite;
        var bestGain = 0.0;
        for (var other = 0; other < network.SiteCount; other++)
        {
            if (other == site || (mustOpen && !plan.IsOpen(other) && !plan.MayOpenAnother))
            {
                continue;
            }

            var cost = Transport(other, members) + plan.Change(other, plan.Loads[site]);
            var saving = plan.IsOpen(other) ? savingByMerging : savingByMoving;
            if (saving - cost > bestGain && customers.Pays(cost, saving))
            {
                target = other;
                bestGain = saving - cost;
            }
        }

        if (target != Network.NoSite)
        {
            Array.ForEach(members, customer => plan.Move(customer, target));
        }

        return target != Network.NoSite;
    }

    /// <summary>Spreads a site's customers over the other open sites, and takes them back unless that pays.</summary>
    private bool TryDrop(int site, bool atAnyCost = false)
    {
        var members = plan.Members[site].ToArray();
        var cost = 0.0;
        var saving = 0.0;
        foreach (var customer in members)
        {
            var other = customers.CheapestOtherSite(customer, mayOpen: false);
            cost += other.Cost;
            saving += plan.SavingToRemove(customer);
            if (other.Site == Network.NoSite)
            {
                break;
            }

            plan.Move(customer, other.Site);
        }

        var isKept = atAnyCost ? double.IsFinite(cost) : customers.Pays(cost, saving);
        if (!isKept)
        {
            Array.ForEach(members, customer => plan.Move(customer, site));
        }

        return isKept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Transport(int site, int[] members)
    {
        var total = 0.0;
        foreach (var customer in members)
        {
            total += plan.Lane(site, customer);
        }

        return total;
    }
}
