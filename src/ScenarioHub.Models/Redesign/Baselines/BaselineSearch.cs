using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Baselines;

/// <summary>The approaches that settle some decisions first, and optimise the rest.</summary>
internal sealed class BaselineSearch(Scope whole, RouteCosts costs, Search<RedesignPlan> search)
{
    private const long MostWholeColumns = 5_000;

    /// <summary>A baseline ends once it has gained nothing for this share of its time, and is proven within <see cref="CloseEnough"/>.</summary>
    private const double Patience = 0.1;
    private const double CloseEnough = 0.005;

    public Ending AsIs() => OptimiseTheRest(whole.AsIs(), "Today's network");

    public Ending Sequential()
    {
        search.Stage("Choosing roles on site costs and full-truck rates");
        var (design, reason) = (default(Design), StopReason.OutOfTime);
        search.Budget.Share(0.5).UnlessOutOfTime(time => (design, reason) = ChooseRoles(time));
        if (design is null)
        {
            return reason == StopReason.Infeasible ? Ending.Infeasible : Ending.Unproven;
        }

        var ending = OptimiseTheRest(
            whole.WithRoles((site, interval) => design.Roles[site][interval]), "The network that the sequential approach chose");
        return ending == Ending.Proven && reason != StopReason.Solved ? Ending.Unproven : ending;
    }

    private (Design? Design, StopReason Reason) ChooseRoles(Budget budget)
    {
        var menu = new RouteMenu(whole);
        var isSmall = menu.Columns(BundleDeliveries.FullTruckRates) <= MostWholeColumns;
        var network = new NetworkFormulation(
            new Draft(whole, costs, budget) { SpaceIsFree = true }, new BundleDeliveries(menu, BundleDeliveries.FullTruckRates, isSmall));
        var result = Mip.Solve(network.Model, new MipOptions(budget) { Gap = isSmall ? Math.Min(search.Gap, 1e-6) : search.Gap, Seed = search.Seed });
        return (result.Values is { } values ? network.ReadDesign(values).WithCrossdocksInUse(whole) : null, result.Reason);
    }

    private Ending OptimiseTheRest(Scope scope, string subject)
    {
        var reasons = new RedesignObstacles(scope, costs).Find().Take(3).ToList();
        if (reasons.Count == 0)
        {
            var optimiser = new Optimiser(scope, costs, search, isWhole: false);
            var ending = optimiser.Run(UntilStalled(optimiser));
            if (ending == Ending.Unproven && search.Best is not null && optimiser.Bound > 0)
            {
                search.Note(Finding.Notice(
                    $"{subject} is planned to within {Headline.GapInWords(1 - (optimiser.Bound / search.BestCost))} of its own best cost."));
            }

            if (ending != Ending.Infeasible)
            {
                return ending;
            }

            reasons.AddRange(Diagnosis.Explain(scope, costs, search.Budget.AtMost(10)).Take(3));
        }

        foreach (var reason in reasons.DefaultIfEmpty(Finding.Error("")))
        {
            var message = $"{subject} cannot meet every rule, so it has no plan. {reason.Message}".Trim();
            search.Note(reason with { Severity = Severity.Notice, Message = message });
        }

        return Ending.Infeasible;
    }

    private Budget UntilStalled(Optimiser optimiser)
    {
        var gate = new Lock();
        var (cost, since) = (double.PositiveInfinity, 0.0);
        return search.Budget.Until(() =>
        {
            lock (gate)
            {
                (cost, since) = search.BestCost < cost * (1 - search.Gap) ? (search.BestCost, search.Budget.Elapsed) : (cost, since);
                return optimiser.IsPolished && optimiser.Bound >= (1 - CloseEnough) * cost
                    && search.Budget.Elapsed - since > Math.Max(5, Patience * search.Budget.Seconds);
            }
        });
    }
}
