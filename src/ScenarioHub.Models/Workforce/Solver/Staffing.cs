namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>The paper's warehousing problem (WP): the cheapest staff and lease for given flows.</summary>
internal static class Staffing
{
    /// <summary>A volume this small is round-off, and not worth a lease.</summary>
    private const double Tolerance = 1e-7;

    public static WorkforcePlan Complete(WorkforceProblem problem, IReadOnlyList<Flow> flows)
    {
        var workload = Arrays.Zeros(problem.Sites.Count, problem.Periods);
        var stockVolume = Arrays.Zeros(problem.Sites.Count, problem.Periods);
        var flowsOf = flows.ToLookup(flow => flow.Product);
        foreach (var (index, product) in problem.Products.Index())
        {
            var (inbound, outbound) = Throughput(problem, flowsOf[index]);
            foreach (var (w, site) in problem.Sites.Index())
            {
                var effort = Effort.Of(site.Effort);
                var stock = product.Stock[w].Opening;
                for (var t = 0; t < problem.Periods; t++)
                {
                    stock += inbound[w][t] - outbound[w][t];
                    stockVolume[w][t] += product.Volume * stock;
                    workload[w][t] += effort.Workers(inbound[w][t], outbound[w][t]);
                }
            }
        }

        return new WorkforcePlan(
            flows,
            Permanent: [.. problem.Sites.Select((site, w) => BestPermanent(site.Labour, workload[w]))],
            Leased: [.. problem.Sites.Select((site, w) => Lease(site, stockVolume[w].Max()))]);
    }

    /// <summary>
    /// The cost is convex in the level, and bends only where a period's work just fills a kind of contract.
    /// </summary>
    public static double BestPermanent(Labour labour, ReadOnlySpan<double> workload)
    {
        if (labour.FixedPermanent is { } given)
        {
            return given;
        }

        var least = 0.0;
        foreach (var work in workload)
        {
            least = Math.Max(least, work / labour.Stretch);
        }

        var wages = new Wages(labour);
        var best = least;
        var lowest = wages.Cost(least, workload);
        foreach (var work in workload)
        {
            foreach (var level in (ReadOnlySpan<double>)[work, work / (1 + wages.FirstShare)])
            {
                var cost = level > least ? wages.Cost(level, workload) : double.PositiveInfinity;
                if (cost < lowest * (1 - 1e-12))
                {
                    best = level;
                    lowest = cost;
                }
            }
        }

        return best;
    }

    private static double Lease(Site site, double peakVolume)
    {
        var excess = peakVolume - site.Capacity;
        return site.ChoosesLease && excess > Tolerance ? excess : site.FixedLease ?? 0;
    }

    /// <summary>One product's units into and out of each site, by period.</summary>
    private static (double[][] Inbound, double[][] Outbound) Throughput(WorkforceProblem problem, IEnumerable<Flow> flows)
    {
        var inbound = Arrays.Zeros(problem.Sites.Count, problem.Periods);
        var outbound = Arrays.Zeros(problem.Sites.Count, problem.Periods);
        foreach (var flow in flows)
        {
            var lane = problem.Lanes[flow.Lane];
            if (lane.FromVendor && !problem.IsSite(lane.To))
            {
                continue;
            }

            var total = lane.FromVendor ? inbound[lane.To] : outbound[lane.From];
            for (var t = 0; t < total.Length; t++)
            {
                total[t] += flow.Units[t];
            }
        }

        return (inbound, outbound);
    }
}
