using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Plans one item at given prices, and bounds its cost. Once the vendor orders are chosen, each store is a Wagner-Whitin
/// shortest path over its lots. The orders are found by branch and bound. One planner serves one thread.
/// </summary>
internal sealed class ItemSubproblem
{
    /// <summary>Up to this many vendor orders, branching needs no shares; past the second figure it would not finish.</summary>
    private const int FewOrders = 8, ManyOrders = 30;

    private readonly Network network;
    private readonly LotList lots;
    private readonly OrderMultipliers shares;
    private readonly int periods;
    private readonly Choice[] choices;
    private readonly bool[] used, placed;
    private readonly (double Cost, int Lot)[] path;
    private readonly List<int> chosen = [], best = [];
    private double bestCost;
    private int firstOrderBy, passesLeft;

    public ItemSubproblem(Network network, Prices prices)
    {
        (this.network, periods, lots) = (network, network.Periods, new LotList(network, prices));
        (shares, path) = (new OrderMultipliers(network, lots), new (double, int)[periods + 1]);
        (choices, used, placed) = (new Choice[lots.OrderCosts.Length], new bool[lots.OrderCosts.Length], new bool[lots.OrderCosts.Length]);
    }

    private enum Choice : byte { Free, Placed, Barred }

    private Item Item => lots.Item;

    /// <summary>A bound that reaches this shows that the best plan cannot be beaten.</summary>
    private double Cutoff => double.IsFinite(bestCost) ? bestCost - (1e-10 * (1 + Math.Abs(bestCost))) : bestCost;

    /// <summary>
    /// Fills in flows and spare stock used, and returns a lower bound on the item's priced cost, or NaN. Effort counts passes over the
    /// lots.
    /// </summary>
    public double Plan(Item item, ItemMemory memory, int effort, Budget budget, double[] flows, double[] spareUsed)
    {
        if (!lots.Build(item))
        {
            return double.NaN;
        }

        best.Clear();
        (bestCost, firstOrderBy) = (double.PositiveInfinity, FirstOrderBy());
        shares.Load(memory.Shares);
        if (memory.Orders is { } last)
        {
            Try(last);
        }

        var free = Reset();
        var bound = free > FewOrders ? Share(memory, effort, budget) : Relax();
        passesLeft = free <= FewOrders ? int.MaxValue : 4 * effort;
        if (free <= ManyOrders && bound < Cutoff && (free <= FewOrders || memory.IsWorthBranching(effort)))
        {
            var finished = Branch(budget);
            (bound, memory.EffortToBranch) = finished ? (bestCost, 0) : (bound, (2 * memory.EffortToBranch) + effort);
        }

        memory.Orders = new bool[choices.Length];
        return Math.Min(bound, bestCost) + Write(flows, spareUsed, memory.Orders);
    }

    /// <summary>The period in which stores without drop-shipping have used up all spare stock, so that a vendor order is due; else -1.</summary>
    private int FirstOrderBy()
    {
        var spare = Item.Spare.Sum();
        for (var t = 0; t < periods && Item.HasSpare; t++)
        {
            spare -= Item.Need.Where((_, at) => at >= network.SiteCount && !Array.Exists(Item.Into[at], i => Item.Links[i].FromVendor))
                .Sum(need => need[t]);
            if (spare < -1e-6)
            {
                return t;
            }
        }

        return -1;
    }

    /// <summary>Frees every order that is neither impossible nor needed for safety stock, and counts them.</summary>
    private int Reset()
    {
        for (var s = 0; s < choices.Length; s++)
        {
            choices[s] = double.IsInfinity(lots.OrderCosts[s]) ? Choice.Barred
                : lots.OrderCosts[s] == 0 || Item.Need[s / periods][s % periods] > 0 ? Choice.Placed : Choice.Free;
        }

        return choices.AsSpan().Count(Choice.Free);
    }

    private void Try(bool[] orders)
    {
        Reset();
        for (var s = 0; s < choices.Length; s++)
        {
            choices[s] = choices[s] != Choice.Free ? choices[s] : orders[s] ? Choice.Placed : Choice.Barred;
        }

        Relax();
        Reset();
    }

    /// <summary>Improves the shares by Polyak's steps, and leaves the best of them in force.</summary>
    private double Share(ItemMemory memory, int steps, Budget budget)
    {
        var (highest, stalled) = (double.NegativeInfinity, 0);
        for (var step = 0; step < steps && highest < Cutoff && (step == 0 || !budget.IsSpent); step++)
        {
            var bound = Relax();
            if (bound > highest)
            {
                (highest, stalled, memory.Shares) = (bound, 0, shares.Save());
                memory.StepSize = step > 0 ? Math.Min(1.5, memory.StepSize * 1.1) : memory.StepSize;
            }
            else if (++stalled % 4 == 0)
            {
                memory.StepSize = Math.Max(0.02, memory.StepSize * 0.8);
            }

            shares.Step(chosen, placed, memory.StepSize * Math.Max(0, bestCost - bound));
            if (step % 4 == 3)
            {
                Try([.. used.Select((isUsed, s) => shares.Paid[s] >= (isUsed ? 0.7 : 0.97) * lots.OrderCosts[s] || (isUsed && s % periods == 0))]);
            }
        }

        shares.Load(memory.Shares);
        return highest;
    }

