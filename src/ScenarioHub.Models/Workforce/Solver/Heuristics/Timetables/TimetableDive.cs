using System.Diagnostics.CodeAnalysis;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;

/// <summary>
/// Relax and fix on the trucks, inside one run of annealing. While trucks are fractional, lanes that would run near empty
/// are closed, and slope scaling prices the others. Then the stores' trucks are fixed, then the vendors', and the
/// products adapt to each. Costs stay convex throughout, so no part-filled truck can trap the search.
/// </summary>
internal sealed class TimetableDive
{
    // The progress at which each step is taken.
    private const double FirstChoiceOfLanes = 0.04;
    private const double SecondChoiceOfLanes = 0.1;
    private const double StoreTrucks = 0.2;
    private const double VendorTrucks = 0.35;

    /// <summary>At a stiffness of 1, overfilling a place by its capacity adds this many typical costs to the price.</summary>
    private const double SpacePenalty = 6;

    private static readonly GeometricSchedule Temperature = new(CoolingPoint.Soft.Temperature, CoolingPoint.Faint.Temperature);
    private static readonly GeometricSchedule Stiffness = new(1, 100);
    private static readonly GeometricSchedule PenaltyWeight = new(3, CoolingPoint.Cold.PenaltyWeight);

    /// <summary>
    /// How much even work is worth depends on the wages and on the flows, so each dive draws its own weight.
    /// </summary>
    private static readonly GeometricSchedule EvenWorkWeights = new(0.4, 1.6);

    private readonly Network network;
    private readonly Scale scale;
    private readonly RandomSource random;
    private readonly AugmentedLagrangian limits;
    private readonly TimetableCosts costs;
    private readonly int[] lanes;
    private readonly double evenWorkWeight;
    private WorkingSolution solution;
    private Sweeper sweeper;

    public TimetableDive(Network network, Scale scale, RandomSource random, double[][] start)
    {
        this.network = network;
        this.scale = scale;
        this.random = random;
        limits = new AugmentedLagrangian(network.ResourceCount);
        costs = new TimetableCosts(network, limits, Margin);
        lanes = [.. network.Lanes.Where(lane => network.Problem.Lanes[lane].TruckCost > 0)];
        evenWorkWeight = EvenWorkWeights.At(random.NextDouble());
        LimitSpace();
        StartFrom(start);
    }

    /// <summary>
    /// Loads swing about their limits by a delivery or two, so limits lie up to this far below the capacity.
    /// </summary>
    private double Margin => 2 * scale.Volume;

    /// <summary>The result may break a limit.</summary>
    public double[][] Run(int sweeps, Budget budget)
    {
        Dive(sweeps, budget.Share(0.9));
        RemoveOverloads(4 + (sweeps / 20), budget.Share(0.5));
        sweeper.Quench(PenaltyWeight.Last, 8 + (sweeps / 30), budget);
        return solution.Flows;
    }

    private void Dive(int sweeps, Budget budget)
    {
        var steps = new Queue<(double Progress, Action Take)>(
        [
            (FirstChoiceOfLanes, () => ChooseLanes(budget)),
            (SecondChoiceOfLanes, () => ChooseLanes(budget)),
            (StoreTrucks, () => FixTrucks(intoSites: false, budget)),
            (VendorTrucks, () => FixTrucks(intoSites: true, budget)),
        ]);
        foreach (var progress in Annealing.Sweeps(sweeps, budget))
        {
            if (steps.Count > 0 && steps.Peek().Progress <= progress)
            {
                steps.Dequeue().Take();
            }

            // Stiff limits hinder large moves, so they harden late.
            var hardening = Math.Max(0, (progress - VendorTrucks) / (1 - VendorTrucks));
            limits.Update(solution.Loads, Stiffness.At(hardening * hardening));
            solution.Costs.Adjust(PenaltyWeight.At(progress), solution.Loads);
            sweeper.Sweep(Temperature.At(progress), budget);
        }
    }

    [MemberNotNull(nameof(solution), nameof(sweeper))]
    private void StartFrom(double[][] flows)
    {
        solution = new WorkingSolution(network, scale, costs, flows);
        solution.Costs.SpaceLimits = limits;
        sweeper = new Sweeper(network, scale, solution, random);
    }

    private void LimitSpace()
    {
        foreach (var (at, place) in network.Problem.Places.Index().Where(place => double.IsFinite(place.Item.Capacity)))
        {
            // A few deliveries are added, so that a place with no room at all gets a finite penalty.
            var penalty = SpacePenalty * scale.PerVolume / (place.Capacity + (10 * scale.Volume));
            foreach (var (t, room) in network.Room[at].Index())
            {
                limits.Add(network.Space(at, t), room - Math.Min(Margin, room / 100), penalty, multiplier: 0);
            }
        }
    }

    private void ChooseLanes(Budget budget)
    {
        new LaneClosing(network, solution.Flows, costs, new Timetabling(network, solution, costs, budget)).Run(budget);
        StartFrom(solution.Flows);
        new Timetabling(network, solution, costs, budget).ScaleSlopes(lanes.TakeWhile(_ => !budget.IsSpent));
    }

    private void FixTrucks(bool intoSites, Budget budget)
    {
        var timetabling = new Timetabling(network, solution, costs, budget);
        var sides =
            from l in lanes
            let lane = network.Problem.Lanes[l]
            where network.Problem.IsSite(lane.To) == intoSites
            group l by (lane.FromVendor ? lane.To : lane.From);
        foreach (var side in sides.TakeWhile(_ => !budget.IsSpent))
        {
            timetabling.Fix([.. side], evenWorkWeight);
        }
    }

    /// <summary>The multipliers leave some loads just over a capacity. An exact penalty brings them under it.</summary>
    private void RemoveOverloads(int sweeps, Budget budget)
    {
        var trucks = new SteppedTruckCosts(network);
        foreach (var lane in lanes.Where(costs.IsFixed))
        {
            for (var t = 0; t < network.Periods; t++)
            {
                trucks.Book(network.Trucks(lane, t), costs.Trucks(lane, t));
            }
        }

        solution.Trucks = trucks;
        solution.Costs.SpaceLimits = null;
        solution.Costs.Adjust(PenaltyWeight.Last, solution.Loads);
        foreach (var _ in Annealing.Sweeps(sweeps, budget))
        {
            sweeper.Sweep(Temperature.Last, budget);
        }
    }
}
