namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// Flows under local search. A move is a few edits to one item, priced by what they touch, then applied or dropped.
/// Demand is always met. A cell is a place in a period, at place x periods + period.
/// </summary>
internal sealed class WorkingSolution
{
    private const double Tolerance = 1e-9;

    private readonly Network network;
    private readonly int periods;

    // By item and cell.
    private readonly double[][] stock;
    private readonly double[][] shipped;

    // The move at hand: its edits by flow, what they bring and take by cell, and the periods that they touch by place.
    private readonly double[] edit;
    private readonly double[] moreIn;
    private readonly double[] moreOut;
    private readonly (int First, int Last)[] touched;
    private readonly List<(int Link, int Period)> edits = [];
    private readonly List<int> places = [];

    // What the move would overwrite.
    private readonly PendingWrites newFlows;
    private readonly PendingWrites newLoads;
    private readonly PendingWrites newStock;
    private readonly PendingWrites newShipped;

    /// <summary>By period: the change of the stock's volume at the site being priced.</summary>
    private readonly double[] moreVolume;

    private List<(Item Item, int Flow, double Before)>? journal;

    public WorkingSolution(Network network, Scale scale, ITruckCosts trucks, double[][] flows)
    {
        this.network = network;
        periods = network.Periods;
        Costs = new PenalisedCosts(network, scale);
        Trucks = trucks;
        Item = network.Items[0];
        Flows = Array.ConvertAll(flows, units => units.ToArray());
        Loads = network.LoadsOf(flows);

        var cells = network.PlaceCount * periods;
        stock = Arrays.Zeros(flows.Length, cells);
        shipped = Arrays.Zeros(flows.Length, network.SiteCount * periods);
        Array.ForEach(network.Items, CountStock);

        edit = new double[flows.Max(units => units.Length)];
        moreIn = new double[cells];
        moreOut = new double[cells];
        moreVolume = new double[periods];
        touched = Arrays.Of(network.PlaceCount, _ => (periods, -1));
        newFlows = new PendingWrites(edit.Length);
        newLoads = new PendingWrites(network.ResourceCount);
        newStock = new PendingWrites(cells);
        newShipped = new PendingWrites(cells);
    }

    public PenalisedCosts Costs { get; }

    public ITruckCosts Trucks { get; set; }

    public double[][] Flows { get; }

    public double[] Loads { get; }

    /// <summary>The item that moves are about.</summary>
    public Item Item { get; set; }

    public bool HasEdits => edits.Count > 0;

    public double Units(int link, int period) => Flows[Item.Index][(link * periods) + period];

    /// <summary>The least stock at a place at the end of the periods from first up to, but not including, end.</summary>
    public double LeastStock(int place, int first, int end)
    {
        var least = double.PositiveInfinity;
        foreach (var units in stock[Item.Index].AsSpan((place * periods) + first, end - first))
        {
            least = units < least ? units : least;
        }

        return least;
    }

    public void Edit(int link, int period, double units)
    {
        edits.Add((link, period));
        edit[(link * periods) + period] += units;
        ref readonly var ends = ref Item.Links[link];
        Touch(ends.To, period, moreIn, units);
        if (!ends.FromVendor)
        {
            Touch(ends.From, period, moreOut, units);
        }
    }

    /// <summary>Applies the edits if they add less than a threshold, and forgets them. Returns the change in cost.</summary>
    public double Settle(double threshold)
    {
        var change = PriceFlows();
        foreach (var place in places)
        {
            change += PricePlace(place);
        }

        var isAccepted = change < threshold;
        if (isAccepted)
        {
            Apply();
        }

        newFlows.Clear();
        newLoads.Clear();
        newStock.Clear();
        newShipped.Clear();
        edits.Clear();
        places.Clear();
        return isAccepted ? change : 0;
    }

    /// <summary>Notes the flows as they are now, for <see cref="Undo"/>.</summary>
    public void Mark()
    {
        journal ??= [];
        journal.Clear();
    }

    public void Undo()
    {
        foreach (var entries in journal!.GroupBy(entry => entry.Item).ToList())
        {
            Item = entries.Key;
            foreach (var (_, flow, before) in entries.DistinctBy(entry => entry.Flow))
            {
                Edit(flow / periods, flow % periods, before - Flows[Item.Index][flow]);
            }

            Settle(double.PositiveInfinity);
        }
    }

    private static double Clean(double units) => units > Tolerance ? units : 0;

    private void CountStock(Item item)
    {
        var flows = Flows[item.Index];
        for (var place = 0; place < network.PlaceCount; place++)
        {
            var level = item.SpareAt(place);
            for (var t = 0; t < periods; t++)
            {
                var outbound = item.Total(flows, item.OutOf(place), t);
                level += item.Total(flows, item.Into[place], t) - item.Need[place][t] - outbound;
                stock[item.Index][(place * periods) + t] = Clean(level);
                if (place < network.SiteCount)
                {
                    shipped[item.Index][(place * periods) + t] = outbound;
                }
            }
        }
    }

