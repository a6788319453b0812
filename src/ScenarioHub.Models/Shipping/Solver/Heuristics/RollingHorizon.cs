using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Heuristics;

/// <summary>
/// Plans one week of deliveries after another, each with a few days' look ahead and an aggregate model of the rest, and
/// carries the stock forward.
/// </summary>
internal sealed class RollingHorizon(Network network, ModeLimits modes, int seed)
{
    private const int LeastLookAhead = 4;

    private readonly ShippingProblem problem = network.Problem;
    private readonly AggregateTail tail = new(network, modes);

    /// <summary>
    /// The seconds to spare are shared among the weeks. The result is infeasible only if the whole problem is.
    /// </summary>
    public Attempt Plan(DiveEffort effort, Budget budget, Action<int>? onWeek = null)
    {
        var plan = ShippingPlan.Empty;
        var time = budget.Share(1);
        var spare = budget.AtMost(effort.SecondsToSpare);
        for (var week = 0; ; week++)
        {
            onWeek?.Invoke(week);
            var weeksLeft = problem.Weeks - week;
            var isBehind = week > 1 && time.Elapsed / week * weeksLeft > 0.85 * time.Remaining && spare.IsSpent;
            var thisWeek = isBehind ? DiveEffort.Hurried : effort with { SecondsToSpare = spare.Remaining / (weeksLeft + 1) };
            var (window, attempt) = PlanWeek(plan, week, thisWeek, time);
            if (attempt.Plan is null || window.IsLast)
            {
                return attempt;
            }

            plan = attempt.Plan;
        }
    }

    /// <summary>Where earlier weeks leave no way on, they are planned again with this one, ever more of them.</summary>
    private (Window Window, Attempt Attempt) PlanWeek(ShippingPlan plan, int week, DiveEffort effort, Budget budget)
    {
        var firmUntil = problem.MondayOf(week + 1);
        for (var weeksBack = 0; ; weeksBack = (2 * weeksBack) + 1)
        {
            var lookAhead = Math.Max(LeastLookAhead, network.LongestLeadTime + 1) + (7 * (weeksBack / 2));
            var due = new DayRange(problem.MondayOf(week - weeksBack), firmUntil + lookAhead);
            var window = Window.Next(network, plan, due, firmUntil, hasty: weeksBack == 0);
            var formulation = new WindowFormulation(window, modes) { Tail = tail };
            var attempt = Construction.Plan(formulation, effort, seed, budget);
            if (attempt.IsInfeasible && !window.IsHasty && !modes.IsFree)
            {
                attempt = WithFewestChanges(formulation, budget);
            }

            var isWholeProblem = due.First <= 0 && window.IsLast && !window.IsHasty;
            if (!attempt.IsInfeasible || isWholeProblem)
            {
                return (window, attempt);
            }
        }
    }

    private Attempt WithFewestChanges(WindowFormulation formulation, Budget budget)
    {
        var (fewest, changes) = Construction.FewestChanges(formulation, seed, budget.Share(0.2));
        if (fewest.Plan is null)
        {
            return fewest;
        }

        var changing = formulation with { Modes = modes with { MostChanges = Math.Max(1, changes) } };
        var cheaper = Construction.Plan(changing, DiveEffort.Usual, seed, budget.Share(0.2));
        return cheaper.Plan is null ? fewest : cheaper;
    }
}
