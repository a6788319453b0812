using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>The service share, as a limit on the demand that is served from beyond the service distance.</summary>
/// <param name="FarDemand">By site and customer: the customer's demand if that lane is too long, else zero.</param>
internal sealed record ServiceLimit(double[][] FarDemand, double MostFarDemand);

/// <summary>
/// The problem in the form of equation 20. A plan for it is the site of each customer. Sizes follow from that, and so do
/// the sites that open with no customers: those that must, and the cheapest that make up <see cref="FewestOpen"/>.
/// </summary>
/// <param name="Cost">C, by site and customer, over the horizon; infinite where the site cannot serve the customer.</param>
internal sealed record Network(Facility[] Sites, double[] Demand, double[] Variance, double[][] Cost)
{
    /// <summary>In a plan that is not complete, the site of a customer that has none.</summary>
    public const int NoSite = -1;

    private readonly double[] noFarDemand = new double[Demand.Length];

    public int FewestOpen { get; init; }

    public int MostOpen { get; init; } = int.MaxValue;

    public ServiceLimit? Service { get; init; }

    public int SiteCount => Sites.Length;

    public int CustomerCount => Demand.Length;

    public Load TotalLoad => new(Demand.Sum(), Variance.Sum());

    public bool HasStockCost => Array.Exists(Sites, site => site.HasStockCost);

    public bool LimitsSiteCount => FewestOpen > 1 || MostOpen < SiteCount;

    /// <summary>Each site that can open could hold all demand.</summary>
    public bool IsUncapacitated
    {
        get
        {
            var demand = Demand.Sum();
            return Array.TrueForAll(Sites, site => !site.CanOpen || site.MostCapacity >= demand);
        }
    }

    /// <summary>The limits on sites contradict each other or the sites' status, or a customer has no lane.</summary>
    public bool IsPlainlyInfeasible
    {
        get
        {
            var fewest = Math.Max(FewestOpen, Math.Max(1, Sites.Count(site => site.MustOpen)));
            var most = Math.Min(MostOpen, Sites.Count(site => site.CanOpen));
            return fewest > most
                || Array.Exists(Sites, site => site.MustOpen && !site.CanOpen)
                || Demand.Positions().Any(customer => Array.TrueForAll(Cost, costs => double.IsInfinity(costs[customer])));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Load LoadOf(int customer) => new(Demand[customer], Variance[customer]);

    /// <summary>By customer; all zero without a service limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] FarDemand(int site) => Service is null ? noFarDemand : Service.FarDemand[site];

    /// <summary>Whether the lane exists, and adds nothing to the far demand.</summary>
    public bool IsNear(int site, int customer) => FarDemand(site)[customer] == 0 && double.IsFinite(Cost[site][customer]);

    /// <summary>With a weight of zero, the classic capacitated location problem: facilities and transport alone.</summary>
    public Network WithStockWeight(double weight) => this with
    {
        Sites = Array.ConvertAll(Sites, site => site with
        {
            CycleRate = weight * site.CycleRate,
            SafetyRate = weight * site.SafetyRate,
        }),
    };

    /// <summary>Some of the sites and customers, as a problem of their own with no limit on sites or service.</summary>
    public Network Part(int[] sites, int[] customers) => new(
        Array.ConvertAll(sites, site => Sites[site]),
        Pick(Demand, customers),
        Pick(Variance, customers),
        Array.ConvertAll(sites, site => Pick(Cost[site], customers)));

    public static T[] Pick<T>(T[] values, int[] positions) => Array.ConvertAll(positions, position => values[position]);

    /// <summary>What each site's customers have of a quantity, together.</summary>
    public double[] Totals(int[] siteOf, double[] quantity)
    {
        var totals = new double[SiteCount];
        for (var customer = 0; customer < siteOf.Length; customer++)
        {
            totals[siteOf[customer]] += quantity[customer];
        }

        return totals;
    }

    /// <summary>The demand that a plan, complete or not, serves from beyond the service distance.</summary>
    public double FarDemandOf(int[] siteOf)
    {
        var total = 0.0;
        for (var customer = 0; Service is not null && customer < siteOf.Length; customer++)
        {
            total += siteOf[customer] == NoSite ? 0 : Service.FarDemand[siteOf[customer]][customer];
        }

        return total;
    }

    public bool MeetsService(int[] siteOf) => Service is null || FarDemandOf(siteOf) <= Service.MostFarDemand;

    /// <summary>By site, whether a plan opens it.</summary>
    public bool[] OpenSites(int[] siteOf)
    {
        var isOpen = Array.ConvertAll(Sites, site => site.MustOpen);
        foreach (var site in siteOf)
        {
            isOpen[site] = true;
        }

        var missing = FewestOpen - isOpen.AsSpan().Count(true);
        if (missing > 0)
        {
            var closed = Sites.Positions().Where(site => !isOpen[site]).OrderBy(site => Sites[site].IdleCost);
            closed.Take(missing).ToList().ForEach(site => isOpen[site] = true);
        }

        return isOpen;
    }

    /// <summary>Infinite if the plan is not complete, or breaks a rule.</summary>
    public double CostOf(int[] siteOf)
    {
        if (siteOf.AsSpan().Contains(NoSite) || !MeetsService(siteOf))
        {
            return double.PositiveInfinity;
        }

        var isOpen = OpenSites(siteOf);
        var openCount = isOpen.AsSpan().Count(true);
        if (openCount < FewestOpen || openCount > MostOpen)
        {
            return double.PositiveInfinity;
        }

        var loads = new Load[SiteCount];
        var total = 0.0;
        for (var customer = 0; customer < siteOf.Length; customer++)
        {
            total += Cost[siteOf[customer]][customer];
            loads[siteOf[customer]] += LoadOf(customer);
        }

        for (var site = 0; site < SiteCount; site++)
        {
            total += isOpen[site] ? CostOf(Sites[site], loads[site]) : 0;
        }

        return total;
    }

    /// <summary>Each open site gets the cheapest size that holds its customers, or failing that its largest.</summary>
    public LocationPlan ToPlan(int[] siteOf)
    {
        var demand = Totals(siteOf, Demand);
        var isOpen = OpenSites(siteOf);
        int SizeOf(int site)
        {
            var sizes = Sites[site].Sizes;
            if (!isOpen[site] || sizes.Length == 0)
            {
                return LocationPlan.Closed;
            }

            var size = Sites[site].SizeFor(demand[site]);
            return size < 0 ? sizes[^1].Index : sizes[size].Index;
        }

        return new LocationPlan(Arrays.Of(SiteCount, SizeOf), siteOf);
    }

    private static double CostOf(Facility site, Load load)
    {
        var size = site.SizeFor(load.Demand);
        return size < 0 ? double.PositiveInfinity : site.Sizes[size].FixedCost + site.StockCost(load);
    }
}
