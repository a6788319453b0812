using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Location.Solver.Formulation;
using ScenarioHub.Models.Location.Solver.Heuristics;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Location.LocationCases;

namespace ScenarioHub.Models.Tests.Location;

public class LocationSolverTests
{
    [Theory]
    [InlineData(Engine.Highs)]
    [InlineData(Engine.Scip)]
    public void The_plain_formulation_finds_the_same_optimum(Engine engine)
    {
        var feasible = Enumerable.Range(0, 50)
            .Select(seed => RandomLocationCase.Create(seed, 3, 6, new CaseKind(Limits: seed % 2 == 0)))
            .Where(tables => double.IsFinite(new BruteForce(tables.Problem()).Integrated));
        foreach (var tables in feasible.Take(4).Append(TwoSites))
        {
            var plain = Model.SolvePlain(tables, engine, new SolveOptions { WorkLimit = 600 });
            var optimum = new BruteForce(tables.Problem()).Integrated;

            Assert.Equal(optimum, plain.TotalCost!.Value, 1e-4 * optimum);
            Assert.InRange(plain.LowerBound!.Value, optimum * (1 - 2e-4), optimum * (1 + 1e-6));
        }
    }

    /// <summary>Too large for brute force, and tight enough that the tree has to branch on customers.</summary>
    [Fact]
    public void With_tight_capacities_the_plain_formulation_finds_the_same_optimum()
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var tables = RandomLocationCase.Tight(seed, sites: 6, customers: 16);
            var plain = Model.SolvePlain(tables, Engine.Highs, new SolveOptions { WorkLimit = 600, Gap = 0 });

            var ours = tables.Solve(ModelInfo.Integrated).Integrated();

