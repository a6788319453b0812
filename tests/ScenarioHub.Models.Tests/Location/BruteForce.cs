using ScenarioHub.Models.Location;

namespace ScenarioHub.Models.Tests.Location;

/// <summary>
/// Tries every way to share the customers out, straight from equation 14 and the limits, and shares no code with the
/// solver. Each figure is infinite if there is no plan.
/// </summary>
internal sealed class BruteForce
{
    private const double Tie = 1e-9;

    private readonly LocationProblem problem;
    private readonly double[] demand;
    private readonly double[] variance;
    private readonly int[] served;
    private readonly double mostFar;

    public BruteForce(LocationProblem problem)
    {
        this.problem = problem;
        demand = new double[problem.Sites.Count];
        variance = new double[problem.Sites.Count];
        served = new int[problem.Sites.Count];
        mostFar = (1 + Tie - (problem.Limits.ServiceShare ?? 0)) * problem.Customers.Sum(customer => customer.Mean);
        Assign(0, transport: 0, far: 0);
    }

    public double Integrated { get; private set; } = double.PositiveInfinity;

    /// <summary>The least facilities and transport.</summary>
    public double FirstStage { get; private set; } = double.PositiveInfinity;

    /// <summary>The least total among the plans that tie at <see cref="FirstStage"/>.</summary>
    public double Sequential { get; private set; } = double.PositiveInfinity;

    /// <summary>The highest such total.</summary>
    public double WorstTie { get; private set; }

    private void Assign(int index, double transport, double far)
    {
        if (index == problem.Customers.Count)
        {
            Price(problem.Horizon * transport);
            return;
        }

        var customer = problem.Customers[index];
        for (var site = 0; site < served.Length; site++)
        {
            var km = problem.Distances.Km[site][index];
            var farAfter = km > problem.Limits.ServiceKm ? far + customer.Mean : far;
            var demandBefore = demand[site];
            var varianceBefore = variance[site];
            if (!problem.HasLane(site, index) || km > problem.Limits.MaxDeliveryKm || farAfter > mostFar
                || double.IsInfinity(FixedCost(site, demandBefore + customer.Mean)))
            {
                continue;
            }

            served[site]++;
            demand[site] += customer.Mean;
            variance[site] += customer.Variance;
            var lane = (problem.UnitCosts[site][index] + problem.Sites[site].InboundCost) * customer.Mean;
            Assign(index + 1, transport + lane, farAfter);
            served[site]--;
            demand[site] = demandBefore;
            variance[site] = varianceBefore;
        }
    }

    private double FixedCost(int index, double load)
    {
        var site = problem.Sites[index];
        var least = double.PositiveInfinity;
        for (var size = 0; size < site.Sizes.Count && site.Status != SiteStatus.Closed; size++)
        {
            least = site.Sizes[size].Holds(load) ? Math.Min(least, site.Sizes[size].FixedCost) : least;
        }

        return least;
    }

    private bool IsOpen(int site) => served[site] > 0 || problem.Sites[site].Status == SiteStatus.Open;

    private void Price(double transport)
    {
        var firstStage = transport;
        var stock = 0.0;
        var open = 0;
        for (var index = 0; index < served.Length; index++)
        {
            var site = problem.Sites[index];
            open += IsOpen(index) ? 1 : 0;
            firstStage += IsOpen(index) ? FixedCost(index, demand[index]) : 0;
            stock += problem.Horizon * Math.Sqrt(2 * site.HoldingCost * site.OrderingCost * demand[index]);
            stock += problem.Horizon * site.HoldingCost * problem.SafetyFactor * Math.Sqrt(site.LeadTime * variance[index]);
        }

        if (open < problem.Limits.SiteCount)
        {
            var idle = served.Positions().Where(site => !IsOpen(site)).Select(site => FixedCost(site, 0));
            firstStage += idle.Order().Append(double.PositiveInfinity).Take(problem.Limits.SiteCount.Value - open).Sum();
        }

        if (!(open > problem.Limits.SiteCount || open > problem.Limits.MaxSites) && double.IsFinite(firstStage))
        {
            Keep(firstStage, firstStage + stock);
        }
    }

    private void Keep(double firstStage, double total)
    {
        Integrated = Math.Min(Integrated, total);
        if (firstStage < FirstStage * (1 - Tie))
        {
            FirstStage = firstStage;
            Sequential = total;
            WorstTie = total;
        }
        else if (firstStage <= FirstStage * (1 + Tie))
        {
            Sequential = Math.Min(Sequential, total);
            WorstTie = Math.Max(WorstTie, total);
        }
    }
}
