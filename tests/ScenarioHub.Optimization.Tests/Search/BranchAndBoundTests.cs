using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Optimization.Tests.Search;

public class BranchAndBoundTests
{
    [Theory]
    [InlineData(1, false, int.MaxValue)]
    [InlineData(1, true, int.MaxValue)]
    [InlineData(1, false, 3)]
    [InlineData(3, false, int.MaxValue)]
    [InlineData(3, true, 3)]
    public void The_optimum_is_proven_and_no_bound_on_the_way_lies_above_it(int threads, bool plunges, int mostOpen)
    {
        foreach (var seed in Enumerable.Range(1, 20))
        {
            var cover = new Cover(seed, need: 200);
            var tree = new BranchAndBound<Node, GlobalBound>(Node.Root, cover.Incumbent, cover.Bound)
            {
                Plunges = plunges,
                MostOpenNodes = mostOpen,
            };

            tree.Run(new Workers(threads), _ => cover.Solve, Budget.OfWork(1e6));

            Assert.True(tree.IsExhausted);
            Assert.Equal(cover.Optimum(), cover.Incumbent.Cost);
            Assert.Equal(cover.Optimum(), cover.Bound.Value);
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_keeps_a_valid_bound_and_can_go_on()
    {
        var cover = new Cover(1, need: 200);
        var tree = new BranchAndBound<Node, GlobalBound>(Node.Root, cover.Incumbent, cover.Bound) { Plunges = true };

        tree.Run(cover.Solve, Budget.OfWork(1e6), mostNodes: 5);
        Assert.Equal(5, tree.NodesSolved);
        Assert.InRange(cover.Bound.Value, 0, cover.Optimum() - 1);

        tree.Run(cover.Solve, Budget.OfWork(1e6));
        Assert.Equal(cover.Optimum(), cover.Bound.Value);
    }

    [Fact]
    public void An_exhausted_tree_without_a_solution_proves_infeasibility()
    {
        var cover = new Cover(1, need: 10_000);

        new BranchAndBound<Node, GlobalBound>(Node.Root, cover.Incumbent, cover.Bound).Run(cover.Solve, Budget.OfWork(1e6));

        Assert.True(cover.Bound.IsInfeasible);
    }

    [Fact]
    public void A_leaf_or_a_gap_limits_what_is_proven()
    {
        var cover = new Cover(1, need: 200);
        new BranchAndBound<Node, GlobalBound>(Node.Root, cover.Incumbent, cover.Bound)
            .Run((_, _) => Expansion.Leaf<Node>(17), Budget.OfWork(1e6));
        Assert.Equal(17, cover.Bound.Value);

        new BranchAndBound<Node, GlobalBound>(Node.Root, cover.Incumbent, cover.Bound) { Gap = 0.3, Plunges = true }
            .Run(cover.Solve, Budget.OfWork(1e6));
        Assert.InRange(cover.Bound.Value, 0.7 * cover.Incumbent.Cost, cover.Optimum() - 1);
    }

    /// <summary>The items before Next are decided; Bound is the cost of those taken.</summary>
    private sealed record Node(int Next, int Weight, double Bound) : INode
    {
        public static Node Root { get; } = new(0, 0, 0);
    }

    /// <summary>The cheapest items that together reach a weight.</summary>
    private sealed class Cover
    {
        private const int Items = 12;

        private readonly int need;
        private readonly int[] costs;
        private readonly int[] weights;

        public Cover(int seed, int need)
        {
            var random = new RandomSource(seed);
            this.need = need;
            costs = [.. Enumerable.Range(0, Items).Select(_ => random.Next(10, 60))];
            weights = [.. Enumerable.Range(0, Items).Select(_ => random.Next(20, 60))];
        }

        public Incumbent<Node> Incumbent { get; } = new(node => node.Bound) { Granularity = 1 };

        public BestBound<GlobalBound> Bound { get; } = new();

        public double Optimum() => Enumerable.Range(0, 1 << Items).Where(set => Total(weights, set) >= need).Min(set => Total(costs, set));

        public Expansion<Node> Solve(Node node, Budget budget)
        {
            if (node.Weight >= need)
            {
                Incumbent.Offer(node);
                return Expansion.Pruned<Node>();
            }

            if (node.Next == Items)
            {
                return Expansion.Pruned<Node>();
            }

            var taken = new Node(node.Next + 1, node.Weight + weights[node.Next], node.Bound + costs[node.Next]);
            return Expansion.Branch(taken, node with { Next = node.Next + 1 });
        }

        private static int Total(int[] values, int set) => values.Where((_, item) => ((set >> item) & 1) == 1).Sum();
    }
}
