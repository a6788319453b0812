using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Formulation;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// The customers that one site, at one size, would best take. Value is its stock cost less their margins. No choice of
/// customers has a value below Bound.
/// </summary>
internal readonly record struct SubproblemSolution(int[] Customers, double Value, double Bound)
{
    public static SubproblemSolution Nobody { get; } = new([], 0, 0);
}

/// <summary>
/// One site's part of the relaxation: a knapsack with two square roots, solved by spatial branch and bound on boxes of
/// demand and variance. Inside a box each root lies above its chord, so the linear knapsack bounds every choice there.
/// </summary>
internal sealed class SiteSubproblem(Network network)
{
    private const int MostBoxes = 400;

    /// <summary>
    /// A box is split while its chords explain this share of its gap, as that is cheaper than an exact knapsack.
    /// </summary>
    private const double LeastChordShare = 0.25;

    private readonly Knapsack knapsack = new(network.CustomerCount);
    private readonly Prospects prospects = new(network);
    private readonly Box[] boxes = new Box[MostBoxes + 2];
    private readonly int[] chosen = new int[network.CustomerCount];
    private Facility facility = network.Sites[0];
    private Load fixedLoad;
    private bool allProspectsFit;

    /// <summary>-1 until a choice beats the one that the search started from.</summary>
    private int chosenCount;
    private double best;

    /// <summary>Elementary operations so far, for the work limit.</summary>
    public long Work { get; set; }

