using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Formulation;
using ScenarioHub.Models.Workforce.Solver.Heuristics;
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

    /// <summary>The weight of wages in a descent, at which they can decide nothing but ties.</summary>
    private const double DescentWageWeight = 1e-7;

    /// <summary>
    /// The weight of wages in the formulation. Being small, it lets the first stage's costs guide the branching.
    /// </summary>
    private const double FormulationWageWeight = 0.01;

    private const int DescentSweeps = 30;

    private readonly Network network;
    private readonly Search<WorkforcePlan> search;
    private readonly double[][] firstFlows;
    private readonly double firstStageCost;
    private readonly Incumbent<double[][]> incumbent;

    public TieBreaking(Network network, Search<WorkforcePlan> search, double[][] flows, double firstStageCost)
    {
        this.network = network;
        this.search = search;
        this.firstStageCost = firstStageCost;
        firstFlows = flows;
        incumbent = new Incumbent<double[][]>(TotalIfTied, tied => search.Adopt(network.ToPlan(tied)));
        incumbent.Offer(flows);
    }

    /// <summary>False while fixed staff can handle none of the tied flows found.</summary>
    public bool HasPlan => incumbent.Solution is not null;

    private double Tolerance => TieShare * (1 + firstStageCost);

    private bool PaysNoWages => incumbent.Cost <= firstStageCost + Tolerance;

    private double[][] Best => incumbent.Solution ?? firstFlows;

    /// <summary>
    /// Finds the ties that a problem of any size has time for: sites that can swap their flows, and single moves.
    /// </summary>
    public void SearchLocally(Budget budget)
    {
        if (PaysNoWages)
        {
            return;
        }

        var swapping = budget.Share(0.5);
        var pairs = network.Sites.SelectMany(site => Enumerable.Range(0, site).Select(other => (site, other)));
        foreach (var (site, other) in pairs.TakeWhile(_ => !swapping.IsSpent))
        {
            incumbent.Offer(SiteSwap.Apply(network, Best, site, other));
        }

        if (!budget.IsSpent)
        {
            incumbent.Offer(Descend(budget.Share(0.7)));
        }
    }

    /// <summary>
    /// Branch and cut, with a row for the first stage. True if it proves that no tied flows have a lower total.
    /// </summary>
    public bool Prove(Budget budget)
    {
        if (PaysNoWages || !FlowFormulation.FitsMemory(network))
        {
            return PaysNoWages;
        }

        var options = new FormulationOptions { WholeUnits = network.Problem.WholeUnits, Strong = true };
        var formulation = new FlowFormulation(WithWagesWeighted(FormulationWageWeight), options, budget);
        var model = formulation.Model;
        var columns = Enumerable.Range(0, model.VariableCount).Select(column => new Variable(column));
        var firstStage = new Sum().Plus(network.FixedCost);
        foreach (var variable in columns.Except(formulation.Limits.Staff))
        {
            firstStage.Add(variable, model.CostOf(variable));
        }

        model.Name(model.AtMost(firstStage, firstStageCost + Tolerance), $"FirstStageTies");
        var result = Mip.Solve(model, new MipOptions(budget)
        {
            Gap = FormulationWageWeight * SolveOptions.DefaultGap,
            Seed = search.Seed,
            OnSolution = values => incumbent.Offer(formulation.FlowsAt(values)),
        });
        if (result is not { Reason: StopReason.Solved, Values: { } optimum })
        {
            return result.Reason == StopReason.Infeasible && !HasPlan;
        }

        // The evaluator may refuse a solution that leans on the solver's tolerances, and then nothing is proven.
        var weightedWages = formulation.Limits.Staff.Sum(staff => model.CostOf(staff) * optimum[staff.Index]);
        var leastTotal = firstStage.ValueAt(optimum) + (weightedWages / FormulationWageWeight);
        return StopRule.IsWithin(SolveOptions.DefaultGap, incumbent.Cost, leastTotal);
    }

    private double[][] Descend(Budget budget)
    {
        var weighted = WithWagesWeighted(DescentWageWeight);
        var scale = Scale.Of(weighted);
        var solution = new WorkingSolution(weighted, scale, new SteppedTruckCosts(weighted), Best);
        var sweeper = new Sweeper(weighted, scale, solution, new RandomSource(search.Seed));
        foreach (var _ in Annealing.Sweeps(DescentSweeps, budget))
        {
            solution.Costs.Adjust(PenalisedCosts.Hard, solution.Loads);
            sweeper.Sweep(relativeTemperature: 0, budget);
        }

        return solution.Flows;
    }

    private Network WithWagesWeighted(double weight)
    {
        Site Weighted(Site site) => site with
        {
            Labour = site.Labour with
            {
                PermanentCost = weight * site.Labour.PermanentCost,
                TemporaryCost = weight * site.Labour.TemporaryCost,
                OvertimeCost = weight * site.Labour.OvertimeCost,
            },
        };

        return new Network(network.Problem with { Sites = [.. network.Problem.Sites.Select(Weighted)] }, countsLabour: true);
    }

    /// <summary>A solver's plan may use up the row's tolerance, so twice as much is allowed here.</summary>
    private double TotalIfTied(double[][] flows)
    {
        var evaluation = search.Evaluate(network.ToPlan(flows));
        var ties = evaluation.Total - evaluation.Costs["workforce"] <= firstStageCost + (2 * Tolerance);
        return ties && evaluation.IsFeasible ? evaluation.Total : double.PositiveInfinity;
    }
}
