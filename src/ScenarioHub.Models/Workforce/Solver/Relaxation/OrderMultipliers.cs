namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>What an item keeps from one round of prices to the next.</summary>
internal sealed class ItemMemory
{
    private long spent;

    public (int Key, double Share)[] Shares { get; set; } = [];

    public bool[]? Orders { get; set; }

    public double StepSize { get; set; } = 1;

    /// <summary>The effort to be spent on shares before branching is tried again. It doubles each time that branching does not finish.</summary>
    public long EffortToBranch { get; set; }

    public bool IsWorthBranching(int effort)
    {
        var isDue = (spent += effort) > EffortToBranch;
        spent = isDue ? 0 : spent;
        return isDue;
    }
}

/// <summary>
/// Lagrange multipliers on "a store's need in a period comes from a vendor order only if that order is placed": the share of the order's
/// cost that the need is asked to pay. Any shares give a valid bound. Few are above zero, so those are listed. Reused from item to item.
/// </summary>
internal sealed class OrderMultipliers
{
    private const int MostKeys = 8_000_000;

    private readonly LotList lots;
    private readonly int periods;

    /// <summary>A need pays only towards the orders of this many periods up to its own.</summary>
    private readonly int reach;
    private readonly Lazy<(double Share, bool Used)[]> table;
    private readonly List<int> active = [];

    public OrderMultipliers(Network network, LotList lots)
    {
        var flows = Math.Max(1, network.Items.Max(item => item.FlowCount));
        (this.lots, periods, reach) = (lots, network.Periods, Math.Clamp(MostKeys / flows, 1, network.Periods));
        table = new(() => new (double, bool)[flows * reach]);
        Paid = new double[lots.OrderCosts.Length];
    }

    /// <summary>The sum of the shares, by source.</summary>
    public double[] Paid { get; }

    public (int Key, double Share)[] Save() => [.. active.Select(key => (key, table.Value[key].Share))];

    public void Load((int Key, double Share)[] saved)
    {
        active.ForEach(key => table.Value[key] = default);
        active.Clear();
        foreach (var (key, share) in saved)
        {
            table.Value[key].Share = share;
            active.Add(key);
        }

        Charge();
    }

    /// <summary>A subgradient step: needs pay more towards orders that they use but that are not placed, and less the other way round.</summary>
    public void Step(List<int> chosen, bool[] placed, double shortfall)
    {
        var entries = table.Value;
        foreach (var i in chosen)
        {
            var lot = lots.All[i];
            for (var t = lot.First; t <= LastPaying(lot); t++)
            {
                if (lots.Item.Need[lots.Item.Links[lot.Link].To][t] > 0)
                {
                    if (entries[Key(lot, t)].Share == 0)
                    {
                        active.Add(Key(lot, t));
                    }

                    entries[Key(lot, t)].Used = true;
                }
            }
        }

        int Slope(int key) => (entries[key].Used ? 1 : 0) - (placed[SourceOf(key)] ? 1 : 0);
        var step = shortfall / Math.Max(1, active.Count(key => Slope(key) != 0));
        active.ForEach(key => entries[key] = (Math.Max(0, entries[key].Share + (step * Slope(key))), false));
        active.RemoveAll(key => entries[key].Share == 0);
        Charge();
    }

    private void Charge()
    {
        Array.Clear(Paid);
        if (active.Count == 0 && !table.IsValueCreated)
        {
            return;
        }

        var entries = table.Value;
        active.ForEach(key => Paid[SourceOf(key)] += entries[key].Share);
        foreach (ref var lot in lots.All)
        {
            var share = 0.0;
            for (var (t, last) = (lot.First, LastPaying(lot)); t <= last; t++)
            {
                share += entries[Key(lot, t)].Share;
            }

            lot.Share = share;
        }
    }

    private int LastPaying(in Lot lot) => lot.NamesOrder ? Math.Min(lot.Last, OrderedIn(lot) + reach - 1) : -1;

    private int OrderedIn(in Lot lot) => lot.Source - (lots.Item.Links[lot.Link].From * periods);

    private int Key(in Lot lot, int period) => (((lot.Link * periods) + period) * reach) + period - OrderedIn(lot);

    private int SourceOf(int key)
    {
        var (flow, age) = Math.DivRem(key, reach);
        var (link, period) = Math.DivRem(flow, periods);
        return (lots.Item.Links[link].From * periods) + period - age;
    }
}
