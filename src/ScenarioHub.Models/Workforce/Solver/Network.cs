using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>Workers for one unit that goes from truck to shelf, from shelf to truck, or from truck to truck by the quicker way.</summary>
internal readonly record struct Effort(double In, double Out, double Through)
{
    /// <summary>What cross-docking a unit saves. Never negative.</summary>
    public double Saved => In + Out - Through;

    public static Effort Of(Activities unit) =>
        new(unit.Unload + unit.PutAway, unit.Pick + unit.Load, unit.Unload + Math.Min(unit.CrossDock, unit.PutAway + unit.Pick) + unit.Load);

    public double Workers(double inbound, double outbound) => (In * inbound) + (Out * outbound) - (Saved * Math.Min(inbound, outbound));
}

/// <summary>
/// The problem as the solvers see it: items that meet only in shared resources. A resource is a lane's trucks, a place's space
/// or a site's labour, in one period. Loads and prices are arrays over the resources.
/// </summary>
internal sealed class Network
{
    public Network(WorkforceProblem problem, bool countsLabour)
    {
        (Problem, CountsLabour, Periods) = (problem, countsLabour, problem.Periods);
        (LaneCount, PlaceCount, SiteCount) = (problem.Lanes.Count, problem.Places.Count, problem.Sites.Count);
        Items = [.. problem.Products.Select((_, p) => new Item(problem, p))];
        Efforts = [.. problem.Sites.Select(site => countsLabour ? Effort.Of(site.Effort) : default)];
        Room = Arrays.Of(PlaceCount, Periods, (at, t) =>
            problem.Places[at].Capacity + (at < SiteCount ? problem.Sites[at].FixedLease ?? 0 : 0) - Items.Sum(i => i.Product.Volume * i.Base[at][t]));
        FlowCount = Items.Sum(item => item.FlowCount);
        FixedCost = Items.Sum(item => item.Base.Select((stock, at) => item.HoldingCost(at) * stock.Sum()).Sum())
            + problem.Sites.Sum(site => (site.FixedLease * site.LeaseCost) ?? 0);
    }

    public WorkforceProblem Problem { get; }

    /// <summary>False for the first stage of the sequential approach (the paper's ITP).</summary>
    public bool CountsLabour { get; }

    public int Periods { get; }

    public int LaneCount { get; }

    public int PlaceCount { get; }

    public int SiteCount { get; }

    public Item[] Items { get; }

    public Effort[] Efforts { get; }

    /// <summary>The volume that base stock leaves free, by place and period, before any lease that the plan chooses.</summary>
    public double[][] Room { get; }

    /// <summary>The cost of holding base stock, and of a fixed lease.</summary>
    public double FixedCost { get; }

    public int ResourceCount => (LaneCount + PlaceCount + SiteCount) * Periods;

    public int FlowCount { get; }

    public int Trucks(int lane, int period) => (lane * Periods) + period;

    public int Space(int place, int period) => ((LaneCount + place) * Periods) + period;

    public int Labour(int site, int period) => ((LaneCount + PlaceCount + site) * Periods) + period;

    /// <summary>Whether a lane may well run with about one truck or less a period, so that a single order can decide whether a truck goes.</summary>
    public bool IsLight(int l)
    {
        var lane = Problem.Lanes[l];
        double Units(Item item) => (lane.To < SiteCount ? item.Outbound[lane.To].Select(i => item.Links[i].To) : [lane.To])
            .Sum(store => item.Need[store].Sum() / item.Into[store].Length);
        var volume = Items.Where(item => item.Product.PositionOf(l) >= 0).Sum(item => item.Product.Volume * Units(item));
        return volume < 1.2 * lane.TruckLoad * Periods;
    }

    /// <summary>Adds what an item's flows use to the loads. Returns their cost apart from the shared resources.</summary>
    public double Book(Item item, double[] flows, double[] loads)
    {
        var (cost, volume) = (0.0, item.Product.Volume);
        for (var at = 0; at < PlaceCount; at++)
        {
            var stock = at < SiteCount ? item.Spare[at] : 0;
            for (var t = 0; t < Periods; t++)
            {
                var (inbound, outbound) = (0.0, 0.0);
                foreach (var i in item.Into[at])
                {
                    if (flows[(i * Periods) + t] is > 0 and var units)
                    {
                        inbound += units;
                        cost += item.Links[i].OrderCosts[t] + (item.Links[i].UnitCost * units);
                        loads[Trucks(item.Links[i].Lane, t)] += volume * units;
                    }
                }

                if (at < SiteCount)
                {
                    outbound = item.Total(flows, item.Outbound[at], t);
                    loads[Labour(at, t)] += Efforts[at].Workers(inbound, outbound);
                }

                stock += inbound - outbound - item.Need[at][t];
                cost += item.HoldingCost(at) * stock;
                loads[Space(at, t)] += volume * stock;
            }
        }

        return cost;
    }

    /// <summary>The plan with these flows, by item, and the cheapest lease and staff for them.</summary>
    public WorkforcePlan ToPlan(double[][] flows) => Staffing.Complete(Problem,
    [
        .. from item in Items
           from i in Enumerable.Range(0, item.Links.Length)
           where flows[item.Index].AsSpan(i * Periods, Periods).ContainsAnyExcept(0)
           select new Flow(item.Index, item.Links[i].Lane, flows[item.Index].AsSpan(i * Periods, Periods).ToArray()),
    ]);

    public double[][] FlowsOf(WorkforcePlan plan)
    {
        var flows = Array.ConvertAll(Items, item => new double[item.FlowCount]);
        foreach (var flow in plan.Flows)
        {
            flow.Units.CopyTo(flows[flow.Product], Problem.Products[flow.Product].PositionOf(flow.Lane) * Periods);
        }

        return flows;
    }
}
