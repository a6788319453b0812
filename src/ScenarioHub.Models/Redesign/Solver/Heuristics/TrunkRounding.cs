using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// A diving heuristic: fixes whole trunk trips lane by lane and period by period, and solves the rest again.
/// </summary>
internal sealed class TrunkRounding(RedesignProblem problem, FleetTable fleets, NetworkFormulation network, Budget budget)
    : IDisposable
{
    private const double Tiny = 1e-7;

    /// <summary>A rounding that costs less than this share of one trip is taken without trying others.</summary>
    private const double Negligible = 0.01;

    private readonly Optimization.Relaxation relaxation = new(network.Model);
    private LpResult last = null!;

    /// <summary>
    /// Once the care is spent, each load gets the cheapest trucks for it as it stands. Null if it gets stuck.
    /// </summary>
    public Supply? Round(Budget care)
    {
        if (Solve() is not { } first)
        {
            return null;
        }

        last = first;
        foreach (var period in network.Trunk.Links.Where(link => link.Trips.Length > 0).GroupBy(link => link.Period))
        {
            var open = period.ToList();
            while (open.Find(link => link.Volume.ValueAt(last.Values) > Tiny) is { } loaded)
            {
                open.Remove(loaded);
                if (!Round(loaded, care))
                {
                    return null;
                }
            }

            open.ForEach(link => Fix(link, Fleet.Empty));
        }

        return Solve() is { } result ? network.ReadSupply(result.Values) : null;
    }

    public void Dispose() => relaxation.Dispose();

    private bool Round(TrunkLink link, Budget care)
    {
        var volume = link.Volume.ValueAt(last.Values);
        var asItStands = fleets.Cheapest(volume, problem.MinTruckFill);
        if (asItStands is not null && (care.IsSpent || asItStands.CostPerKm <= fleets.BestRate * (volume + Tiny)))
        {
            Fix(link, asItStands);
            return true;
        }

        // Stock lets most warehouses take a whole truck more or less at almost no cost.
        var oneTrip = problem.Lanes[link.Lane].Km * problem.Trucks[fleets.BestTruck].CostPerKm * problem.Horizon.Discount(
            link.Period);
        (Fleet Fleet, LpResult Result)? best = null;
        foreach (var fleet in Roundings(volume, asItStands).DistinctBy(fleet => fleet.Capacity))
        {
            Fix(link, fleet);
            if (Solve() is { } result && (best is null || result.Objective < best.Value.Result.Objective))
            {
                best = (fleet, result);
            }

            if (best?.Result.Objective <= last.Objective + (Negligible * oneTrip))
            {
                break;
            }
        }

        if (best is { } chosen)
        {
            Fix(link, chosen.Fleet);
            last = chosen.Result;
        }

        return best is not null;
    }

    private Fleet[] Roundings(double volume, Fleet? asItStands)
    {
        Fleet Full(double count) => Fleet.Empty.Plus(problem.Trucks, fleets.BestTruck, (int)count);
        var trucks = volume / problem.Trucks[fleets.BestTruck].Capacity;
        var smallest = fleets.WithBulk(fleets.Holding(volume, efficientOnly: false, out var bulk)[0], bulk);
        return [Full(Math.Round(trucks)), Full(Math.Ceiling(trucks)), Full(Math.Floor(trucks)), asItStands ?? smallest];
    }

    private void Fix(TrunkLink link, Fleet fleet)
    {
        foreach (var (trips, count) in link.Trips.Zip(fleet.AddTo(new int[problem.Trucks.Length])))
        {
            relaxation.SetBounds(trips, count, count);
        }
    }

    /// <summary>Null if it is infeasible.</summary>
    private LpResult? Solve()
    {
        budget.ThrowIfSpent();
        var result = relaxation.Solve(budget);
        return result.Reason == StopReason.Solved ? result : null;
    }
}
