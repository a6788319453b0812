using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>The cheapest valid plan under some limits on modes, and the bound under the same limits. Thread-safe.</summary>
internal sealed class BestPlan(ShippingProblem problem, Action<ShippingPlan>? onPlan = null, Action<double>? onBound = null)
{
    private const double HalfCent = 0.005;

    private readonly Lock gate = new();

    public ShippingPlan? Plan { get; private set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool IsWithin(double gap) =>
        Cost is var cost and < double.PositiveInfinity && cost - Bound <= Math.Max(gap * cost, Math.Min(HalfCent, 1e-6 * cost)) + 1e-9;

    public void Offer(ShippingPlan? plan) => Offer(_ => plan);

    /// <summary>Offers a plan made from the best one, which stays the best meanwhile.</summary>
    public void Offer(Func<ShippingPlan?, ShippingPlan?> change)
    {
        lock (gate)
        {
            if (change(Plan) is { } plan && ShippingEvaluator.Evaluate(problem, plan) is { IsFeasible: true, Total: var cost } && cost < Cost - 1e-6)
            {
                (Plan, Cost) = (plan, cost);
                onPlan?.Invoke(plan);
            }
        }
    }

    public void Prove(double bound)
    {
        lock (gate)
        {
            if (bound > Bound)
            {
                Bound = bound;
                onBound?.Invoke(bound);
            }
        }
    }

    /// <summary>For when the limits are loosened, which voids what was proven under them.</summary>
    public void ForgetBound()
    {
        lock (gate)
        {
            Bound = double.NegativeInfinity;
        }
    }

    /// <summary>
    /// A budget that ends once the gap is reached. At the default gap or below, the search goes on for a moment, since the last few cents
    /// usually fall at once and make the answer the same on every run.
    /// </summary>
    public Budget UntilWithin(double gap, Budget budget)
    {
        Budget? encore = null;
        var clock = budget.AtMost(budget.Remaining);
        return budget.Until(() => IsWithin(0)
            || (IsWithin(gap) && (gap > SolveOptions.DefaultGap || (encore ??= new Budget(1 + (clock.Elapsed / 2))).IsSpent)));
    }
}
