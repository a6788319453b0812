using ScenarioHub.Models.Workforce.Solver.Branching;
using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Models.Workforce.Solver.Relaxation;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver;

/// <summary>
/// The method of both approaches: prices give a bound and a start, annealing gives plans, and on small problems HiGHS closes the gap.
/// </summary>
internal sealed class FlowSearch
{
    /// <summary>Sizes in flows: up to which HiGHS can raise the bound, and can settle whether there is any plan.</summary>
    private const int MostFlowsToProve = 800, MostFlowsToFormulate = 600_000;

    private readonly SearchState state;
    private readonly Network network;
    private readonly Scale scale;
    private readonly LagrangianRelaxation relaxation;
    private readonly double[][] justInTime;

    private FlowSearch(SearchState state)
    {
        (this.state, network, scale) = (state, state.Network, Scale.Of(state.Network));
        (relaxation, justInTime) = (new LagrangianRelaxation(state, scale), Array.ConvertAll(network.Items, Construction.JustInTime));
    }

    private bool IsSmall => network.FlowCount <= MostFlowsToProve;

    public static void Run(SearchState state) => new FlowSearch(state).Run();

    private void Run()
    {
        state.Offer(justInTime);
        state.Stage("Planning product by product");
        relaxation.Ascend(moves: 30, firstMove: 0.1, inParallel: !IsSmall, state.Budget.Share(0.3));
        state.Offer(PricedStart());
        state.Stage("Filling trucks and levelling work");
        var improver = new MultiStart(state, scale, PricedStart, new RandomSource(state.Seed));
        improver.Next();
        state.SideBySide(improver.Continue, Tighten);
    }

    private void Tighten()
    {
        if (network.FlowCount <= MostFlowsToFormulate)
        {
            new BranchAndCut(state).FindPlan();
        }

        if (IsSmall)
        {
            relaxation.Ascend(moves: 60, firstMove: 0.05, inParallel: false, state.Budget.Share(0.05));
            new BranchAndCut(state).Prove();
        }
        else
        {
            KeepAscending();
        }

        new MultiStart(state, scale, PricedStart, new RandomSource(~state.Seed)).Continue();
    }

    /// <summary>A round of prices is worth a longer one for as long as it closes a fiftieth of the gap.</summary>
    private void KeepAscending()
    {
        var before = double.NegativeInfinity;
        for (var moves = 60; !state.Budget.IsSpent && relaxation.Bound - before > 0.02 * (state.BestCost - relaxation.Bound); moves *= 2)
        {
            before = relaxation.Bound;
            relaxation.Ascend(moves, firstMove: 0.05, inParallel: false, state.Budget);
            state.Offer(PricedStart());
        }
    }

    private double[][] PricedStart() => [.. justInTime.Select((flows, p) => relaxation.Flows?[p] ?? state.Best?[p] ?? flows)];
}
