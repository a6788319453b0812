using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

/// <summary>The sequential baseline gets the benefit of every tie in its first stage.</summary>
public class TieTests
{
    /// <summary>A and B cost the same in the first stage, but only B has room for the stock.</summary>
    private static readonly TableSet Twins = OneSite.Set("rent_cost=10")
        .Sites("site=A current_role=none operating_cost=100", "site=B current_role=none operating_cost=100 capacity=50")
        .Put("customers", "customer", "S")
        .Put("routes", "route,site,customer,km", "RA,A,S,10", "RB,B,S,10")
        .Purchases(40);

    [Fact]
    public void The_tied_site_with_room_wins_in_any_order_of_rows() => AssertSequential(110, Twins);

    [Fact]
    public void A_model_too_large_to_hold_all_ties_tries_them_in_turn() => AssertSequential(
        200 * 110, Twins.Set("periods_per_year=200").Demand([.. Enumerable.Repeat(10.0, 200)])
            .Purchases([40, .. Enumerable.Repeat(10.0, 199)]));

    [Fact]
    public void A_tie_that_has_a_plan_beats_one_that_has_none() => AssertSequential(
        20,
        Twins.Set("min_truck_fill=0.9").Sites("site=A current_role=none operating_cost=10", "site=B current_role=none operating_cost=10")
            .Trucks("lorry,10,1", "van,7,0.7").Purchases(10)
            .Put("routes", "route,site,customer,km,max_truck_capacity", "RA,A,S,10,7", "RB,B,S,10,"));

    [Fact]
    public void A_free_crossdock_that_the_first_stage_leaves_idle_may_still_be_used() => AssertSequential(
        95 + (3 * 10), TwoSites("current_role=none may_be_warehouse=no").Lanes("A,B,95").Set("min_visits=3"));

    [Fact]
    public void Roles_that_are_dearer_by_a_cent_are_no_tie() => AssertSequential(
        410, Twins.Sites("site=A current_role=none operating_cost=100", "site=B current_role=none operating_cost=100.01 capacity=50"));

    private static void AssertSequential(double cost, TableSet tables)
    {
        foreach (var reversed in new string[][] { [], ["sites"], ["routes"], ["sites", "routes", "trucks"] })
        {
            var shuffled = reversed.Select(name => tables.Find(name)!)
                .Aggregate(tables, (set, table) => set.With(new Table(table.Name, table.Columns, [.. table.Rows.Reverse()])));
            var solution = shuffled.Solve(RedesignModel.Sequential);
            Assert.Equal(cost, solution.Cost(RedesignModel.Sequential));
            Assert.Equal(Status.Optimal, solution.Result.Approaches[0].Status);
        }
    }
}
