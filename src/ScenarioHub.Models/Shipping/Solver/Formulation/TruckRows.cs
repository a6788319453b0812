using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>Replenishment and the fleet. They follow the orders' rows, whose trucks they count.</summary>
internal sealed class TruckRows(WindowModel model, ElasticLimits elastic)
{
    private readonly LinearModel linear = model.Linear;
    private readonly Window window = model.Window;
    private readonly ShippingProblem problem = model.Problem;
    private readonly double capacity = model.Problem.Fleet.TruckCapacity;
    private ILookup<(int Plant, int Warehouse, int Day), Leg>? twoStepLegs;

    /// <summary>On each dispatch day, the stock and the two-step orders on a lane fill its trucks exactly (3).</summary>
    public void FullTrucks(int plant, int warehouse)
    {
        twoStepLegs ??= model.Legs.Where(leg => leg.Route.Mode == Mode.TwoStep)
            .ToLookup(leg => (leg.Route.Plant, leg.Route.Warehouse, leg.Route.Leaves));
        foreach (var day in window.Days.Where(day => problem.IsDispatchDay(day) && window.Decides(plant, warehouse, day)))
        {
            var run = AddRun(plant, warehouse, day);
            var legs = twoStepLegs[(plant, warehouse, day)].ToList();
            var load = Sum.Of(LaneTotal(run, legs), -capacity).Add(run.Loads.Select(load => load.Pallets));
            foreach (var leg in legs)
            {
                load.Add(leg.Total);
            }

            var room = window.Held.Room(plant, warehouse, day);
            linear.Name(linear.Exactly(load, room), $"FullTrucks({plant},{warehouse},{day})");
        }
    }

    /// <summary>The trucks of one day, all plants together, are limited (4).</summary>
    public void FleetLimit()
    {
        if (double.IsInfinity(problem.Fleet.TrucksPerDay))
        {
            return;
        }

        foreach (var day in model.Departures.GroupBy(departure => departure.Day, departure => departure.Trucks))
        {
            var trucks = Sum.Of(day).Add(elastic.Allow(linear, new Breach(Limit.Fleet, day.Key)), -1);
            linear.Name(linear.AtMost(trucks, window.Held.TrucksFree(day.Key)), $"FleetLimit({day.Key})");
        }
    }

    /// <summary>
    /// All the full trucks on a lane and day. It is whole because they are, and gives a dive something to round.
    /// </summary>
    private Variable LaneTotal(LaneRun run, List<Leg> twoStep)
    {
        var isFirm = run.Day < window.KeptUntil;
        var total = run.Trucks;
        if (twoStep.Count > 0)
        {
            var trucks = Sum.Of(run.Trucks).Add(twoStep.Select(leg => leg.Trucks!.Value));
            total = linear.Name(linear.AddContinuous(), $"laneTotal({run.Plant},{run.Warehouse},{run.Day})");
            var row = linear.Exactly(Sum.Of(total, -1).Add(trucks), 0);
            linear.Name(row, $"LaneTotal({run.Plant},{run.Warehouse},{run.Day})");
            model.Derived.Add((total, trucks.ValueAt));
        }

        if (isFirm)
        {
            model.LaneTotals.Add(total);
        }

        return total;
    }

    private LaneRun AddRun(int plant, int warehouse, int day)
    {
        var lane = problem.DepotLanes[(plant, warehouse)];
        var most = elastic.Bends(Limit.Fleet) ? double.PositiveInfinity : window.Held.TrucksFree(day);
        var trucks = model.AddCount(model.Trucks, day < window.FirmUntil, lane.TruckCost, most);
        var run = new LaneRun(plant, warehouse, day, linear.Name(trucks, $"replenishment({plant},{warehouse},{day})"), []);
        var products = Enumerable.Range(0, problem.Products.Count);
        foreach (var product in products.Where(p => window.Network.Supply(plant, p, day) > 0))
        {
            var pallets = model.AddLoad(day < window.KeptUntil, 0, double.PositiveInfinity);
            run.Loads.Add((product, linear.Name(pallets, $"restock({plant},{warehouse},{day},{product})")));
            model.AddFlow(plant, product, day, pallets, -1);
            model.AddFlow(warehouse, product, day + lane.LeadTime, pallets, 1);
        }

        model.Runs.Add(run);
        model.Departures.Add(new Departure(plant, day, trucks, capacity, IsFull: true));
        return run;
    }
}
