using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Heuristics;

/// <summary>
/// A dive's roundings, so that it can backtrack from a dead end. The usual one is an order that needs a truck on a day
/// whose fleet has been given to others.
/// </summary>
internal sealed class DiveTrail(WarmRelaxation relaxation)
{
    /// <summary>After so many dead ends, branch and cut is likelier to find a way.</summary>
    private const int MostDeadEnds = 25;

    private readonly Stack<(Variable Variable, Interval Before)> roundings = new();

    /// <summary>
    /// The least values of the variables that met a dead end. They are never taken back, so the dive cannot cycle.
    /// </summary>
    private readonly Dictionary<Variable, double> forced = [];

    private int deadEnds;

    public void Record(Variable variable, Interval before) => roundings.Push((variable, before));

    /// <summary>
    /// Forces a variable up, and takes back the latest roundings, ever more of them, until the relaxation has a solution
    /// again. Null if it never has.
    /// </summary>
    public LpResult? MakeRoomFor(Variable variable, double least, Budget budget)
    {
        deadEnds++;
        forced[variable] = least;
        for (var count = 2; roundings.Count > 0 && deadEnds <= MostDeadEnds; count *= 2)
        {
            TakeBack(count);
            var relaxed = relaxation.Solve(budget);
            if (relaxed.Reason != StopReason.Infeasible)
            {
                return relaxed;
            }
        }

        return null;
    }

    private void TakeBack(int count)
    {
        for (var taken = 0; taken < count && roundings.Count > 0; taken++)
        {
            var (variable, before) = roundings.Pop();
            var least = Math.Max(before.Lower, forced.GetValueOrDefault(variable));
            relaxation.Narrow(variable, new Interval(least, Math.Max(least, before.Upper)));
        }
    }
}
