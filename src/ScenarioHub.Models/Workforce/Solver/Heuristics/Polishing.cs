using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>Fix and optimise: keeps the orders of some flows, and lets HiGHS choose quantities and trucks.</summary>
internal static class Polishing
{
    private const double MostSeconds = 1;

    /// <summary>The result is in whole units if the problem asks for them. Null if none is found in time.</summary>
    public static double[][]? Run(Network network, double[][] flows, Budget time)
    {
        var budget = time.AtMost(MostSeconds);
        var options = new FormulationOptions { WholeUnits = network.Problem.WholeUnits };
        var formulation = new FlowFormulation(network, options, budget);
        if (budget.IsSpent)
        {
            return null;
        }

        foreach (var item in network.Items)
        {
            foreach (var (flow, order) in formulation.Orders[item.Index].Index())
            {
                var isOpen = flows[item.Index][flow] > 0 || formulation.Model.CostOf(order) == 0;
                formulation.Model.Fix(order, isOpen ? 1 : 0);
            }
        }

        var result = Mip.Solve(formulation.Model, new MipOptions(budget));
        return result.Values is { } values ? formulation.FlowsAt(values) : null;
    }
}
