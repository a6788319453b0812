using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>The inner loop of simulated annealing. A sweep tries about one move for each flow.</summary>
internal sealed class Sweeper(Network network, Scale scale, WorkingSolution solution, RandomSource random)
{
    /// <summary>A temperature at which only moves that cost next to nothing are accepted.</summary>
    private const double FrozenHeat = 1e-4;

    private const int MovesPerLook = 4096;
    private const int OperationsPerMove = 8;

    private readonly Neighbourhood neighbourhood = new(network, solution, random);
    private long moves;

    /// <param name="relativeTemperature">The temperature, as a share of a typical delivery's cost.</param>
    public void Sweep(double relativeTemperature, Budget budget)
    {
        var temperature = relativeTemperature * scale.Cost;
        foreach (var item in network.Items)
        {
            solution.Item = item;
            for (var left = item.FlowCount; left > 0; left--)
            {
                neighbourhood.Propose(random.Next(item.Links.Length), random.Next(network.Periods));
                if (solution.HasEdits)
                {
                    solution.Settle(Annealing.Threshold(temperature, random));
                }

                moves++;
                if (moves % MovesPerLook == 0 && IsOver(budget))
                {
                    return;
                }
            }
        }
    }

    /// <summary>Ends a run with a descent, in which costs harden tenfold each sweep until they are the true ones.</summary>
    public void Quench(double penaltyWeight, int sweeps, Budget budget)
    {
        var trucks = new SteppedTruckCosts(network);
        solution.Trucks = trucks;
        for (var sweep = 0; sweep < sweeps && !budget.IsSpent; sweep++)
        {
            trucks.PenaltyWeight = Math.Min(PenalisedCosts.Hard, penaltyWeight * Math.Pow(10, sweep));
            solution.Costs.Adjust(trucks.PenaltyWeight, solution.Loads);
            Sweep(FrozenHeat, budget);
        }
    }

    private static bool IsOver(Budget budget)
    {
        budget.Charge(MovesPerLook * OperationsPerMove);
        return budget.IsSpent;
    }
}
