using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>
/// A drop heuristic on the lanes into each store. From the thinnest lane up, it hands a lane's volume to another if the
/// trucks that this saves outweigh the dearer route.
/// </summary>
/// <param name="flows">Changed in place. They still meet demand afterwards.</param>
internal sealed class LaneClosing(Network network, double[][] flows, TimetableCosts costs, Timetabling timetabling)
{
    public void Run(Budget budget)
    {
        var lanesInto = network.Lanes.ToLookup(lane => network.Problem.Lanes[lane].To);
        foreach (var store in network.Stores.TakeWhile(_ => !budget.IsSpent))
        {
            CloseLanesAmong([.. lanesInto[store].OrderBy(timetabling.VolumeOf)]);
        }

        Array.ForEach(network.Items, item => Construction.Restock(item, flows[item.Index]));
    }

    private void CloseLanesAmong(int[] lanes)
    {
        // For each lane that is open, the lanes whose volume it carries.
        var carried = lanes.Where(lane => !costs.IsClosed(lane)).ToDictionary(lane => lane, lane => new[] { lane });
        foreach (var lane in lanes.Where(lane => carried.ContainsKey(lane) && network.Problem.Lanes[lane].TruckCost > 0))
        {
            var volume = carried[lane].Sum(timetabling.VolumeOf);
            var others = Array.FindAll(lanes, other => other != lane && carried.ContainsKey(other));
            if (others.Length == 0)
            {
                return;
            }

            var heir = others.MinBy(other => CostOfDetour(lane, other) + (volume * costs.Rate(other)));
            int[] both = [.. carried[heir], .. carried[lane]];
            var apart = timetabling.CostOf(lane, carried[lane]) + timetabling.CostOf(heir, carried[heir]);
            if (timetabling.CostOf(heir, both) + CostOfDetour(lane, heir) <= apart)
            {
                HandOver(lane, heir);
                carried[heir] = both;
                carried.Remove(lane);
                costs.Close(lane);
            }
        }
    }

    /// <summary>
    /// What a lane's units would cost more on another, apart from the two lanes' trucks. Infinite if some cannot.
    /// </summary>
    private double CostOfDetour(int lane, int other)
    {
        var cost = 0.0;
        foreach (var item in network.Items)
        {
            var link = item.Product.PositionOf(lane);
            var detour = item.Product.PositionOf(other);
            for (var t = 0; t < network.Periods && link >= 0; t++)
            {
                var units = flows[item.Index][item.Flow(link, t)];
                if (units == 0)
                {
                    continue;
                }

                if (detour < 0 || (!item.Links[detour].FromVendor && item.Feeder(detour) < 0))
                {
                    return double.PositiveInfinity;
                }

                var newOrder = flows[item.Index][item.Flow(detour, t)] > 0 ? 0 : item.Links[detour].OrderCosts[t];
                cost += newOrder - item.Links[link].OrderCosts[t];
                cost += units * (UnitCost(item, detour) - UnitCost(item, link));
            }
        }

        return cost;
    }

    /// <summary>From the vendor to the store's door, cross-docked, without the trucks of the last leg.</summary>
    private double UnitCost(Item item, int link)
    {
        var cost = item.Links[link].UnitCost;
        if (item.Feeder(link) >= 0)
        {
            var feeder = item.Links[item.Feeder(link)];
            cost += feeder.UnitCost + (item.Product.Volume * costs.Rate(feeder.Lane));
            cost += network.Efforts[feeder.To].Through * network.Problem.Sites[feeder.To].Labour.PermanentCost;
        }

        return cost;
    }

    private void HandOver(int lane, int heir)
    {
        foreach (var item in network.Items)
        {
            var from = item.Product.PositionOf(lane);
            var to = item.Product.PositionOf(heir);
            for (var t = 0; t < network.Periods && from >= 0 && to >= 0; t++)
            {
                flows[item.Index][item.Flow(to, t)] += flows[item.Index][item.Flow(from, t)];
                flows[item.Index][item.Flow(from, t)] = 0;
            }
        }
    }
}
