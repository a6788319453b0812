using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Plans purchases, stock and trunk trips for one design: first in fractions of trucks, then rounded period by period.</summary>
internal sealed class SupplyPlanner : IDisposable
{
    private const double Tiny = 1e-7;

    private readonly RedesignProblem problem;
    private readonly FleetTable fleets;
    private readonly NetworkFormulation network;
    private readonly Optimization.Relaxation relaxation;
    private readonly Budget budget;
    private LpResult last;

    public SupplyPlanner(Scope scope, RouteCosts costs, Design design, Budget budget)
    {
        (problem, fleets, this.budget) = (scope.Problem, costs.Trunk, budget);
        var settled = scope.WithRoles((s, i) => design.Roles[s][i]).WithModules((s, i) => design.Modules[s][i]);
        network = new NetworkFormulation(new Draft(settled, costs, budget) { WholeTrunkTrips = true }, new FixedDeliveries(design));
        relaxation = new Optimization.Relaxation(network.Model);
        last = relaxation.Solve(budget);
        LeastCost = IsSolved(last) ? last.Objective : double.PositiveInfinity;
        Prices = IsSolved(last) ? network.Stock.Prices(last.Duals) : null;
    }

    /// <summary>All costs but the routes' trips, in fractions of trunk trucks; infinite if the design cannot be supplied.</summary>
    public double LeastCost { get; }

    public double[][]? Prices { get; }

    /// <summary>
    /// Rounds with care while that budget lasts, and then takes the cheapest trucks for each load as it stands. Null if it gets
    /// stuck.
    /// </summary>
    public Supply? Round(Budget care)
    {
        foreach (var period in network.Trunk.Links.Where(l => l.Trips.Length > 0).GroupBy(l => l.Period))
        {
            var open = period.ToList();
            while (open.Find(l => l.Volume.ValueAt(last.Values) > Tiny) is { } link)
            {
                open.Remove(link);
                if (!Round(link, care))
                {
                    return null;
                }
            }

            open.ForEach(link => Fix(link, Fleet.Empty));
        }

        return Solve() is var result && IsSolved(result) ? network.ReadSupply(result.Values) : null;
    }

    /// <summary>Searches for better trunk trips than those of a plan of this design, if there is one.</summary>
    public Supply? Search(RedesignPlan? plan, MipOptions options) =>
        Mip.Solve(network.Model, options with { Start = network.StartFrom(plan) }).Values is { } values ? network.ReadSupply(values) : null;

    public void Dispose() => relaxation.Dispose();

    private static bool IsSolved(LpResult result) => result.Reason == StopReason.Solved;

    private bool Round(TrunkLink link, Budget care)
    {
        var volume = link.Volume.ValueAt(last.Values);
        var trucks = volume / problem.Trucks[fleets.BestTruck].Capacity;
        var asItStands = fleets.Cheapest(volume, problem.MinTruckFill);
        if (asItStands is not null && (care.IsSpent || asItStands.CostPerKm <= fleets.BestRate * (volume + Tiny)))
        {
            Fix(link, asItStands);
            return true;
        }

        // Stock lets most warehouses take a whole truck more or less at almost no cost, and then no other choice is tried.
        var negligible = 0.01 * problem.Lanes[link.Lane].Km * problem.Trucks[fleets.BestTruck].CostPerKm * problem.Horizon.Discount(link.Period);
        (Fleet Fleet, LpResult Result)? best = null;
        foreach (var fleet in Roundings(volume, trucks, asItStands).DistinctBy(f => f.Capacity))
        {
            Fix(link, fleet);
            var result = Solve();
            best = IsSolved(result) && !(best?.Result.Objective <= result.Objective) ? (fleet, result) : best;
            if (best?.Result.Objective <= last.Objective + negligible)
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

    private IEnumerable<Fleet> Roundings(double volume, double trucks, Fleet? asItStands)
    {
        Fleet Full(double count) => Fleet.Empty.Plus(problem.Trucks, fleets.BestTruck, (int)count);
        yield return Full(Math.Round(trucks));
        yield return Full(Math.Ceiling(trucks));
        yield return Full(Math.Floor(trucks));
        if (asItStands is not null)
        {
            yield return asItStands;
        }
        else if (fleets.Holding(volume, efficientOnly: false, out var bulk) is [var smallest, ..])
        {
            yield return fleets.WithBulk(smallest, bulk);
        }
    }

    private void Fix(TrunkLink link, Fleet fleet)
    {
        foreach (var (trips, count) in link.Trips.Zip(fleet.AddTo(new int[problem.Trucks.Length])))
        {
            relaxation.SetBounds(trips, count, count);
        }
    }

    private LpResult Solve()
    {
        budget.ThrowIfSpent();
        return relaxation.Solve(budget);
    }
}
