using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics;

/// <summary>
/// A point of a cooling schedule. Heat is a temperature as a share of a typical delivery's cost; for strictness see <see
/// cref="PenalisedCosts"/>.
/// </summary>
internal readonly record struct Temperature(double Heat, double Strictness)
{
    /// <summary>Lets truck counts form gradually. Best where there are many products to fill a truck with.</summary>
    public static Temperature Soft => new(0.15, 1.5);

    /// <summary>Lets whole trucks come and go. Best where a few deliveries fill a truck.</summary>
    public static Temperature Hot => new(0.3, 5);

    public static Temperature Hottest => new(0.45, 18);

    /// <summary>Keeps most trucks, and loads them afresh.</summary>
    public static Temperature Mild => new(0.12, 10);

    /// <summary>Only tidies up. Best on large problems, where there is no time to cool slowly.</summary>
    public static Temperature Faint => new(0.02, 10);

    public Temperature Towards(Temperature other, double share) =>
        new(Heat * Math.Pow(other.Heat / Heat, share), Strictness * Math.Pow(other.Strictness / Strictness, share));
}

/// <summary>Simulated annealing on the flows. As it cools, the costs grows strict, so that loads settle just under whole trucks and limits.</summary>
internal sealed class FlowAnnealing(Network network, Scale scale, RandomSource random)
{
    private const int MovesPerLook = 4096;

    /// <summary>The share of a run in which orders and trucks take shape. The rest settles quantities.</summary>
    private const double Shaping = 0.7;

    private static readonly Temperature Cool = new(0.06, 20), Cold = new(0.005, 200);

    /// <summary>A sweep tries about one move for each flow. The result may break a limit.</summary>
    public double[][] Run(double[][] start, Temperature first, int sweeps, Budget budget)
    {
        var costs = new PenalisedCosts(network, scale);
        var solution = new WorkingSolution(network, costs, start);
        var (moves, tried) = (new Neighbourhood(network, solution, random), 0L);
        void Sweep(Temperature temperature, Budget time)
        {
            costs.Adjust(temperature.Strictness, solution.Loads);
            foreach (var item in network.Items)
            {
                solution.Item = item;
                for (var n = 0; n < item.FlowCount; n++)
                {
                    moves.Propose(random.Next(item.Links.Length), random.Next(network.Periods));
                    if (solution.HasEdits)
                    {
                        solution.Settle(-scale.Cost * temperature.Heat * Math.Log((1 - random.NextDouble())));
                    }

                    if (++tried % MovesPerLook == 0 && time.IsSpent)
                    {
                        return;
                    }
                }
            }
        }

        // Where time is short, the clock sets the pace instead of the sweeps.
        var (cooling, cool) = (budget.Share(0.85), Cool with { Heat = Math.Min(Cool.Heat, first.Heat) });
        for (var (sweep, done) = (0, 0.0); done < 1 && !cooling.IsSpent; done = Math.Max(++sweep / (double)sweeps, cooling.Elapsed / cooling.Seconds))
        {
            Sweep(done < Shaping ? first.Towards(cool, done / Shaping) : cool.Towards(Cold, (done - Shaping) / (1 - Shaping)), cooling);
        }

        for (var sweep = 0; sweep < 8 + (sweeps / 30) && !budget.IsSpent; sweep++)
        {
            Sweep(new Temperature(1e-4, Math.Min(PenalisedCosts.Hard, Cold.Strictness * Math.Pow(10, sweep))), budget);
        }

        return solution.Flows;
    }
}
