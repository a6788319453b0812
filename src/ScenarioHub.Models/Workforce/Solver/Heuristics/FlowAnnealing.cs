using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>A point of a cooling schedule.</summary>
/// <param name="Temperature">As a share of a typical delivery's cost.</param>
/// <param name="PenaltyWeight">Of <see cref="PenalisedCosts"/> and <see cref="SteppedTruckCosts"/>.</param>
internal readonly record struct CoolingPoint(double Temperature, double PenaltyWeight)
{
    /// <summary>Lets truck counts form gradually. Best where there are many products to fill a truck with.</summary>
    public static CoolingPoint Soft => new(0.15, 1.5);

    /// <summary>Lets whole trucks come and go. Best where a few deliveries fill a truck.</summary>
    public static CoolingPoint Hot => new(0.3, 5);

    public static CoolingPoint Hottest => new(0.45, 18);

    /// <summary>Keeps most trucks, and loads them afresh.</summary>
    public static CoolingPoint Mild => new(0.12, 10);

    /// <summary>Only tidies up. Best on large problems, where there is no time to cool slowly.</summary>
    public static CoolingPoint Faint => new(0.02, 10);

    public static CoolingPoint Cool => new(0.06, 20);

    public static CoolingPoint Cold => new(0.005, 200);

    public CoolingPoint Towards(CoolingPoint other, double progress) => new(
        new GeometricSchedule(Temperature, other.Temperature).At(progress),
        new GeometricSchedule(PenaltyWeight, other.PenaltyWeight).At(progress));
}

/// <summary>
/// Simulated annealing on the flows. Costs harden as it cools, so that loads settle just under whole trucks and limits.
/// </summary>
internal sealed class FlowAnnealing(Network network, Scale scale, RandomSource random)
{
    /// <summary>The share of a run in which orders and trucks take shape. The rest settles quantities.</summary>
    private const double Shaping = 0.7;

    /// <summary>The result may break a limit.</summary>
    public double[][] Run(double[][] start, CoolingPoint first, int sweeps, Budget budget)
    {
        var trucks = new SteppedTruckCosts(network);
        var solution = new WorkingSolution(network, scale, trucks, start);
        var sweeper = new Sweeper(network, scale, solution, random);
        var cool = CoolingPoint.Cool with { Temperature = Math.Min(CoolingPoint.Cool.Temperature, first.Temperature) };
        var cooling = budget.Share(0.85);
        foreach (var progress in Annealing.Sweeps(sweeps, cooling))
        {
            var point = progress < Shaping
                ? first.Towards(cool, progress / Shaping)
                : cool.Towards(CoolingPoint.Cold, (progress - Shaping) / (1 - Shaping));
            trucks.PenaltyWeight = point.PenaltyWeight;
            solution.Costs.Adjust(point.PenaltyWeight, solution.Loads);
            sweeper.Sweep(point.Temperature, cooling);
        }

        sweeper.Quench(CoolingPoint.Cold.PenaltyWeight, 8 + (sweeps / 30), budget);
        return solution.Flows;
    }
}