    /// <summary>Depth first over the free orders. False if it ran out of passes or time.</summary>
    private bool Branch(Budget budget)
    {
        if (--passesLeft < 0 || (passesLeft % 8 == 0 && budget.IsSpent))
        {
            return false;
        }

        var (bound, order, largest) = (Relax(), -1, double.NegativeInfinity);
        for (var s = 0; s < choices.Length; s++)
        {
            var weight = used[s] ? lots.OrderCosts[s] : placed[s] ? 0 : -1;
            (order, largest) = choices[s] == Choice.Free && weight > largest ? (s, weight) : (order, largest);
        }

        if (order < 0 || bound >= Cutoff)
        {
            return true;
        }

        choices[order] = Choice.Placed;
        var finished = Branch(budget);
        choices[order] = Choice.Barred;
        finished = finished && Branch(budget);
        choices[order] = Choice.Free;
        return finished;
    }

    /// <summary>One pass: a bound under the present choices and shares. The lots that it picks are a plan too, kept if it is the best.</summary>
    private double Relax()
    {
        chosen.Clear();
        Array.Clear(used);
        var (bound, cost) = (0.0, 0.0);
        for (var store = network.SiteCount; store < network.PlaceCount; store++)
        {
            if (double.IsInfinity(bound += ShortestPath(store, ref cost)))
            {
                return bound;
            }
        }

        var (due, dueBound, dueCost) = firstOrderBy < 0 ? (-1, 0.0, 0.0) : (-1, double.PositiveInfinity, double.PositiveInfinity);
        for (var s = 0; s < choices.Length; s++)
        {
            var unpaid = lots.OrderCosts[s] - (choices[s] == Choice.Free ? shares.Paid[s] : 0);
            placed[s] = choices[s] == Choice.Placed || (choices[s] == Choice.Free && unpaid < 0);
            var isPaidFor = used[s] || choices[s] == Choice.Placed;
            (bound, cost) = (bound + (placed[s] ? unpaid : 0), cost + (isPaidFor ? lots.OrderCosts[s] : 0));
            if (s % periods <= firstOrderBy && choices[s] != Choice.Barred)
            {
                (due, dueBound) = (placed[s] ? 0 : unpaid) is var extra && extra < dueBound ? (s, extra) : (due, dueBound);
                dueCost = Math.Min(dueCost, isPaidFor ? 0 : lots.OrderCosts[s]);
            }
        }

        if (due >= 0)
        {
            placed[due] = true;
        }

        if (cost + dueCost < bestCost)
        {
            bestCost = cost + dueCost;
            best.Clear();
            best.AddRange(chosen);
        }

        return bound + dueBound;
    }

    private double ShortestPath(int store, ref double cost)
    {
        var all = lots.All;
        var (next, end) = lots.RangeOf(store);
        var need = Item.Need[store];
        path.AsSpan().Fill((double.PositiveInfinity, -1));
        path[0].Cost = 0;
        for (var t = 0; t < periods; t++)
        {
            var before = path[t].Cost;
            path[t + 1] = need[t] == 0 ? (before, -1) : path[t + 1];
            for (; next < end && all[next].First == t; next++)
            {
                ref var lot = ref all[next];
                var choice = lot.NamesOrder ? choices[lot.Source] : Choice.Placed;
                if (choice != Choice.Barred && before + lot.Cost + (choice == Choice.Free ? lot.Share : 0) is var after
                    && after < path[lot.Last + 1].Cost)
                {
                    path[lot.Last + 1] = (after, next);
                }
            }
        }

        for (var t = periods; t > 0; t = path[t].Lot < 0 ? t - 1 : all[path[t].Lot].First)
        {
            if (path[t].Lot is >= 0 and var i)
            {
                chosen.Add(i);
                cost += all[i].Cost;
                if (all[i].NamesOrder)
                {
                    used[all[i].Source] = true;
                }
            }
        }

        return path[periods].Cost;
    }

    /// <summary>Turns the best lots into flows, and returns the cost that no choice of lots changes.</summary>
    private double Write(double[] flows, double[] spareUsed, bool[] orders)
    {
        Array.Clear(flows);
        Array.Clear(spareUsed);
        foreach (var i in best)
        {
            var (lot, units) = (lots.All[i], 0.0);
            var link = Item.Links[lot.Link];
            for (var t = lot.First; t <= lot.Last; t++)
            {
                units += Item.Need[link.To][t];
            }

            flows[(lot.Link * periods) + lot.First] += units;
            if (lot.Source != Lot.NoOrder)
            {
                var ordered = lot.NamesOrder ? lot.Source % periods : lot.First;
                flows[(Item.Inbound(link.From) * periods) + ordered] += units;
                orders[(link.From * periods) + ordered] = true;
            }
            else if (!link.FromVendor)
            {
                spareUsed[link.From] += units;
            }
        }

        return Enumerable.Range(0, network.SiteCount).Sum(site => WriteSite(site, flows, spareUsed));
    }

    private double WriteSite(int site, double[] flows, double[] spareUsed)
    {
        if (Item.Need[site][0] > 0)
        {
            flows[Item.Inbound(site) * periods] += Item.Need[site][0];
        }

        var (push, gain) = Item.Spare[site] > 0 ? lots.CheapestPush(site) : (-1, 0);
        if (push >= 0)
        {
            flows[push] += Math.Max(0, Item.Spare[site] - spareUsed[site]);
            spareUsed[site] += Item.Spare[site];
        }

        return lots.SiteCost(site) + (gain * Item.Spare[site]);
    }
}
