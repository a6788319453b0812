using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>A lane in one period. Trips has a variable for each truck; it is empty where the fleet is settled or trips are not counted.</summary>
internal sealed record TrunkLink(int Lane, int Period, Sum Volume, Variable[] Trips, Fleet? Settled);

/// <summary>Rule 5, and the balance of cross-docks.</summary>
internal sealed class TrunkFormulation
{
    private readonly Draft draft;
    private readonly RedesignProblem problem;
    private readonly LinearModel model;
    private readonly SiteFormulation sites;

    public TrunkFormulation(Draft draft, SiteFormulation sites, Outflow outflow)
    {
        (this.draft, problem, model, this.sites) = (draft, draft.Problem, draft.Model, sites);
        IntoWarehouse = Arrays.Of(problem.Sites.Length, draft.Horizon.Periods, (_, _) => new Sum());
        var lanesInto = problem.Lanes.Positions().ToLookup(lane => problem.Lanes[lane].Destination);
        for (var period = 0; period < draft.Horizon.Periods; period++)
        {
            draft.Budget.ThrowIfSpent();
            foreach (var site in problem.Sites.Positions())
            {
                int[] lanes = [.. lanesInto[site].Where(lane => !IsWarehouse(problem.Lanes[lane].Origin, period).IsZero())];
                TrunkLanes(site, period, lanes, outflow.From(Role.Crossdock, site, period));
            }
        }
    }

    /// <summary>What lanes bring to a warehouse less what they take from it, by site and period.</summary>
    public Sum[][] IntoWarehouse { get; }

    /// <summary>In order of period.</summary>
    public List<TrunkLink> Links { get; } = [];

    public TrunkLoad[] Read(double[] values) =>
    [
        .. Links.Select(link => new TrunkLoad(
                link.Lane, link.Period, Math.Max(0, link.Volume.ValueAt(values)),
                link.Settled?.AddTo(new int[problem.Trucks.Length]) ?? Array.ConvertAll(link.Trips, trips => (int)Math.Round(values[trips.Index]))))
            .Where(load => load.Volume > 0 && load.Trips.Any(count => count > 0)),
    ];

    public void Suggest(Supply supply, double[] start)
    {
        var loads = supply.Trunk.ToDictionary(load => (load.Lane, load.Period));
        foreach (var link in Links)
        {
            foreach (var (truck, trips) in link.Trips.Index())
            {
                start[trips.Index] = loads.GetValueOrDefault((link.Lane, link.Period))?.Trips[truck] ?? 0;
            }
        }
    }

    private Sum IsWarehouse(int site, int period) => sites.Is(Role.Warehouse, site, draft.Horizon.IntervalOf(period));

    /// <summary>The lanes into one site. What it receives as a cross-dock is what it delivers.</summary>
    private void TrunkLanes(int site, int period, int[] lanes, Sum crossdocked)
    {
        var mayStock = !IsWarehouse(site, period).IsZero();
        var settled = lanes.Length == 1 && crossdocked.IsConstant() && crossdocked.Constant > 0 && draft.Overruns is null
            && crossdocked.Constant <= draft.Costs.Trunk.Reach && !draft.SpaceIsFree
            ? draft.Costs.Trunk.Cheapest(crossdocked.Constant, problem.MinTruckFill)
            : null;
        var received = new Sum();
        foreach (var lane in lanes.Where(_ => mayStock || !crossdocked.IsZero()))
        {
            var origin = problem.Lanes[lane].Origin;
            var (toStock, toCrossdock) = (mayStock ? Flow(origin, period) : new Sum(), crossdocked.IsZero() ? new Sum() : Flow(origin, period));
            var volume = new Sum().Add(toStock).Add(toCrossdock);
            IntoWarehouse[site][period].Add(toStock);
            IntoWarehouse[origin][period].Add(volume, -1);
            received.Add(toCrossdock);
            model.AddCost(volume, problem.Sites[origin].HandlingCost * draft.Horizon.Discount(period));
            Links.Add(new TrunkLink(lane, period, volume, TrunkLoads(lane, period, volume, settled), settled));
        }

        if (!crossdocked.IsZero())
        {
            model.Exactly(received.Minus(crossdocked), 0);
        }
    }

    /// <summary>No lane carries more than the network has, save for goods that circle back to fill trucks.</summary>
    private Sum Flow(int origin, int period)
    {
        var circling = problem.MinTruckFill > 0 ? 2 * problem.Sites.Length * draft.Costs.Trunk.Largest : 0;
        var available = (period == 0 ? problem.Sites.Sum(s => s.OpeningStock) : draft.NetworkStock[period - 1]) + problem.Purchases[period];
        return Sum.Of(draft.AddIf(IsWarehouse(origin, period), available + circling));
    }

    private Variable[] TrunkLoads(int lane, int period, Sum volume, Fleet? settled)
    {
        var km = problem.Lanes[lane].Km * draft.Horizon.Discount(period);
        if (settled is not null || !draft.WholeTrunkTrips)
        {
            model.AddCost(settled is null ? volume : new Sum().Plus(1), km * (settled?.CostPerKm ?? draft.Costs.Trunk.BestRate));
            return [];
        }

        var trips = Arrays.Of(problem.Trucks.Length, k =>
            draft.Costs.TrunkTrucks.Contains(k) ? model.AddWhole(km * problem.Trucks[k].CostPerKm) : model.AddWhole(0, 0, 0));
        var capacity = trips.Index().Aggregate(new Sum(), (sum, t) => sum.Add(t.Item, problem.Trucks[t.Index].Capacity));

        // A truck counts for no more than the lane can carry, or a sliver of a huge one would pass for none.
        var most = volume.Terms.Sum(term => model.BoundsOf(term.Variable).Upper);
        var room = trips.Index().Aggregate(new Sum(), (sum, t) => sum.Add(t.Item, Math.Min(most, problem.Trucks[t.Index].Capacity)));
        model.AtMost(volume.Minus(room), 0);
        if (problem.MinTruckFill > 0)
        {
            var surplus = volume.Minus(capacity, problem.MinTruckFill);
            model.AtLeast(draft.Overruns is { } overruns
                ? surplus.Add(overruns.Add(model, 1, period, m3 => Faults.ThinLane(problem, lane, period, m3)))
                : surplus, 0);
        }

        return trips;
    }
}
