using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Location.LocationCases;

namespace ScenarioHub.Models.Tests.Location;

public class LocationPropertyTests
{
    [Theory]
    [InlineData(1, 3, 1)]
    [InlineData(3, 1, 1)]
    [InlineData(3, 6, 1)]
    [InlineData(5, 9, 1)]
    [InlineData(6, 8, 1)]
    [InlineData(9, 10, 3)]
    public void Every_approach_agrees_with_brute_force(int sites, int customers, int regions)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            Check(RandomLocationCase.Create(seed, sites, customers, new CaseKind(Regions: regions)));
        }
    }

    [Theory]
    [InlineData(2, 4)]
    [InlineData(4, 7)]
    [InlineData(6, 6)]
    public void Under_limits_every_approach_agrees_with_brute_force(int sites, int customers)
    {
        var binding = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var tables = RandomLocationCase.Create(seed, sites, customers, new CaseKind(Limits: true, Today: seed % 3 == 0));
            var limited = Check(tables).Integrated;
            var free = new BruteForce(tables.Problem() with { Limits = NetworkLimits.None }).Integrated;
            binding += double.IsFinite(limited) && limited > free ? 1 : 0;
        }

        Assert.True(binding >= 5, $"The limits bind in only {binding} cases.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sequential_plan_gets_every_tie_whatever_the_order_of_rows(bool withLimits)
    {
        var withTies = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var tables = RandomLocationCase.Create(seed, sites: 4, customers: 6, new CaseKind(withLimits, RoundNumbers: true));
            var truth = new BruteForce(tables.Problem());
            for (var order = 0; order < 3 && double.IsFinite(truth.Sequential); order++)
            {
                var result = RandomLocationCase.Shuffled(tables, order).Outcomes(LocationModel.Sequential)[0].ToResult();
                Assert.Equal(truth.Sequential, result.TotalCost!.Value, 1e-6 * truth.Sequential);
                Assert.True(result.IsFinal);
            }

            withTies += truth.WorstTie > 1.001 * truth.Sequential ? 1 : 0;
        }

        Assert.True(withTies >= 10, $"Ties matter in only {withTies} cases.");
    }

    [Fact]
    public void The_reassigned_plan_is_the_best_with_todays_sites_at_no_larger_sizes()
    {
        var saving = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var tables = RandomLocationCase.Create(seed, sites: 4, customers: 5, new CaseKind(Limits: true, Today: true));
            var outcomes = tables.Outcomes(LocationModel.AsIs, LocationModel.Reassigned);
            if (outcomes[0].Plan is not { } today)
            {
                continue;
            }

            var best = new BruteForce(WithOnly(tables.Problem(), today)).Integrated;
            Assert.Equal(best, outcomes[1].Evaluation!.Total, 1e-8 * best);
            saving += best < 0.999 * outcomes[0].Evaluation!.Total ? 1 : 0;
        }

        Assert.True(saving >= 10, $"Reassigning saves in only {saving} cases.");
    }

    private static LocationProblem WithOnly(LocationProblem problem, LocationPlan today)
    {
        Site Held(Site site, int index)
        {
            if (!today.IsOpen(index))
            {
                return site with { Status = SiteStatus.Closed };
            }

            var capacity = site.Sizes[today.SizeOf[index]].Capacity;
            return site with { Status = SiteStatus.Open, Sizes = [.. site.Sizes.Where(size => size.Capacity <= capacity)] };
        }

        return problem with { Sites = [.. problem.Sites.Select(Held)], Limits = NetworkLimits.None };
    }

    private static BruteForce Check(TableSet tables)
    {
        var truth = new BruteForce(tables.Problem());
        if (double.IsInfinity(truth.Integrated))
        {
            var result = tables.Solve().Result;
            Assert.Equal(Verdict.Infeasible, result.Verdict);
            Assert.Contains(result.Problems, problem => problem.IsError && problem.Table is not null);
            return truth;
        }

        var slack = 1e-8 * truth.Integrated;
        string[] today = tables.Problem().HasCurrentNetwork ? [LocationModel.AsIs, LocationModel.Reassigned] : [];
        var outcomes = tables.Outcomes([.. today, LocationModel.Sequential, LocationModel.Lagrangian, ModelInfo.Integrated]);
        var sequential = outcomes[^3].ToResult();
        var lagrangian = outcomes[^2].ToResult();
        var integrated = outcomes[^1].ToResult();
        Assert.Equal(truth.FirstStage, sequential.Costs["facilities"] + sequential.Costs["transport"], slack);
        Assert.Equal(truth.Sequential, sequential.TotalCost!.Value, 100 * slack);
        Assert.InRange(truth.Integrated, lagrangian.LowerBound!.Value - slack, lagrangian.TotalCost!.Value + slack);
        Assert.Equal(truth.Integrated, integrated.TotalCost!.Value, slack);
        Assert.Equal(truth.Integrated, integrated.LowerBound!.Value, slack);
        return truth;
    }
}
