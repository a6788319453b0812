using System.Collections.Immutable;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Branching;

/// <summary>
/// Branch and price over roles and modules. It dives from the branch with the lowest bound, so that designs come early, and
/// bundles enter the relaxation only as they are needed.
/// </summary>
internal sealed class StructureSearch(
    NetworkFormulation network, BundleDeliveries bundles, Action<double> onBound, Action<Design> onDesign) : IDisposable
{
    private const double Whole = 1e-5;

    private readonly SiftedRelaxation relaxation = new(network.Model, bundles.Waiting);
    private readonly PriorityQueue<Branch, double> open = new();
    private ImmutableDictionary<Variable, (double Lower, double Upper)> applied = [];
    private Role[][]? lastRoles;

    /// <summary>The lowest bound of the branches that are done with.</summary>
    private double settled = double.PositiveInfinity;

    /// <summary>Solved once the relaxation's optimum is known to within the gap.</summary>
    public StopReason Run(double gap, Func<double> bestCost, Budget budget)
    {
        Branch? next = new([], double.NegativeInfinity);
        while (next is not null || open.TryDequeue(out next, out _))
        {
            var cutoff = Math.Min(settled, bestCost()) * (1 - gap);
            if (next.Bound >= cutoff)
            {
                (settled, next) = (Math.Min(settled, next.Bound), null);
                continue;
            }

            Apply(next.Limits);
            var result = relaxation.Solve(budget, Math.Max(gap / 4, 1e-7), cutoff, next.Limits.IsEmpty ? onBound : null);
            if (result.Reason is StopReason.OutOfTime or StopReason.GaveUp)
            {
                return result.Reason;
            }

            next = Split(next with { Bound = Math.Max(next.Bound, result.Bound) }, result.Values, cutoff);
            onBound(Math.Min(Math.Min(settled, next?.Bound ?? settled), open.TryPeek(out _, out var lowest) ? lowest : settled));
        }

        onBound(settled);
        return double.IsFinite(settled) ? StopReason.Solved : StopReason.Infeasible;
    }

    public void Dispose() => relaxation.Dispose();

    /// <summary>Returns the half that lies nearer the solution, and queues the other; null if the branch is done with.</summary>
    private Branch? Split(Branch branch, double[]? values, double cutoff)
    {
        var undecided = values is null || branch.Bound >= cutoff ? null : Undecided(values, branch.Limits.IsEmpty);
        if (undecided is not { } variable)
        {
            settled = Math.Min(settled, branch.Bound);
            return null;
        }

        var value = values![variable.Index];
        var (lower, upper) = branch.Limits.GetValueOrDefault(variable, network.Model.BoundsOf(variable));
        var down = branch with { Limits = branch.Limits.SetItem(variable, (lower, Math.Floor(value))) };
        var up = branch with { Limits = branch.Limits.SetItem(variable, (Math.Ceiling(value), upper)) };
        var goesUp = value - Math.Floor(value) > 0.5;
        open.Enqueue(goesUp ? down : up, branch.Bound);
        return goesUp ? up : down;
    }

    /// <summary>The fractional decision with most at stake, roles before modules. Each new set of roles is handed on as a design.</summary>
    private Variable? Undecided(double[] values, bool isRoot)
    {
        double Fraction(Variable variable) => Math.Abs(values[variable.Index] - Math.Round(values[variable.Index]));
        Variable? Among(List<Variable> variables) =>
            variables.Where(v => Fraction(v) > Whole).Select(v => (Variable?)v)
                .MaxBy(v => Fraction(v!.Value) * (1 + Math.Abs(network.Model.CostOf(v.Value))));
        var role = Among(network.Sites.RoleVariables);
        var any = role ?? Among(network.Sites.ModuleCounts) ?? Among(network.Sites.ModuleVariables);
        var roles = network.Sites.Read(values, []).Roles;
        if (isRoot || any is null || (role is null && !Designs.AreSame(roles, lastRoles)))
        {
            lastRoles = roles;
            onDesign(network.ReadDesign(values));
        }

        return any;
    }

    private void Apply(ImmutableDictionary<Variable, (double Lower, double Upper)> limits)
    {
        foreach (var variable in applied.Keys.Union(limits.Keys))
        {
            var (lower, upper) = limits.GetValueOrDefault(variable, network.Model.BoundsOf(variable));
            relaxation.SetBounds(variable, lower, upper);
        }

        applied = limits;
    }

    private sealed record Branch(ImmutableDictionary<Variable, (double Lower, double Upper)> Limits, double Bound);
}
