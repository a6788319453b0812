using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>
/// Chooses an item's vendor orders for the lots that are listed, and bounds its cost: by subgradient ascent on
/// <see cref="OrderMultipliers"/>, and by depth-first branch and bound where the orders are few. Reused from item to item.
/// </summary>
internal sealed class OrderSearch
{
    /// <summary>Up to this many free orders, branching needs no multipliers.</summary>
    public const int FewOrders = 8;

    /// <summary>Past this many, branching would not finish.</summary>
    private const int ManyOrders = 30;

    private readonly Network network;
    private readonly LotList lots;
    private readonly OrderMultipliers multipliers;
    private readonly StorePaths paths;
    private readonly int periods;

    // By source. An order is placed in the relaxed solution if its shares pay for it.
    private readonly double[] orderCosts;
    private readonly OrderState[] orders;
    private readonly bool[] isPlaced;

    private double bestCost;
    private int firstOrderBy;
    private int passesLeft;
    private long passesMade;

    public OrderSearch(Network network, LotList lots, LotPrices prices)
    {
        this.network = network;
        this.lots = lots;
        multipliers = new OrderMultipliers(network, lots, prices.OrderCosts);
        paths = new StorePaths(network, lots);
        periods = network.Periods;
        orderCosts = prices.OrderCosts;
        orders = new OrderState[orderCosts.Length];
        isPlaced = new bool[orderCosts.Length];
    }

    /// <summary>The lots of the cheapest solution found.</summary>
    public List<int> Best { get; } = [];

    /// <summary>A bound that reaches this shows that the best solution cannot be beaten.</summary>
    private double Cutoff => double.IsFinite(bestCost) ? bestCost - (1e-10 * (1 + Math.Abs(bestCost))) : bestCost;

    /// <summary>Returns a lower bound on the cost of the lots and their vendor orders.</summary>
    public double Solve(ItemState state, int passes, Budget budget)
    {
        Best.Clear();
        bestCost = double.PositiveInfinity;
        firstOrderBy = FirstOrderBy(lots.Item);
        passesMade = 0;
        multipliers.Load(state.Multipliers);
        if (state.Orders is { } last)
        {
            TryOrders(source => last[source]);
        }

        FreeOrders();
        var free = orders.AsSpan().Count(OrderState.Free);
        var bound = free > FewOrders ? Ascend(state, passes, budget) : Relax();
        if (bound < Cutoff && (free <= FewOrders || (free <= ManyOrders && state.IsDueForBranching(passes))))
        {
            multipliers.Load(state.Multipliers);
            passesLeft = free <= FewOrders ? int.MaxValue : 4 * passes;
            var finished = Branch(budget);
            state.NoteBranching(finished, passes);
            bound = finished ? bestCost : bound;
        }

        budget.Charge((passesMade + 4) * lots.All.Length / 2);
        return Math.Min(bound, bestCost);
    }

    /// <summary>The period by which stores without drop-shipping have used up all spare stock; else negative.</summary>
    private int FirstOrderBy(Item item)
    {
        if (!item.HasSpare)
        {
            return -1;
        }

        var spare = item.Spare.Sum();
        var captive = network.Stores.Where(store => !item.IsDropShipped(store)).ToList();
        for (var t = 0; t < periods; t++)
        {
            spare -= captive.Sum(store => item.Need[store][t]);
            if (spare < -1e-6)
            {
                return t;
            }
        }

        return -1;
    }

    /// <summary>Frees every order that is neither impossible, nor free of cost, nor needed for safety stock.</summary>
    private void FreeOrders()
    {
        for (var source = 0; source < orders.Length; source++)
        {
            var isCertain = orderCosts[source] == 0 || lots.Item.Need[source / periods][source % periods] > 0;
            orders[source] = double.IsInfinity(orderCosts[source]) ? OrderState.Barred
                : isCertain ? OrderState.Placed
                : OrderState.Free;
        }
    }

    private void TryOrders(Func<int, bool> isChosen)
    {
        FreeOrders();
        for (var source = 0; source < orders.Length; source++)
        {
            if (orders[source] == OrderState.Free)
            {
                orders[source] = isChosen(source) ? OrderState.Placed : OrderState.Barred;
            }
        }

        Relax();
        FreeOrders();
    }

