namespace ScenarioHub.Optimization.Search;

/// <summary>
/// Best-first branch and bound. It keeps the open nodes and raises the problem's bound to the lowest of theirs; a
/// <see cref="NodeSolver{TNode}"/> does the rest. Thread-safe.
/// </summary>
internal sealed class BranchAndBound<TNode, TBound>
    where TNode : INode
    where TBound : struct, IBound<TBound>
{
    private readonly Lock gate = new();
    private readonly IIncumbent incumbent;
    private readonly BestBound<TBound> bound;

    /// <summary>Among equal bounds the newest node comes first, which leads down to solutions.</summary>
    private readonly PriorityQueue<TNode, (double Bound, long Age)> open = new();

    /// <summary>The bounds of the nodes that workers have in hand.</summary>
    private readonly List<double> inHand = [];

    /// <summary>The lowest bound of the parts that are left unsearched, and of those among them that a solver left.</summary>
    private double lowestLeaf = double.PositiveInfinity;
    private double lowestSolvedLeaf = double.PositiveInfinity;
    private long queued;
    private long nodesSolved;

    /// <param name="root">The whole of the problem that the incumbent and the bound belong to.</param>
    public BranchAndBound(TNode root, IIncumbent incumbent, BestBound<TBound> bound)
    {
        this.incumbent = incumbent;
        this.bound = bound;
        Enqueue(root, root.Bound);
    }

    /// <summary>
    /// A worker goes on with a node's first child: solutions come sooner, and a warm relaxation stays useful.
    /// </summary>
    public bool Plunges { get; init; }

    /// <summary>Past this many open nodes, each is searched to its end, depth first, so that memory stops growing.</summary>
    public int MostOpenNodes { get; init; } = int.MaxValue;

    /// <summary>
    /// A node within this share of the incumbent, or of a leaf that a solver left, becomes a leaf unsolved.
    /// </summary>
    public double Gap { get; init; }

    public long NodesSolved => Interlocked.Read(ref nodesSolved);

    /// <summary>No node is open or in hand.</summary>
    public bool IsExhausted
    {
        get
        {
            lock (gate)
            {
                return open.Count == 0 && inHand.Count == 0;
            }
        }
    }

    /// <summary>
    /// Searches on every worker, each with a solver of its own, until the tree is exhausted or the budget spent.
    /// </summary>
    public void Run(Workers workers, Func<int, NodeSolver<TNode>> solverOf, Budget budget) =>
        workers.OnEach(budget, (worker, time) => Run(solverOf(worker), time));

    /// <summary>Searches on the calling thread. Others may do so at the same time.</summary>
    public void Run(NodeSolver<TNode> solver, Budget budget, long mostNodes = long.MaxValue)
    {
        var limited = budget.Until(() => NodesSolved >= mostNodes);
        while (!IsExhausted && !limited.IsSpent)
        {
            if (!Step(solver, budget, mostNodes))
            {
                Thread.Sleep(1);
            }
        }
    }

    /// <summary>
    /// Solves the open node with the lowest bound, and any that it plunges into. False if none is open just now.
    /// </summary>
    public bool Step(NodeSolver<TNode> solver, Budget budget, long mostNodes = long.MaxValue)
    {
        var path = new Stack<(TNode Node, double Bound)>();
        double held;
        bool isCrowded;
        lock (gate)
        {
            if (!open.TryDequeue(out var node, out var priority))
            {
                return false;
            }

            isCrowded = open.Count >= MostOpenNodes;
            held = priority.Bound;
            inHand.Add(held);
            path.Push((node, held));
        }

        while (path.Count > 0)
        {
            var (node, inherited) = path.Pop();
            var expansion = Solve(node, Math.Max(inherited, node.Bound), solver, budget);
            var goesOn = (isCrowded || Plunges) && NodesSolved < mostNodes && !budget.IsSpent;
            lock (gate)
            {
                lowestLeaf = Math.Min(lowestLeaf, Math.Max(inherited, expansion.LeafBound));
                foreach (var child in expansion.Children.Reverse())
                {
                    path.Push((child, Math.Max(inherited, child.Bound)));
                }

                var plungeDepth = Math.Min(1, expansion.Children.Count);
                var kept = isCrowded ? path.Count : plungeDepth;
                Release(path, goesOn ? kept : 0);
                inHand.Remove(held);
                if (path.Count > 0)
                {
                    held = path.Min(entry => entry.Bound);
                    inHand.Add(held);
                }

                RaiseBound();
            }
        }

        return true;
    }

    private Expansion<TNode> Solve(TNode node, double nodeBound, NodeSolver<TNode> solver, Budget budget)
    {
        if (nodeBound >= incumbent.Cutoff)
        {
            return Expansion.Pruned<TNode>();
        }

        if (StopRule.IsWithin(Gap, Math.Min(incumbent.Cost, Volatile.Read(ref lowestSolvedLeaf)), nodeBound))
        {
            return Expansion.Leaf<TNode>(nodeBound);
        }

        Interlocked.Increment(ref nodesSolved);
        var expansion = solver(node, budget);
        lock (gate)
        {
            lowestSolvedLeaf = Math.Min(lowestSolvedLeaf, Math.Max(nodeBound, expansion.LeafBound));
        }

        return expansion;
    }

    /// <summary>Moves all but the top few nodes of a worker's path to the queue.</summary>
    private void Release(Stack<(TNode Node, double Bound)> path, int kept)
    {
        if (kept == path.Count)
        {
            return;
        }

        var topFirst = path.ToArray();
        path.Clear();
        for (var depth = topFirst.Length - 1; depth >= 0; depth--)
        {
            if (depth < kept)
            {
                path.Push(topFirst[depth]);
            }
            else
            {
                Enqueue(topFirst[depth].Node, topFirst[depth].Bound);
            }
        }
    }

    private void Enqueue(TNode node, double nodeBound)
    {
        queued++;
        open.Enqueue(node, (nodeBound, -queued));
    }

    private void RaiseBound()
    {
        var lowest = Math.Min(lowestLeaf, inHand.DefaultIfEmpty(double.PositiveInfinity).Min());
        if (open.TryPeek(out _, out var priority))
        {
            lowest = Math.Min(lowest, priority.Bound);
        }

        // Nothing between the cutoff and the incumbent's cost counts as better. With no incumbent, this proves infeasibility.
        bound.Raise(TBound.Of(lowest < incumbent.Cutoff ? lowest : incumbent.Cost));
    }
}
