using ScenarioHub.Models.Shipping;
using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Models.Shipping.Solver.Heuristics;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Tests.Shipping;

public class ShippingBoundTests
{
    [Fact]
    public void Column_generation_reaches_the_linear_relaxation_and_never_passes_it()
    {
        var compared = 0;
        foreach (var seed in Enumerable.Range(1, 16))
        {
            var tables = new RandomScenario(seed, days: 16, orders: 12, unit: seed % 4 == 0 ? 0.85 : 1).Tables();
            var network = Network.Of(tables.Problem());
            var problem = ModeProblem.Restricted(network, ModeLimits.Free(network));
            using var relaxation = new WarmRelaxation(problem.Formulation.Build(Budget.OfWork(600))!.Linear);
            var relaxed = relaxation.Solve(Budget.OfWork(600));

            ColumnGeneration.Bound(problem, Budget.OfWork(600));

            if (relaxed.Reason == StopReason.Solved)
            {
                Assert.InRange(problem.Bound.Value, 0.999 * relaxed.Objective, relaxed.Objective + 1e-6);
                compared++;
            }
        }

        Assert.InRange(compared, 6, 16);
    }

    [Fact]
    public void A_dead_end_takes_back_the_latest_roundings_but_never_an_earlier_way_out()
    {
        var model = new LinearModel();
        var trucks = Arrays.Of(5, _ => model.AddBinary(cost: 1));
        model.AtMost(Sum.Of(trucks), 2);
        using var relaxation = new WarmRelaxation(model);
        var trail = new DiveTrail(relaxation);
        void RoundUp(int truck)
        {
            trail.Record(trucks[truck], relaxation.BoundsOf(trucks[truck]));
            relaxation.Narrow(trucks[truck], new Interval(1, 1));
        }

        double[]? DeadEnd(int truck)
        {
            RoundUp(truck);
            return trail.MakeRoomFor(trucks[truck], 1, Budget.OfWork(600))?.Values;
        }

        RoundUp(0);
        RoundUp(1);

        Assert.Equal([1, 0, 1, 0, 0], DeadEnd(2)!);
        Assert.Equal([0, 0, 1, 1, 0], DeadEnd(3)!);
        Assert.Null(DeadEnd(4));
    }

    [Fact]
    public void A_dive_gets_to_a_good_plan_where_a_lane_has_many_trucks_a_day()
    {
        var customers = Enumerable.Range(1, 300).Select(number => $"C{number}").ToList();
        var random = new Random(1);
        var tables = SmallScenario.Ordering([.. customers.Select(name => $"{name},A,2026-03-05,{random.Next(1, 10)},")])
            .With("customers", ["customer", .. customers])
            .With("lanes", ["origin,destination,lead_time", "Plant,Depot,1", .. customers.Select(name => $"Depot,{name},1")])
            .With("tariffs", ["origin,destination,pallets,cost", .. customers.Select(name => $"Depot,{name},9,{random.Next(20, 90)}")])
            .WithStock("Plant,A,1505,,300", "Depot,A,600,,");
        var network = Network.Of(tables.Problem());
        var problem = ModeProblem.Restricted(network, ModeLimits.Free(network));

        problem.Incumbent.Offer(Construction.Plan(problem.Formulation, DiveEffort.Usual, seed: 1, Budget.OfWork(1)).Plan);
        ColumnGeneration.Bound(problem, Budget.OfWork(600));

        Assert.InRange(problem.Incumbent.Cost, problem.Bound.Value, 1.01 * problem.Bound.Value);
    }
}
