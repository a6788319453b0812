namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>What a node of an item's branch and bound says about one vendor order.</summary>
internal enum OrderState : byte { Free, Placed, Barred }

/// <summary>Wagner and Whitin's shortest path over each store's lots, given the state of every vendor order.</summary>
internal sealed class StorePaths(Network network, LotList lots)
{
    private readonly int periods = network.Periods;

    /// <summary>
    /// The least cost of meeting all needs before a period, and the last lot of that path; negative for none.
    /// </summary>
    private readonly double[] distance = new double[network.Periods + 1];
    private readonly int[] lastLot = new int[network.Periods + 1];

    /// <summary>The lots on the paths.</summary>
    public List<int> Chosen { get; } = [];

    /// <summary>The cost of the chosen lots, without their shares of vendor orders.</summary>
    public double Cost { get; private set; }

    /// <summary>Whether a chosen lot comes from a source.</summary>
    public bool[] IsUsed { get; } = new bool[network.SiteCount * network.Periods];

    /// <summary>
    /// Returns the paths' length, in which lots pay their shares of free orders. Infinite if a store has none.
    /// </summary>
    public double Solve(OrderState[] orders)
    {
        Chosen.Clear();
        Cost = 0;
        Array.Clear(IsUsed);
        var length = 0.0;
        for (var store = network.SiteCount; store < network.PlaceCount && double.IsFinite(length); store++)
        {
            FindDistances(store, orders);
            length += distance[periods];
            TracePath();
        }

        return length;
    }

    private void FindDistances(int store, OrderState[] orders)
    {
        var all = lots.All;
        var need = lots.Item.Need[store];
        var (next, end) = lots.RangeOf(store);
        distance.AsSpan().Fill(double.PositiveInfinity);
        lastLot.AsSpan().Fill(-1);
        distance[0] = 0;
        for (var t = 0; t < periods; t++)
        {
            var before = distance[t];
            if (need[t] == 0)
            {
                distance[t + 1] = before;
            }

            for (; next < end && all[next].First == t; next++)
            {
                ref var lot = ref all[next];
                var order = lot.NamesOrder ? orders[lot.Source] : OrderState.Placed;
                var after = before + lot.Cost + (order == OrderState.Free ? lot.Share : 0);
                if (after < distance[lot.Last + 1] && order != OrderState.Barred)
                {
                    distance[lot.Last + 1] = after;
                    lastLot[lot.Last + 1] = next;
                }
            }
        }
    }

    private void TracePath()
    {
        var t = periods;
        while (t > 0)
        {
            if (lastLot[t] < 0)
            {
                t--;
                continue;
            }

            var lot = lots.All[lastLot[t]];
            Chosen.Add(lastLot[t]);
            Cost += lot.Cost;
            if (lot.NamesOrder)
            {
                IsUsed[lot.Source] = true;
            }

            t = lot.First;
        }
    }
}
