using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Heuristics;

/// <summary>
/// A plan under change, with running totals. A site may be overloaded, at a penalty per unit, and far demand has a price
/// in place of its limit. A site closes when its last customer leaves, unless it must stay or too few would be left.
/// </summary>
internal sealed class Allocation(Network network)
{
    private readonly double[][] costs = network.Cost;
    private readonly double[][] farDemand = Arrays.Of(network.SiteCount, network.FarDemand);

    /// <summary>Each customer's position among its site's members.</summary>
    private readonly int[] slot = new int[network.CustomerCount];
    private readonly double[] siteCost = new double[network.SiteCount];
    private readonly bool[] isOpen = new bool[network.SiteCount];
    private double overloadPenalty;

    public int[] SiteOf { get; } = new int[network.CustomerCount];

    public List<int>[] Members { get; } = Array.ConvertAll(network.Sites, _ => new List<int>());

    public Load[] Loads { get; } = new Load[network.SiteCount];

    public List<int> OpenSites { get; } = [];

    public double FarPrice { get; set; }

    public double OverloadPenalty
    {
        get => overloadPenalty;
        set
        {
            overloadPenalty = value;
            OpenSites.ForEach(Reprice);
        }
    }

    public bool MayOpenAnother => OpenSites.Count < network.MostOpen;

    public void Reset(int[] siteOf)
    {
        Array.Clear(Loads);
        Array.Clear(siteCost);
        Array.Clear(isOpen);
        Array.Fill(SiteOf, Network.NoSite);
        OpenSites.Clear();
        for (var site = 0; site < Members.Length; site++)
        {
            Members[site].Clear();
            if (network.Sites[site].MustOpen)
            {
                Open(site);
            }
        }

        for (var customer = 0; customer < siteOf.Length; customer++)
        {
            if (siteOf[customer] != Network.NoSite)
            {
                Move(customer, siteOf[customer]);
            }
        }
    }

    public bool IsOpen(int site) => isOpen[site];

    /// <summary>Whether the site would close if it had no customers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayClose(int site) => !network.Sites[site].MustOpen && OpenSites.Count > network.FewestOpen;

    /// <summary>Whether the site pays the penalty instead of having a size that fits.</summary>
    public bool IsOverloaded(int site)
    {
        var facility = network.Sites[site];
        var size = facility.SizeFor(Loads[site].Demand);
        return size < 0 || SizeCost(facility, Loads[site].Demand) < facility.Sizes[size].FixedCost;
    }

    /// <summary>Transport, with the price of far demand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Lane(int site, int customer) =>
        FarPrice == 0 ? costs[site][customer] : costs[site][customer] + (FarPrice * farDemand[site][customer]);

    /// <summary>A site's own costs, which leave out transport.</summary>
    public double SiteCost(int site) => siteCost[site];

    /// <summary>How a site's own costs change with this load added, if it is open afterwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Change(int site, Load added) => CostWith(site, Loads[site] + added) - siteCost[site];

    /// <summary>The same for stock costs alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StockChange(int site, Load added) =>
        network.Sites[site].StockCost(Loads[site] + added) - network.Sites[site].StockCost(Loads[site]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostToAdd(int customer, int site) => Lane(site, customer) + Change(site, network.LoadOf(customer));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SavingToRemove(int customer)
    {
        var site = SiteOf[customer];
        var saved = Members[site].Count == 1 ? SavingToEmpty(site) : -Change(site, -network.LoadOf(customer));
        return Lane(site, customer) + saved;
    }

    /// <summary>Of the site's own costs.</summary>
    public double SavingToEmpty(int site) => siteCost[site] - (MayClose(site) ? 0 : network.Sites[site].IdleCost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int customer, int site)
    {
        var from = SiteOf[customer];
        if (from != Network.NoSite)
        {
            Remove(customer, from);
        }

        SiteOf[customer] = site;
        slot[customer] = Members[site].Count;
        Members[site].Add(customer);
        Loads[site] += network.LoadOf(customer);
        Open(site);
        if (from != Network.NoSite)
        {
            CloseIfIdle(from);
        }
    }

    public void Open(int site)
    {
        if (!isOpen[site])
        {
            isOpen[site] = true;
            OpenSites.Add(site);
        }

        Reprice(site);
    }

    public void CloseIfIdle(int site)
    {
        if (Members[site].Count == 0 && MayClose(site))
        {
            isOpen[site] = false;
            siteCost[site] = 0;
            OpenSites.Remove(site);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(int customer, int site)
    {
        var members = Members[site];
        var last = members[^1];
        members[slot[customer]] = last;
        slot[last] = slot[customer];
        members.RemoveAt(members.Count - 1);
        Loads[site] = members.Count == 0 ? default : Loads[site] - network.LoadOf(customer);
        Reprice(site);
    }

    private void Reprice(int site) => siteCost[site] = CostWith(site, Loads[site]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostWith(int site, Load load) =>
        SizeCost(network.Sites[site], load.Demand) + network.Sites[site].StockCost(load);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SizeCost(Facility facility, double demand)
    {
        var least = double.PositiveInfinity;
        foreach (var size in facility.Sizes)
        {
            var cost = demand > size.Capacity
                ? size.FixedCost + (overloadPenalty * (demand - size.Capacity))
                : size.FixedCost;
            least = cost < least ? cost : least;
        }

        return least;
    }
}
