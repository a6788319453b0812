using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>A linear model under construction, and how closely it follows the rules.</summary>
internal sealed class FormulationContext(Scope scope, RouteCosts costs, Budget budget)
{
    public Scope Scope { get; } = scope;

    public RouteCosts Costs { get; } = costs;

    public Budget Budget { get; } = budget;

    public RedesignProblem Problem => Scope.Problem;

    public Horizon Horizon => Scope.Horizon;

    public LinearModel Model { get; } = new();

    /// <summary>The network's stock at the end of each period, and so the most that any site holds.</summary>
    public double[] NetworkStock { get; } = Array.ConvertAll(scope.Problem.NetworkStock(), stock => Math.Max(0, stock));

    /// <summary>Otherwise trunk lanes are priced at full-truck rates.</summary>
    public bool WholeTrunkTrips { get; init; }

    /// <summary>Stock, rent and modules cost nothing, as when roles are chosen without regard to them.</summary>
    public bool SpaceIsFree { get; init; }

    /// <summary>By lane and period. A model that leaves lanes out is a restriction, and bounds nothing.</summary>
    public Func<int, int, bool> MayUseLane { get; init; } = (_, _) => true;

    /// <summary>If set, limits may be overrun, and each overrun is recorded here.</summary>
    public ElasticVariables? Elastic { get; init; }

    /// <summary>A variable that is 0 unless a role is taken.</summary>
    public Variable AddIf(Sum role, double most, double cost = 0)
    {
        var variable = Model.AddContinuous(cost, 0, most);
        OnlyIf(role, variable, most);
        return variable;
    }

    public void OnlyIf(Sum role, Variable variable, double most)
    {
        if (role.IsZero())
        {
            Model.Fix(variable, 0);
        }
        else if (!role.IsConstant())
        {
            Model.Name(Model.AtMost(Sum.Of(variable).Add(role, -most), 0), $"OnlyInRole({Model.RowCount})");
        }
    }

    /// <summary>By how much a limit is overrun: nothing, unless the model is elastic.</summary>
    public Sum Overrun(double weight, int period, Func<double, Finding> describe) =>
        Elastic is null ? new Sum() : Sum.Of(Elastic.Add(Model, weight, period, describe));
}
