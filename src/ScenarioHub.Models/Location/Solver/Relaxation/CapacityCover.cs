using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// The multiple-choice knapsack of <see cref="SiteSelection"/>, by dynamic programming over the capacity and the number
/// of open sites. Capacities are counted in whole units and rounded up, which can only lower the total value.
/// </summary>
internal sealed class CapacityCover
{
    private const int FewestUnits = 1_024;
    private const int MostUnits = 8_192;

    /// <summary>Units grow so that a table that counts sites stays near this size.</summary>
    private const int MostCells = 2_000_000;

    private readonly int allDemand;

    /// <summary>By site and option.</summary>
    private readonly int[][] units;

    /// <summary>The sites with more than one option left. Each is a stage of the table.</summary>
    private readonly List<int> stages = [];

    /// <summary>
    /// By stage, sites opened before it, and units: the least value with which the sites from that stage on hold that
    /// many units or more, and bring the count within its limits.
    /// </summary>
    private double[] table = [];
    private double fixedValue;
    private int need;
    private int fewest;

    /// <summary>
    /// The highest count that is told apart. If <see cref="countIsCapped"/> is false, higher ones are taken for it.
    /// </summary>
    private int topCount;
    private bool countIsCapped;
    private long work;

    public CapacityCover(Network network)
    {
        var demand = network.Demand.Sum() * (1 - 1e-8);
        var unit = UnitFor(network, demand);
        allDemand = demand > 0 ? (int)Math.Ceiling((demand / unit) - 1e-9) : 0;
        int Units(Size size) => size.Capacity >= demand ? allDemand : (int)Math.Ceiling(size.Capacity / unit * (1 - 2e-9));
        units = Array.ConvertAll(network.Sites, int[] (site) => [0, .. Array.ConvertAll(site.Sizes, Units)]);
        CanBind = Array.Exists(units, site => site.Skip(1).Any(size => size < allDemand));
    }

    /// <summary>False where any one site will do.</summary>
    public bool CanBind { get; }

