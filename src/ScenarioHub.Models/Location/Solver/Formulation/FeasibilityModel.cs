using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>
/// Looks for a plan with the least overload, whatever it costs, with every site at its largest size. That finds a plan
/// where limits are too tight for local search, or proves that there is none. Without capacities it is a covering model.
/// </summary>
internal sealed class FeasibilityModel
{
    /// <summary>Past this many lanes, the model takes too long to build.</summary>
    private const int MostLanes = 500_000;

    private readonly Network network;
    private readonly LinearModel model = new();
    private readonly Variable[] isOpen;

    /// <summary>By customer: each site that reaches it, and the variable that says that it may serve it.</summary>
    private readonly List<(int Site, Variable Serves)>[] lanes;

    private FeasibilityModel(Network network)
    {
        this.network = network;
        lanes = Array.ConvertAll(network.Demand, _ => new List<(int, Variable)>());
        isOpen = Array.ConvertAll(network.Sites, NewSite);
        model.Name(model.Between(network.FewestOpen, Sum.Of(isOpen), network.MostOpen), $"SiteCount");
        var isCovering = network.IsUncapacitated;
        for (var site = 0; site < network.SiteCount; site++)
        {
            AddLanes(site, isCovering);
        }

        foreach (var (customer, own) in lanes.Index())
        {
            var row = model.Between(1, Sum.Of(own.Select(lane => lane.Serves)), isCovering ? double.PositiveInfinity : 1);
            model.Name(row, $"EachCustomerHasOneSite({customer})");
        }

        ServiceShare();
    }

    /// <summary>The closest fit found, if any, and whether it is proven that no plan meets every rule.</summary>
    public static (int[]? SiteOf, bool IsInfeasible) Solve(Network network, Budget budget)
    {
        if (budget.IsSpent || network.Cost.Sum(costs => costs.Count(double.IsFinite)) > MostLanes)
        {
            return (null, false);
        }

        var feasibility = new FeasibilityModel(network);
        var result = Mip.Solve(feasibility.model, new MipOptions(budget));
        var isInfeasible = result.Reason == StopReason.Infeasible || result.Bound > 1e-5 * Math.Max(1, network.Demand.Max());
        return (result.Values is null ? null : feasibility.Read(result.Values), isInfeasible);
    }

    private Variable NewSite(Facility site)
    {
        var isForced = site.MustOpen || (site.CanOpen && !network.LimitsSiteCount);
        return model.AddWhole(lower: isForced ? 1 : 0, upper: site.CanOpen ? 1 : 0);
    }

    private void AddLanes(int site, bool isCovering)
    {
        var costs = network.Cost[site];
        var load = new Sum();
        foreach (var customer in costs.Positions().Where(customer => double.IsFinite(costs[customer])))
        {
            var serves = isCovering ? isOpen[site] : model.AddBinary();
            lanes[customer].Add((site, serves));
            load.Add(serves, network.Demand[customer]);
            if (!isCovering && network.LimitsSiteCount)
            {
                model.Name(model.AtMost(Sum.Of(serves).Add(isOpen[site], -1), 0), $"OnlyOpenSitesServe({site},{customer})");
            }
        }

        var capacity = network.Sites[site].MostCapacity;
        if (!isCovering && double.IsFinite(capacity))
        {
            var overload = model.Name(model.AddContinuous(cost: 1), $"overload({site})");
            model.Name(model.AtMost(load.Add(overload, -1).Add(isOpen[site], -capacity), 0), $"DemandFitsSize({site})");
        }
    }

    /// <summary>A customer counts as near as far as a near site serves it.</summary>
    private void ServiceShare()
    {
        if (network.Service is not { } service)
        {
            return;
        }

        var nearDemand = new Sum();
        foreach (var (customer, own) in lanes.Index())
        {
            var isNear = model.Name(model.AddContinuous(upper: 1), $"isNear({customer})");
            var nearLanes = own.Where(lane => service.FarDemand[lane.Site][customer] == 0);
            model.AtMost(Sum.Of(isNear).Add(nearLanes.Select(lane => lane.Serves), -1), 0);
            nearDemand.Add(isNear, network.Demand[customer]);
        }

        model.Name(model.AtLeast(nearDemand, network.Demand.Sum() - service.MostFarDemand), $"ServiceShare");
    }

    private int[] Read(double[] values) => Arrays.Of(network.CustomerCount, customer => lanes[customer]
        .Where(lane => values[lane.Serves.Index] > 0.5)
        .Select(lane => lane.Site)
        .MinBy(site => (network.FarDemand(site)[customer], network.Cost[site][customer])));
}
