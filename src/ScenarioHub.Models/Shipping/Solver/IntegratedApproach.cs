using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>Every order's mode, every truck and all the stock, planned together. One core looks for plans while the other proves a bound.</summary>
internal sealed class IntegratedApproach
{
    private readonly Network network;
    private readonly Search<ShippingPlan> search;
    private readonly Planner planner;
    private volatile bool impossible;

    public IntegratedApproach(Network network, Search<ShippingPlan> search)
    {
        (this.network, this.search) = (network, search);
        planner = new Planner(network, ModeLimits.Free(network), new BestPlan(network.Problem, plan => search.Offer(plan), search.Prove), search.Seed);
    }

    private bool IsImpossible => (impossible || planner.IsImpossible) && search.Best is null;

    public Ending Run()
    {
        planner.Best.Offer(search.Best);
        var budget = planner.Best.UntilWithin(search.Gap, search.Budget).Until(() => IsImpossible);
        search.Stage("Choosing each order's mode");
        if (Planner.Rolls(network.Problem))
        {
            Cores.Run(() => PlanWeekByWeek(budget), () => ProveBound(budget));
        }
        else if (Planner.IsSmall(network.Problem))
        {
            planner.Optimise(budget, search.Gap);
        }
        else
        {
            Cores.Run(() => planner.Optimise(budget, search.Gap), () => OptimiseFromDraft(budget));
        }

        return IsImpossible ? Ending.Infeasible : Ending.Unproven;
    }

    /// <summary>Races the plain search with one that has a good start, and so takes another path.</summary>
    private void OptimiseFromDraft(Budget budget)
    {
        planner.Draft(budget, Care.Usual);
        planner.OptimiseAnotherWay(budget, search.Gap);
    }

    /// <summary>A quick pass, a thorough one if the first shows that there is time for it, and then improvement stretch by stretch.</summary>
    private void PlanWeekByWeek(Budget budget)
    {
        var weeks = network.Problem.Weeks;
        planner.Draft(budget, Care.Usual, week => search.Stage($"Planning week {week + 1} of {weeks}"));

        // A thorough pass takes two or three times as long. The solver improves on it only with some seconds for each week.
        var passesLeft = budget.Remaining / budget.Elapsed;
        if (passesLeft > 3)
        {
            var care = Care.Thorough with { SecondsToSpare = passesLeft > 12 ? 0.6 * budget.Remaining : 0 };
            planner.Draft(budget, care, week => search.Stage($"Refining week {week + 1} of {weeks}"));
        }

        search.Stage("Improving the plan, a few days at a time");
        planner.Polish(budget, worthwhile: 1e-5);
    }

    /// <summary>
    /// The linear relaxation of the whole problem. If that was quick the full search follows, and otherwise this core joins the other.
    /// </summary>
    private void ProveBound(Budget budget)
    {
        if (Formulation.Build(Window.Whole(network), ModeLimits.Free(network), budget) is not { } formulation)
        {
            return;
        }

        var relaxed = Mip.Solve(Formulation.Relaxed(formulation.Model), new MipOptions(budget));
        impossible = relaxed.Reason == StopReason.Infeasible;
        planner.Best.Prove(relaxed.Bound);
        if (budget.Remaining > 8 * budget.Elapsed)
        {
            planner.Optimise(budget, search.Gap);
        }

        planner.Polish(budget, worthwhile: 1e-5);
    }
}
