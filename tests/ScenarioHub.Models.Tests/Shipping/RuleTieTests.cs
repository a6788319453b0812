using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping;
using ScenarioHub.Models.Shipping.Baselines;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Shipping.SmallScenario;

namespace ScenarioHub.Models.Tests.Shipping;

public class RuleTieTests
{
    [Theory]
    [InlineData("East", "West", 300, 200)]
    [InlineData("West", "East", 300, 200)]
    [InlineData("East", "West", 30, 130)]
    [InlineData("West", "East", 30, 130)]
    public void The_rule_takes_whichever_plant_leads_to_the_cheaper_plan(string near, string far, int carrier, double cost)
    {
        // Ash can have its truckload from either plant. If it takes the near one's, Birch has to go by carrier.
        var tables = Ordering("Ash,A,2026-03-05,10,", "Birch,A,2026-03-05,10,")
            .With("sites", "site,kind", "East,plant", "West,plant", "Depot,warehouse")
            .With("lanes", "origin,destination,lead_time", "East,Ash,1", "West,Ash,1", $"{near},Birch,1", "Depot,Birch,1")
            .With("tariffs", "origin,destination,pallets,cost", $"Depot,Birch,10,{carrier}")
            .WithStock($"{near},A,10,,", $"{far},A,10,,", "Depot,A,10,,");

        var solution = tables.Solve(Rule);

        Assert.Equal(cost, solution.Cost(Rule));
        Assert.True(solution.Result.Approaches[0] is { Status: Status.Optimal, TiesUnsettled: false });
        Assert.Equal(["", carrier == 30 ? "not all in stock at one plant" : ""], solution.Column(Rule, "orders", "rule_failed_tests"));
        Assert.DoesNotContain("yes", solution.Column(Rule, "orders", "forced_to_change"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void No_rule_depends_on_the_order_of_rows(int seed)
    {
        var tables = TwinPlants(seed, days: 9, orders: 5);
        List<(double, Status)> Costs(TableSet rows)
        {
            var solution = rows.Solve(Rule, Tuned, Weekly);
            return [.. solution.Result.Approaches.Select(approach => (solution.Cost(approach.Name), approach.Status))];
        }

        Assert.Equal(Costs(tables), Costs(Shuffled(tables, seed)));
    }

    [Fact]
    public void Every_way_of_breaking_the_ties_gives_a_listed_outcome_whatever_the_order_of_rows()
    {
        var casesWithRivals = 0;
        foreach (var seed in Enumerable.Range(1, 40))
        {
            var tables = TwinPlants(seed, days: 6, orders: 8);
            var rule = RuleOf(tables);
            var outcomes = new RuleOutcomes(rule, rule.Always(1));
            var listed = outcomes.Verdicts.ConvertAll(verdicts => Words(rule, verdicts));
            var shuffled = RuleOf(Shuffled(tables, seed));
            var random = new Random(seed);

            Assert.True(outcomes.AreAll);
            Assert.All(Enumerable.Range(0, 30), _ =>
                Assert.Contains(Words(rule, rule.Judge(rule.Always(1), (_, trucks) => random.Next(trucks))), listed));
            Assert.Equal(listed, new RuleOutcomes(shuffled, rule.Always(1)).Verdicts.Select(verdicts => Words(shuffled, verdicts)));
            casesWithRivals += listed.Count > 1 ? 1 : 0;
        }

        Assert.InRange(casesWithRivals, 5, 40);
    }

    [Theory]
    [InlineData(1000, false)]
    [InlineData(195, true)]
    public void Ties_too_many_to_try_are_owned_up_to_unless_they_cannot_matter(int stock, bool unsettled)
    {
        var orders = Enumerable.Range(0, 40).Select(day => $"Ash,A,{new DateOnly(2026, 3, 3).AddDays(day):yyyy-MM-dd},10,");
        var tables = Ordering([.. orders]).WithSetting("last_day", "2026-04-11")
            .With("sites", "site,kind", "East,plant", "West,plant", "Depot,warehouse")
            .With("lanes", "origin,destination,lead_time", "East,Ash,1", "West,Ash,1", "Depot,Ash,1")
            .WithStock($"East,A,{stock},,", $"West,A,{stock},,", "Depot,A,50,,");

        Assert.Equal(unsettled, tables.Solve(Rule).Result.Approaches[0].TiesUnsettled);
    }

    private static RuleOfThumb RuleOf(TableSet tables) => new(Network.Of(tables.Problem()));

    private static string Words(RuleOfThumb rule, RuleVerdict[] verdicts) =>
        string.Join(' ', rule.Sequence.Select(order => verdicts[order].Mode));

    /// <summary>Both plants hold every product, and all trucks cost the same.</summary>
    private static TableSet TwinPlants(int seed, int days, int orders)
    {
        var tables = new RandomScenario(seed, days, orders).Tables()
            .WithSetting("rule_min_notice_days", "0").WithSetting("respect_order_dates", "no").WithSetting("trucks_per_day", "2");
        var lanes = tables.Find("lanes")!;
        var stock =
            from site in (string[])["P1", "P2", "D1", "D2"]
            from product in "ABC"
            select $"{site},{product},7,,";
        return tables.With(lanes.WithRows([.. lanes.Rows.Select(string[] (row) => [row[0], row[1], row[2], ""])])).WithStock([.. stock]);
    }

    /// <summary>The plants always change places.</summary>
    private static TableSet Shuffled(TableSet tables, int seed)
    {
        var random = new Random(seed);
        return new TableSet([.. tables.Tables.Select(table =>
            table.WithRows([.. table.Name == "sites" ? table.Rows.Reverse() : table.Rows.OrderBy(_ => random.Next())]))]);
    }
}
