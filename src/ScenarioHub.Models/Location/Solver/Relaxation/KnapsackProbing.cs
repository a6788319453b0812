using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// For a site with no stock cost, where demands are whole numbers of a grain: what it costs its knapsack to take, or to
/// leave, each customer. One dynamic programme forward and one backward give all of these (Posta, Ferland and Michelon).
/// </summary>
internal sealed class KnapsackProbing
{
    private const int MostCells = 250_000;

    private readonly Network network;
    private readonly double grain;
    private readonly int[] weights;

    /// <summary>By item and room: the least value of the items before it.</summary>
    private double[] before = [];

    /// <summary>By room taken already: the least value of the items after the one in hand.</summary>
    private double[] after = [];

    public KnapsackProbing(Network network)
    {
        this.network = network;
        grain = Grain.Of(network.Demand);
        weights = Array.ConvertAll(
            network.Demand, demand => grain > 0 ? (int)Math.Min(Math.Round(demand / grain), int.MaxValue) : 0);
    }

    public bool Applies(int site, double room, int[] lanes) =>
        grain > 0 && !network.Sites[site].HasStockCost && (lanes.Length + 1) * ((room / grain) + 2) <= MostCells;

    /// <summary>Fills in both penalties, by position among the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Probe(double room, int[] lanes, SiteMargins margins, double[] toTake, double[] toLeave, Budget budget)
    {
        var width = (int)Math.Floor((room / grain) + 1e-9) + 1;
        FillForward(width, lanes, margins);
        var best = before[((lanes.Length + 1) * width) - 1];
        var rest = after.AsSpan(0, width);
        rest.Clear();
        for (var item = lanes.Length - 1; item >= 0; item--)
        {
            var earlier = before.AsSpan(item * width, width);
            var weight = weights[lanes[item]];
            var margin = margins[lanes[item]];
            var fits = weight < width;
            toTake[item] = fits
                ? Vectors.LeastSum(earlier[..^weight], rest[weight..]) - margin - best
                : double.PositiveInfinity;
            toLeave[item] = 0;
            if (fits && margin > 0)
            {
                toLeave[item] = Vectors.LeastSum(earlier, rest) - best;

                // Each entry reads only later ones, so the row can be changed in place.
                Vectors.KeepLeast(rest[..^weight], rest[weight..], -margin);
            }
        }

        budget.Charge(lanes.Length * width / 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillForward(int width, int[] lanes, SiteMargins margins)
    {
        if (before.Length < (lanes.Length + 1) * width)
        {
            before = new double[(lanes.Length + 1) * width];
        }

        if (after.Length < width)
        {
            after = new double[width];
        }

        before.AsSpan(0, width).Clear();
        for (var item = 0; item < lanes.Length; item++)
        {
            var without = before.AsSpan(item * width, width);
            var with = before.AsSpan((item + 1) * width, width);
            var weight = weights[lanes[item]];
            var margin = margins[lanes[item]];
            without.CopyTo(with);
            if (weight < width && margin > 0)
            {
                Vectors.KeepLeast(with[weight..], without, -margin);
            }
        }
    }
}
