using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// Plans one week of deliveries after another, each with a few days' look ahead and an outlook on the rest, and carries the stock forward.
/// </summary>
internal sealed class RollingHorizon(Network network, ModeLimits modes, int seed)
{
    private readonly ShippingProblem problem = network.Problem;
    private readonly Outlook outlook = new(network, modes);

    /// <summary>The seconds to spare are shared among the weeks. The result is impossible only if the whole problem is.</summary>
    public Attempt Plan(Budget budget, Care care, Action<int>? onWeek)
    {
        var plan = ShippingPlan.Empty;
        var (clock, spare) = (budget.Share(1), budget.AtMost(care.SecondsToSpare));
        for (var week = 0; ; week++)
        {
            onWeek?.Invoke(week);
            var weeksLeft = problem.Weeks - week;
            var isBehind = week > 1 && clock.Elapsed / week * weeksLeft > 0.85 * budget.Remaining && spare.IsSpent;
            var thisWeek = isBehind ? Care.Hurried : care with { SecondsToSpare = spare.Remaining / (weeksLeft + 1) };
            var (window, attempt) = PlanWeek(plan, week, budget, thisWeek);
            if (attempt.Plan is null || window.IsLast)
            {
                return attempt with { Bound = double.NegativeInfinity };
            }

            plan = attempt.Plan;
        }
    }

    /// <summary>Where earlier weeks leave no way on, they are planned again with this one, ever more of them.</summary>
    private (Window Window, Attempt Attempt) PlanWeek(ShippingPlan plan, int week, Budget budget, Care care)
    {
        for (var back = 0; ; back = (2 * back) + 1)
        {
            var (firstDue, firmUntil) = (problem.MondayOf(week - back), problem.MondayOf(week + 1));
            var lookAhead = Math.Max(4, network.LongestLeadTime + 1) + (7 * (back / 2));
            var window = Window.Next(network, plan, firstDue, firmUntil, firmUntil + lookAhead, hasty: back == 0);
            var attempt = new WindowSolver(window, modes, seed, outlook).Draft(budget, care);
            if (attempt.IsImpossible && back > 0 && !modes.IsFree)
            {
                attempt = WithFewestChanges(window, budget);
            }

            if (!attempt.IsImpossible || (firstDue <= 0 && window.IsLast && back > 0))
            {
                return (window, attempt);
            }
        }
    }

    private Attempt WithFewestChanges(Window window, Budget budget)
    {
        var (fewest, changes) = new WindowSolver(window, modes, seed, outlook).FewestChanges(budget.Share(0.2));
        var changing = new WindowSolver(window, modes with { MostChanges = Math.Max(1, changes) }, seed, outlook);
        var cheaper = fewest.Plan is null ? null : changing.Draft(budget.Share(0.2), Care.Usual);
        return cheaper?.Plan is null ? fewest : cheaper;
    }
}
