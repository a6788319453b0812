using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Branching;

/// <summary>
/// All products in one formulation on HiGHS. Fractional units come first: they are much quicker, and bound the whole-unit problem
/// too.
/// </summary>
internal sealed class BranchAndCut(SearchState state)
{
    /// <summary>Proving that nothing beats a target is much quicker than seeking the optimum, so a gap of just under 0.5% is secured first.</summary>
    private const double Milestone = 0.0049;

    /// <summary>Up to this size the optimum itself is within easy reach.</summary>
    private const int MostFlowsWithoutMilestone = 100;

    private const double SecondsToPolish = 1;

    private readonly Network network = state.Network;

    /// <summary>Finds any plan, or proves that there is none.</summary>
    public void FindPlan()
    {
        foreach (var wholeUnits in new[] { false, network.Problem.WholeUnits }.Distinct().Where(_ => state.Best is null && !state.Budget.IsSpent))
        {
            var budget = state.Budget.Until(() => state.Best is not null);
            var formulation = new FlowFormulation(network, new FormulationOptions { WholeUnits = wholeUnits }, budget);
            formulation.RelaxOrdersAndTrucks();
            var result = Mip.Solve(formulation.Model, new MipOptions(budget) { Gap = 1 });
            state.IsInfeasible |= result.Reason == StopReason.Infeasible && state.Best is null;
            Offer(formulation, result.Values);
        }
    }

    /// <summary>Narrows the gap until the state is over.</summary>
    public void Prove()
    {
        // A short first try settles easy problems, and gives annealing the time to find a plan worth proving.
        var isHard = network.FlowCount > MostFlowsWithoutMilestone;
        var isSolved = Solve(wholeUnits: false, state.Gap, isHard ? state.Budget.Share(0.15).AtMost(10) : state.Budget);
        if (!isSolved && isHard)
        {
            Solve(wholeUnits: false, Math.Max(Milestone, state.Gap), state.Budget);
            Solve(wholeUnits: false, state.Gap, state.Budget);
        }

        if (network.Problem.WholeUnits)
        {
            Solve(wholeUnits: true, state.Gap, state.Budget);
        }
    }

    /// <summary>The best quantities and trucks for the orders of these flows, in whole units if the problem asks for them.</summary>
    public void Polish(double[][] flows)
    {
        var budget = state.Budget.AtMost(SecondsToPolish);
        var formulation = new FlowFormulation(network, new FormulationOptions { WholeUnits = network.Problem.WholeUnits }, budget);
        foreach (var (order, units) in formulation.Orders.SelectMany(orders => orders ?? []).Zip(flows.SelectMany(units => units)))
        {
            formulation.Model.Fix(order, units > 0 || formulation.Model.CostOf(order) == 0 ? 1 : 0);
        }

        Offer(formulation, Mip.Solve(formulation.Model, new MipOptions(budget) { Gap = 1e-4 }).Values);
    }

    /// <summary>
    /// Seeks only plans that beat the best by more than the gap, so HiGHS's bound holds up to that target and no further. True if it
    /// finished.
    /// </summary>
    private bool Solve(bool wholeUnits, double gap, Budget budget)
    {
        if (budget.IsSpent || state.IsWithin(gap))
        {
            return false;
        }

        var formulation = new FlowFormulation(network, new FormulationOptions { WholeUnits = wholeUnits, Strong = true }, budget);
        var (target, hadPlan) = (Target(gap), state.Best is not null);
        var result = Mip.Solve(formulation.Model, Seeking(target, budget.Until(() => state.IsWithin(gap))) with
        {
            OnSolution = values => state.Offer(formulation.FlowsAt(values)),
            OnBound = bound => state.Prove(network.FixedCost + Math.Min(bound, target)),
        });
        if (result.Reason == StopReason.Infeasible && hadPlan)
        {
            state.Prove(network.FixedCost + target);
        }

        if (result.Values is { } fractional && result.Objective < Target(state.Gap))
        {
            Polish(formulation.FlowsAt(fractional));
        }

        return result.Reason is StopReason.Solved or StopReason.Infeasible;
    }

    private double Target(double gap) => Math.Min(1e19, (state.BestCost * (1 - (0.99 * gap))) - network.FixedCost);

    /// <summary>Plans come from annealing, so HiGHS spends its time on branching, and trusts its branching history early.</summary>
    private MipOptions Seeking(double target, Budget budget) => new(budget)
    {
        Gap = state.Gap / 2,
        Seed = state.Seed,
        Parameters = new Dictionary<string, string>
        {
            ["objective_bound"] = target.ToString("R"),
            ["mip_heuristic_effort"] = "0",
            ["mip_heuristic_run_rins"] = "false",
            ["mip_heuristic_run_rens"] = "false",
            ["mip_heuristic_run_root_reduced_cost"] = "false",
            ["mip_pscost_minreliable"] = "1",
        },
    };

    private void Offer(FlowFormulation formulation, double[]? values)
    {
        if (values is not null)
        {
            state.Offer(formulation.FlowsAt(values));
        }
    }
}
