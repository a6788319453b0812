using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>A lane in one period.</summary>
/// <param name="Trips">A variable for each truck; empty where the fleet is settled or trips are not counted.</param>
internal sealed record TrunkLink(int Lane, int Period, Sum Volume, Variable[] Trips, Fleet? Settled);

/// <summary>Rule 5, and the balance of cross-docks.</summary>
internal sealed class TrunkFormulation
{
    private readonly FormulationContext context;
    private readonly RedesignProblem problem;
    private readonly LinearModel model;
    private readonly SiteFormulation sites;

    /// <summary>
    /// By period. No lane carries more than the network has, save for goods that circle back to fill trucks.
    /// </summary>
    private readonly double[] mostFlow;

    public TrunkFormulation(FormulationContext context, SiteFormulation sites, Outflow outflow)
    {
        this.context = context;
        this.sites = sites;
        problem = context.Problem;
        model = context.Model;
        var circling = problem.MinTruckFill > 0 ? 2 * problem.Sites.Length * context.Costs.Trunk.Largest : 0;
        double[] stockBefore = [problem.Sites.Sum(site => site.OpeningStock), .. context.NetworkStock];
        mostFlow = Arrays.Of(context.Horizon.Periods, period => stockBefore[period] + problem.Purchases[period] + circling);
        IntoWarehouse = Arrays.Of(problem.Sites.Length, context.Horizon.Periods, (_, _) => new Sum());
        var lanesInto = problem.Lanes.Positions().ToLookup(lane => problem.Lanes[lane].Destination);
        foreach (var period in mostFlow.Positions())
        {
            context.Budget.ThrowIfSpent();
            foreach (var site in problem.Sites.Positions())
            {
                TrunkLanes(site, period, lanesInto[site], outflow.From(Role.Crossdock, site, period));
            }
        }
    }

    /// <summary>What lanes bring to a warehouse less what they take from it, by site and period.</summary>
    public Sum[][] IntoWarehouse { get; }

    /// <summary>In order of period.</summary>
    public List<TrunkLink> Links { get; } = [];

    public TrunkLoad[] Read(double[] values)
    {
        int[] TripsOf(TrunkLink link) => link.Settled?.AddTo(new int[problem.Trucks.Length])
            ?? Array.ConvertAll(link.Trips, trips => (int)Math.Round(values[trips.Index]));
        var loads = Links.Select(link => new TrunkLoad(link.Lane, link.Period, link.Volume.ValueAt(values), TripsOf(link)));
        return [.. loads.Where(load => load.Volume > 0 && load.Trips.Any(count => count > 0))];
    }

    public void Suggest(Supply supply, double[] start)
    {
        var loads = supply.Trunk.ToLookup(load => (load.Lane, load.Period));
        foreach (var link in Links)
        {
            foreach (var (truck, trips) in link.Trips.Index())
            {
                start[trips.Index] = loads[(link.Lane, link.Period)].Sum(load => load.Trips[truck]);
            }
        }
    }

    /// <summary>The lanes into one site. What it receives as a cross-dock is what it delivers.</summary>
    private void TrunkLanes(int site, int period, IEnumerable<int> lanesIn, Sum crossdocked)
    {
        var mayStock = !sites.IsWarehouse(site, period).IsZero();
        if (!mayStock && crossdocked.IsZero())
        {
            return;
        }

        var lanes = lanesIn
            .Where(
                lane => !sites.IsWarehouse(problem.Lanes[lane].Origin, period).IsZero() && context.MayUseLane(lane, period))
            .ToList();
        var settled = lanes.Count == 1 ? SettledFleet(crossdocked) : null;
        var received = new Sum();
        foreach (var lane in lanes)
        {
            var origin = problem.Lanes[lane].Origin;
            var toStock = mayStock ? Flow("ToStock", lane, period) : new Sum();
            var toCrossdock = crossdocked.IsZero() ? new Sum() : Flow("ToCrossdock", lane, period);
            var volume = new Sum().Add(toStock).Add(toCrossdock);
            IntoWarehouse[site][period].Add(toStock);
            IntoWarehouse[origin][period].Add(volume, -1);
            received.Add(toCrossdock);
            model.AddCost(volume, problem.Sites[origin].HandlingCost * context.Horizon.Discount(period));
            Links.Add(new TrunkLink(lane, period, volume, TrunkLoads(lane, period, volume, settled), settled));
        }

        if (!crossdocked.IsZero())
        {
            model.Name(model.Exactly(received.Minus(crossdocked), 0), $"CrossdockBalance({site},{period})");
        }
    }

    /// <summary>The best fleet for a known volume on a cross-dock's only lane; null if the model must choose.</summary>
    private Fleet? SettledFleet(Sum volume)
    {
        var isKnown = volume.IsConstant() && volume.Constant > 0 && volume.Constant <= context.Costs.Trunk.MostCapacity;
        return isKnown && context.Elastic is null && !context.SpaceIsFree
            ? context.Costs.Trunk.Cheapest(volume.Constant, problem.MinTruckFill)
            : null;
    }

    private Sum Flow(string name, int lane, int period)
    {
        var flow = context.AddIf(sites.IsWarehouse(problem.Lanes[lane].Origin, period), mostFlow[period]);
        return Sum.Of(model.Name(flow, $"{name}({lane},{period})"));
    }

    private Variable[] TrunkLoads(int lane, int period, Sum volume, Fleet? settled)
    {
        var km = problem.Lanes[lane].Km * context.Horizon.Discount(period);
        if (settled is not null)
        {
            model.FixedCost += km * settled.CostPerKm;
            return [];
        }

        if (!context.WholeTrunkTrips)
        {
            model.AddCost(volume, km * context.Costs.Trunk.BestRate);
            return [];
        }

        var trips = new Variable[problem.Trucks.Length];
        var room = new Sum();
        var leastLoad = new Sum();
        foreach (var (k, truck) in problem.Trucks.Index())
        {
            var isOfUse = context.Costs.TrunkTrucks.Contains(k);
            trips[k] = isOfUse ? model.AddWhole(km * truck.CostPerKm) : model.AddWhole(0, 0, 0);
            model.Name(trips[k], $"TrunkTrips({lane},{period},{k})");

            // A truck counts for no more than the lane can carry, or a sliver of a huge one would pass for none.
            room.Add(trips[k], Math.Min(truck.Capacity, mostFlow[period]));
            leastLoad.Add(trips[k], problem.MinTruckFill * truck.Capacity);
        }

        model.Name(model.AtMost(volume.Minus(room), 0), $"TrunkLoadsFit({lane},{period})");
        if (problem.MinTruckFill > 0)
        {
            var overrun = context.Overrun(1, period, m3 => Faults.ThinLane(problem, lane, period, m3));
            model.Name(model.AtLeast(volume.Minus(leastLoad).Add(overrun), 0), $"TrunkLoadsFill({lane},{period})");
        }

        return trips;
    }
}
