using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Baselines;

/// <summary>A design whose roles the first stage chose, if it has one, and why its search stopped.</summary>
internal sealed record FirstStageResult(Design? Design, StopReason Reason)
{
    public static FirstStageResult Unknown { get; } = new(null, StopReason.OutOfTime);
}

/// <summary>
/// The first stage of the sequential approach as a mixed-integer programme: roles on site costs, fees and full-truck
/// rates alone. It also finds the other roles that tie with its optimum.
/// </summary>
internal sealed class FirstStage
{
    /// <summary>In a larger model a store may be split between routes.</summary>
    private const long MostWholeColumns = 5_000;

    /// <summary>Costs closer than this share are a tie.</summary>
    private const double TieTolerance = 1e-8;

    private readonly NetworkFormulation network;
    private readonly int seed;

    /// <summary>The model, less the roles that have been handed out.</summary>
    private readonly LinearModel remaining;
    private double tieLimit;

    public FirstStage(Scope scope, RouteMenu menu, RouteCosts costs, int seed, Budget budget)
    {
        this.seed = seed;
        var isWhole = menu.Columns(PatternDeliveries.FullTruckRates) <= MostWholeColumns;
        var deliveries = new PatternDeliveries(menu, PatternDeliveries.FullTruckRates, isWhole);
        network = new NetworkFormulation(new FormulationContext(scope, costs, budget) { SpaceIsFree = true }, deliveries);
        remaining = network.Model.Copy();
    }

    /// <summary>The reason is <see cref="StopReason.Solved"/> if the design is proven best.</summary>
    public FirstStageResult Solve(Budget budget)
    {
        var result = Mip.Solve(remaining, new MipOptions(budget) { Gap = TieTolerance / 10, Seed = seed });
        tieLimit = result.Objective + (TieTolerance * Math.Abs(result.Objective)) + 1e-6;
        return new FirstStageResult(HandOut(result.Values), result.Reason);
    }

    /// <summary>
    /// Other roles that cost no more. The reason is <see cref="StopReason.Infeasible"/> if none are left.
    /// </summary>
    public FirstStageResult NextTie(Budget budget)
    {
        var isDecided = false;
        var options = new MipOptions(budget.Until(() => Volatile.Read(ref isDecided)))
        {
            Gap = TieTolerance / 10,
            Seed = seed,
            OnSolution = values => isDecided |= remaining.ObjectiveAt(values) <= tieLimit,
            OnBound = bound => isDecided |= bound > tieLimit,
        };
        var result = Mip.Solve(remaining, options);
        if (result.Objective <= tieLimit)
        {
            return new FirstStageResult(HandOut(result.Values), StopReason.Solved);
        }

        var isExhausted = result.Bound > tieLimit || result.Reason is StopReason.Infeasible or StopReason.Solved;
        return isExhausted ? new FirstStageResult(null, StopReason.Infeasible) : FirstStageResult.Unknown;
    }

    /// <summary>
    /// Confines another model of the same scope to tied roles, by a copy of this one that shares its roles.
    /// </summary>
    public void Confine(NetworkFormulation other)
    {
        var source = network.Model;
        var target = other.Model;
        var copies = new Variable[source.VariableCount];
        var cost = new Sum().Plus(source.FixedCost);
        foreach (var column in copies.Positions())
        {
            var variable = new Variable(column);
            var bounds = source.BoundsOf(variable);
            copies[column] = target.AddVariable(0, bounds.Lower, bounds.Upper, source.IsWhole(variable));
            target.Name(copies[column], $"FirstStage({column})");
            cost.Add(copies[column], source.CostOf(variable));
        }

        for (var row = 0; row < source.RowCount; row++)
        {
            var sum = new Sum();
            for (var term = source.RowStart[row]; term < source.RowStart[row + 1]; term++)
            {
                sum.Add(copies[source.TermColumn[term]], source.TermFactor[term]);
            }

            target.Name(target.Between(source.RowLower[row], sum, source.RowUpper[row]), $"FirstStageRow({row})");
        }

        foreach (var (own, theirs) in network.Sites.RoleVariables.Zip(other.Sites.RoleVariables))
        {
            target.Name(target.Exactly(Sum.Of(copies[own.Index]).Add(theirs, -1), 0), $"SameRole({theirs.Index})");
        }

        target.Name(target.AtMost(cost, tieLimit), $"FirstStageTies");
    }

    /// <summary>Reads a solution, and bars its roles from later ones by a no-good cut.</summary>
    private Design? HandOut(double[]? values)
    {
        if (values is null)
        {
            return null;
        }

        var changes = new Sum();
        foreach (var role in network.Sites.RoleVariables)
        {
            var isTaken = values[role.Index] > 0.5;
            changes.Add(role, isTaken ? -1 : 1).Plus(isTaken ? 1 : 0);
        }

        remaining.Name(remaining.AtLeast(changes, 1), $"OtherRoles({remaining.RowCount})");
        return network.ReadDesign(values);
    }
}
