using System.Collections.Immutable;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Shipping.Solver.Branching;

/// <summary>
/// Branch and bound on each plant's total of trucks alone. A few nodes close most of the linear relaxation's gap, which
/// branching on single trucks cannot, since the fraction only moves to another truck.
/// </summary>
internal sealed class TruckTotalBranching<TBound>(ModeProblem<TBound> problem, WindowModel model, WarmRelaxation relaxation)
    where TBound : struct, IBound<TBound>
{
    private const int MostNodes = 24;

    private Solved? root;
    private Solved? bestLeaf;

    /// <summary>
    /// Raises the problem's bound. Returns the best leaf, or else the root, and narrows the relaxation to it.
    /// </summary>
    public LpResult? Run(Budget budget)
    {
        var whole = new Node([], double.NegativeInfinity);
        var tree = new BranchAndBound<Node, TBound>(whole, problem.Incumbent, problem.Bound) { Plunges = true };
        tree.Run(Solve, budget, MostNodes);
        var start = bestLeaf ?? root;
        relaxation.NarrowOnly(start?.Node.Totals ?? []);
        return start?.Relaxed;
    }

    private Expansion<Node> Solve(Node node, Budget budget)
    {
        relaxation.NarrowOnly(node.Totals);
        var relaxed = relaxation.Solve(budget);
        if (relaxed.Reason != StopReason.Solved)
        {
            return relaxed.Reason == StopReason.Infeasible ? Expansion.Pruned<Node>() : Expansion.Leaf<Node>(node.Bound);
        }

        root ??= new Solved(node, relaxed);
        var fractional = model.TruckTotals.FindAll(total => WarmRelaxation.IsFractional(relaxed.Values[total.Index]));
        if (fractional.Count > 0)
        {
            return Split(node, fractional[0], relaxed);
        }

        if (bestLeaf is null || relaxed.Objective < bestLeaf.Relaxed.Objective)
        {
            bestLeaf = new Solved(node, relaxed);
        }

        return Expansion.Leaf<Node>(relaxed.Objective);
    }

    /// <summary>Up comes first: a plant can nearly always send one truck more, and often not one fewer.</summary>
    private Expansion<Node> Split(Node node, Variable total, LpResult relaxed)
    {
        var bounds = relaxation.BoundsOf(total);
        var below = Math.Floor(relaxed.Values[total.Index]);
        var up = new Node(node.Totals.SetItem(total, bounds with { Lower = below + 1 }), relaxed.Objective);
        var down = new Node(node.Totals.SetItem(total, bounds with { Upper = below }), relaxed.Objective);
        return Expansion.Branch(up, down);
    }

    private sealed record Node(ImmutableDictionary<Variable, Interval> Totals, double Bound) : INode;

    private sealed record Solved(Node Node, LpResult Relaxed);
}
