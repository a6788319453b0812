using ScenarioHub.Models.Contract;

namespace ScenarioHub.Models.Location;

/// <summary>How far a plan's deliveries go. Shares and means are weighted by mean demand.</summary>
internal sealed class DeliveryDistances(LocationProblem problem, IReadOnlyList<int> siteOf)
{
    private readonly double demand = problem.Customers.Sum(customer => customer.Mean);

    /// <summary>By customer; not a number where it is unknown.</summary>
    public double[] Km { get; } = Arrays.Of(
        siteOf.Count,
        customer => problem.Distances.Km.Count == 0 ? double.NaN : problem.Distances.Km[siteOf[customer]][customer]);

    public bool AreKnown => !Km.Any(double.IsNaN);

    public double? MeanKm => demand > 0 ? Weighted(customer => Km[customer]) / demand : null;

    /// <summary>With no demand, none is too far away.</summary>
    public double ShareWithin(double km) =>
        demand > 0 ? Weighted(customer => NetworkLimits.IsWithin(Km[customer], km) ? 1 : 0) / demand : 1;

    /// <summary>Null where a distance is unknown.</summary>
    public NetworkMeasures? Measures(int sitesOpen)
    {
        double? share = problem.Limits.ServiceKm is { } km ? ShareWithin(km) : null;
        return AreKnown ? new NetworkMeasures(sitesOpen, MeanKm, share, Co2Tonnes()) : null;
    }

    private double? Co2Tonnes()
    {
        if (problem.Emissions is not { } factors)
        {
            return null;
        }

        var delivery = factors.Delivery * Weighted(customer => Km[customer]);
        var inbound = factors.Inbound * Weighted(customer => problem.Sites[siteOf[customer]].InboundKm);
        return problem.Horizon * (delivery + inbound) / 1000;
    }

    private double Weighted(Func<int, double> figure) =>
        Enumerable.Range(0, siteOf.Count).Sum(customer => problem.Customers[customer].Mean * figure(customer));
}
