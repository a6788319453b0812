using ScenarioHub.Models.Shipping.Input;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>Finds the cheapest plan under some limits on modes: in one model where that is practical, and otherwise week by week.</summary>
internal sealed class Planner(Network network, ModeLimits modes, BestPlan best, int seed)
{
    private readonly Polisher polisher = new(network, modes, best, seed);
    private readonly BestPlan best = best;
    private readonly Network network = network;
    private readonly int seed = seed;
    private ModeLimits modes = modes;
    private bool changesAreFewest = true;

    public BestPlan Best => best;

    /// <summary>It is proven that no plan exists, even with every order free to change its mode.</summary>
    public bool IsImpossible { get; private set; }

    /// <summary>Whether a problem is too long and too large to start on in one model.</summary>
    public static bool Rolls(ShippingProblem problem) => problem.Weeks > 3 && SizeOf(problem) > 20_000;

    /// <summary>Whether a problem is solved so quickly that a second core would only make ties fall differently from run to run.</summary>
    public static bool IsSmall(ShippingProblem problem) => SizeOf(problem) < 1_000;

    public bool IsProven(double gap) => changesAreFewest && best.IsWithin(gap);

    /// <summary>Takes over a plan that was made for the same modes, with any changes that it had to make.</summary>
    public void Resume(ShippingPlan plan, bool proven)
    {
        var changes = modes.Fixed.Zip(plan.Modes(modes.Fixed.Count)).Count(m => m.First is not null && m.First != m.Second);
        (modes, changesAreFewest) = (modes with { MostChanges = changes }, proven || changes == 0);
        best.Offer(plan);
        best.Prove(proven ? best.Cost : double.NegativeInfinity);
    }

    /// <summary>A first plan, by rounding the linear relaxation.</summary>
    public void Draft(Budget budget, Care care, Action<int>? onWeek = null)
    {
        var attempt = Rolls(network.Problem)
            ? new RollingHorizon(network, modes, seed).Plan(budget, care, onWeek)
            : Solver().Draft(budget, care);
        best.Offer(attempt.Plan);
        best.Prove(attempt.Bound);
        if (attempt.IsImpossible)
        {
            ChangeModes(budget);
        }
    }

    /// <summary>Searches the whole problem in one model, on one core. Each variant takes a different path.</summary>
    public void Optimise(Budget budget, double gap, int variant = 0)
    {
        var reason = IsImpossible ? StopReason.GaveUp : Solver(variant).Optimise(best.Plan, best.UntilWithin(gap, budget), best.Offer, best.Prove);
        if (reason == StopReason.Infeasible && best.Plan is null && modes.MostChanges == 0)
        {
            ChangeModes(budget);
            Optimise(budget, gap);
        }
    }

    /// <summary>Improves the plan stretch by stretch, until a sweep saves less than a share of the cost. Two threads may do so at once.</summary>
    public void Polish(Budget budget, double worthwhile) => polisher.Run(budget, worthwhile);

    /// <summary>Gets as close to the best plan as the time allows.</summary>
    public void Finish(Budget budget, double gap)
    {
        if (Rolls(network.Problem))
        {
            Cores.Run([.. Enumerable.Repeat(() => Polish(budget, Math.Max(gap, 1e-4)), 2)]);
        }
        else if (IsSmall(network.Problem) || best.Plan is null)
        {
            Optimise(budget, gap);
        }
        else
        {
            var time = best.UntilWithin(gap, budget);
            Cores.Run(() => Optimise(time, gap), () => OptimiseAnotherWay(time, gap));
        }
    }

    /// <summary>The second core's part in a race: a better start where there are weeks to polish, and another path through the search.</summary>
    public void OptimiseAnotherWay(Budget budget, double gap)
    {
        if (network.Problem.Weeks > 3 && modes.Menus.Count == 0)
        {
            Polish(budget.Share(0.3), worthwhile: 1e-3);
        }

        Optimise(budget, gap, variant: 1);
    }

    /// <summary>Roughly the number of variables in the whole model.</summary>
    private static long SizeOf(ShippingProblem problem) => ShippingLimits.LineRoutes(problem) + ShippingLimits.StockCells(problem);

    private WindowSolver Solver(int variant = 0) => new(Window.Whole(network), modes, seed + variant);

    /// <summary>The modes admit no plan, so as few orders as possible leave theirs.</summary>
    private void ChangeModes(Budget budget)
    {
        if (modes.IsFree || Rolls(network.Problem))
        {
            IsImpossible = true;
            return;
        }

        best.ForgetBound();
        var (attempt, changes) = Solver().FewestChanges(budget);
        modes = modes with { MostChanges = Math.Max(1, changes) };
        (changesAreFewest, IsImpossible) = (attempt.Reason == StopReason.Solved, attempt.IsImpossible);
        best.Offer(attempt.Plan);
    }
}
