namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Multipliers on "a store's need in a period comes from a vendor order only if that order is placed", as in the
/// multi-commodity formulation of lot sizing: the share of the order's cost that the need is asked to pay. Any shares
/// give a valid bound, and the best pay no order more than it costs. Few are above zero, so those are listed. Reused
/// from item to item.
/// </summary>
internal sealed class OrderMultipliers
{
    private const int MostKeys = 8_000_000;

    private readonly LotList lots;
    private readonly double[] orderCosts;
    private readonly int periods;
    private readonly int keyCount;

    /// <summary>A need pays only towards the orders of this many periods up to its own.</summary>
    private readonly int lookBack;
    private readonly List<(int Key, int Source)> active = [];

    // By source: its multipliers that are listed, and those of them that the relaxed solution uses.
    private readonly int[] listed;
    private readonly int[] used;

    // By key. Both stay empty until a multiplier is needed.
    private double[] values = [];
    private bool[] isUsed = [];

    public OrderMultipliers(Network network, LotList lots, double[] orderCosts)
    {
        this.lots = lots;
        this.orderCosts = orderCosts;
        periods = network.Periods;
        var flows = Math.Max(1, network.Items.Max(item => item.FlowCount));
        lookBack = Math.Clamp(MostKeys / flows, 1, periods);
        keyCount = flows * lookBack;
        Paid = new double[orderCosts.Length];
        Usage = new double[orderCosts.Length];
        listed = new int[orderCosts.Length];
        used = new int[orderCosts.Length];
    }

    /// <summary>The sum of the shares, by source.</summary>
    public double[] Paid { get; }

    /// <summary>
    /// By source, and added up over the steps: where it is paid in full, the share of its payers that use it. The mean
    /// estimates how far the linear relaxation places the order.
    /// </summary>
    public double[] Usage { get; }

    public OrderShare[] Save() => [.. active.Select(entry => new OrderShare(entry.Key, entry.Source, values[entry.Key]))];

    /// <summary>Puts saved multipliers in force, on the lots as they are now listed.</summary>
    public void Load(OrderShare[] saved)
    {
        foreach (var (key, _) in active)
        {
            values[key] = 0;
        }

        active.Clear();
        Array.Clear(Usage);
        if (saved.Length > 0)
        {
            Allocate();
        }

        foreach (var share in saved)
        {
            values[share.Key] = share.Value;
            active.Add((share.Key, share.Source));
        }

        Project();
        ChargeLots();
    }

    /// <summary>
    /// A projected subgradient step of Polyak's length: needs pay more towards the orders that they use. Where an order
    /// is paid in full, the other needs then pay less.
    /// </summary>
    public void Step(List<int> chosenLots, OrderState[] orders, double gain)
    {
        Allocate();
        Array.Clear(used);
        foreach (var lot in chosenLots)
        {
            if (lots.All[lot].NamesOrder && orders[lots.All[lot].Source] == OrderState.Free)
            {
                MarkUsed(lots.All[lot]);
            }
        }

        var squaredLength = 0.0;
        for (var source = 0; source < used.Length; source++)
        {
            var isPaidInFull = used[source] > 0 && Paid[source] >= (1 - 1e-6) * orderCosts[source];
            var usage = isPaidInFull ? (double)used[source] / listed[source] : 0;
            squaredLength += used[source] * (1 - usage);
            Usage[source] += usage;
        }

        var stepSize = gain / Math.Max(0.5, squaredLength);
        foreach (var (key, _) in active)
        {
            values[key] += isUsed[key] ? stepSize : 0;
            isUsed[key] = false;
        }

        Project();
        ChargeLots();
    }

    private static bool IsSameDelivery(in Lot one, in Lot other) =>
        one.Source == other.Source && one.First == other.First && one.Link == other.Link;

    private void Allocate()
    {
        if (values.Length == 0)
        {
            values = new double[keyCount];
            isUsed = new bool[keyCount];
        }
    }

    private void MarkUsed(in Lot lot)
    {
        var link = lots.Item.Links[lot.Link];
        var ordered = lot.Source - (link.From * periods);
        for (var t = lot.First; t <= lot.Last && t - ordered < lookBack; t++)
        {
            if (lots.Item.Need[link.To][t] == 0)
            {
                continue;
            }

            var key = Key(lot.Link, t, ordered);
            isUsed[key] = true;
            used[lot.Source]++;
            if (values[key] == 0)
            {
                active.Add((key, lot.Source));
                listed[lot.Source]++;
            }
        }
    }

    /// <summary>
    /// Michelot's projection on a simplex: takes each order's excess evenly off its shares, until none is left.
    /// </summary>
    private void Project()
    {
        while (AddUpShares())
        {
            foreach (var (key, source) in active)
            {
                var excess = Paid[source] - orderCosts[source];
                values[key] = excess > 0 ? Math.Max(0, values[key] - (excess / listed[source])) : values[key];
            }
        }
    }

    /// <summary>Drops the multipliers that are zero, and adds up the rest. True if some order is overpaid.</summary>
    private bool AddUpShares()
    {
        active.RemoveAll(entry => values[entry.Key] == 0);
        Array.Clear(Paid);
        Array.Clear(listed);
        var isOverpaid = false;
        foreach (var (key, source) in active)
        {
            Paid[source] += values[key];
            listed[source]++;
            isOverpaid |= Paid[source] > ((1 + 1e-9) * orderCosts[source]) + 1e-12;
        }

        return isOverpaid;
    }

    /// <summary>The lots of one delivery and source follow each other, each longer by one need and so by one share.</summary>
    private void ChargeLots()
    {
        var links = lots.Item.Links;
        var all = lots.All;
        for (var i = 0; i < all.Length && values.Length > 0; i++)
        {
            ref var lot = ref all[i];
            if (lot.NamesOrder)
            {
                var ordered = lot.Source - (links[lot.Link].From * periods);
                var shorter = i > 0 && IsSameDelivery(all[i - 1], lot) ? all[i - 1].Share : 0;
                lot.Share = shorter + (lot.Last - ordered < lookBack ? values[Key(lot.Link, lot.Last, ordered)] : 0);
            }
        }
    }

    private int Key(int link, int period, int ordered) => (((link * periods) + period) * lookBack) + period - ordered;
}

/// <summary>A saved multiplier. Its key stands for a link, a need's period and the period of the order.</summary>
internal readonly record struct OrderShare(int Key, int Source, double Value);
