using ScenarioHub.Models.Redesign;
using ScenarioHub.Models.Redesign.Solver.Trips;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

public class TripPlannerTests
{
    [Fact]
    public void Seeded_routes_cost_what_trying_every_set_of_trips_finds()
    {
        var (random, network, loadable) = (new Random(7), OneSite.Problem(), 0);
        for (var run = 0; run < 600; run++)
        {
            var problem = network with
            {
                Trucks = Arrays.Of(random.Next(1, 4), k => new Truck($"{k}", random.Next(50, 200) / 10.0, random.Next(0, 20) / 10.0)),
                MinVisits = random.Next(4),
                MinTruckFill = new[] { 0, 0.4, 0.7, 0.9 }[random.Next(4)],
            };
            var volumes = Arrays.Of(random.Next(1, 5), _ => random.Next(1, 130) / 10.0);
            var km = volumes.Select(_ => 10.0 * random.Next(8)).Order().ToArray();
            var drops = Arrays.Of(km.Length, stop => new Drop(stop, km[stop], volumes[stop], volumes[stop..].Sum()));

            var loads = new TripPlanner(problem, [.. problem.Trucks.Positions()], volumes.Sum()).Plan(drops);

            var cheapest = Cheapest(problem, drops, [], 0);
            Assert.Equal(cheapest, loads.Cost, 1e-6);
            Assert.Equal(cheapest, loads.Bound, 1e-6);
            loadable += loads.IsFound ? 1 : 0;
        }

        Assert.InRange(loadable, 300, 590);
    }

    /// <summary>Adds trips of one kind of stop and truck after another, until more could not help.</summary>
    private static double Cheapest(RedesignProblem problem, Drop[] drops, List<(int Stop, Truck Truck)> trips, int firstKind)
    {
        var spare = drops[0].Onward - trips.Sum(t => t.Truck.Capacity);
        if (drops.Any(d => problem.MinTruckFill * trips.Sum(t => t.Stop <= d.Stop ? t.Truck.Capacity : 0) > drops[0].Onward - d.Onward
            + d.Volume + 1e-9))
        {
            return double.PositiveInfinity;
        }

        var isVisited = trips.Count(t => t.Stop == drops.Length - 1) >= problem.MinVisits;
        if (isVisited && spare <= 1e-9)
        {
            var holds = drops.All(d => trips.Sum(t => t.Stop >= d.Stop ? t.Truck.Capacity : 0) >= d.Onward - 1e-9);
            return holds ? trips.Sum(t => t.Truck.CostPerKm * drops[t.Stop].Km) : double.PositiveInfinity;
        }

        // Kinds run from the last stop to the first, so the visits come first.
        var kinds = problem.Trucks.Length * (isVisited ? drops.Length : 1);
        return Enumerable.Range(firstKind, Math.Max(0, kinds - firstKind))
            .Select(kind => Cheapest(
                problem, drops, [.. trips, (drops.Length - 1 - (kind / problem.Trucks.Length), problem.Trucks[kind % problem.Trucks.Length])], kind))
            .DefaultIfEmpty(double.PositiveInfinity).Min();
    }
}
