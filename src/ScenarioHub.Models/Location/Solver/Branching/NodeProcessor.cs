using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Models.Location.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Branching;

/// <summary>One worker's treatment of a node: bound it, look for plans in it, narrow it, and split what is left.</summary>
internal sealed class NodeProcessor
{
    private const int IterationsPerRepair = 10;

    private static readonly TailingOff AtRoot = new(Iterations: 40, LeastProgress: 0.01);
    private static readonly TailingOff InTree = new(Iterations: 12, LeastProgress: 0.06);

    private readonly Incumbent<int[]> incumbent;
    private readonly LagrangianRelaxation relaxation;
    private readonly BundleMethod ascent;
    private readonly ReducedCostFixing fixing;
    private readonly PlanRepair repair;

    public NodeProcessor(Network network, Incumbent<int[]> incumbent, double[] roughMultipliers)
    {
        this.incumbent = incumbent;
        relaxation = new LagrangianRelaxation(network);
        ascent = new BundleMethod(network, incumbent, relaxation, roughMultipliers);
        fixing = new ReducedCostFixing(network, relaxation);
        repair = new PlanRepair(network, incumbent, roughMultipliers);
    }

    /// <summary>
    /// A long ascent that turns some relaxed solutions into plans on the way. The listener hears each bound.
    /// </summary>
    public void BoundRoot(Node root, Budget budget, Action<double> onBound)
    {
        var spentOnRepairs = 0.0;
        void Listen(RelaxedSolution solution, int iteration)
        {
            onBound(root.Bound);
            var allowance = 0.5 + (0.2 * budget.Elapsed);
            if (iteration % IterationsPerRepair == 0 && spentOnRepairs < allowance)
            {
                var time = budget.AtMost(2 * allowance);
                repair.FromRelaxedSolution(root, solution, time);
                spentOnRepairs += time.Elapsed;
            }
        }

        if (relaxation.TurnTo(root))
        {
            ascent.Ascend(root, AtRoot, budget, Listen);
            onBound(root.Bound);
        }
    }

    public Expansion<Node> Solve(Node node, Budget budget)
    {
        if (!relaxation.TurnTo(node))
        {
            return Expansion.Pruned<Node>();
        }

        if (!node.HasFreeCustomer)
        {
            incumbent.Offer(node.SiteOf);
            return Expansion.Pruned<Node>();
        }

        ascent.Ascend(node, InTree, budget);
        if (node.Bound >= incumbent.Cutoff)
        {
            return Expansion.Pruned<Node>();
        }

        if (budget.IsSpent)
        {
            return Expansion.Branch(node);
        }

        var estimate = ascent.Estimate();
        repair.FromEstimate(node, estimate, budget);
        var bounds = relaxation.BoundsByOption();
        if (!fixing.Apply(node, bounds, incumbent.Cutoff, budget))
        {
            return Expansion.Pruned<Node>();
        }

        return Expansion.Branch(node.HasFreeCustomer ? BranchingRule.Split(node, estimate, bounds) : [node]);
    }
}