    /// <summary>Returns the highest bound, and leaves its multipliers in the state.</summary>
    private double Ascend(ItemState state, int steps, Budget budget)
    {
        var highest = double.NegativeInfinity;
        var lastBound = double.NegativeInfinity;
        for (var step = 0; step < steps && highest < Cutoff && (step % 8 < 7 || !budget.IsSpent); step++)
        {
            var bound = Relax();
            if (bound > highest)
            {
                highest = bound;
                state.Multipliers = multipliers.Save();
            }

            if (step > 0)
            {
                state.AdaptStep(boundRose: bound > lastBound);
            }

            lastBound = bound;
            multipliers.Step(paths.Chosen, orders, state.StepFactor * Math.Max(0, bestCost - bound));
            if (step % 4 == 3)
            {
                TryRounding(step + 1, threshold: step % 8 == 3 ? 0.3 : 0.5);
            }
        }

        return highest;
    }

    /// <summary>The Lagrangian heuristic. An order of the first period that is used stays, so that there is a plan.</summary>
    private void TryRounding(int steps, double threshold) => TryOrders(source =>
        multipliers.Usage[source] >= threshold * steps || (source % periods == 0 && paths.IsUsed[source]));

    /// <summary>False if it ran out of passes or time.</summary>
    private bool Branch(Budget budget)
    {
        passesLeft--;
        if (passesLeft < 0 || (passesLeft % 64 == 0 && budget.IsSpent))
        {
            return false;
        }

        var bound = Relax();
        var source = BranchingOrder();
        if (source < 0 || bound >= Cutoff)
        {
            return true;
        }

        orders[source] = OrderState.Placed;
        var finished = Branch(budget);
        orders[source] = OrderState.Barred;
        finished = finished && Branch(budget);
        orders[source] = OrderState.Free;
        return finished;
    }

    /// <summary>The dearest free order that is used, else one that is placed, else any. Negative if none is free.</summary>
    private int BranchingOrder()
    {
        var best = -1;
        var highest = double.NegativeInfinity;
        for (var source = 0; source < orders.Length; source++)
        {
            var priority = paths.IsUsed[source] ? orderCosts[source] : isPlaced[source] ? 0 : -1;
            if (orders[source] == OrderState.Free && priority > highest)
            {
                best = source;
                highest = priority;
            }
        }

        return best;
    }

    /// <summary>
    /// One pass: a bound at the present node and multipliers. Its lots are a solution too, kept if it is the best.
    /// </summary>
    private double Relax()
    {
        passesMade++;
        var bound = paths.Solve(orders);
        if (double.IsInfinity(bound))
        {
            return bound;
        }

        var cost = paths.Cost;
        for (var source = 0; source < orders.Length; source++)
        {
            var order = orders[source];
            isPlaced[source] = order == OrderState.Placed || (order == OrderState.Free && ReducedCost(source) < 0);
            bound += isPlaced[source] ? ReducedCost(source) : 0;
            cost += IsInSolution(source) ? orderCosts[source] : 0;
        }

        if (firstOrderBy >= 0)
        {
            var (moreBound, moreCost) = PlaceFirstOrder();
            bound += moreBound;
            cost += moreCost;
        }

        if (cost < bestCost)
        {
            bestCost = cost;
            Best.Clear();
            Best.AddRange(paths.Chosen);
        }

        return bound;
    }

    /// <summary>Priced spare stock has no limit, but in truth some vendor order is due before it runs out.</summary>
    private (double MoreBound, double MoreCost) PlaceFirstOrder()
    {
        var cheapest = -1;
        var moreBound = double.PositiveInfinity;
        var moreCost = double.PositiveInfinity;
        for (var source = 0; source < orders.Length; source++)
        {
            if (source % periods > firstOrderBy || orders[source] == OrderState.Barred)
            {
                continue;
            }

            var extra = isPlaced[source] ? 0 : ReducedCost(source);
            cheapest = extra < moreBound ? source : cheapest;
            moreBound = Math.Min(moreBound, extra);
            moreCost = Math.Min(moreCost, IsInSolution(source) ? 0 : orderCosts[source]);
        }

        if (cheapest >= 0)
        {
            isPlaced[cheapest] = true;
        }

        return (moreBound, moreCost);
    }

    private bool IsInSolution(int source) => paths.IsUsed[source] || orders[source] == OrderState.Placed;

    private double ReducedCost(int source) =>
        orderCosts[source] - (orders[source] == OrderState.Free ? multipliers.Paid[source] : 0);
}