    private void Touch(int place, int period, double[] more, double units)
    {
        ref var span = ref touched[place];
        if (span.Last < 0)
        {
            places.Add(place);
        }

        span = (Math.Min(span.First, period), Math.Max(span.Last, period));
        more[(place * periods) + period] += units;
    }

    private void Apply()
    {
        if (journal is not null)
        {
            foreach (var (link, period) in edits)
            {
                journal.Add((Item, Item.Flow(link, period), Units(link, period)));
            }
        }

        newFlows.WriteTo(Flows[Item.Index]);
        newLoads.WriteTo(Loads);
        newStock.WriteTo(stock[Item.Index]);
        newShipped.WriteTo(shipped[Item.Index]);
    }

    /// <summary>The change in orders and transport; infinite if a flow would be negative. Clears the edits by flow.</summary>
    private double PriceFlows()
    {
        var flows = Flows[Item.Index];
        var change = 0.0;
        foreach (var (i, t) in edits)
        {
            var flow = (i * periods) + t;
            var more = edit[flow];
            if (more == 0)
            {
                continue;
            }

            edit[flow] = 0;
            ref readonly var link = ref Item.Links[i];
            var after = flows[flow] + more;
            var moreOrders = (after > Tolerance ? 1 : 0) - (flows[flow] > 0 ? 1 : 0);
            var resource = network.Trucks(link.Lane, t);
            var volume = Loads[resource] + (more * Item.Product.Volume);
            newFlows.Add(flow, Clean(after));
            newLoads.Add(resource, volume);
            change += after < -Tolerance ? double.PositiveInfinity : (link.OrderCosts[t] * moreOrders) + (link.UnitCost * more);
            change += Trucks.Cost(link.Lane, resource, volume) - Trucks.Cost(link.Lane, resource, Loads[resource]);
        }

        return change;
    }

    /// <summary>
    /// The change in a place's holding, space and labour; infinite if it would run short. Clears its cells' edits.
    /// </summary>
    private double PricePlace(int place)
    {
        var (first, last) = touched[place];
        touched[place] = (periods, -1);
        var levels = stock[Item.Index];
        var room = network.Room[place];
        var leaseCost = Costs.LeaseCosts[place];
        var change = 0.0;
        var more = 0.0;
        var stockChanges = false;
        for (var t = first; t <= last || (t < periods && Math.Abs(more) > Tolerance); t++)
        {
            var cell = (place * periods) + t;
            more += moreIn[cell] - moreOut[cell];
            change += place < network.SiteCount ? PriceWork(place, t) : 0;
            moreIn[cell] = 0;
            moreOut[cell] = 0;
            if (more == 0)
            {
                continue;
            }

            var resource = network.Space(place, t);
            var volume = Loads[resource] + (more * Item.Product.Volume);
            stockChanges = true;
            newStock.Add(cell, Clean(levels[cell] + more));
            newLoads.Add(resource, volume);
            change += levels[cell] + more < -Tolerance ? double.PositiveInfinity : Item.HoldingCost(place) * more;
            if (leaseCost is null)
            {
                change += Costs.Space(resource, volume, room[t]) - Costs.Space(resource, Loads[resource], room[t]);
            }
            else
            {
                moreVolume[t] = more * Item.Product.Volume;
            }
        }

        return stockChanges && leaseCost is { } cost ? change + (cost * MoreLease(place)) : change;
    }

    private double PriceWork(int site, int period)
    {
        var cell = (site * periods) + period;
        if (moreIn[cell] == 0 && moreOut[cell] == 0)
        {
            return 0;
        }

        var outbound = shipped[Item.Index][cell];
        newShipped.Add(cell, outbound + moreOut[cell]);
        if (!network.CountsLabour)
        {
            return 0;
        }

        var inbound = Item.Inbound(site) < 0 ? 0 : Units(Item.Inbound(site), period);
        var effort = network.Efforts[site];
        var resource = network.Labour(site, period);
        var more = effort.Workers(inbound + moreIn[cell], outbound + moreOut[cell]) - effort.Workers(inbound, outbound);
        newLoads.Add(resource, Loads[resource] + more);
        return Costs.Work(site, Loads[resource] + more) - Costs.Work(site, Loads[resource]);
    }

    /// <summary>The lease is the largest excess of any period. Clears the changes of volume.</summary>
    private double MoreLease(int site)
    {
        var room = network.Room[site];
        var before = 0.0;
        var after = 0.0;
        for (var t = 0; t < periods; t++)
        {
            var excess = Loads[network.Space(site, t)] - room[t];
            before = excess > before ? excess : before;
            after = excess + moreVolume[t] > after ? excess + moreVolume[t] : after;
            moreVolume[t] = 0;
        }

        return after - before;
    }
}
