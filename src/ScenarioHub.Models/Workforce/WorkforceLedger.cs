namespace ScenarioHub.Models.Workforce;

/// <summary>What follows from a plan's flows: stock, trucks and work. For the evaluator and the report, never the solver.</summary>
internal sealed class WorkforceLedger
{
    /// <summary>The share of a truck, or of any limit, that is put down to rounding in sums.</summary>
    public const double Tolerance = 1e-7;

    private readonly WorkforceProblem problem;

    public WorkforceLedger(WorkforceProblem problem, IReadOnlyList<Flow> flows)
    {
        this.problem = problem;
        LaneVolume = Arrays.Zeros(problem.Lanes.Count, problem.Periods);
        StockVolume = Arrays.Zeros(problem.Places.Count, problem.Periods);
        Handled = Arrays.Of(problem.Sites.Count, _ => new Activities[problem.Periods]);
        var flowsOf = flows.ToLookup(f => f.Product);
        Stock = [.. problem.Products.Select((product, p) => Book(product, flowsOf[p]))];
    }

    /// <summary>Units at the end of a period, by product, place and period. Negative where demand is not met.</summary>
    public double[][][] Stock { get; }

    /// <summary>By place and period.</summary>
    public double[][] StockVolume { get; }

    /// <summary>By lane and period.</summary>
    public double[][] LaneVolume { get; }

    /// <summary>Units through each activity, by site and period.</summary>
    public Activities[][] Handled { get; }

    /// <summary>(3), (4)</summary>
    public double Trucks(int lane, int period) =>
        LaneVolume[lane][period] > 0 ? Math.Max(1, Math.Ceiling((LaneVolume[lane][period] / problem.Lanes[lane].TruckLoad) - (10 * Tolerance))) : 0;

    /// <summary>(11)-(15)</summary>
    public Activities Workers(int site, int period)
    {
        var units = Handled[site][period];
        var effort = problem.Sites[site].Effort;
        return new Activities(
            units.Unload * effort.Unload, units.PutAway * effort.PutAway, units.Pick * effort.Pick,
            units.Load * effort.Load, units.CrossDock * effort.CrossDock);
    }

    /// <summary>Workers needed in each period.</summary>
    public double[] Workload(int site) => [.. Enumerable.Range(0, problem.Periods).Select(t => Workers(site, t).Total)];

    /// <summary>(16)-(19): work above the permanent level goes to the cheaper of temporary workers and overtime first.</summary>
    public static (double Temporary, double Overtime) Cover(Labour labour, double permanent, double workload)
    {
        var rest = Math.Max(0, workload - permanent);
        var temporary = labour.TemporaryCost <= labour.OvertimeCost ? rest : Math.Max(0, rest - (labour.OvertimeShare * permanent));
        temporary = Math.Min(temporary, labour.TemporaryShare * permanent);
        return (temporary, rest - temporary);
    }

    /// <summary>(1), (8): books one product's flows, and returns its stock.</summary>
    private double[][] Book(Product product, IEnumerable<Flow> flows)
    {
        var arrived = Arrays.Zeros(problem.Places.Count, problem.Periods);
        var left = Arrays.Zeros(problem.Sites.Count, problem.Periods);
        foreach (var flow in flows)
        {
            var lane = problem.Lanes[flow.Lane];
            for (var t = 0; t < problem.Periods; t++)
            {
                LaneVolume[flow.Lane][t] += flow.Units[t] * product.Volume;
                arrived[lane.To][t] += flow.Units[t];
                if (!lane.FromVendor)
                {
                    left[lane.From][t] += flow.Units[t];
                }
            }
        }

        var stock = Arrays.Zeros(problem.Places.Count, problem.Periods);
        for (var place = 0; place < stock.Length; place++)
        {
            var isSite = place < problem.Sites.Count;
            var level = product.Stock[place].Opening;
            for (var t = 0; t < problem.Periods; t++)
            {
                level += arrived[place][t] - (isSite ? left[place][t] : product.Demand[place][t]);
                stock[place][t] = level;
                StockVolume[place][t] += level * product.Volume;
                if (isSite)
                {
                    Handled[place][t] += Handle(problem.Sites[place].Effort, arrived[place][t], left[place][t]);
                }
            }
        }

        return stock;
    }

    /// <summary>(9), (10): all that can be is cross-docked, unless putting away and picking is less work.</summary>
    private static Activities Handle(Activities effort, double inbound, double outbound)
    {
        var across = effort.CrossDock <= effort.PutAway + effort.Pick ? Math.Min(inbound, outbound) : 0;
        return new Activities(inbound, inbound - across, outbound - across, outbound, across);
    }
}
