using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Branching;
using ScenarioHub.Models.Redesign.Solver.Heuristics;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Redesign.Baselines;

/// <summary>
/// Chooses the roles first and optimises the rest. Among roles that tie in the first stage it takes those with the
/// lowest total, and it ends as proven only if it has seen them all.
/// </summary>
internal sealed class SequentialBaseline(Scope whole, RouteCosts costs, Search<RedesignPlan> search)
{
    private const string Subject = "The network that the sequential approach chose";

    private readonly BaselineSearch rest = new(costs, search);
    private readonly ProblemSize size = new(whole);

    public Ending Run()
    {
        search.Stage("Choosing roles on site costs and full-truck rates");
        var budget = search.Budget;
        var choosing = budget.Share(0.5);
        FirstStage? firstStage = null;
        if (size.FitsFirstStage)
        {
            choosing.UnlessOutOfTime(time => firstStage = new FirstStage(whole, size.Menu!, costs, search.Seed, time));
        }

        var choice = firstStage?.Solve(choosing) ?? FirstStageResult.Unknown;
        if (choice.Reason == StopReason.Infeasible)
        {
            return Ending.Infeasible;
        }

        return choice.Reason == StopReason.Solved
            ? OptimiseWithTies(firstStage!, choice.Design!, choosing, budget)
            : OptimiseUnproven(choice.Design, budget);
    }

    private Ending OptimiseWithTies(FirstStage firstStage, Design design, Budget choosing, Budget budget)
    {
        var scope = WithRolesOf(design);
        var tie = firstStage.NextTie(choosing.Share(0.5));
        var ending = rest.Optimise(scope, tie.Design is null ? budget : budget.Share(0.5));
        if (tie.Design is not null)
        {
            search.Stage("Trying roles that tie");
            ending = size.IsSmall ? AllTiesAtOnce(firstStage, budget) : TieByTie(firstStage, tie, ending, budget);
        }
        else if (tie.Reason != StopReason.Infeasible && ending == Ending.Proven)
        {
            ending = Ending.Unproven;
        }

        rest.Explain(scope, ending, Subject);
        return ending;
    }

    /// <summary>
    /// Where the first stage is too large to solve, local search chooses the roles, and its next best stand by.
    /// </summary>
    private Ending OptimiseUnproven(Design? found, Budget budget)
    {
        budget.UnlessOutOfTime(time =>
        {
            foreach (var scope in RolesByLocalSearch(found, time).Select(WithRolesOf))
            {
                if (rest.Optimise(scope, time) != Ending.Infeasible)
                {
                    rest.Explain(scope, Ending.Unproven, Subject);
                    return;
                }
            }
        });
        return Ending.Unproven;
    }

    private IEnumerable<Design> RolesByLocalSearch(Design? found, Budget budget)
    {
        var siteSearch = new SiteSearch(whole, costs, isFirstStage: true);
        siteSearch.Run(found ?? Designs.Today(whole), budget.Share(0.3));
        return siteSearch.Shortlist().Select(stretches => siteSearch.ToDesign(stretches, budget));
    }

    private Ending AllTiesAtOnce(FirstStage firstStage, Budget budget)
    {
        var bound = new BestBound<RestrictedBound>();
        WholeModelSearch<RestrictedBound>.Confined(whole, size, costs, search, bound, firstStage.Confine)
            .Run(gap: 0, budget);
        return Endings.Of(search, bound);
    }

    private Ending TieByTie(FirstStage firstStage, FirstStageResult tie, Ending firstEnding, Budget budget)
    {
        var areAllSolved = firstEnding != Ending.Unproven;
        while (tie.Design is not null)
        {
            areAllSolved &= rest.Optimise(WithRolesOf(tie.Design), budget.Share(0.5)) != Ending.Unproven;
            tie = firstStage.NextTie(budget.Share(0.5));
        }

        if (!areAllSolved || tie.Reason != StopReason.Infeasible)
        {
            return Ending.Unproven;
        }

        return search.Best is null ? Ending.Infeasible : Ending.Proven;
    }

    /// <summary>A cross-dock without a fixed cost ties with a closed site, so the second stage may have either.</summary>
    private Scope WithRolesOf(Design design)
    {
        Role[] Tied(int site, int interval)
        {
            var chosen = design.Roles[site][interval];
            var isFree = chosen != Role.Warehouse && whole.Problem.Sites[site].CrossdockFixedCost == 0;
            return Array.FindAll(whole.Roles[site][interval], role => isFree ? role != Role.Warehouse : role == chosen);
        }

        return whole with { Roles = Arrays.Of(whole.Roles.Length, whole.Horizon.Intervals, Tied) };
    }
}
