using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>
/// Workers for one unit from truck to shelf, from shelf to truck, or from truck to truck by the quicker way.
/// </summary>
internal readonly record struct Effort(double In, double Out, double Through)
{
    /// <summary>What cross-docking a unit saves. Never negative.</summary>
    public double Saved => In + Out - Through;

    public static Effort Of(Activities unit) => new(
        In: unit.Unload + unit.PutAway,
        Out: unit.Pick + unit.Load,
        Through: unit.Unload + Math.Min(unit.CrossDock, unit.PutAway + unit.Pick) + unit.Load);

    public double Workers(double inbound, double outbound) =>
        (In * inbound) + (Out * outbound) - (Saved * (inbound < outbound ? inbound : outbound));
}

/// <summary>
/// The problem as the solvers see it: items that meet only in shared resources. A resource is a lane's trucks, a place's
/// space or a site's labour, in one period. Loads and prices are arrays over the resources. A solution is the flows of
/// each item.
/// </summary>
internal sealed class Network
{
    /// <summary>Truckloads a period below which a single order may well decide whether a truck goes.</summary>
    public const double ThinLoad = 1.2;

    private readonly Lazy<bool[]> thinLanes;

    public Network(WorkforceProblem problem, bool countsLabour)
    {
        Problem = problem;
        CountsLabour = countsLabour;
        Periods = problem.Periods;
        LaneCount = problem.Lanes.Count;
        PlaceCount = problem.Places.Count;
        SiteCount = problem.Sites.Count;
        Items = Arrays.Of(problem.Products.Count, product => new Item(problem, product));
        Efforts = [.. problem.Sites.Select(site => countsLabour ? Effort.Of(site.Effort) : default)];
        Room = Arrays.Of(PlaceCount, Periods, RoomAt);
        FlowCount = Items.Sum(item => item.FlowCount);
        FixedCost = Items.Sum(BaseHoldingCost) + problem.Sites.Sum(site => (site.FixedLease * site.LeaseCost) ?? 0);
        thinLanes = new(FindThinLanes);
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

    /// <summary>
    /// The volume that base stock leaves free, by place and period, before any lease that the plan chooses.
    /// </summary>
    public double[][] Room { get; }

    /// <summary>The cost of holding base stock, and of a fixed lease.</summary>
    public double FixedCost { get; }

    public int ResourceCount => (LaneCount + PlaceCount + SiteCount) * Periods;

    public int FlowCount { get; }

    /// <summary>HiGHS gets somewhere with the whole formulation in about a second.</summary>
    public bool IsSmall => FlowCount <= 600;

    public IEnumerable<int> Sites => Enumerable.Range(0, SiteCount);

    public IEnumerable<int> Stores => Enumerable.Range(SiteCount, PlaceCount - SiteCount);

    public IEnumerable<int> Lanes => Enumerable.Range(0, LaneCount);

    public int Trucks(int lane, int period) => (lane * Periods) + period;

    public int Space(int place, int period) => ((LaneCount + place) * Periods) + period;

    public int Labour(int site, int period) => ((LaneCount + PlaceCount + site) * Periods) + period;

    /// <summary>Whether a lane pays for trucks and is thin, if each store's needs are spread evenly over its lanes.</summary>
    public bool IsThin(int lane) => thinLanes.Value[lane];

    /// <summary>The items that take room in a lane's trucks.</summary>
    public Item[] ItemsOn(int lane) =>
        Array.FindAll(Items, item => item.Product.Volume > 0 && item.Product.PositionOf(lane) >= 0);

    /// <summary>What flows use of each resource: volume in trucks, volume in stock, and workers.</summary>
    public double[] LoadsOf(double[][] flows)
    {
        var loads = new double[ResourceCount];
        foreach (var item in Items)
        {
            AddLoads(item, flows[item.Index], loads);
        }

        return loads;
    }

    /// <summary>The plan with these flows, and the cheapest lease and staff for them.</summary>
    public WorkforcePlan ToPlan(double[][] flows)
    {
        var used = new List<Flow>();
        foreach (var item in Items)
        {
            for (var link = 0; link < item.Links.Length; link++)
            {
                var units = flows[item.Index].AsSpan(item.Flow(link, 0), Periods);
                if (units.ContainsAnyExcept(0))
                {
                    used.Add(new Flow(item.Index, item.Links[link].Lane, units.ToArray()));
                }
            }
        }

        return Staffing.Complete(Problem, used);
    }

    public double[][] FlowsOf(WorkforcePlan plan)
    {
        var flows = Array.ConvertAll(Items, item => new double[item.FlowCount]);
        foreach (var flow in plan.Flows)
        {
            var item = Items[flow.Product];
            flow.Units.CopyTo(flows[item.Index], item.Flow(item.Product.PositionOf(flow.Lane), 0));
        }

        return flows;
    }

    private static double BaseHoldingCost(Item item) =>
        item.Base.Select((stock, place) => item.HoldingCost(place) * stock.Sum()).Sum();

    private void AddLoads(Item item, double[] flows, double[] loads)
    {
        var volume = item.Product.Volume;
        for (var link = 0; link < item.Links.Length; link++)
        {
            for (var t = 0; t < Periods; t++)
            {
                loads[Trucks(item.Links[link].Lane, t)] += volume * flows[item.Flow(link, t)];
            }
        }

        for (var place = 0; place < PlaceCount; place++)
        {
            var stock = item.SpareAt(place);
            for (var t = 0; t < Periods; t++)
            {
                var inbound = item.Total(flows, item.Into[place], t);
                var outbound = item.Total(flows, item.OutOf(place), t);
                stock += inbound - outbound - item.Need[place][t];
                loads[Space(place, t)] += volume * stock;
                if (place < SiteCount)
                {
                    loads[Labour(place, t)] += Efforts[place].Workers(inbound, outbound);
                }
            }
        }
    }

    private double RoomAt(int place, int period)
    {
        var lease = place < SiteCount ? Problem.Sites[place].FixedLease ?? 0 : 0;
        return Problem.Places[place].Capacity + lease - Items.Sum(item => item.Product.Volume * item.Base[place][period]);
    }

    private bool[] FindThinLanes()
    {
        var volume = new double[LaneCount];
        foreach (var item in Items)
        {
            foreach (var store in Stores)
            {
                var share = item.Product.Volume * item.Need[store].Sum() / item.Into[store].Length;
                foreach (var link in item.Into[store])
                {
                    volume[item.Links[link].Lane] += share;
                    if (item.Feeder(link) >= 0)
                    {
                        volume[item.Links[item.Feeder(link)].Lane] += share;
                    }
                }
            }
        }

        return [.. Problem.Lanes.Select((lane, l) => lane.TruckCost > 0 && volume[l] < ThinLoad * lane.TruckLoad * Periods)];
    }
}
