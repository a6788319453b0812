using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>The textbook formulation, handed whole to a general solver.</summary>
internal static class PlainApproach
{
    public static Ending Solve(RedesignProblem problem, Engine engine, Search<RedesignPlan> search)
    {
        var reason = StopReason.OutOfTime;
        search.Budget.UnlessOutOfTime(budget =>
        {
            var scope = Scope.Whole(problem);
            var deliveries = new PlainDeliveries(new RouteMenu(scope));
            var context = new FormulationContext(scope, new RouteCosts(problem), budget) { WholeTrunkTrips = true };
            var network = new NetworkFormulation(context, deliveries);
            var options = new MipOptions(budget)
            {
                Engine = engine,
                Gap = search.Gap,
                OnSolution = values => search.Offer(
                    new RedesignPlan(network.ReadDesign(values), deliveries.ReadTrips(values), network.ReadSupply(values))),
                OnBound = bound => search.Prove(new GlobalBound(bound)),
            };
            reason = Mip.Solve(network.Model, options).Reason;
        });
        return reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
    }
}