            Assert.Equal(plain.TotalCost!.Value, ours.TotalCost!.Value, 1e-6);
            Assert.Equal(plain.TotalCost.Value, ours.LowerBound!.Value, 1e-6);
        }
    }

    [Fact]
    public void Planning_regions_anew_improves_a_poor_plan()
    {
        var network = NetworkBuilder.Build(Scenarios.Case("location-25x100").Problem());
        var incumbent = Incumbents.For(network);
        incumbent.Offer(GreedyConstruction.Plan(network));
        var before = incumbent.Cost;
        var regions = new RegionSearch(network, incumbent, new RandomSource(1));

        for (var k = 0; k < 10; k++)
        {
            regions.Try(GreedyConstruction.Multipliers(network), Budget.OfWork(600));
        }

        Assert.InRange(incumbent.Cost, 5_892_537, 0.98 * before);
    }

    [Theory]
    [InlineData("North", false, "South,South,South")]
    [InlineData("South", false, "North,North,North")]
    [InlineData("North", true, "North,North,South")]
    public void A_forced_site_is_obeyed(string site, bool open, string expected) =>
        Assert.Equal(expected.Split(','), TwoSites.Change(Model.ForceSite(TwoSites, site, open)).Solve().Column("customers", "site"));

    [Fact]
    public void A_site_that_must_open_is_paid_for_even_if_it_serves_nobody()
    {
        var solution = TwoSites.Set("lanes", "South", "unit_cost", "1000").Set("sites", "South", "status", "open").Solve();

        Assert.Equal(["3", "0"], solution.Column("sites", "customers"));
        Assert.Equal(300 + 150, solution.Integrated().Costs["facilities"]);
    }

    [Fact]
    public void Only_size_binds() =>
        Assert.Equal(["large", "small"], TwoSites.Set("sites", "North", "only_size", "LARGE").Solve().Column("sites", "size"));

    [Fact]
    public void With_no_demand_the_cheapest_site_still_opens()
    {
        var solution = TwoSites.Change(
            new ScaleColumn("customers", "mean_demand", 0), new ScaleColumn("customers", "demand_sd", 0)).Solve();

        Assert.All(solution.Result.Approaches, approach => Assert.Equal(100, approach.TotalCost));
        Assert.Equal(Status.Optimal, solution.Integrated().Status);
    }

    [Fact]
    public void A_network_that_costs_nothing_is_proven()
    {
        var free = TwoSites.Without("lanes").Change(
            new ScaleColumn("sites", "holding_cost", 0), new ScaleColumn(
                "sites", "inbound_cost", 0), new ScaleColumn("sizes", "fixed_cost", 0));

        var result = free.Solve().Integrated();

        Assert.Equal((Status.Optimal, 0, 0), (result.Status, result.TotalCost, result.LowerBound));
    }

    [Fact]
    public void A_stop_keeps_the_plan_so_far_with_a_valid_bound()
    {
        using var stop = new CancellationTokenSource();
        void StopAtFirstBound(SolveProgress progress)
        {
            if (progress is { Cost: not null, Bound: not null })
            {
                stop.Cancel();
            }
        }

        var options = new SolveOptions { Approaches = [ModelInfo.Integrated], WorkLimit = 600 };
        var result = Model.Solve(Scenarios.Case("location-100x1000"), options, StopAtFirstBound, stop.Token).Integrated();

        Assert.Equal(Status.Feasible, result.Status);
        Assert.True(result.TotalCost >= 25_593_389.74);
        Assert.True(result.LowerBound <= 26_203_689.03);
    }

    [Fact]
    public void Todays_network_is_priced_at_the_cheapest_sizes_that_fit()
    {
        var today = TwoSites.Change(new SetColumn("customers", "current_site", "north")).Solve(LocationModel.AsIs);

        Assert.Equal(["large"], today.Column("sites", "size", LocationModel.AsIs));
        Assert.Equal(Status.Optimal, today.Result.Approaches[0].Status);
    }

    [Fact]
    public void Todays_network_may_be_impossible_while_others_are_not()
    {
        var result = TwoSites.Change(new SetColumn("customers", "current_site", "North")).Set(
            "customers", "C", "mean_demand", "30").Solve().Result;

        Assert.Equal((Verdict.Planned, Status.Infeasible), (result.Verdict, result.Find(LocationModel.AsIs)!.Status));
        Assert.Contains(
            result.Problems, p => !p.IsError && p.Message.Contains("North serves 55 per time unit, which is 5 more"));
    }

    [Fact]
    public void One_thread_repeats_exactly_under_a_work_limit()
    {
        var tables = Scenarios.Case("location-100x1000");
        var options = new SolveOptions { Approaches = [ModelInfo.Integrated], WorkLimit = 0.3, Seed = 7 };

        var first = Model.Solve(tables, options).Integrated();
        var second = Model.Solve(tables, options).Integrated();

        Assert.Equal(Status.Feasible, first.Status);
        Assert.Equal((first.TotalCost, first.LowerBound), (second.TotalCost, second.LowerBound));
    }

    [Fact]
    public void Several_threads_prove_the_same_optimum()
    {
        var options = new SolveOptions { Approaches = [ModelInfo.Integrated], WorkLimit = 600, Threads = 4, Gap = 0 };

        var result = Model.Solve(Scenarios.Case("location-25x100"), options).Integrated();

        Assert.Equal(5_892_537.09, result.TotalCost!.Value, 0.01);
        Assert.Equal(5_892_537.09, result.LowerBound!.Value, 0.02);
    }

    [Theory]
    [InlineData(LocationModel.Sequential)]
    [InlineData(ModelInfo.Integrated)]
    public void A_run_starts_from_its_plan_of_an_earlier_one(string approach)
    {
        var tables = Scenarios.Case("location-12x40");
        var options = new SolveOptions { Approaches = [approach], WorkLimit = 600, Gap = 0 };
        Checkpoint? saved = null;
        var full = Model.Solve(
            tables, options, progress => saved = progress.Stage == SolveProgress.Done ? progress.Save() : saved);
        var noTime = options with { WorkLimit = 1e-6 };

        var warm = Model.SolveFrom(new WarmStart([saved!], SameInput: false), tables, noTime, null, default);

        Assert.Equal(full.Result.Approaches[0].TotalCost, warm.Result.Approaches[0].TotalCost);
        Assert.NotEqual(full.Result.Approaches[0].TotalCost, Model.Solve(tables, noTime).Result.Approaches[0].TotalCost);
    }
}
