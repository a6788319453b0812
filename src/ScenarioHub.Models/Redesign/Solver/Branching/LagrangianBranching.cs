using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Models.Redesign.Solver.Relaxation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Branching;

/// <summary>A part of a scope, and the multipliers that its ascent starts from; null at the root.</summary>
internal sealed record RoleNode(Scope Scope, double Bound, double[]? Multipliers) : INode;

/// <summary>
/// Bounds a node by the Lagrangian relaxation, which the volume algorithm maximises, and branches on a site's role in an
/// interval. Each node's primal estimate is rounded to a design.
/// </summary>
internal sealed class LagrangianBranching
{
    /// <summary>The ascent is judged after each round of iterations.</summary>
    private const int RoundLength = 50;

    /// <summary>
    /// A round is slow if it closes less than this share of the gap that is left. A few in a row end the ascent.
    /// </summary>
    private const double TailingOff = 0.01;
    private const int SlowRoundsAtRoot = 4;
    private const int SlowRoundsBelow = 2;

    /// <summary>Routes are priced exactly once a round closes less than this share of the gap.</summary>
    private const double NearOptimum = 0.1;

    /// <summary>A role whose share is this near to 0 or 1 is not worth a branch.</summary>
    private const double NearlyWhole = 0.02;

    private readonly LagrangianRelaxation relaxation;
    private readonly DualStart start;
    private readonly IIncumbent incumbent;
    private readonly IntervalVolumes volumes;
    private readonly double penalty;

    public LagrangianBranching(Scope scope, RouteMenu menu, RouteCosts costs, IIncumbent incumbent, Workers workers)
    {
        this.incumbent = incumbent;
        volumes = costs.Volumes;
        penalty = NetworkEstimate.Penalty(scope.Problem, costs);
        relaxation = new LagrangianRelaxation(scope, menu, costs, workers);
        start = new DualStart(scope, costs, relaxation.Rows);
    }

    public Action<Design> OnDesign { get; init; } = _ => { };

    /// <summary>Hears the root's bound as it rises, which holds for the whole scope.</summary>
    public Action<double> OnRootBound { get; init; } = _ => { };

    public Expansion<RoleNode> Solve(RoleNode node, Budget budget)
    {
        var multipliers = new Multipliers(node.Multipliers ?? start.Values, relaxation.Project);
        var volume = new VolumeAlgorithm(multipliers) { Scale = start.Scale };
        var estimate = new PrimalEstimate(node.Scope.Problem);
        var isFinished = false;
        budget.UnlessOutOfTime(time =>
        {
            Ascend(node, multipliers, volume, estimate, time);
            isFinished = true;
        });
        node = node with { Bound = Math.Max(node.Bound, volume.BestValue), Multipliers = multipliers.Best };
        if (node.Bound >= incumbent.Cutoff)
        {
            return Expansion.Pruned<RoleNode>();
        }

        if (!isFinished)
        {
            return Expansion.Branch(node);
        }

        if (estimate.Round(node.Scope) is { } design)
        {
            var stretches = Array.ConvertAll(design.Roles, Stretch.Of);
            new SpaceEstimate(node.Scope, volumes, stretches, isFree: false, penalty).WriteModules(design);
            OnDesign(design);
        }

        return Split(node, estimate, Role.Warehouse)
            ?? Split(node, estimate, Role.Crossdock)
            ?? Expansion.Leaf<RoleNode>(node.Bound);
    }

    /// <summary>
    /// Branches on the site whose role is least settled, in the middle of the time in which it is so. Null if none is.
    /// </summary>
    private static Expansion<RoleNode>? Split(RoleNode node, PrimalEstimate estimate, Role role)
    {
        var scope = node.Scope;
        double Fractionality(int site, int interval)
        {
            var share = estimate.Share(role, site, interval);
            var fraction = Math.Min(share, 1 - share);
            return fraction > NearlyWhole && scope.Roles[site][interval].Length > 1 ? fraction : 0;
        }

        var fractions = Arrays.Of(scope.Roles.Length, scope.Horizon.Intervals, Fractionality);
        var site = fractions.Positions().MaxBy(s => fractions[s].Sum());
        var highest = fractions[site].Max();
        if (highest == 0)
        {
            return null;
        }

        var unsettled = fractions[site].Positions().Where(i => fractions[site][i] > 0.8 * highest).ToList();
        var interval = unsettled[unsettled.Count / 2];
        var with = node with { Scope = scope.WithRoles(site, interval, [role]) };
        var without = node with { Scope = scope.WithRoles(site, interval, [.. scope.Roles[site][interval].Except([role])]) };
        return estimate.Share(role, site, interval) > 0.5
            ? Expansion.Branch(with, without)
            : Expansion.Branch(without, with);
    }

    /// <summary>The root prices routes by their quick bounds until its multipliers are near their optimum.</summary>
    private void Ascend(
        RoleNode node, Multipliers multipliers, VolumeAlgorithm volume, PrimalEstimate estimate, Budget budget)
    {
        var isRoot = node.Multipliers is null;
        var refines = !isRoot;
        var slowRounds = 0;
        while (slowRounds < (isRoot ? SlowRoundsAtRoot : SlowRoundsBelow) && volume.BestValue < incumbent.Cutoff)
        {
            var before = volume.BestValue;
            for (var iteration = 0; iteration < RoundLength; iteration++)
            {
                var value = relaxation.Solve(node.Scope, multipliers.Values, refines, budget);
                var weight = volume.Update(value, relaxation.Subgradient, Target(Math.Max(value, volume.BestValue)));
                estimate.Add(relaxation, weight);
                if (value >= incumbent.Cutoff)
                {
                    return;
                }
            }

            var gap = Target(volume.BestValue) - volume.BestValue;
            var isSlow = volume.BestValue - before < TailingOff * gap;
            slowRounds = isSlow ? slowRounds + 1 : 0;
            refines |= volume.BestValue - before < NearOptimum * gap;
            if (isRoot)
            {
                OnRootBound(volume.BestValue);
            }
        }
    }

    /// <summary>
    /// The incumbent's cost, kept within reach of the bound in case it is poor, and clear of it so that steps do not
    /// vanish.
    /// </summary>
    private double Target(double bound)
    {
        var size = Math.Max(1, double.IsFinite(incumbent.Cost) ? incumbent.Cost : Math.Abs(bound));
        return Math.Clamp(incumbent.Cost, bound + (0.005 * size), bound + (0.2 * size));
    }
}
