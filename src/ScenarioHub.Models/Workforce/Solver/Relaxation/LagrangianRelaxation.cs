using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Puts multipliers on trucks, space, labour and spare stock, which leaves one subproblem for each item. Whatever the
/// multipliers, the subproblems' bounds and the blocks' own terms add up to a lower bound on the network's cost.
/// </summary>
internal sealed class LagrangianRelaxation<TBound>
    where TBound : struct, IBound<TBound>
{
    private const int FirstRoundIterations = 30;

    /// <summary>A round of ascent is worth a longer one if it closed this share of the gap.</summary>
    private const double LeastProgress = 0.02;

    /// <summary>
    /// A subproblem's lists can take a few hundred megabytes, so no more than this many are solved at once.
    /// </summary>
    private const int MostWorkers = 8;

    private readonly Network network;
    private readonly BestBound<TBound> bound;
    private readonly Prices prices;
    private readonly List<MultiplierBlock> blocks;
    private readonly ItemSubproblem?[] subproblems = new ItemSubproblem?[MostWorkers];
    private readonly ItemState[] states;
    private readonly double[][] flows;
    private readonly double[][] spareUsed;
    private double valueBeforeRound = double.NegativeInfinity;
    private int round;

    public LagrangianRelaxation(Network network, Scale scale, BestBound<TBound> bound)
    {
        this.network = network;
        this.bound = bound;
        prices = new Prices(network);
        blocks = [.. Blocks(scale)];
        blocks.ForEach(block => block.KeepAsBest());
        states = Array.ConvertAll(network.Items, _ => new ItemState());
        flows = Array.ConvertAll(network.Items, item => new double[item.FlowCount]);
        spareUsed = Arrays.Zeros(network.Items.Length, network.SiteCount);
    }

    /// <summary>
    /// The relaxed solution at the best multipliers, mended to meet demand; null for an item that could not be. It may
    /// break limits.
    /// </summary>
    public double[]?[]? Flows { get; private set; }

    /// <summary>The relaxation's value at the best multipliers.</summary>
    public double BestValue { get; private set; } = double.NegativeInfinity;

    public bool IsWorthAscending(double incumbentCost) =>
        BestValue - valueBeforeRound > LeastProgress * (incumbentCost - BestValue);

    /// <summary>A round of subgradient ascent from the best multipliers, twice as long as the last.</summary>
    public void Ascend(Workers workers, Budget budget)
    {
        valueBeforeRound = BestValue;
        blocks.ForEach(block => block.Restart(round == 0 ? 0.1 : 0.05));
        var iterations = FirstRoundIterations << Math.Min(round, 20);
        var care = SubproblemCare.For(network, round);
        round++;
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            if (Solve(care, workers, budget) is not { } solution)
            {
                return;
            }

            var moved = false;
            blocks.ForEach(block => moved |= block.Update(solution));
            if (!moved)
            {
                // These multipliers are the best, so only the subproblems can still raise the bound.
                Solve(care.Thorough(), workers, budget);
                return;
            }
        }
    }

    private IEnumerable<MultiplierBlock> Blocks(Scale scale) =>
    [
        .. from lanes in LaneGroup.AllOf(network)
           where lanes.Lanes.Any(lane => network.Problem.Lanes[lane].TruckCost > 0)
           let trucks = new TruckMultipliers(network, lanes)
           from block in trucks.Shares.Prepend(trucks)
           select block,
        .. from place in Enumerable.Range(0, network.PlaceCount)
           where double.IsFinite(network.Room[place][0])
           select new SpaceMultipliers(network, place, scale),
        .. from site in network.Sites
           where network.CountsLabour
           select new LabourMultipliers(network, site, scale),
        .. from item in network.Items
           from site in network.Sites
           where item.Spare[site] > 0
           select new SpareStockMultiplier(item, site, scale),
    ];

    /// <summary>Solves every subproblem at the present multipliers. Null if one has no bound, or time ran out.</summary>
    private RelaxedSolution? Solve(SubproblemCare care, Workers workers, Budget budget)
    {
        var blockTerms = blocks.Sum(block => block.Publish(prices));
        var itemBounds = new double[network.Items.Length];
        workers.AtMost(MostWorkers).For(itemBounds.Length, (worker, i) =>
        {
            subproblems[worker] ??= new ItemSubproblem(network, prices);
            itemBounds[i] = budget.IsSpent
                ? double.NaN
                : subproblems[worker]!.Solve(network.Items[i], states[i], care, budget, flows[i], spareUsed[i]);
        });

        var value = network.FixedCost + blockTerms + itemBounds.Sum();
        if (!double.IsFinite(value))
        {
            return null;
        }

        if (value > BestValue)
        {
            BestValue = value;
            Flows = Array.ConvertAll(network.Items, item => Construction.Restock(item, [.. flows[item.Index]]));
            blocks.ForEach(block => block.KeepAsBest());
            bound.Raise(TBound.Of(value));
        }

        budget.Charge(4L * network.FlowCount);
        return new RelaxedSolution(flows, spareUsed, network.LoadsOf(flows));
    }
}
