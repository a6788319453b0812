using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver;

/// <summary>
/// The search of one connected network, in steps that any number of workers may take side by side. A step is a node of
/// the tree or a round of a heuristic, and heuristics get more of the effort while they find better plans.
/// </summary>
internal sealed class ComponentSearch
{
    private const double MostTreeBytes = 1e9;

    // Shares of all effort.
    private const double LeastHeuristicShare = 0.075;
    private const double MostHeuristicShare = 0.5;

    /// <summary>Of the time that is left when nothing else has found a plan.</summary>
    private const double FeasibilityShare = 0.3;

    private readonly Lock gate = new();
    private readonly Network network;
    private readonly Incumbent<int[]> incumbent;
    private readonly BestBound<RestrictedBound> bound;
    private readonly int seed;
    private readonly double[] roughMultipliers;
    private readonly Node root;
    private readonly BranchAndBound<Node, RestrictedBound> tree;

    // By worker, made when first needed.
    private readonly NodeProcessor?[] processors;
    private readonly RegionSearch?[] regions;

    private volatile bool rootIsBounded;
    private int stepsInHand;
    private int feasibilityTries;
    private double heuristicEffort;
    private double heuristicEffortAtLastGain;

    public ComponentSearch(
        Network network, Incumbent<int[]> incumbent, BestBound<RestrictedBound> bound, int workerCount, int seed)
    {
        this.network = network;
        this.incumbent = incumbent;
        this.bound = bound;
        this.seed = seed;
        roughMultipliers = GreedyConstruction.Multipliers(network);
        root = Node.Root(network, roughMultipliers);
        var bytesPerNode = 500.0 + (network.SiteCount * (50.0 + network.CustomerCount)) + (12.0 * network.CustomerCount);
        tree = new BranchAndBound<Node, RestrictedBound>(root, incumbent, bound)
        {
            MostOpenNodes = (int)(MostTreeBytes / bytesPerNode),
        };
        processors = new NodeProcessor?[workerCount];
        regions = new RegionSearch?[workerCount];
    }

    public int CustomerCount => network.CustomerCount;

    /// <summary>No cost is negative.</summary>
    public double Bound => Math.Max(0, bound.Value);

    public double Gap => incumbent.Cost - Bound;

    public bool IsSolved => bound.IsInfeasible || tree.IsExhausted;

    public bool IsBusy => Volatile.Read(ref stepsInHand) > 0;

    /// <summary>In the budget's seconds, over all workers.</summary>
    public double Effort { get; private set; }

    private bool HeuristicsAreDue => rootIsBounded
        && heuristicEffort < MostHeuristicShare * Effort
        && heuristicEffort < (2 * heuristicEffortAtLastGain) + (LeastHeuristicShare * Effort);

    public void FindFirstPlan(Budget budget) => new PlanRepair(network, incumbent, roughMultipliers).FromScratch(budget);

    /// <summary>False if there is nothing to do just now.</summary>
    public bool Step(int worker, Budget budget)
    {
        var started = budget.Elapsed;
        Interlocked.Increment(ref stepsInHand);
        var worked = (HeuristicsAreDue && TryHeuristic(worker, budget))
            || tree.Step((node, time) => SolveNode(worker, node, time), budget)
            || TryHeuristic(worker, budget);
        Interlocked.Decrement(ref stepsInHand);
        lock (gate)
        {
            Effort += budget.Elapsed - started;
        }

        return worked;
    }

    private Expansion<Node> SolveNode(int worker, Node node, Budget budget)
    {
        processors[worker] ??= new NodeProcessor(network, incumbent, roughMultipliers);
        if (rootIsBounded)
        {
            return processors[worker]!.Solve(node, budget);
        }

        processors[worker]!.BoundRoot(root, budget, RaiseRootBound);
        rootIsBounded = !budget.IsSpent;
        return Expansion.Branch(root);
    }

    /// <summary>What a bound at the cutoff proves is for the tree to say.</summary>
    private void RaiseRootBound(double value)
    {
        if (value < incumbent.Cutoff)
        {
            bound.Raise(new RestrictedBound(value));
        }
    }

    private bool TryHeuristic(int worker, Budget budget)
    {
        if (incumbent.Solution is null)
        {
            return Interlocked.Increment(ref feasibilityTries) == 1 && FindAnyPlan(budget.Share(FeasibilityShare));
        }

        var started = budget.Elapsed;
        regions[worker] ??= new RegionSearch(network, incumbent, new RandomSource(seed, worker));
        var gained = regions[worker]!.Try(root.Multipliers, budget);
        lock (gate)
        {
            heuristicEffort += budget.Elapsed - started;
            heuristicEffortAtLastGain = gained ? heuristicEffort : heuristicEffortAtLastGain;
        }

        return true;
    }

    private bool FindAnyPlan(Budget budget)
    {
        var (siteOf, isInfeasible) = FeasibilityModel.Solve(network, budget.Until(() => incumbent.Solution is not null));
        if (incumbent.Offer(siteOf))
        {
            FindFirstPlan(budget);
        }

        if (isInfeasible && incumbent.Solution is null)
        {
            bound.ProveInfeasible();
        }

        return true;
    }
}
