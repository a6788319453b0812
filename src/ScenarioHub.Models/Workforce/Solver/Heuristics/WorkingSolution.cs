namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// Flows under local search. A move is a few edits to one item, priced by what they touch, then applied or dropped. Demand is always
/// met.
/// </summary>
internal sealed class WorkingSolution
{
    private const double Dust = 1e-9;

    private readonly Network network;
    private readonly PenalisedCosts costs;
    private readonly int periods;

    /// <summary>By item, at place x periods + period.</summary>
    private readonly double[][] stock, shipped;

    // The move at hand: its edits, the periods that it touches at each place, and the cells that it would overwrite.
    private readonly double[] edit, moreIn, moreOut;
    private readonly (int First, int Last)[] touched;
    private readonly List<(int Link, int Period)> edits = [];
    private readonly List<int> places = [];
    private readonly List<(int At, double Value)> newLoads = [], newStock = [], newShipped = [];
    private List<(Item Item, int Link, int Period, double Before)>? journal;

    public WorkingSolution(Network network, PenalisedCosts costs, double[][] flows)
    {
        (this.network, this.costs, periods, Item) = (network, costs, network.Periods, network.Items[0]);
        (Flows, Loads) = (Array.ConvertAll(flows, item => item.ToArray()), new double[network.ResourceCount]);
        (stock, shipped) = (Arrays.Zeros(flows.Length, network.PlaceCount * periods), Arrays.Zeros(flows.Length, network.SiteCount * periods));
        (edit, moreIn, moreOut) =
            (new double[flows.Max(item => item.Length)], new double[network.PlaceCount * periods], new double[network.PlaceCount * periods]);
        touched = [.. Enumerable.Repeat((periods, -1), network.PlaceCount)];
        Array.ForEach(network.Items, Book);
    }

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

    /// <summary>
    /// Applies the edits if they cost less than a threshold more, and forgets them either way. Returns what the solution's cost changed by.
    /// </summary>
    public double Settle(double threshold)
    {
        var change = 0.0;
        foreach (var place in places)
        {
            change += PricePlace(place);
        }

        var flows = Flows[Item.Index];
        var accepted = change < double.PositiveInfinity && (change += PriceFlows(flows)) < threshold;
        foreach (var (link, period) in edits)
        {
            var f = (link * periods) + period;
            if (accepted && edit[f] != 0)
            {
                journal?.Add((Item, link, period, flows[f]));
            }

            (flows[f], edit[f]) = (accepted ? Clean(flows[f] + edit[f]) : flows[f], 0);
        }

        Flush(newLoads, Loads, accepted);
        Flush(newStock, stock[Item.Index], accepted);
        Flush(newShipped, shipped[Item.Index], accepted);
        edits.Clear();
        places.Clear();
        return accepted ? change : 0;
    }

    /// <summary>Notes the flows as they are now, for <see cref="Undo"/>.</summary>
    public void Mark() => (journal ??= []).Clear();

    public void Undo()
    {
        var changed = journal!.GroupBy(entry => entry.Item).ToList();
        foreach (var entries in changed)
        {
            Item = entries.Key;
            foreach (var (_, link, period, before) in entries.DistinctBy(entry => (entry.Link, entry.Period)))
            {
                Edit(link, period, before - Units(link, period));
            }

            Settle(double.PositiveInfinity);
        }
    }

    private static double Clean(double units) => units > Dust ? units : 0;

    private static void Flush(List<(int At, double Value)> changes, double[] cells, bool accepted)
    {
        for (var i = 0; accepted && i < changes.Count; i++)
        {
            cells[changes[i].At] = changes[i].Value;
        }

        changes.Clear();
    }

