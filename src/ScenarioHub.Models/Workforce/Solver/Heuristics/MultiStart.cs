using ScenarioHub.Models.Workforce.Solver.Branching;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>One thread's runs of local search, each slower than the last, from the priced flows and from the best plan in turn.</summary>
internal sealed class MultiStart(SearchState state, Scale scale, Func<double[][]> pricedStart, RandomSource random)
{
    /// <summary>Past this many sweeps, fresh starts gain more than slower cooling.</summary>
    private const int MostSweeps = 12_000;

    /// <summary>Up to this size, a few deliveries decide a truck, hot runs do better, and HiGHS can polish a plan.</summary>
    private const int MostFlowsOfSmall = 600;

    private readonly FlowAnnealing annealer = new(state.Network, scale, random);
    private readonly TimetableSearch timetable = new(state.Network, scale, random);
    private int sweeps = Math.Clamp(1_000_000 / Math.Max(1, state.Network.FlowCount), 10, 2000);
    private int run;

    private bool IsSmall => state.Network.FlowCount <= MostFlowsOfSmall;

    public void Continue()
    {
        while (!state.Budget.IsSpent)
        {
            Next();
        }
    }

    public void Next()
    {
        if (state.Budget.IsSpent)
        {
            return;
        }

        var (start, temperature) = Recipe();
        var (record, flows) = (state.BestCost, annealer.Run(start, temperature, sweeps, state.Budget));
        var cost = state.Offer(flows);
        if (timetable.Applies && !state.Budget.IsSpent)
        {
            cost = state.Offer(flows = timetable.Run(flows, sweeps, state.Budget.Share(0.5)));
        }

        if (IsSmall && run > 2 && cost < record)
        {
            new BranchAndCut(state).Polish(flows);
        }

        (run, sweeps) = (run + 1, Math.Min(sweeps * 2, MostSweeps));
    }

    private (double[][] Start, Temperature Temperature) Recipe() => (IsSmall, state.Best) switch
    {
        (true, { } best) when run % 6 == 1 => (best, Temperature.Mild),
        (true, _) when run % 12 > 0 => (pricedStart(), Temperature.Hot.Towards(Temperature.Hottest, (1 - random.NextDouble()))),
        (false, { } best) when run % 3 > 0 => (best, run % 3 == 1 ? Temperature.Faint : Temperature.Mild),
        _ => (pricedStart(), Temperature.Soft),
    };
}
