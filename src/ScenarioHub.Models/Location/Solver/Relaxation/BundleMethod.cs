using System.Runtime.CompilerServices;
using ScenarioHub.Models.Location.Solver.Branching;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Location.Solver.Relaxation;

/// <summary>
/// The ascent gives up once a stretch of this many iterations closes less than this share of the node's gap.
/// </summary>
internal readonly record struct TailingOff(int Iterations, double LeastProgress);

/// <summary>Raises a node's Lagrangian bound by a proximal bundle method (Kiwiel; Frangioni).</summary>
internal sealed class BundleMethod
{
    private const int Planes = 40;
    private const int IterationsPerReweighing = 10;

    // These are multiples of the node's gap.
    private const double ShortestFirstStep = 0.1;
    private const double LongestFirstStep = 10;
    private const double WildMiss = 5;
    private const double LeastPredictedGain = 0.003;
    private const double SubproblemTolerance = 0.01;

    private readonly Network network;
    private readonly Incumbent<int[]> incumbent;
    private readonly LagrangianRelaxation relaxation;
    private readonly DualCoordinates coordinates;
    private readonly Bundle bundle;
    private readonly double roughCost;

    /// <summary>By relaxed rule, in the latest solution.</summary>
    private readonly double[] violations;
    private readonly double[] subgradient;
    private double step;
    private int nullSteps;

    public BundleMethod(
        Network network, Incumbent<int[]> incumbent, LagrangianRelaxation relaxation, double[] roughMultipliers)
    {
        this.network = network;
        this.incumbent = incumbent;
        this.relaxation = relaxation;
        roughCost = Math.Max(roughMultipliers.Sum(), 1e-9);
        coordinates = new DualCoordinates(network, roughMultipliers);
        violations = new double[roughMultipliers.Length];
        subgradient = new double[coordinates.Count];
        bundle = new Bundle(coordinates.Count, Planes);
    }

    /// <summary>From the last ascent.</summary>
    public PrimalEstimate Estimate() => new(network, bundle.Solutions());

    /// <summary>
    /// The relaxation must be turned to the node. The listener hears each relaxed solution, with its iteration.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ascend(Node node, TailingOff tailingOff, Budget budget, Action<RelaxedSolution, int>? listener = null)
    {
        if (Evaluate(node, node.Multipliers, budget) is not { } centre)
        {
            return;
        }

        coordinates.AlignWithService(node, centre);
        coordinates.ToSubgradient(violations, subgradient);
        bundle.Clear();
        bundle.Add(subgradient, 0, centre);
        nullSteps = 0;

        // Polyak's step would just close the gap. One inherited from a settled node can be far longer.
        var polyakStep = Gap(centre) / Math.Max(Vectors.Dot(subgradient, subgradient), 1e-9);
        step = Math.Clamp(node.Step, ShortestFirstStep * polyakStep, LongestFirstStep * polyakStep);
        var valueAtLastLook = centre.Value;
        for (var iteration = 1; node.Bound < incumbent.Cutoff && !budget.IsSpent; iteration++)
        {
            var promise = Aim(centre);
            if (promise <= 0)
            {
                return;
            }

            var multipliers = coordinates.Move(node.Multipliers, step, bundle.Direction);
            var solution = Evaluate(node, multipliers, budget)!;
            coordinates.ToSubgradient(violations, subgradient);
            listener?.Invoke(solution, iteration);
            if (IsSeriousStep(solution, centre, promise))
            {
                centre = solution;
                node.Multipliers = multipliers;
            }

            node.Step = step;
            if (iteration % IterationsPerReweighing == 0)
            {
                bundle.ScaleLastCoordinate(coordinates.Reweigh());
            }

            if (iteration % tailingOff.Iterations == 0)
            {
                if (centre.Value - valueAtLastLook <= tailingOff.LeastProgress * Gap(centre))
                {
                    return;
                }

                valueAtLastLook = centre.Value;
            }
        }
    }

