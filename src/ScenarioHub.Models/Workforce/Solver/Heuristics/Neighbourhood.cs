using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// Proposes random moves for the working solution's item. The solution refuses any that leaves a place short.
/// </summary>
internal sealed class Neighbourhood(Network network, WorkingSolution solution, RandomSource random)
{
    private readonly int periods = network.Periods;
    private readonly MoveSampler sampler = new(network, solution, random);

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
        var earlier = sampler.LastOrder(link, t - 1);
        if (solution.Units(link, t) == 0)
        {
            OpenOrder(link, earlier, t);
        }
        else if (network.SiteCount > 1 && random.OneIn(4))
        {
            Reroute(link, t);
        }
        else if (random.OneIn(4))
        {
            MergeWithDeliveries(link, t, earlier >= 0 && random.OneIn(2) ? earlier : t - 1);
        }
        else
        {
            ShiftOrder(link, t, sampler.Period(link, t));
        }
    }

    /// <summary>
    /// A new vendor order takes over the site's stock, and perhaps what its stores carry into the period too.
    /// </summary>
    private void OpenOrder(int link, int earlier, int t)
    {
        if (earlier < 0)
        {
            return;
        }

        var site = Item.Links[link].To;
        var units = solution.LeastStock(site, earlier, t);
        foreach (var outbound in random.OneIn(2) ? Item.Outbound[site] : [])
        {
            var from = sampler.LastOrder(outbound, t - 1);
            var carried = from >= earlier ? Movable(outbound, from, t) : 0;
            if (carried > 0 && !random.OneIn(4))
            {
                Shift(outbound, from, t, carried);
                units += carried;
            }
        }

        Shift(link, earlier, t, Math.Min(units, solution.Units(link, earlier)));
    }

    private void ShiftOrder(int link, int t, int to)
    {
        if (to >= 0 && to != t)
        {
            Shift(link, t, to, sampler.Amount(Movable(link, t, to), link, t, link, to));
        }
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
    private void Reroute(int inbound, int t)
    {
        var end = sampler.EndOfCycle(inbound, t);
        var choice = random.Next(1 << 20);
        foreach (var link in Item.Outbound[Item.Links[inbound].To])
        {
            var into = Item.Into[Item.Links[link].To];
            if (into.Length == 1)
            {
                continue;
            }

            var other = into[(Array.IndexOf(into, link) + 1 + (choice % (into.Length - 1))) % into.Length];
            for (var period = t; period < end; period++)
            {
                Redeliver(link, period, other, period, solution.Units(link, period), isFresh: false);
            }
        }
    }

    private void ChangeDelivery(int link, int t)
    {
        var into = Item.Into[Item.Links[link].To];
        var other = into.Length > 1 && random.OneIn(2) ? into[random.Next(into.Length)] : link;
        var to = other != link && random.OneIn(2) ? t : sampler.Period(other, t);
        if (to < 0 || (to == t && other == link))
        {
            return;
        }

        var units = Movable(link, t, to);
        var isFresh = random.OneIn(2);
        var earlier = to != t && random.OneIn(4) ? sampler.LastOrder(link, t - 1) : -1;
        if (earlier < 0 || earlier >= to)
        {
            Redeliver(link, t, other, to, sampler.Amount(units, link, t, other, to), isFresh);
            return;
        }

        // The delivery slides to another period, and the one before it grows or shrinks to last until then.
        Redeliver(link, t, other, to, units, isFresh);
        if (to > t)
        {
            Redeliver(link, t, link, earlier, solution.Units(link, t) - units, isFresh);
        }
        else
        {
            Redeliver(link, earlier, other, to, Movable(link, earlier, to), isFresh);
        }
    }

    /// <summary>
    /// Moves units between deliveries to a store. They leave the vendor order that fed them, and join a fresh one or the
    /// latest.
    /// </summary>
    private void Redeliver(int link, int t, int other, int to, double units, bool isFresh)
    {
        if (units <= 0)
        {
            return;
        }

        solution.Edit(link, t, -units);
        solution.Edit(other, to, units);
        var newSite = Item.Links[other].From;
        var isSameSite = Item.Links[link].From == newSite;
        if (isSameSite && Item.HasSpare && random.OneIn(3))
        {
            return;
        }

        if (Item.Feeder(link) >= 0)
        {
            LeaveOrder(Item.Feeder(link), t, units);
        }

        if (Item.Feeder(other) >= 0 && (isSameSite || solution.LeastStock(newSite, periods - 1, periods) < units))
        {
            JoinOrder(Item.Feeder(other), to, units, isFresh);
        }
    }

    /// <summary>Where spare stock fed the units, it is the next order that can shrink.</summary>
    private void LeaveOrder(int inbound, int t, double units)
    {
        var order = sampler.LastOrder(inbound, t);
        if (order < 0 || (Item.HasSpare && solution.Units(inbound, order) < units))
        {
            order = sampler.NextOrder(inbound, t + 1);
        }

        if (order >= 0)
        {
            solution.Edit(inbound, order, -units);
        }
    }

    private void JoinOrder(int inbound, int t, double units, bool isFresh)
    {
        var order = isFresh ? t : sampler.LastOrder(inbound, t);
        if (order < 0 && Item.HasSpare)
        {
            order = sampler.NextOrder(inbound, t);
        }

        solution.Edit(inbound, order < 0 ? t : order, units);
    }

    /// <summary>Sends spare stock to a store that does not need it, or takes back units that nobody needs.</summary>
    private void PushSpare(int link, int t)
    {
        var ends = Item.Links[link];
        if (!ends.FromVendor && random.OneIn(2))
        {
            solution.Edit(link, t, sampler.Amount(solution.LeastStock(ends.From, t, periods), link, t, link, t));
        }
        else
        {
            var surplus = Math.Min(solution.Units(link, t), solution.LeastStock(ends.To, t, periods));
            solution.Edit(link, t, -sampler.Amount(surplus, link, t, link, t));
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
    private double Movable(int link, int from, int to) => to > from
        ? Math.Min(solution.Units(link, from), solution.LeastStock(Item.Links[link].To, from, to))
        : solution.Units(link, from);
}
