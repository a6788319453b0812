using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Lagrangian decomposition: puts prices on trucks, space, labour and spare stock, and plans each item alone. The items' costs and
/// the price groups' own terms add up to a lower bound on the whole problem, whatever the prices.
/// </summary>
internal sealed class LagrangianRelaxation
{
    private readonly SearchState state;
    private readonly Network network;
    private readonly Prices prices;
    private readonly List<MultiplierBlock> groups;
    private readonly ItemSubproblem[] planners;
    private readonly ItemMemory[] memories;
    private readonly RelaxedSolution response;

    public LagrangianRelaxation(SearchState state, Scale scale)
    {
        (this.state, network, prices) = (state, state.Network, new Prices(state.Network));
        groups = [.. Groups(scale)];
        groups.ForEach(group => group.KeepAsBest());
        planners = [.. Enumerable.Range(0, Math.Min(Environment.ProcessorCount, 8)).Select(_ => new ItemSubproblem(network, prices))];
        memories = Array.ConvertAll(network.Items, _ => new ItemMemory());
        response = new RelaxedSolution(
            Array.ConvertAll(network.Items, item => new double[item.FlowCount]),
            Arrays.Zeros(network.Items.Length, network.SiteCount), new double[network.ResourceCount]);
    }

    /// <summary>What the items do at the best prices so far, mended to meet demand; null for an item that could not be. Limits may be broken.</summary>
    public double[]?[]? Flows { get; private set; }

    /// <summary>The best bound so far.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>Neighbourhood the prices this many times, starting from the best so far with a first move of some share of their scale.</summary>
    public void Ascend(int moves, double firstMove, bool inParallel, Budget budget)
    {
        groups.ForEach(group => group.Restart(firstMove));
        var effort = Math.Clamp(20_000 / Math.Max(1, network.FlowCount), 8, 400);
        for (var (move, moving) = (0, true); move < moves && Respond(moving ? effort : 20 * effort, inParallel, budget) && moving; move++)
        {
            moving = false;
            groups.ForEach(group => moving |= group.Climb(response));
        }
    }

    private IEnumerable<MultiplierBlock> Groups(Scale scale) =>
    [
        .. Enumerable.Range(0, network.LaneCount).Where(l => network.Problem.Lanes[l].TruckCost > 0).SelectMany(TruckGroups),
        .. from at in Enumerable.Range(0, network.PlaceCount)
           where double.IsFinite(network.Room[at][0])
           select new SpacePrices(network, at, scale.PerVolume),
        .. from site in Enumerable.Range(0, network.CountsLabour ? network.SiteCount : 0)
           select new LabourPrices(network, site, scale.PerWorker(network.Efforts[site])),
        .. from item in network.Items
           from site in Enumerable.Range(0, network.SiteCount)
           where item.Spare[site] > 0
           select new SparePrice(item, site, scale),
    ];

    private IEnumerable<MultiplierBlock> TruckGroups(int lane)
    {
        var items = Array.FindAll(network.Items, item => item.Product.Volume > 0 && item.Product.PositionOf(lane) >= 0);
        return network.IsLight(lane)
            ? Enumerable.Range(0, network.Periods).Select(t => new TruckShares(network, lane, t, items))
            : [new TruckPrices(network, lane)];
    }

    /// <summary>Plans every item at the present prices. False if time ran out first.</summary>
    private bool Respond(int effort, bool inParallel, Budget budget)
    {
        var terms = groups.Sum(group => group.Publish(prices));
        var (bounds, next) = (Array.ConvertAll(network.Items, _ => double.NaN), -1);
        Parallel.For(0, inParallel ? planners.Length : 1, thread =>
        {
            for (var p = Interlocked.Increment(ref next); p < bounds.Length && !budget.IsSpent; p = Interlocked.Increment(ref next))
            {
                bounds[p] = planners[thread].Plan(network.Items[p], memories[p], effort, budget, response.Flows[p], response.SpareUsed[p]);
            }
        });

        var bound = network.FixedCost + terms + bounds.Sum();
        if (!double.IsFinite(bound))
        {
            return false;
        }

        Array.Clear(response.Loads);
        Array.ForEach(network.Items, item => network.Book(item, response.Flows[item.Index], response.Loads));
        if (bound > Bound)
        {
            (Bound, Flows) = (bound, Array.ConvertAll(network.Items, item => Construction.Restock(item, [.. response.Flows[item.Index]])));
            groups.ForEach(group => group.KeepAsBest());
            state.Prove(bound);
        }

        return true;
    }
}
