using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Baselines;

/// <summary>
/// The second level of a lexicographic objective: among the flows that cost no more than given ones without the
/// workforce, those with the least total. Fixed staff are a hard limit here.
/// </summary>
internal sealed class TieBreaking
{
    /// <summary>First-stage costs within this share of each other tie.</summary>
    private const double TieShare = 1e-9;

    /// <summary>The weight of wages in the objective. Being small, it lets the first stage's costs guide the branching.</summary>
    private const double WageWeight = 0.01;

    private readonly Network network;
    private readonly Search<WorkforcePlan> search;
    private readonly double firstStageCost;
    private readonly Incumbent<WorkforcePlan> incumbent;

    public TieBreaking(WorkforceProblem problem, Search<WorkforcePlan> search, WorkforcePlan first, double firstStageCost)
    {
        this.search = search;
        this.firstStageCost = firstStageCost;
        network = new Network(problem, countsLabour: true);
        incumbent = new Incumbent<WorkforcePlan>(TotalIfTied, plan => search.Adopt(plan));
        incumbent.Offer(first);
    }

    /// <summary>False while fixed staff can handle none of the tied flows found.</summary>
    public bool HasPlan => incumbent.Solution is not null;

    private double MostFirstStageCost => firstStageCost + (TieShare * (1 + firstStageCost));

    /// <summary>True if it is proven that no tied flows have a lower total.</summary>
    public bool Solve(Budget budget)
    {
        var wages = incumbent.Cost - firstStageCost;
        if (wages <= TieShare * (1 + firstStageCost))
        {
            return true;
        }

        var options = new FormulationOptions { WholeUnits = network.Problem.WholeUnits, Strong = true };
        var formulation = new FlowFormulation(network, options, budget);
        LimitFirstStage(formulation);
        var result = Mip.Solve(formulation.Model, new MipOptions(budget)
        {
            Gap = WageWeight * SolveOptions.DefaultGap,
            Seed = search.Seed,
            OnSolution = values => incumbent.Offer(network.ToPlan(formulation.FlowsAt(values))),
        });
        return result.Reason == (HasPlan ? StopReason.Solved : StopReason.Infeasible);
    }

    private void LimitFirstStage(FlowFormulation formulation)
    {
        var model = formulation.Model;
        var staff = formulation.Limits.Staff.ToHashSet();
        var firstStage = new Sum().Plus(network.FixedCost);
        for (var column = 0; column < model.VariableCount; column++)
        {
            var variable = new Variable(column);
            if (staff.Contains(variable))
            {
                model.SetCost(variable, WageWeight * model.CostOf(variable));
            }
            else
            {
                firstStage.Add(variable, model.CostOf(variable));
            }
        }

        model.Name(model.AtMost(firstStage, MostFirstStageCost), $"FirstStageTies");
    }

    private double TotalIfTied(WorkforcePlan plan)
    {
        var evaluation = search.Evaluate(plan);
        var ties = evaluation.Total - evaluation.Costs["workforce"] <= MostFirstStageCost + (TieShare * firstStageCost);
        return ties && evaluation.IsFeasible ? evaluation.Total : double.PositiveInfinity;
    }
}