    private void Book(Item item)
    {
        var flows = Flows[item.Index];
        network.Book(item, flows, Loads);
        for (var at = 0; at < network.PlaceCount; at++)
        {
            for (var (t, level) = (0, at < network.SiteCount ? item.Spare[at] : 0); t < periods; t++)
            {
                level += item.Total(flows, item.Into[at], t) - item.Need[at][t];
                level -= at < network.SiteCount ? shipped[item.Index][(at * periods) + t] = item.Total(flows, item.Outbound[at], t) : 0;
                stock[item.Index][(at * periods) + t] = Clean(level);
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

    private double PriceFlows(double[] flows)
    {
        var change = 0.0;
        for (var i = 0; i < edits.Count; i++)
        {
            var (l, t) = edits[i];
            var (before, more) = (flows[(l * periods) + t], edit[(l * periods) + t]);
            if (more == 0 || edits.IndexOf((l, t)) < i)
            {
                continue;
            }

            ref readonly var link = ref Item.Links[l];
            var resource = network.Trucks(link.Lane, t);
            var volume = Loads[resource] + (more * Item.Product.Volume);
            newLoads.Add((resource, volume));
            change += before + more < -Dust ? double.PositiveInfinity
                : (link.OrderCosts[t] * ((before + more > Dust ? 1 : 0) - (before > 0 ? 1 : 0))) + (link.UnitCost * more)
                    + costs.Trucks(link.Lane, t, volume) - costs.Trucks(link.Lane, t, Loads[resource]);
        }

        return change;
    }

    /// <summary>The change in a place's holding, space and labour; infinite if it would run short.</summary>
    private double PricePlace(int place)
    {
        var ((first, last), levels, room) = (touched[place], stock[Item.Index], network.Room[place]);
        var (change, more, holding, leases, firstLoad) = (0.0, 0.0, Item.HoldingCost(place), !double.IsNaN(costs.LeaseCosts[place]), newLoads.Count);
        touched[place] = (periods, -1);
        for (var t = first; t <= last || (t < periods && Math.Abs(more) > Dust); t++)
        {
            var at = (place * periods) + t;
            more += moreIn[at] - moreOut[at];
            change += place < network.SiteCount ? PriceWork(place, t) : 0;
            (moreIn[at], moreOut[at]) = (0, 0);
            if (more != 0)
            {
                var resource = network.Space(place, t);
                var volume = Loads[resource] + (more * Item.Product.Volume);
                newStock.Add((at, Clean(levels[at] + more)));
                newLoads.Add((resource, volume));
                change += levels[at] + more < -Dust ? double.PositiveInfinity
                    : (holding * more) + (leases ? 0 : costs.Overfill(volume - room[t]) - costs.Overfill(Loads[resource] - room[t]));
            }
        }

        return leases && change < double.PositiveInfinity ? change + PriceLease(place, firstLoad) : change;
    }

    private double PriceWork(int site, int period)
    {
        var (at, resource) = ((site * periods) + period, network.Labour(site, period));
        if (moreIn[at] == 0 && moreOut[at] == 0)
        {
            return 0;
        }

        var (inbound, outbound) = (Item.Inbound(site) < 0 ? 0 : Units(Item.Inbound(site), period), shipped[Item.Index][at]);
        var workers = Loads[resource]
            + network.Efforts[site].Workers(inbound + moreIn[at], outbound + moreOut[at]) - network.Efforts[site].Workers(inbound, outbound);
        newShipped.Add((at, outbound + moreOut[at]));
        newLoads.Add((resource, workers));
        return costs.Work(site, workers) - costs.Work(site, Loads[resource]);
    }

    /// <summary>The lease is the largest excess of any period. The site's new loads stand in order from firstLoad on, among its labour's.</summary>
    private double PriceLease(int site, int firstLoad)
    {
        var (before, after, room) = (0.0, 0.0, network.Room[site]);
        for (var (t, next) = (0, firstLoad); t < periods; t++)
        {
            while (next < newLoads.Count && newLoads[next].At >= network.Labour(0, 0))
            {
                next++;
            }

            var resource = network.Space(site, t);
            before = Math.Max(before, Loads[resource] - room[t]);
            after = Math.Max(after, (next < newLoads.Count && newLoads[next].At == resource ? newLoads[next++].Value : Loads[resource]) - room[t]);
        }

        return costs.LeaseCosts[site] * (after - before);
    }
}