    public long TakeWork() => Interlocked.Exchange(ref work, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(int[] options)
    {
        var held = 0L;
        for (var site = 0; site < options.Length; site++)
        {
            held += units[site][options[site]];
        }

        return held >= allDemand;
    }

    /// <summary>False if no choice holds all demand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Choose(Node node, double[][] values, int[] options)
    {
        if (!Tabulate(node, values))
        {
            return false;
        }

        node.LowestOption.CopyTo(options, 0);
        var count = 0;
        var left = need;
        for (var stage = 0; stage < stages.Count; stage++)
        {
            var site = stages[stage];
            var least = double.PositiveInfinity;
            for (var option = node.LowestOption[site]; option <= node.HighestOption[site]; option++)
            {
                var next = CountAfter(count, option);
                var leftAfter = Math.Max(0, left - units[site][option]);
                var rest = next > topCount ? double.PositiveInfinity : Row(stage + 1, next)[leftAfter];
                if (values[site][option] + rest < least)
                {
                    least = values[site][option] + rest;
                    options[site] = option;
                }
            }

            count = CountAfter(count, options[site]);
            left = Math.Max(0, left - units[site][options[site]]);
        }

        return true;
    }

    /// <summary>For each site and option, the least total value of a choice that includes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Probe(Node node, double[][] values, double[][] totals)
    {
        var isPossible = Tabulate(node, values);
        for (var site = 0; site < totals.Length; site++)
        {
            Array.Fill(totals[site], double.PositiveInfinity);
            if (isPossible && node.LowestOption[site] == node.HighestOption[site])
            {
                totals[site][node.LowestOption[site]] = fixedValue + Row(0, 0)[need];
            }
        }

        // By count and units: the least value of the earlier stages that leaves exactly that many units to find.
        var width = need + 1;
        var before = new double[(topCount + 1) * width];
        var after = new double[before.Length];
        Array.Fill(before, double.PositiveInfinity);
        before[need] = fixedValue;
        for (var stage = 0; isPossible && stage < stages.Count; stage++)
        {
            var site = stages[stage];
            Array.Fill(after, double.PositiveInfinity);
            for (var count = 0; count <= Math.Min(stage, topCount); count++)
            {
                for (var option = node.LowestOption[site]; option <= node.HighestOption[site]; option++)
                {
                    var next = CountAfter(count, option);
                    if (next <= topCount)
                    {
                        var from = before.AsSpan(count * width, width);
                        var to = after.AsSpan(next * width, width);
                        var total = Advance(from, units[site][option], values[site][option], to, Row(stage + 1, next));
                        totals[site][option] = Math.Min(totals[site][option], total);
                    }
                }
            }

            after.CopyTo(before, 0);
        }
    }

    private static double UnitFor(Network network, double demand)
    {
        var sizes = network.Sites.SelectMany(site => site.Sizes);
        var binding = sizes.Select(size => size.Capacity).Where(capacity => capacity < demand).ToList();
        if (binding.Count == 0)
        {
            return demand;
        }

        // Rounding can let a set of sites pass that is just too small, so whole grains are kept wherever they are few enough.
        var grain = Grain.Of(binding, rounding: 1e-9);
        var unitCount = demand <= MostUnits * grain
            ? MostUnits
            : Math.Clamp(8 * network.CustomerCount, FewestUnits, MostUnits);
        if (network.LimitsSiteCount)
        {
            var counts = 1 + (network.MostOpen < network.SiteCount ? network.MostOpen : network.FewestOpen);
            unitCount = Math.Clamp(MostCells / network.SiteCount / counts, 1, unitCount);
        }

        return Math.Max(grain, demand / unitCount);
    }

    /// <summary>Takes one option forward from a row of states. Returns the least total of a choice that does so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Advance(ReadOnlySpan<double> from, int held, double value, Span<double> to, ReadOnlySpan<double> rest)
    {
        var size = Math.Min(need, held);
        var covered = double.PositiveInfinity;
        foreach (var state in from[..size])
        {
            covered = double.MinNative(covered, state);
        }

        to[0] = Math.Min(to[0], covered + value);
        Vectors.KeepLeast(to[..^size], from[size..], value);
        work += need / 4;
        return value + Math.Min(covered + rest[0], Vectors.LeastSum(from[size..], rest));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountAfter(int count, int option) =>
        option == Node.Closed || (count == topCount && !countIsCapped) ? count : count + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int stage, int count) => table.AsSpan(((stage * (topCount + 1)) + count) * (need + 1), need + 1);

    /// <summary>Fills the table from the last stage back. False if no choice is possible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Tabulate(Node node, double[][] values)
    {
        if (!SetStages(node, values))
        {
            return false;
        }

        for (var count = 0; count <= topCount; count++)
        {
            Row(stages.Count, count).Fill(double.PositiveInfinity);
            Row(stages.Count, count)[0] = count >= fewest ? 0 : double.PositiveInfinity;
        }

        for (var stage = stages.Count - 1; stage >= 0; stage--)
        {
            for (var count = 0; count <= Math.Min(stage, topCount); count++)
            {
                FillRow(stage, count, node, values[stages[stage]]);
            }
        }

        return double.IsFinite(Row(0, 0)[need]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(int stage, int count, Node node, double[] values)
    {
        var site = stages[stage];
        var row = Row(stage, count);
        if (node.LowestOption[site] == Node.Closed)
        {
            Row(stage + 1, count).CopyTo(row);
        }
        else
        {
            row.Fill(double.PositiveInfinity);
        }

        var next = CountAfter(count, option: 1);
        for (var option = Math.Max(1, node.LowestOption[site]); option <= node.HighestOption[site] && next <= topCount; option++)
        {
            var rest = Row(stage + 1, next);
            var size = Math.Min(need, units[site][option]);
            Vectors.KeepLeast(row[..size], rest[0] + values[option]);
            Vectors.KeepLeast(row[size..], rest, values[option]);
            work += need / 16;
        }
    }

    /// <summary>Takes the sites that have one option left out of the table. False if they alone are too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SetStages(Node node, double[][] values)
    {
        stages.Clear();
        fixedValue = 0;
        need = allDemand;
        var fixedOpen = 0;
        for (var site = 0; site < values.Length; site++)
        {
            var option = node.LowestOption[site];
            if (option < node.HighestOption[site])
            {
                stages.Add(site);
                continue;
            }

            fixedValue += values[site][option];
            need = Math.Max(0, need - units[site][option]);
            fixedOpen += option == Node.Closed ? 0 : 1;
        }

        // That some site opens follows from the demand, so it need not be counted.
        fewest = node.FewestOpen > 1 ? Math.Max(0, node.FewestOpen - fixedOpen) : 0;
        var most = node.MostOpen - fixedOpen;
        countIsCapped = most < stages.Count;
        topCount = Math.Max(0, countIsCapped ? most : fewest);
        var cells = (stages.Count + 1) * (topCount + 1) * (need + 1);
        if (table.Length < cells)
        {
            table = new double[cells];
        }

        return fewest <= most;
    }
}
