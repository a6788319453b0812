using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Formulation;

/// <summary>The paper's X and Y in a linear model, with every rule: a binary for each size and for each lane.</summary>
internal sealed class Assignments
{
    private readonly Network network;
    private readonly LinearModel model;

    /// <summary>With the costs of facilities and transport.</summary>
    public Assignments(Network network, LinearModel model)
    {
        this.network = network;
        this.model = model;
        Lanes = Arrays.Of(network.SiteCount, OnlyListedLanes);
        Sizes = Arrays.Of(network.SiteCount, EachOpenSiteHasOneSize);
        EachCustomerHasOneSite();
        for (var site = 0; site < network.SiteCount; site++)
        {
            OnlyOpenSitesServe(site);
            DemandFitsSize(site);
        }

        SiteCount();
        ServiceShare();
    }

    /// <summary>By site.</summary>
    public List<Lane>[] Lanes { get; }

    /// <summary>By site and size.</summary>
    public Variable[][] Sizes { get; }

    public Sum OpenCount() => Sum.Of(Sizes.SelectMany(sizes => sizes));

    public Sum FarDemand()
    {
        var far = new Sum();
        foreach (var (site, lanes) in Lanes.Index())
        {
            lanes.ForEach(lane => far.Add(lane.Used, network.FarDemand(site)[lane.Customer]));
        }

        return far;
    }

    public int[] Read(double[] values)
    {
        var siteOf = new int[network.CustomerCount];
        foreach (var (site, lanes) in Lanes.Index())
        {
            foreach (var lane in lanes.Where(lane => values[lane.Used.Index] > 0.5))
            {
                siteOf[lane.Customer] = site;
            }
        }

        return siteOf;
    }

    private List<Lane> OnlyListedLanes(int site)
    {
        var costs = network.Cost[site];
        var reached = costs.Positions().Where(customer => double.IsFinite(costs[customer]));
        return [.. reached.Select(customer => new Lane(customer, NewLane(customer)))];

        Variable NewLane(int customer) => model.Name(model.AddBinary(costs[customer]), $"serves({site},{customer})");
    }

    /// <summary>With SiteStatusHolds: a site that must be closed has no sizes to choose from.</summary>
    private Variable[] EachOpenSiteHasOneSize(int site)
    {
        var facility = network.Sites[site];
        var sizes = Array.ConvertAll(
            facility.Sizes, size => model.Name(model.AddBinary(size.FixedCost), $"size({site},{size.Index})"));
        model.Name(model.Between(facility.MustOpen ? 1 : 0, Sum.Of(sizes), 1), $"EachOpenSiteHasOneSize({site})");
        return sizes;
    }

    /// <summary>Equation 15.</summary>
    private void EachCustomerHasOneSite()
    {
        var lanes = Lanes.SelectMany(site => site).ToLookup(lane => lane.Customer, lane => lane.Used);
        for (var customer = 0; customer < network.CustomerCount; customer++)
        {
            model.Name(model.Exactly(Sum.Of(lanes[customer]), 1), $"EachCustomerHasOneSite({customer})");
        }
    }

    /// <summary>Equation 16.</summary>
    private void OnlyOpenSitesServe(int site)
    {
        foreach (var lane in Lanes[site])
        {
            var row = model.AtMost(Sum.Of(lane.Used).Add(Sizes[site], -1), 0);
            model.Name(row, $"OnlyOpenSitesServe({site},{lane.Customer})");
        }
    }

    /// <summary>Equation 40.</summary>
    private void DemandFitsSize(int site)
    {
        var all = network.Demand.Sum();
        var excess = new Sum();
        Lanes[site].ForEach(lane => excess.Add(lane.Used, network.Demand[lane.Customer]));
        foreach (var (size, chosen) in network.Sites[site].Sizes.Zip(Sizes[site]))
        {
            excess.Add(chosen, -Math.Min(size.Capacity, all));
        }

        model.Name(model.AtMost(excess, 0), $"DemandFitsSize({site})");
    }

    /// <summary>With MaxSites.</summary>
    private void SiteCount()
    {
        if (network.LimitsSiteCount)
        {
            model.Name(model.Between(network.FewestOpen, OpenCount(), network.MostOpen), $"SiteCount");
        }
    }

    private void ServiceShare()
    {
        if (network.Service is { } service)
        {
            model.Name(model.AtMost(FarDemand(), service.MostFarDemand), $"ServiceShare");
        }
    }

    internal sealed record Lane(int Customer, Variable Used);
}
