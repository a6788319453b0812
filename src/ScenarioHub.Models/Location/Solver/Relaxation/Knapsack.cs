using System.Runtime.CompilerServices;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

internal struct KnapsackItem
{
    public int Id;
    public double Profit;
    public double Weight;

    /// <summary>Profit per weight.</summary>
    public double Ratio;
    public bool Taken;
}

/// <summary>
/// The 0-1 knapsack with real weights. <see cref="Relax"/> fills it greedily; <see cref="Solve"/> then reverses a small
/// core of doubtful choices by dynamic programming, after Pisinger's minimal algorithm.
/// </summary>
internal sealed class Knapsack(int mostItems)
{
    /// <summary>A state records its reversals in 64 bits.</summary>
    private const int LargestCore = 64;
    private const int MostStates = 300;

    private readonly KnapsackItem[] items = new KnapsackItem[mostItems];
    private readonly int[] core = new int[LargestCore + 1];
    private readonly double[] loss = new double[LargestCore + 2];
    private State[] states = new State[2 * MostStates];
    private State[] merged = new State[2 * MostStates];
    private int count;
    private double capacity;
    private State greedy;

    public ReadOnlySpan<KnapsackItem> Items => items.AsSpan(0, count);

    /// <summary>The position of the first item that the greedy fill could not take; the item count if it took all.</summary>
    public int Break { get; private set; }

    /// <summary>The share of that item that would fit.</summary>
    public double BreakShare { get; private set; }

