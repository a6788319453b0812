using ScenarioHub.Models.Shipping.Solver.Branching;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver.Heuristics;

/// <summary>
/// Large neighbourhood search by fix and optimise: some orders of a stretch of days are planned again, with all its
/// restocking, while the rest is held. It sweeps the horizon in ever longer stretches. Several threads may share one.
/// </summary>
internal sealed class NeighbourhoodSearch(Network network, ModeLimits modes, Incumbent<ShippingPlan> incumbent, int seed)
{
    private const int FirstStretchDays = 7;
    private const int FirstSize = 120;
    private const int LeastSize = 20;
    private const double LeastSecondsEach = 1.5;

    /// <summary>
    /// A pallet on which the plan and the relaxation agree counts this much towards its order being drawn.
    /// </summary>
    private const double WeightOfAgreement = 0.03;

    private readonly Lock gate = new();
    private readonly ShippingProblem problem = network.Problem;
    private readonly RandomSource random = new(seed);
    private readonly Queue<DayRange> stretches = new();
    private int sweeps;
    private double costBeforeSweep = double.PositiveInfinity;

    /// <summary>
    /// The most orders in a neighbourhood. It grows while they are solved in time, and shrinks when they are not.
    /// </summary>
    private double size = FirstSize;

    /// <summary>
    /// As in RINS (Danna, Rothberg and Le Pape), orders on which the plan differs from this are drawn first.
    /// </summary>
    public RelaxedSolution? Guide { get; set; }

    /// <summary>Goes on until a sweep saves less than a share of the cost.</summary>
    public void Run(double worthwhile, Budget budget)
    {
        var secondsEach = Math.Clamp(budget.Seconds / problem.Weeks / 20, LeastSecondsEach, 4 * LeastSecondsEach);
        while (!budget.IsSpent && incumbent.Solution is { } plan && Next(plan, worthwhile) is { } window)
        {
            if (new WindowFormulation(window, modes.AsIn(plan)).Build(budget) is { } model)
            {
                var branchAndCut = new BranchAndCut(model, seed + sweeps);
                var reason = branchAndCut.Improve(plan, budget.AtMost(secondsEach), better => Offer(window, better));
                Adapt(window, wasSolved: reason == StopReason.Solved);
            }
        }
    }

    /// <summary>Another thread may have changed the plan meanwhile. Its changes are kept where they still fit.</summary>
    private void Offer(Window window, ShippingPlan better)
    {
        if (!incumbent.Improve(latest => window.Splice(latest, better)))
        {
            incumbent.Offer(better);
        }
    }

    private Window? Next(ShippingPlan plan, double worthwhile)
    {
        lock (gate)
        {
            if (stretches.Count == 0 && costBeforeSweep - incumbent.Cost >= worthwhile * incumbent.Cost)
            {
                PlanSweep();
            }

            return stretches.TryDequeue(out var days)
                ? Window.Within(network, plan, days, Draw(days.OrdersDue(problem), plan))
                : null;
        }
    }

    /// <summary>
    /// Each sweep cuts the days in new places. Neighbours come far apart, so that two threads seldom clash.
    /// </summary>
    private void PlanSweep()
    {
        var length = FirstStretchDays + (2 * sweeps);
        var offset = sweeps * 3 % length;
        var isOneStretch = problem.Days <= 2 * length;
        var starts = isOneStretch ? [0] : Arrays.Of((problem.Days / length) + 2, i => (i * length) - offset);
        var span = isOneStretch ? problem.Days : length;
        foreach (var (_, start) in starts.Where(start => start < problem.Days).Index().OrderBy(start => start.Index % 2))
        {
            var days = new DayRange(start, start + span);
            var draws = Math.Max(1, Math.Round(days.OrdersDue(problem).Count / size));
            for (var draw = 0; draw < draws; draw++)
            {
                stretches.Enqueue(days);
            }
        }

        sweeps++;
        costBeforeSweep = incumbent.Cost;
    }

    /// <summary>
    /// A weighted sample without replacement: each order draws an exponential waiting time, and the soonest are taken.
    /// </summary>
    private IEnumerable<int> Draw(List<int> orders, ShippingPlan plan)
    {
        var deliveries = plan.Deliveries.ToLookup(delivery => delivery.Order);
        double Weight(int order) =>
            (WeightOfAgreement * problem.Orders[order].Pallets) + (Guide?.Disagreement(order, deliveries[order]) ?? 0);
        return orders.OrderBy(order => -Math.Log(1 - random.NextDouble()) / Weight(order)).Take((int)size).Order();
    }

    private void Adapt(Window window, bool wasSolved)
    {
        lock (gate)
        {
            if (!wasSolved)
            {
                size = Math.Max(LeastSize, 0.85 * size);
            }
            else if (window.Orders.Count >= (int)size)
            {
                size *= 1.1;
            }
        }
    }
}
