namespace ScenarioHub.Models.Workforce.Reporting;

/// <summary>One approach's plan, with the figures that reports quote.</summary>
internal sealed class PlanView
{
    private readonly WorkforceProblem problem;

    public PlanView(WorkforceProblem problem, WorkforcePlan plan, string approach, string label)
    {
        (this.problem, Plan, Approach, Label) = (problem, plan, approach, label);
        Ledger = new WorkforceLedger(problem, plan.Flows);
        Sites = [.. problem.Sites.Select((site, w) => new SiteView(site, plan.Permanent[w], plan.Leased[w], Ledger.Workload(w), Ledger.Handled[w]))];
        Workload = [.. Enumerable.Range(0, problem.Periods).Select(t => Sites.Sum(site => site.Workload[t]))];
        Orders = new int[problem.Lanes.Count];
        foreach (var flow in plan.Flows)
        {
            Orders[flow.Lane] += flow.Units.Count(units => units > 0);
        }
    }

    public WorkforcePlan Plan { get; }

    public double Total { get; init; }

    public string Approach { get; }

    public string Label { get; }

    public WorkforceLedger Ledger { get; }

    public IReadOnlyList<SiteView> Sites { get; }

    /// <summary>Workers needed at all sites together, by period.</summary>
    public double[] Workload { get; }

    /// <summary>By lane, over the horizon.</summary>
    public int[] Orders { get; }

    public int VendorOrders => Orders.Where((_, lane) => problem.Lanes[lane].FromVendor).Sum();

    public int StoreShipments => Orders.Sum() - VendorOrders;

    public double AllTrucks => Enumerable.Range(0, problem.Lanes.Count).Sum(Trucks);

    public double CrossDockedShare => SiteView.ShareOf(Sites.Sum(s => s.Units.CrossDock), Sites.Sum(s => s.Units.Load));

    public double DropShipped =>
        Plan.Flows.Where(f => problem.Lanes[f.Lane] is { FromVendor: true } lane && !problem.IsSite(lane.To)).Sum(f => f.Units.Sum());

    public double Trucks(int lane) => Enumerable.Range(0, problem.Periods).Sum(t => Ledger.Trucks(lane, t));

    public double TruckFill(int lane) => SiteView.ShareOf(Ledger.LaneVolume[lane].Sum(), Trucks(lane) * problem.Lanes[lane].TruckLoad);

    /// <summary>Units in stock at the end of each period, at all sites or at all stores.</summary>
    public IEnumerable<double> StockUnits(bool atSites) => Enumerable.Range(0, problem.Periods)
        .Select(t => Ledger.Stock.Sum(product => product.Where((_, at) => problem.IsSite(at) == atSites).Sum(place => place[t])));
}

/// <summary>One site under one plan. Workload and Handled are by period.</summary>
internal sealed record SiteView(Site Site, double Permanent, double Leased, double[] Workload, Activities[] Handled)
{
    public double Peak => Workload.Max();

    public double Variation => VariationOf(Workload);

    /// <summary>Units through each activity over the horizon.</summary>
    public Activities Units => Handled.Aggregate((a, b) => a + b);

    public IEnumerable<double> Temporary => Workload.Select(work => WorkforceLedger.Cover(Site.Labour, Permanent, work).Temporary);

    public IEnumerable<double> Overtime => Workload.Select(work => WorkforceLedger.Cover(Site.Labour, Permanent, work).Overtime);

    public static double ShareOf(double part, double whole) => whole > 0 ? part / whole : 0;

    /// <summary>The standard deviation over the periods, as a share of the mean.</summary>
    public static double VariationOf(double[] workload)
    {
        var mean = workload.Average();
        return ShareOf(Math.Sqrt(workload.Average(work => (work - mean) * (work - mean))), mean);
    }
}