    /// <summary>By the last <see cref="Solve"/>, for the work limit.</summary>
    public int StatesVisited { get; private set; }

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int id, double profit, double weight)
    {
        var ratio = weight > 0 ? profit / weight : double.MaxValue;
        items[count++] = new KnapsackItem { Id = id, Profit = profit, Weight = weight, Ratio = ratio };
    }

    /// <summary>The most profit if items could be split. Marks the greedy choice, in linear time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Relax(double room)
    {
        var low = 0;
        var high = count;
        var used = 0.0;
        while (low < high)
        {
            var pivot = Partition(low, high, out var weightBefore);
            if (used + weightBefore + items[pivot].Weight <= room)
            {
                low = pivot + 1;
                used = used + weightBefore + items[pivot].Weight;
            }
            else
            {
                high = pivot;
            }
        }

        capacity = room;
        Break = low;
        greedy = new State { Weight = used };
        for (var k = 0; k < count; k++)
        {
            items[k].Taken = k < low;
            greedy.Profit += k < low ? items[k].Profit : 0;
        }

        BreakShare = low < count ? (room - used) / items[low].Weight : 0;
        return greedy.Profit + (low < count ? BreakShare * items[low].Profit : 0);
    }

    /// <summary>
    /// After <see cref="Relax"/>, marks the best choice if its profit is above the threshold. Returns a profit that no choice
    /// exceeds: the larger of those two, or more if the search had to be cut short.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(double threshold)
    {
        var best = greedy with { Profit = Math.Max(threshold, greedy.Profit) };
        StatesVisited = 0;
        if (Break == count)
        {
            return best.Profit;
        }

        var rate = items[Break].Ratio;
        var coreSize = FindCore(rate, Ceiling(greedy, rate) - best.Profit);
        var live = 1;
        var step = 0;
        var most = 0.0;
        states[0] = greedy;
        for (; step < Math.Min(coreSize, LargestCore) && live > 0; step++)
        {
            StatesVisited += live;
            live = Reverse(step, live, rate, ref best);
            if (live > MostStates)
            {
                most = Math.Max(most, HighestCeiling(live, rate) - loss[step + 1]);
                live = KeepNearlyFull(live);
            }
        }

        most = Math.Max(Math.Max(most, best.Profit), HighestCeiling(live, rate) - loss[step]);
        for (var k = 0; k < step; k++)
        {
            items[core[k]].Taken ^= ((best.Reversed >> k) & 1) == 1;
        }

        return most;
    }

    /// <summary>
    /// A state's profit with its spare room, or its excess, priced at the break item's ratio. Each reversal lowers it by
    /// its loss.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Ceiling(in State state, double rate) => state.Profit + (rate * (capacity - state.Weight));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double HighestCeiling(int live, double rate)
    {
        var highest = double.NegativeInfinity;
        for (var s = 0; s < live; s++)
        {
            highest = double.MaxNative(highest, Ceiling(states[s], rate));
        }

        return highest;
    }

    /// <summary>Drops the states whose weight is furthest from the capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int KeepNearlyFull(int live)
    {
        var first = 0;
        for (; live > MostStates; live--)
        {
            first += capacity - states[first].Weight > states[first + live - 1].Weight - capacity ? 1 : 0;
        }

        Array.Copy(states, first, states, 0, live);
        return live;
    }

    /// <summary>Lists the items whose reversal loses less than the slack, least loss first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindCore(double rate, double slack)
    {
        var coreSize = 0;
        for (var k = 0; k < count; k++)
        {
            var lost = Math.Abs(items[k].Profit - (rate * items[k].Weight));
            if (lost >= slack || (coreSize > LargestCore && lost >= loss[LargestCore]))
            {
                continue;
            }

            var at = coreSize > LargestCore ? LargestCore : coreSize++;
            for (; at > 0 && loss[at - 1] > lost; at--)
            {
                loss[at] = loss[at - 1];
                core[at] = core[at - 1];
            }

            loss[at] = lost;
            core[at] = k;
        }

        loss[coreSize] = double.PositiveInfinity;
        return coreSize;
    }

    /// <summary>
    /// Merges the states, which rise in weight and profit, with their copies that reverse one more item. Returns how many stay
    /// alive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Reverse(int step, int live, double rate, ref State best)
    {
        var item = items[core[step]];
        var weight = item.Taken ? -item.Weight : item.Weight;
        var profit = item.Taken ? -item.Profit : item.Profit;
        var kept = 0;
        var changed = 0;
        var alive = 0;
        var highest = double.NegativeInfinity;
        while (kept < live || changed < live)
        {
            State state;
            if (changed == live || (kept < live && states[kept].Weight <= states[changed].Weight + weight))
            {
                state = states[kept++];
            }
            else
            {
                state = states[changed++];
                state.Weight += weight;
                state.Profit += profit;
                state.Reversed |= 1UL << step;
            }

            if (state.Profit <= highest)
            {
                continue;
            }

            highest = state.Profit;
            if (state.Weight <= capacity && state.Profit > best.Profit)
            {
                best = state;
            }

            if (Ceiling(state, rate) - loss[step + 1] > best.Profit)
            {
                // Weights that differ by rounding alone are one weight.
                alive -= alive > 0 && state.Weight - merged[alive - 1].Weight <= 1e-13 * capacity ? 1 : 0;
                merged[alive++] = state;
            }
        }

        Swap(ref states, ref merged);
        return alive;
    }

    /// <summary>
    /// Puts the items with a better ratio than the middle one before it, and returns where it ends up. Equal ones go to either side
    /// in turn.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Partition(int low, int high, out double weightBefore)
    {
        var last = high - 1;
        var pivot = low;
        Swap(ref items[(low + high) / 2], ref items[last]);
        var ratio = items[last].Ratio;
        weightBefore = 0;
        for (var k = low; k < last; k++)
        {
            if (items[k].Ratio > ratio || (items[k].Ratio == ratio && (k & 1) == 0))
            {
                weightBefore += items[k].Weight;
                Swap(ref items[k], ref items[pivot]);
                pivot++;
            }
        }

        Swap(ref items[pivot], ref items[last]);
        return pivot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap<T>(ref T first, ref T second)
    {
        var kept = first;
        first = second;
        second = kept;
    }

    private struct State
    {
        public double Weight;
        public double Profit;
        public ulong Reversed;
    }
}
