namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>Turns a problem into the solvers' <see cref="Network"/>.</summary>
internal static class NetworkBuilder
{
    public static Network Build(LocationProblem problem) => Build(problem, problem.Limits);

    /// <summary>Under these limits, in place of the problem's own.</summary>
    public static Network Build(LocationProblem problem, NetworkLimits limits)
    {
        var demand = problem.Customers.Select(customer => customer.Mean).ToArray();
        var variance = problem.Customers.Select(customer => customer.Deviation * customer.Deviation).ToArray();
        var grain = Grain.Of(demand);
        var sites = problem.Sites.Select(site => FacilityOf(problem, site, grain)).ToArray();
        var cost = Arrays.Of(sites.Length, site => LaneCosts(problem, site, sites[site].MostCapacity, demand));
        var network = new Network(sites, demand, variance, cost)
        {
            FewestOpen = limits.FewestOpen,
            MostOpen = limits.MostOpen,
        };
        return limits.LimitDistance ? WithDistanceLimits(network, problem, limits) : network;
    }

    /// <summary>Whether a delivery is within a radius, where null is no limit.</summary>
    public static bool Reaches(double? radiusKm, double km) =>
        radiusKm is null || km <= radiusKm * (1 + NetworkLimits.Tolerance);

    private static Facility FacilityOf(LocationProblem problem, Site site, double grain) => new(
        UsefulSizes(site, grain),
        site.Status == SiteStatus.Open,
        problem.Horizon * Math.Sqrt(2 * site.HoldingCost * site.OrderingCost),
        problem.Horizon * site.HoldingCost * problem.SafetyFactor * Math.Sqrt(site.LeadTime));

    /// <summary>
    /// A size is of no use if another holds as much for no more. Where all demand comes in grains, only whole grains of
    /// room count.
    /// </summary>
    private static Size[] UsefulSizes(Site site, double grain)
    {
        var sizes = new List<Size>();
        foreach (var size in site.AllowedSizes.OrderBy(size => size.FixedCost).ThenByDescending(size => size.Capacity))
        {
            var room = size.Room;
            if (grain > 0)
            {
                var grains = Math.Floor(room / grain * (1 + 1e-11));
                room = Math.Min(room, grains * grain * (1 + 1e-10));
            }

            if (sizes.Count == 0 || room > sizes[^1].Capacity)
            {
                sizes.Add(new Size(size.Index, room, size.FixedCost));
            }
        }

        return [.. sizes];
    }

    private static double[] LaneCosts(LocationProblem problem, int site, double capacity, double[] demand)
    {
        var unitCosts = problem.UnitCosts[site];
        var inbound = problem.Sites[site].InboundCost;
        var costs = new double[demand.Length];
        for (var customer = 0; customer < costs.Length; customer++)
        {
            costs[customer] = double.IsFinite(unitCosts[customer]) && demand[customer] <= capacity
                ? problem.Horizon * (unitCosts[customer] + inbound) * demand[customer]
                : double.PositiveInfinity;
        }

        return costs;
    }

    /// <summary>MaxDeliveryKm closes lanes. So does ServiceShare, where one customer alone would break it.</summary>
    private static Network WithDistanceLimits(Network network, LocationProblem problem, NetworkLimits limits)
    {
        // Half the evaluator's tolerance, so that the order of a sum decides nothing.
        var farShare = 1 - (limits.ServiceShare ?? 0) + (NetworkLimits.Tolerance / 2);
        var mostFar = farShare * network.Demand.Sum();
        var hasShare = limits.ServiceShare > 0;
        var far = Arrays.Zeros(network.SiteCount, hasShare ? network.CustomerCount : 0);
        foreach (var (site, costs) in network.Cost.Index())
        {
            foreach (var customer in costs.Positions().Where(customer => double.IsFinite(costs[customer])))
            {
                var km = problem.Distances.Km[site][customer];
                var farDemand = hasShare && !Reaches(limits.ServiceKm, km) ? network.Demand[customer] : 0;
                if (!Reaches(limits.MaxDeliveryKm, km) || farDemand > mostFar)
                {
                    costs[customer] = double.PositiveInfinity;
                }
                else if (hasShare)
                {
                    far[site][customer] = farDemand;
                }
            }
        }

        var canBind = Array.Exists(far, site => Array.Exists(site, demand => demand > 0));
        return canBind ? network with { Service = new ServiceLimit(far, mostFar) } : network;
    }
}
