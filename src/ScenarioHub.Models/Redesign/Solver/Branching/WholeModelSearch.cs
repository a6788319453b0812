using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver.Branching;

/// <summary>Hands a scope, with every decision whole, to a general solver.</summary>
internal sealed class WholeModelSearch<TBound>(
    Scope scope, ProblemSize size, RouteCosts costs, Search<RedesignPlan> search, BestBound<TBound> bound)
    where TBound : struct, IBound<TBound>
{
    public Action<Design> OnDesign { get; init; } = _ => { };

    private Action<NetworkFormulation>? Confine { get; init; }

    /// <summary>
    /// With more rows in the model. The bound is then of what they leave, so it can only be a restricted one.
    /// </summary>
    public static WholeModelSearch<RestrictedBound> Confined(
        Scope scope, ProblemSize size, RouteCosts costs, Search<RedesignPlan> search, BestBound<RestrictedBound> bound,
        Action<NetworkFormulation> addRows) => new(scope, size, costs, search, bound) { Confine = addRows };

    /// <summary>
    /// Patterns are the tighter model, but their prices are only bounds where a route is too long to list or its trips too
    /// many to plan exactly. The plain formulation then closes the gap, if it is small enough.
    /// </summary>
    public void Run(double gap, Budget budget)
    {
        if (size.IsListedInFull || !size.FitsPlainFormulation)
        {
            budget.UnlessOutOfTime(
                time => Solve(new PatternDeliveries(size.Menu!, size.MostOptional, whole: true), gap, time));
        }

        var isSettled = Endings.Of(search, bound) != Ending.Unproven || StopRule.IsWithin(gap, search.BestCost, bound.Value);
        if (size.FitsPlainFormulation && !isSettled)
        {
            budget.UnlessOutOfTime(time => Solve(new PlainDeliveries(size.Menu!), gap, time));
        }
    }

    private void Solve(IDeliveries deliveries, double gap, Budget budget)
    {
        var network = new NetworkFormulation(
            new FormulationContext(scope, costs, budget) { WholeTrunkTrips = true }, deliveries);
        Confine?.Invoke(network);
        var start = search.Best is { } best && scope.Admits(best.Design) ? best : null;
        var options = new MipOptions(budget)
        {
            Gap = gap,
            Seed = search.Seed,
            Start = network.StartFrom(start),
            OnSolution = values => search.Budget.UnlessOutOfTime(time => Offer(network, deliveries, values, time)),
            OnBound = value => bound.Raise(TBound.Of(value)),
        };
        if (Mip.Solve(network.Model, options).Reason == StopReason.Infeasible && start is null)
        {
            bound.ProveInfeasible();
        }
    }

    private void Offer(NetworkFormulation network, IDeliveries deliveries, double[] values, Budget budget)
    {
        var design = network.ReadDesign(values).WithCrossdocksInUse(scope);
        var supply = network.ReadSupply(values);
        search.Offer(new RedesignPlan(design, costs.Trips(design, budget), supply));
        if (deliveries is PlainDeliveries plain)
        {
            search.Offer(new RedesignPlan(design, plain.ReadTrips(values), supply));
        }

        OnDesign(design);
    }
}
