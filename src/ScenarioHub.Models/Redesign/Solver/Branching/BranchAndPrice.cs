using System.Collections.Immutable;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Branching;

/// <summary>A part of a linear model, by the columns whose bounds are narrowed.</summary>
internal sealed record ColumnNode(ImmutableDictionary<Variable, (double Lower, double Upper)> Limits, double Bound) : INode
{
    public static ColumnNode Root { get; } = new([], double.NegativeInfinity);
}

/// <summary>
/// Bounds a node by the linear relaxation of the pattern formulation, which patterns enter only as they are needed, and
/// branches on roles and modules. Stores stay split and trunk trucks fractional. Each worker has its own.
/// </summary>
internal sealed class BranchAndPrice(
    NetworkFormulation network, PatternDeliveries patterns, IIncumbent incumbent, double gap)
    : IDisposable
{
    private const double Whole = 1e-5;

    private SiftedRelaxation? relaxation;
    private ColumnNode applied = ColumnNode.Root;
    private Role[][]? lastRoles;

    public Action<Design> OnDesign { get; init; } = _ => { };

    /// <summary>Hears the root's bound as it rises, which holds for the whole scope.</summary>
    public Action<double> OnRootBound { get; init; } = _ => { };

    public Expansion<ColumnNode> Solve(ColumnNode node, Budget budget)
    {
        relaxation ??= new SiftedRelaxation(network.Model, patterns.Waiting);
        Apply(node, relaxation);
        var isRoot = node.Limits.IsEmpty;
        var cutoff = incumbent.Cost * (1 - gap);
        var result = relaxation.Solve(budget, Math.Max(gap / 4, 1e-7), cutoff, isRoot ? OnRootBound : null);
        node = node with { Bound = Math.Max(node.Bound, result.Bound) };
        if (result.Reason == StopReason.OutOfTime)
        {
            return Expansion.Branch(node);
        }

        if (result.Values is not { } values || node.Bound >= cutoff)
        {
            return Expansion.Leaf<ColumnNode>(node.Bound);
        }

        var role = MostFractional(network.Sites.RoleVariables, values);
        var variable = role
            ?? MostFractional(network.Sites.ModuleCounts, values)
            ?? MostFractional(network.Sites.ModuleVariables, values);
        var roles = network.Sites.Read(values, []).Roles;
        if (isRoot || variable is null || (role is null && !Designs.AreSame(roles, lastRoles)))
        {
            lastRoles = roles;
            OnDesign(network.ReadDesign(values));
        }

        return variable is { } chosen ? Split(node, chosen, values[chosen.Index]) : Expansion.Leaf<ColumnNode>(node.Bound);
    }

    public void Dispose() => relaxation?.Dispose();

    private (double Lower, double Upper) BoundsAt(ColumnNode node, Variable variable) =>
        node.Limits.GetValueOrDefault(variable, network.Model.BoundsOf(variable));

    /// <summary>The half that lies nearer the solution comes first.</summary>
    private Expansion<ColumnNode> Split(ColumnNode node, Variable variable, double value)
    {
        var (lower, upper) = BoundsAt(node, variable);
        var down = node with { Limits = node.Limits.SetItem(variable, (lower, Math.Floor(value))) };
        var up = node with { Limits = node.Limits.SetItem(variable, (Math.Ceiling(value), upper)) };
        return value - Math.Floor(value) > 0.5 ? Expansion.Branch(up, down) : Expansion.Branch(down, up);
    }

    /// <summary>Weighted by cost, so that the decision with most at stake comes first.</summary>
    private Variable? MostFractional(List<Variable> variables, double[] values)
    {
        double Fraction(Variable variable) => Math.Abs(values[variable.Index] - Math.Round(values[variable.Index]));
        var fractional = variables.FindAll(variable => Fraction(variable) > Whole);
        return fractional.Count == 0 ? null : fractional.MaxBy(v => Fraction(v) * (1 + Math.Abs(network.Model.CostOf(v))));
    }

    private void Apply(ColumnNode node, SiftedRelaxation solver)
    {
        foreach (var variable in applied.Limits.Keys.Union(node.Limits.Keys))
        {
            var (lower, upper) = BoundsAt(node, variable);
            solver.SetBounds(variable, lower, upper);
        }

        applied = node;
    }
}
