using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>
/// The whole horizon under some limits on modes, with its incumbent and bound. Make one with <see cref="ModeProblem"/>.
/// </summary>
internal sealed record ModeProblem<TBound>(
    Network Network, ModeLimits Modes, Incumbent<ShippingPlan> Incumbent, BestBound<TBound> Bound)
    where TBound : struct, IBound<TBound>
{
    /// <summary>The only formulation whose bounds hold for this problem.</summary>
    public WindowFormulation Formulation => new(Window.Whole(Network), Modes);

    public void Prove(double boundOfFormulation) => Bound.Raise(TBound.Of(boundOfFormulation));

    /// <summary>A plan that the evaluator has passed outranks a solver's word.</summary>
    public void ProveInfeasible()
    {
        if (Incumbent.Solution is null)
        {
            Bound.ProveInfeasible();
        }
    }
}

internal static class ModeProblem
{
    /// <summary>With every mode free, a bound is one of the whole problem.</summary>
    public static ModeProblem<GlobalBound> Free(Network network, Search<ShippingPlan> search) =>
        new(network, ModeLimits.Free(network), NewIncumbent(network, plan => search.Offer(plan)), search.BestBound);

    public static ModeProblem<RestrictedBound> Restricted(
        Network network, ModeLimits modes, Action<ShippingPlan>? onPlan = null) =>
        new(network, modes, NewIncumbent(network, onPlan), new BestBound<RestrictedBound>());

    private static Incumbent<ShippingPlan> NewIncumbent(Network network, Action<ShippingPlan>? onPlan)
    {
        double Price(ShippingPlan plan)
        {
            var evaluation = ShippingEvaluator.Evaluate(network.Problem, plan);
            return evaluation.IsFeasible ? evaluation.Total : double.PositiveInfinity;
        }

        return new Incumbent<ShippingPlan>(Price, onPlan);
    }
}