    /// <param name="load">Of the customers that are fixed to the site.</param>
    /// <param name="start">Customers that are free and fit, to start from.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SubproblemSolution Solve(
        int site, double capacity, Load load, int[] lanes, SiteMargins margins, int[] start, double tolerance)
    {
        facility = network.Sites[site];
        fixedLoad = load;
        chosenCount = -1;
        var valueOfNobody = facility.StockCost(fixedLoad);
        var valueOfStart = ValueOf(start, margins);
        best = Math.Min(valueOfNobody, valueOfStart);
        boxes[0] = FindProspects(capacity, lanes, margins);
        var bound = SearchBoxes(tolerance);
        Work += lanes.Length / 4;
        if (chosenCount >= 0)
        {
            return new SubproblemSolution(chosen[..chosenCount], best, bound);
        }

        return new SubproblemSolution(valueOfStart <= valueOfNobody ? start : [], best, bound);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ValueOf(int[] customers, SiteMargins margins)
    {
        var load = fixedLoad;
        var margin = 0.0;
        foreach (var customer in customers)
        {
            load += network.LoadOf(customer);
            margin += margins[customer];
        }

        return facility.StockCost(load) - margin;
    }

    /// <summary>
    /// Keeps the customers that pay for the least stock they could add. Returns the box of any choice of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Box FindProspects(double capacity, int[] lanes, SiteMargins margins)
    {
        var all = fixedLoad + prospects.Gather(margins, lanes, capacity - fixedLoad.Demand);
        if (facility.HasStockCost)
        {
            var leastRates = facility.Tangents(all with { Demand = Math.Min(capacity, all.Demand) });
            all = fixedLoad + prospects.KeepProfitable(leastRates);
        }

        // The allowance keeps a choice of all prospects inside the box, in whatever order it is summed.
        var mostDemand = all.Demand * (1 + 1e-12);
        allProspectsFit = mostDemand <= capacity;
        return new Box(fixedLoad, all with { Demand = Math.Min(capacity, mostDemand) });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SearchBoxes(double tolerance)
    {
        var open = prospects.Count > 0 ? 1 : 0;
        var unresolved = double.PositiveInfinity;
        for (var searched = 1; open > 0; searched++)
        {
            open--;
            var box = boxes[open];
            var (bound, point) = allProspectsFit ? BoundWithoutCapacity(box) : BoundByKnapsack(box, tolerance);
            if (bound >= best - tolerance)
            {
                continue;
            }

            var error = ChordErrors(box, point);
            if (searched >= MostBoxes || Math.Max(error.Cycle, error.Safety) < LeastChordShare * (best - bound))
            {
                unresolved = Math.Min(unresolved, bound);
            }
            else if (error.Cycle > error.Safety)
            {
                boxes[open++] = box with { High = box.High with { Demand = point.Demand } };
                boxes[open++] = box with { Low = box.Low with { Demand = point.Demand } };
            }
            else
            {
                boxes[open++] = box with { High = box.High with { Variance = point.Variance } };
                boxes[open++] = box with { Low = box.Low with { Variance = point.Variance } };
            }
        }

        return Math.Min(unresolved, best - tolerance);
    }

    /// <summary>With room for all, the best choice under the chords is every prospect that makes a profit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Bound, Load Point) BoundWithoutCapacity(in Box box)
    {
        var chords = facility.Chords(box.Low, box.High);
        var (taken, margin) = prospects.SumProfitable(chords);
        var load = fixedLoad + taken;
        if (Improves(load, margin))
        {
            chosenCount = prospects.ListProfitable(chords, chosen);
        }

        Work += prospects.Count / 8;
        return (facility.StockCost(box.Low) + chords.CostOf(load - box.Low) - margin, load);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Bound, Load Point) BoundByKnapsack(in Box box, double tolerance)
    {
        var chords = facility.Chords(box.Low, box.High);
        var costOfNobody = facility.StockCost(box.Low) + chords.CostOf(fixedLoad - box.Low);
        FillKnapsack(chords);
        var bound = costOfNobody - knapsack.Relax(box.High.Demand - fixedLoad.Demand);
        if (bound >= best - tolerance)
        {
            return (bound, default);
        }

        var point = KeepKnapsackChoice();
        if (knapsack.BreakShare > 0)
        {
            point += knapsack.BreakShare * prospects.Load(knapsack.Items[knapsack.Break].Id);
        }

        var error = ChordErrors(box, point);
        if (bound >= best - tolerance || Math.Max(error.Cycle, error.Safety) >= LeastChordShare * (best - bound))
        {
            return (bound, point);
        }

        var threshold = costOfNobody - best + tolerance;
        var profit = knapsack.Solve(threshold);
        Work += knapsack.StatesVisited;
        return profit > threshold ? (costOfNobody - profit, KeepKnapsackChoice()) : (double.PositiveInfinity, point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillKnapsack(StockRates chords)
    {
        knapsack.Clear();
        for (var position = 0; position < prospects.Count; position++)
        {
            var profit = prospects.Profit(position, chords);
            if (profit > 0)
            {
                knapsack.Add(position, profit, prospects.Load(position).Demand);
            }
        }

        Work += 2 * prospects.Count;
    }

    /// <summary>How far each root lies above its chord at a point; negative outside the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Cycle, double Safety) ChordErrors(in Box box, Load point)
    {
        var chords = facility.Chords(box.Low, box.High);
        var cycle = facility.CycleRate * (Math.Sqrt(point.Demand) - Math.Sqrt(box.Low.Demand));
        var safety = facility.SafetyRate * (Math.Sqrt(point.Variance) - Math.Sqrt(box.Low.Variance));
        var step = point - box.Low;
        return (cycle - (chords.PerDemand * step.Demand), safety - (chords.PerVariance * step.Variance));
    }

    /// <summary>Prices the knapsack's choice exactly, keeps it if it is the best so far, and returns its load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Load KeepKnapsackChoice()
    {
        var load = fixedLoad;
        var margin = 0.0;
        foreach (ref readonly var item in knapsack.Items)
        {
            if (item.Taken)
            {
                load += prospects.Load(item.Id);
                margin += prospects.Margin(item.Id);
            }
        }

        if (Improves(load, margin))
        {
            chosenCount = 0;
            foreach (ref readonly var item in knapsack.Items)
            {
                if (item.Taken)
                {
                    chosen[chosenCount++] = prospects.Customer(item.Id);
                }
            }
        }

        return load;
    }

    /// <summary>Records the value of a choice if it is the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Improves(Load load, double margin)
    {
        var value = facility.StockCost(load) - margin;
        var improves = value < best - (1e-14 * margin);
        best = improves ? value : best;
        return improves;
    }

    private readonly record struct Box(Load Low, Load High);
}