    /// <summary>
    /// What the bound lacks to prune the node. Without a good plan to go by, a fair part of the cost stands in.
    /// </summary>
    private double Gap(RelaxedSolution solution)
    {
        var most = 0.1 * Math.Max(roughCost, Math.Abs(solution.Bound));
        return Math.Max(Math.Min(incumbent.Cutoff - solution.Bound, most), 1e-12 * roughCost);
    }

    /// <summary>Returns the gain that the next move promises; 0 if even a much longer step promises too little.</summary>
    private double Aim(RelaxedSolution centre)
    {
        step = Math.Min(step, 100 * Math.Max(roughCost, Math.Abs(centre.Bound)));
        var promise = bundle.Aim(step);
        var least = LeastPredictedGain * Gap(centre);
        if (promise >= least)
        {
            return promise;
        }

        step *= 4;
        return bundle.Aim(step) < least / 4 && bundle.Aim(step * 10) < least ? 0 : bundle.Aim(step);
    }

    /// <summary>Adds the solution's plane and adapts the step. True if its multipliers are to be the new centre.</summary>
    private bool IsSeriousStep(RelaxedSolution solution, RelaxedSolution centre, double promise)
    {
        var gain = solution.Value - centre.Value;
        if (gain > 0.001 * promise)
        {
            bundle.MoveCentre(step, gain);
            bundle.Add(subgradient, 0, solution);
            step *= gain > 0.5 * promise ? 2 : 1;
            nullSteps = 0;
            return true;
        }

        var error = gain - (step * Vectors.Dot(subgradient, bundle.Direction));
        bundle.Add(subgradient, error, solution);
        nullSteps++;
        step *= nullSteps >= 4 && error > promise ? 0.8 : 1;
        step *= gain < -WildMiss * Gap(centre) ? 0.5 : 1;
        return false;
    }

    /// <summary>Solves the relaxation, records its bound and violations, and offers a solution that is a plan.</summary>
    private RelaxedSolution? Evaluate(Node node, double[] multipliers, Budget budget)
    {
        var gap = Math.Min(incumbent.Cutoff - node.Bound, 0.1 * roughCost);
        var tolerance = Math.Max(SubproblemTolerance * gap, 1e-11 * Math.Min(roughCost, incumbent.Cost));
        var solution = relaxation.Solve(multipliers, tolerance / network.SiteCount, budget);
        node.Bound = Math.Max(node.Bound, solution?.Bound ?? double.PositiveInfinity);
        if (solution is not null && MeasureViolations(node, solution, multipliers[^1]))
        {
            incumbent.Offer(solution.ToPartialPlan(node, network));
        }

        return solution;
    }

    /// <summary>True if the solution gives each customer one site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MeasureViolations(Node node, RelaxedSolution solution, double serviceMultiplier)
    {
        var customers = network.CustomerCount;
        for (var customer = 0; customer < customers; customer++)
        {
            violations[customer] = node.SiteOf[customer] == Network.NoSite ? 1 : 0;
        }

        var farDemand = relaxation.FixedFarDemand;
        for (var site = 0; site < network.SiteCount; site++)
        {
            var far = network.FarDemand(site);
            foreach (var customer in solution.Customers[site])
            {
                violations[customer]--;
                farDemand += far[customer];
            }
        }

        violations[customers] = ServiceViolation(farDemand, serviceMultiplier);
        return !violations.AsSpan(0, customers).ContainsAnyExcept(0);
    }

    /// <summary>
    /// The slack variable takes nothing above a multiplier of zero, all below it, and what is spare at zero.
    /// </summary>
    private double ServiceViolation(double farDemand, double multiplier)
    {
        var excess = farDemand - (network.Service?.MostFarDemand ?? 0);
        return multiplier switch
        {
            > 0 => excess,
            < 0 => farDemand,
            _ => Math.Max(0, excess),
        };
    }
}
