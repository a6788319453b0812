using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Branching;

/// <summary>
/// A few nodes of branch and bound on the calling thread, for a network that is a step of some other method.
/// </summary>
internal sealed class TruncatedSearch(Network network, Incumbent<int[]> incumbent, double[] multipliers)
{
    private readonly Node root = Node.Root(network, multipliers);

    public BestBound<RestrictedBound> Bound { get; } = new();

    /// <summary>The root's, for a like network to start from.</summary>
    public double[] Multipliers => root.Multipliers;

    public void Run(int mostNodes, Budget budget)
    {
        var processor = new NodeProcessor(network, incumbent, GreedyConstruction.Multipliers(network));
        new BranchAndBound<Node, RestrictedBound>(root, incumbent, Bound).Run(processor.Solve, budget, mostNodes);
    }
}
