using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>Proposes random changes to the solution's item. A proposal that leaves a place short is simply refused by the solution.</summary>
internal sealed class Neighbourhood(Network network, WorkingSolution solution, RandomSource random)
{
    private readonly int periods = network.Periods;
    private readonly bool whole = network.Problem.WholeUnits;

    private Item Item => solution.Item;

    /// <summary>Leaves a change to this flow as edits on the solution, or none.</summary>
    public void Propose(int link, int t)
    {
        if (Item.HasSpare && random.OneIn(16))
        {
            PushSpare(link, t);
        }
        else if (Item.Links[link].To < network.SiteCount)
        {
            ChangeVendorOrder(link, t);
        }
        else if (solution.Units(link, t) > 0)
        {
            ChangeDelivery(link, t);
        }
    }

    private void ChangeVendorOrder(int link, int t)
    {
        var (site, earlier) = (Item.Links[link].To, LastOrder(link, t - 1));
        if (solution.Units(link, t) == 0)
        {
            if (earlier >= 0)
            {
                OpenOrder(link, earlier, t);
            }
        }
        else if (network.SiteCount > 1 && random.OneIn(4))
        {
            Reroute(site, t);
        }
        else if (random.OneIn(4))
        {
            MergeWithDeliveries(link, t, earlier >= 0 && random.OneIn(2) ? earlier : t - 1);
        }
        else if (Target(link, t) is >= 0 and var to && to != t)
        {
            Shift(link, t, to,
                Amount(to > t ? Math.Min(solution.Units(link, t), solution.LeastStock(site, t, to)) : solution.Units(link, t), link, t, link, to));
        }
    }

    /// <summary>A new vendor order takes over the site's stock, and perhaps what its stores carry into the period too.</summary>
    private void OpenOrder(int link, int earlier, int t)
    {
        var site = Item.Links[link].To;
        var (units, withStores) = (solution.LeastStock(site, earlier, t), random.OneIn(2));
        foreach (var outbound in withStores ? Item.Outbound[site] : [])
        {
            if (LastOrder(outbound, t - 1) is var from && from >= earlier && Movable(outbound, from, t) is > 0 and var carried && !random.OneIn(4))
            {
                Shift(outbound, from, t, carried);
                units += carried;
            }
        }

        Shift(link, earlier, t, Math.Min(units, solution.Units(link, earlier)));
    }

    private void MergeWithDeliveries(int link, int t, int to)
    {
        if (to < 0)
        {
            return;
        }

        Shift(link, t, to, solution.Units(link, t));
        foreach (var outbound in Item.Outbound[Item.Links[link].To])
        {
            Shift(outbound, t, to, solution.Units(outbound, t));
        }
    }

    /// <summary>Hands all that a vendor order feeds to the stores' other links.</summary>
    private void Reroute(int site, int t)
    {
        var (next, choice) = (NextOrder(Item.Inbound(site), t + 1), random.Next(1 << 20));
        foreach (var link in Item.Outbound[site])
        {
            var into = Item.Into[Item.Links[link].To];
            var other = into[(Array.IndexOf(into, link) + 1 + (choice % Math.Max(1, into.Length - 1))) % into.Length];
            for (var u = t; u < (next < 0 ? periods : next) && other != link; u++)
            {
                Redeliver(link, u, other, u, solution.Units(link, u), fresh: false);
            }
        }
    }

    private void ChangeDelivery(int link, int t)
    {
        var into = Item.Into[Item.Links[link].To];
        var other = into.Length > 1 && random.OneIn(2) ? into[random.Next(into.Length)] : link;
        var (to, earlier) = (other != link && random.OneIn(2) ? t : Target(other, t), LastOrder(link, t - 1));
        if (to < 0 || (to == t && other == link))
        {
            return;
        }

        var (units, fresh) = (Movable(link, t, to), random.OneIn(2));
        if (earlier >= 0 && earlier < to && to != t && random.OneIn(4))
        {
            // The delivery slides to another period, and the one before it grows or shrinks to last until then.
            Redeliver(link, t, other, to, units, fresh);
            if (to > t)
            {
                Redeliver(link, t, link, earlier, solution.Units(link, t) - units, fresh);
            }
            else
            {
                Redeliver(link, earlier, other, to, Movable(link, earlier, to), fresh);
            }
        }
        else
        {
            Redeliver(link, t, other, to, Amount(units, link, t, other, to), fresh);
        }
    }

