using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Relaxation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Branching;

/// <summary>Branch and bound over the network's structure, on either of two relaxations.</summary>
internal sealed class TreeSearch<TBound>(
    Scope scope, ProblemSize size, RouteCosts costs, Search<RedesignPlan> search, BestBound<TBound> bound, Workers workers)
    where TBound : struct, IBound<TBound>
{
    /// <summary>The multipliers that open nodes may hold in all.</summary>
    private const long MostStoredMultipliers = 60_000_000;

    /// <summary>Each worker holds a copy of the linear programme.</summary>
    private const int MostLinearSolvers = 4;

    public Action<Design> OnDesign { get; init; } = _ => { };

    /// <summary>Called between nodes.</summary>
    public Action Pause { get; init; } = () => { };

    /// <summary>One node at a time, with its subproblems shared among the workers.</summary>
    public void ByLagrangian(long mostNodes, Budget budget)
    {
        var branching = new LagrangianBranching(scope, size.Menu!, costs, search.Incumbent, workers)
        {
            OnDesign = OnDesign,
            OnRootBound = Raise,
        };
        var root = new RoleNode(scope, double.NegativeInfinity, Multipliers: null);
        var tree = new BranchAndBound<RoleNode, TBound>(root, search.Incumbent, bound)
        {
            Gap = search.Gap / 2,
            MostOpenNodes = (int)(MostStoredMultipliers / new DualLayout(scope.Problem).Count),
        };
        tree.Run(WithPauses<RoleNode>(branching.Solve), budget, mostNodes);
    }

    /// <summary>True if the relaxation's optimum was found.</summary>
    /// <param name="patience">After this share of the budget, it ends as soon as it has given a design.</param>
    public bool ByBranchAndPrice(double patience, Budget budget)
    {
        var tree = new BranchAndBound<ColumnNode, TBound>(ColumnNode.Root, search.Incumbent, bound)
        {
            Gap = search.Gap / 2,
            Plunges = true,
        };
        var allowed = budget.Share(patience);
        var hasDesign = false;
        budget.Until(() => Volatile.Read(ref hasDesign) && allowed.IsSpent).UnlessOutOfTime(time =>
        {
            var patterns = new PatternDeliveries(size.Menu!, size.MostOptional, whole: false)
            {
                WithArtificialColumns = true,
            };
            var network = new NetworkFormulation(new FormulationContext(scope, costs, time), patterns);
            workers.AtMost(MostLinearSolvers).OnEach(time, (_, own) =>
            {
                using var solver = new BranchAndPrice(network, patterns, search.Incumbent, search.Gap / 2)
                {
                    OnRootBound = Raise,
                    OnDesign = design =>
                    {
                        Volatile.Write(ref hasDesign, true);
                        OnDesign(design);
                    },
                };
                tree.Run(WithPauses<ColumnNode>(solver.Solve), own);
            });
        });
        return tree.IsExhausted;
    }

    /// <summary>A search that is cut off by the incumbent proves no more than the incumbent's cost.</summary>
    private void Raise(double value) => bound.Raise(TBound.Of(Math.Min(value, search.BestCost)));

    private NodeSolver<TNode> WithPauses<TNode>(NodeSolver<TNode> solver) => (node, budget) =>
    {
        var expansion = solver(node, budget);
        Pause();
        return expansion;
    };
}
