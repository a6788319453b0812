using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location.Input;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Location;

/// <summary>Prices a plan by equation 14, and lists each rule that it breaks.</summary>
public sealed class LocationEvaluator
{
    private readonly LocationProblem problem;
    private readonly LocationPlan plan;
    private readonly List<BrokenRule> broken = [];

    private LocationEvaluator(LocationProblem problem, LocationPlan plan)
    {
        this.problem = problem;
        this.plan = plan;
    }

    private DistanceUnit Unit => problem.Distances.Unit;

    public static Evaluation Evaluate(LocationProblem problem, LocationPlan plan) =>
        new LocationEvaluator(problem, plan).Evaluate(isFreeOfLimits: false);

    /// <summary>For today's sites: a limit on sites or service that the plan misses is listed, but breaks no rule.</summary>
    internal static Evaluation EvaluateFreeOfLimits(LocationProblem problem, LocationPlan plan) =>
        new LocationEvaluator(problem, plan).Evaluate(isFreeOfLimits: true);

    private Evaluation Evaluate(bool isFreeOfLimits)
    {
        if (!EachCustomerHasOneSite() || !EachOpenSiteHasOneSize())
        {
            return new Evaluation(new Dictionary<string, double>(), broken);
        }

        var accounts = SiteAccount.Of(problem, plan);
        OnlyOpenSitesServe();
        OnlyListedLanes();
        DemandFitsSize(accounts);
        SiteStatusHolds();
        var costs = new Dictionary<string, double>
        {
            ["facilities"] = accounts.Sum(a => a.Size.FixedCost),
            ["transport"] = accounts.Sum(a => a.TransportCost),
            ["cycle_stock"] = accounts.Sum(a => a.CycleStockCost),
            ["safety_stock"] = accounts.Sum(a => a.SafetyStockCost),
        };
        var distances = new DeliveryDistances(problem, plan.SiteOf);
        BrokenRule?[] limits = [SiteCount(accounts.Count), MaxSites(accounts.Count), MaxDeliveryKm(distances), ServiceShare(distances)];
        List<BrokenRule> missed = [.. limits.OfType<BrokenRule>()];
        return new Evaluation(costs, isFreeOfLimits ? broken : [.. broken, .. missed])
        {
            MissedLimits = missed,
            Measures = distances.Measures(accounts.Count),
        };
    }

    private BrokenRule? SiteCount(int open) => problem.Limits.SiteCount is { } count && open != count
        ? new BrokenRule(nameof(SiteCount), $"It has {Words.Count(open, "site")}, and exactly {count:N0} must be open.")
        : null;

    private BrokenRule? MaxSites(int open) => problem.Limits.MaxSites is { } most && open > most
        ? new BrokenRule(nameof(MaxSites), $"It has {Words.Count(open, "site")}, and at most {most:N0} may be open.")
        : null;

    private BrokenRule? MaxDeliveryKm(DeliveryDistances distances)
    {
        var tooFar = distances.Km.Index().Where(delivery => !problem.Limits.AllowsDelivery(delivery.Item)).ToList();
        if (tooFar.Count == 0)
        {
            return null;
        }

        var (customer, km) = tooFar.MaxBy(delivery => delivery.Item);
        return new BrokenRule(
            nameof(MaxDeliveryKm),
            $"It serves {Words.Count(tooFar.Count, "customer")} from beyond {Unit.InWords(problem.Limits.MaxDeliveryKm!.Value)}; "
            + $"the furthest is {problem.Customers[customer].Name}, at {Unit.InWords(km)}.");
    }

    private BrokenRule? ServiceShare(DeliveryDistances distances)
    {
        if (problem.Limits is not { ServiceShare: { } least, ServiceKm: { } km })
        {
            return null;
        }

        var share = distances.ShareWithin(km);
        return share >= least - NetworkLimits.Tolerance ? null : new BrokenRule(
            nameof(ServiceShare),
            $"It serves {Math.Floor(share * 1000) / 1000:0.#%} of demand from within {Unit.InWords(km)}, and {least:0.##%} is asked for.");
    }

    /// <summary>Equation 15.</summary>
    private bool EachCustomerHasOneSite()
    {
        var holds = plan.SiteOf.Length == problem.Customers.Count && plan.SiteOf.All(site => site >= 0 && site < problem.Sites.Count);
        if (!holds)
        {
            broken.Add(new BrokenRule(nameof(EachCustomerHasOneSite), "The plan does not give every customer a site."));
        }

        return holds;
    }

    /// <summary>The condition before equation 40.</summary>
    private bool EachOpenSiteHasOneSize()
    {
        var holds = plan.SizeOf.Length == problem.Sites.Count
            && plan.SizeOf.Zip(problem.Sites).All(s => s.First >= LocationPlan.Closed && s.First < s.Second.Sizes.Count);
        if (!holds)
        {
            broken.Add(new BrokenRule(nameof(EachOpenSiteHasOneSize), "The plan does not give every open site one of its sizes."));
        }

        return holds;
    }

    /// <summary>Equation 16, which customers without demand obey too.</summary>
    private void OnlyOpenSitesServe()
    {
        foreach (var site in plan.SiteOf.Distinct().Where(site => !plan.IsOpen(site)))
        {
            broken.Add(new BrokenRule(nameof(OnlyOpenSitesServe), $"{problem.Sites[site].Name} serves customers, but is not open."));
        }
    }

    private void OnlyListedLanes()
    {
        foreach (var (customer, site) in plan.SiteOf.Index().Where(c => !problem.HasLane(c.Item, c.Index)))
        {
            broken.Add(new BrokenRule(nameof(OnlyListedLanes), $"There is no lane from {problem.Sites[site].Name} to {problem.Customers[customer].Name}."));
        }
    }

    /// <summary>Equation 40.</summary>
    private void DemandFitsSize(IEnumerable<SiteAccount> accounts)
    {
        foreach (var (site, size, demand) in accounts.Where(a => !a.Size.Holds(a.Demand)).Select(a => (a.Site, a.Size, a.Demand)))
        {
            broken.Add(new BrokenRule(
                nameof(DemandFitsSize),
                $"{site.Name} serves {Words.Number(demand)} per {problem.TimeUnit}, which is {LocationObstacles.Excess(demand, size.Capacity)} "
                + $"more than its size {size.Name} holds."));
        }
    }

    private void SiteStatusHolds()
    {
        foreach (var (index, site) in problem.Sites.Index())
        {
            var size = plan.IsOpen(index) ? site.Sizes[plan.SizeOf[index]] : null;
            var must = site switch
            {
                { Status: SiteStatus.Open } when size is null => "be open",
                { Status: SiteStatus.Closed } when size is not null => "be closed",
                { OnlySize: { } only } when size is not null && !Names.Same(size.Name, only) => $"have the size {only}",
                _ => null,
            };
            if (must is not null)
            {
                broken.Add(new BrokenRule(nameof(SiteStatusHolds), $"{site.Name} must {must}."));
            }
        }
    }
}
