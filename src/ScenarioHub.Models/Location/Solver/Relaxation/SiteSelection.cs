using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// Picks an option for each site at the least total value, so that the number of open sites is within the node's limits
/// and they hold all demand. Sorting settles the first, and <see cref="CapacityCover"/> is asked where that falls short.
/// Values are by site and option, and infinite where an option is ruled out.
/// </summary>
internal sealed class SiteSelection(Network network)
{
    private readonly CapacityCover cover = new(network);
    private readonly int[] bestSize = new int[network.SiteCount];

    /// <summary>The sites that may open or close, and their values when open. The first few are the chosen ones.</summary>
    private readonly int[] undecided = new int[network.SiteCount];
    private readonly double[] openValues = new double[network.SiteCount];
    private int undecidedCount;
    private int chosenCount;

    /// <summary>How many of the undecided sites must, and may, open.</summary>
    private int fewest;
    private int most;

    /// <summary>Elementary operations since the last call, for the work limit.</summary>
    public long TakeWork() => cover.TakeWork();

    /// <summary>False if no choice is possible.</summary>
    public bool Choose(Node node, double[][] values, int[] options) =>
        ChooseBySorting(node, values, options, ranksAll: false)
        && (cover.Holds(options) || cover.Choose(node, values, options));

    /// <summary>
    /// For each site and option, the least total value of a choice that includes it. Some choice must be possible.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Probe(Node node, double[][] values, double[][] totals)
    {
        if (cover.CanBind)
        {
            cover.Probe(node, values, totals);
            return;
        }

        var options = new int[values.Length];
        ChooseBySorting(node, values, options, ranksAll: true);
        var total = 0.0;
        for (var site = 0; site < values.Length; site++)
        {
            total += values[site][options[site]];
        }

        var forClosing = CostOfOneFewer();
        var forOpening = CostOfOneMore();
        for (var site = 0; site < values.Length; site++)
        {
            var isOpen = options[site] != Node.Closed;
            var others = total - values[site][options[site]];
            totals[site][Node.Closed] = others + values[site][Node.Closed] + (isOpen ? forClosing : 0);
            for (var option = 1; option < values[site].Length; option++)
            {
                totals[site][option] = others + values[site][option] + (isOpen ? 0 : forOpening);
            }
        }
    }

    /// <summary>If a chosen site closes, the best one that was left out may, or must, take its place.</summary>
    private double CostOfOneFewer()
    {
        var next = chosenCount < undecidedCount ? openValues[chosenCount] : double.PositiveInfinity;
        return chosenCount <= fewest ? next : Math.Min(0, next);
    }

    /// <summary>If another site opens, the worst of the chosen ones may, or must, close.</summary>
    private double CostOfOneMore()
    {
        var saved = chosenCount > 0 ? -openValues[chosenCount - 1] : double.PositiveInfinity;
        return chosenCount >= most ? saved : Math.Min(0, saved);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChooseBySorting(Node node, double[][] values, int[] options, bool ranksAll)
    {
        var forcedOpen = 0;
        var profitable = 0;
        undecidedCount = 0;
        for (var site = 0; site < values.Length; site++)
        {
            bestSize[site] = BestSize(values[site]);
            options[site] = bestSize[site];
            if (node.LowestOption[site] != Node.Closed)
            {
                forcedOpen++;
            }
            else if (bestSize[site] != Node.Closed)
            {
                var value = values[site][bestSize[site]];
                undecided[undecidedCount] = site;
                openValues[undecidedCount] = value;
                undecidedCount++;
                profitable += value < 0 ? 1 : 0;
                options[site] = value < 0 ? bestSize[site] : Node.Closed;
            }
        }

        fewest = Math.Max(0, node.FewestOpen - forcedOpen);
        most = Math.Min(undecidedCount, node.MostOpen - forcedOpen);
        if (fewest > most)
        {
            return false;
        }

        chosenCount = Math.Clamp(profitable, fewest, most);
        if (chosenCount != profitable || ranksAll)
        {
            Array.Sort(openValues, undecided, 0, undecidedCount);
            for (var rank = 0; rank < undecidedCount; rank++)
            {
                options[undecided[rank]] = rank < chosenCount ? bestSize[undecided[rank]] : Node.Closed;
            }
        }

        return true;
    }

    /// <summary>Closed if no size is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BestSize(double[] values)
    {
        var best = Node.Closed;
        var least = double.PositiveInfinity;
        for (var option = 1; option < values.Length; option++)
        {
            if (values[option] < least)
            {
                best = option;
                least = values[option];
            }
        }

        return best;
    }
}
