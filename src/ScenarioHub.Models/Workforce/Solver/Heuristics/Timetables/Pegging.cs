namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>
/// Ties each unit on a lane to the need that it meets, first in, first out. That tells how late each lane's volume could
/// go if it kept its route: to a store by the period of its need, and to a site by the last truck to the store.
/// </summary>
internal sealed class Pegging
{
    private const double Tolerance = 1e-9;

    private readonly Network network;
    private readonly TimetableCosts timetables;
    private readonly int periods;
    private readonly double[] volume;
    private readonly double[] holding;
    private readonly double[] units;

    /// <summary>By site and period: the units of the item in hand that must leave.</summary>
    private readonly double[][] dueOut;

    public Pegging(Network network, double[][] flows, TimetableCosts timetables)
    {
        this.network = network;
        this.timetables = timetables;
        periods = network.Periods;
        volume = new double[network.LaneCount];
        holding = new double[network.LaneCount];
        units = new double[network.LaneCount];
        dueOut = Arrays.Zeros(network.SiteCount, periods);
        Due = Arrays.Zeros(network.LaneCount, periods);
        foreach (var item in network.Items)
        {
            for (var store = network.SiteCount; store < network.PlaceCount; store++)
            {
                PegStore(item, flows[item.Index], store);
            }

            for (var site = 0; site < network.SiteCount; site++)
            {
                PegSite(item, site);
            }
        }
    }

    /// <summary>The volume that falls due, by lane and period.</summary>
    public double[][] Due { get; }

    /// <summary>The mean cost of holding a lane's volume at its destination for a period.</summary>
    public double HoldingCost(int lane) => volume[lane] > 0 ? holding[lane] / volume[lane] : 0;

    public double UnitsPerVolume(int lane) => volume[lane] > 0 ? units[lane] / volume[lane] : 0;

    private void PegStore(Item item, double[] flows, int store)
    {
        var need = item.Need[store];
        var needed = 0;
        var unmet = need[0];
        for (var t = 0; t < periods; t++)
        {
            foreach (var link in item.Into[store])
            {
                var left = flows[item.Flow(link, t)];
                while (left > Tolerance)
                {
                    while (unmet <= Tolerance && needed < periods)
                    {
                        needed++;
                        unmet = needed < periods ? need[needed] : 0;
                    }

                    // Surplus stock that is pushed to the store meets no need, and keeps its period.
                    var pegged = needed < periods ? Math.Min(left, unmet) : left;
                    AddDelivery(item, link, t, needed < periods ? Math.Max(t, needed) : t, pegged);
                    left -= pegged;
                    unmet -= pegged;
                }
            }
        }
    }

    private void AddDelivery(Item item, int link, int period, int due, double pegged)
    {
        var ends = item.Links[link];
        Add(item, ends, due, pegged);
        if (!ends.FromVendor)
        {
            var lastTruck = due;
            while (lastTruck > period && timetables.Trucks(ends.Lane, lastTruck) == 0)
            {
                lastTruck--;
            }

            dueOut[ends.From][lastTruck] += pegged;
        }
    }

    private void PegSite(Item item, int site)
    {
        var spare = item.Spare[site];
        for (var t = 0; t < periods && item.Inbound(site) >= 0; t++)
        {
            var wanted = dueOut[site][t] + item.Need[site][t];
            var fromSpare = Math.Min(spare, wanted);
            spare -= fromSpare;
            Add(item, item.Links[item.Inbound(site)], t, wanted - fromSpare);
        }

        Array.Clear(dueOut[site]);
    }

    private void Add(Item item, Link link, int due, double pegged)
    {
        Due[link.Lane][due] += item.Product.Volume * pegged;
        volume[link.Lane] += item.Product.Volume * pegged;
        holding[link.Lane] += item.HoldingCost(link.To) * pegged;
        units[link.Lane] += pegged;
    }
}