    /// <summary>Neighbourhood units between deliveries to a store. They leave the vendor order that fed them, and join a fresh one or the latest.</summary>
    private void Redeliver(int link, int t, int other, int to, double units, bool fresh)
    {
        if (units <= 0)
        {
            return;
        }

        solution.Edit(link, t, -units);
        solution.Edit(other, to, units);
        var (from, onto) = (Item.Links[link].From, Item.Links[other].From);
        if (from == onto && Item.HasSpare && random.OneIn(3))
        {
            return;
        }

        if (from >= 0 && Item.Inbound(from) is >= 0 and var inbound)
        {
            var order = LastOrder(inbound, t);
            order = order < 0 || (Item.HasSpare && solution.Units(inbound, order) < units) ? NextOrder(inbound, t + 1) : order;
            if (order >= 0)
            {
                solution.Edit(inbound, order, -units);
            }
        }

        if (onto >= 0 && Item.Inbound(onto) is >= 0 and var supply && (from == onto || solution.LeastStock(onto, periods - 1, periods) < units))
        {
            var order = fresh ? to : LastOrder(supply, to);
            order = order < 0 && Item.HasSpare ? NextOrder(supply, to) : order;
            solution.Edit(supply, order < 0 ? to : order, units);
        }
    }

    /// <summary>Sends spare stock to a store that does not need it, or takes back units that nobody needs.</summary>
    private void PushSpare(int link, int t)
    {
        var ends = Item.Links[link];
        if (!ends.FromVendor && random.OneIn(2))
        {
            solution.Edit(link, t, Amount(solution.LeastStock(ends.From, t, periods), link, t, link, t));
        }
        else
        {
            solution.Edit(link, t, -Amount(Math.Min(solution.Units(link, t), solution.LeastStock(ends.To, t, periods)), link, t, link, t));
        }
    }

    private void Shift(int link, int from, int to, double units)
    {
        if (units > 0)
        {
            solution.Edit(link, from, -units);
            solution.Edit(link, to, units);
        }
    }

    /// <summary>The most of a delivery that can arrive in another period instead.</summary>
    private double Movable(int link, int from, int to) =>
        to > from ? Math.Min(solution.Units(link, from), solution.LeastStock(Item.Links[link].To, from, to)) : solution.Units(link, from);

    /// <summary>All that can move, or a part: what frees a truck, what fills one, a little, or any amount.</summary>
    private double Amount(double most, int link, int from, int other, int to)
    {
        if (most <= 0 || random.OneIn(2))
        {
            return most;
        }

        double Up(double units) => whole ? Math.Ceiling(units - 1e-7) : units;
        var perVolume = 1 / Math.Max(1e-12, Item.Product.Volume);
        return Math.Min(most, random.Next(5) switch
        {
            0 => Up(LastTruck(AnyLeg(link), from).Load * perVolume),
            1 => -Up(-LastTruck(AnyLeg(other), to).Room * perVolume),
            2 => Up(most * (1 - random.NextDouble())),
            _ => Up(most * Math.Pow((1 - random.NextDouble()), 4)),
        });
    }

    /// <summary>The link itself, or the one that feeds it.</summary>
    private int AnyLeg(int link) =>
        !Item.Links[link].FromVendor && Item.Inbound(Item.Links[link].From) is >= 0 and var inbound && random.OneIn(2) ? inbound : link;

    private (double Load, double Room) LastTruck(int link, int period)
    {
        var lane = Item.Links[link].Lane;
        var (volume, size) = (solution.Loads[network.Trucks(lane, period)], network.Problem.Lanes[lane].TruckLoad);
        var room = Math.Max(0, (size * Math.Ceiling((volume / size) - 1e-8)) - volume);
        return (size - room, room);
    }

    /// <summary>A period near this one, or that of the link's order before or after; negative for none.</summary>
    private int Target(int link, int t)
    {
        var to = random.Next(8) switch
        {
            0 or 1 => LastOrder(link, t - 1),
            2 => NextOrder(link, t + 1),
            3 => t - 1,
            4 or 5 => t + 1,
            6 => t - 2,
            _ => t + 1 + random.Next(Math.Max(1, (NextOrder(link, t + 1) is >= 0 and var next ? next : periods) - t - 1)),
        };
        return to < periods ? to : -1;
    }

    private int LastOrder(int link, int t)
    {
        while (t >= 0 && solution.Units(link, t) == 0)
        {
            t--;
        }

        return t;
    }

    private int NextOrder(int link, int t)
    {
        while (t < periods && solution.Units(link, t) == 0)
        {
            t++;
        }

        return t < periods ? t : -1;
    }
}
