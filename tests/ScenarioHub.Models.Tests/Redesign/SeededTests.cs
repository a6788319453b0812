using ScenarioHub.Models.Redesign;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Branching;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Relaxation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

/// <summary>Random small networks, with every optional term.</summary>
public class SeededTests
{
    [Fact]
    public void Seeded_small_networks_agree_with_the_plain_formulation()
    {
        var planned = 0;
        foreach (var seed in Enumerable.Range(1, 24))
        {
            var tables = RandomNetwork(new Random(seed));
            var (ours, plain) = (tables.Integrated().Result, Model.SolvePlain(tables, Engine.Highs, Patient));
            Assert.Equal((seed, plain.Status), (seed, ours.Approaches[0].Status));
            Assert.Equal(plain.TotalCost ?? 0, ours.Best?.TotalCost ?? 0, 0.01);
            Assert.Equal(plain.TotalCost ?? 0, ours.Best?.LowerBound ?? 0, 0.01);
            Assert.True(ours.Best is not null || ours.Problems.Any(p => p.IsError && p.Message.Contains("period")),
                $"Seed {seed} has no plan and no reason.");
            Assert.InRange(StructureBound(tables.Problem()), 0, (plain.TotalCost ?? double.PositiveInfinity) + 0.01);
            planned += ours.Best is null ? 0 : 1;
        }

        Assert.InRange(planned, 12, 23);
    }

    /// <summary>The bound that large cases get, checked against a general solver on the same relaxation.</summary>
    private static double StructureBound(RedesignProblem problem)
    {
        var (scope, costs, budget) = (Scope.Whole(problem), new RouteCosts(problem), new Budget(900));
        var bundles = new BundleDeliveries(new RouteMenu(scope), mostOptional: 3, whole: false) { WithStandIns = true };
        var network = new NetworkFormulation(new Draft(scope, costs, budget), bundles);
        var bound = CheapBound.Of(scope, costs);
        using var search = new StructureSearch(network, bundles, proven => bound = Math.Max(bound, proven), _ => { });
        search.Run(0, () => double.PositiveInfinity, budget);
        Assert.Equal(Mip.Solve(network.Model, new MipOptions(budget) { Gap = 0 }).Objective, bound, 0.01);
        return bound;
    }

    private static TableSet RandomNetwork(Random random)
    {
        int N(int least, int most) => random.Next(least, most + 1);
        string Either(params string[] choices) => choices[random.Next(choices.Length)];
        string Site(string name, string role, string share) =>
            $"site={name} current_role={role} may_close={Either("yes", "yes", "no")} may_be_crossdock={Either("yes", "yes", "no")} capacity={N(0, 20)} "
            + $"operating_cost={N(0, 150)} opening_cost={N(0, 90)} closing_cost={N(0, 90)} crossdock_cost={N(0, 3)} opening_stock={N(0, 12)} max_receipt_share={share} "
            + $"crossdock_fixed_cost={Either("", "15")} handling_cost={Either("", "1")} delivery_cost_factor={Either("", "1.4", "0.8")} "
            + $"relocation_cost={Either("", "3")} max_rent={Either("", "", "6")}";
        string[] stores = ["S", "T", "U"];
        var periods = Either(
            "years=3 periods_per_year=1", "years=2 periods_per_year=2 decision_interval=3", "years=1 periods_per_year=2 decision_interval=1");
        var demand = stores.SelectMany(store => Enumerable.Range(1, 2).Select(t => (store, t, Volume: Math.Max(0, N(-3, 25))))).ToList();
        return OneSite
            .Set($"{periods} demand_growth=0.4 interest_rate=0.1 min_visits={N(0, 2)} min_truck_fill={Either("0", "0.3", "0.7", "0.95")} stock_cost=1 rent_cost={N(0, 20)}")
            .Sites(Site("A", "warehouse", "1"), Site("B", Either("warehouse", "crossdock", "none"), Either("0", "0.3", "1")),
                Site("C", Either("warehouse", "none"), "0.4"))
            .Put("expansions", "site,module,capacity,investment,operating_cost", $"A,x,8,{N(0, 60)},{N(0, 20)}",
                $"B,x,8,{N(0, 40)},5", $"B,y,20,{N(20, 80)},9")
            .Trucks($"small,{N(4, 7)},1", $"big,{N(12, 20)},1.6")
            .Put("customers", ["customer", .. stores])
            .Put("routes",
            [
                "route,site,customer,km,max_truck_capacity",
                .. stores.Select(s => $"RA,A,{s},{N(40, 150)},"), .. stores[..2].Select(s => $"RB,B,{s},{N(0, 40)},{Either("", "", "8")}"),
                .. stores[1..].Select(s => $"RC,C,{s},{N(0, 50)},"),
            ])
            .Lanes($"A,B,{N(10, 70)}", $"A,C,{N(10, 70)}", $"C,B,{N(5, 40)}")
            .Put("demand", ["customer,period,quantity", .. demand.Select(d => $"{d.store},{d.t},{d.Volume}")])
            .Purchases(demand.Where(d => d.t == 1).Sum(d => d.Volume) + N(0, 12),
                Math.Max(0, demand.Where(d => d.t == 2).Sum(d => d.Volume) + N(-8, 4)));
    }
}
