using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Shipping.SmallScenario;

namespace ScenarioHub.Models.Tests.Shipping;

/// <summary>Bad input, and valid input that has no plan.</summary>
public class ShippingInputTests
{
    [Theory]
    [InlineData("Ash,A,3,6,", "demand, row 2, period", "needs a date")]
    [InlineData("Ash,A,2026-03-09,6,", "demand, row 2, period", "after last_day")]
    [InlineData("Ash,A,0001-01-01,6,", "demand, row 2, period", "outside the years")]
    [InlineData("Ash,A,2026-03-05,6,2026-03-06", "demand, row 2, order_date", "after the delivery date")]
    [InlineData("Ash,A,2026-03-05,900000000,", "demand, row 2, quantity", "truckloads")]
    [InlineData("Elm,A,2026-03-05,6,", "demand, row 2, customer", "not in customers")]
    public void A_bad_order_line_is_named(string line, string place, string words) => Refused(Ordering(line), place, words);

    [Fact]
    public void A_stray_date_is_refused_before_anything_is_built() => Refused(
        Ordering("Ash,A,2026-03-05,6,", "Ash,A,2026-03-06,6,", "Ash,A,2099-03-05,6,").WithSetting("last_day", ""),
        "demand, row 4, period", "limit is 800 days");

    [Theory]
    [InlineData("last_day", "2027-03-05")]
    [InlineData("first_day", "2025-03-02")]
    public void A_first_or_last_day_a_year_from_the_orders_is_doubted(string setting, string date) => Assert.Contains(
        SmallScenario.Model.Check(AshOrders(6).WithSetting(setting, date)).Findings,
        finding => finding.Serious && finding.Message.StartsWith($"{setting} lies", StringComparison.Ordinal));

    [Fact]
    public void The_last_day_cannot_come_first() =>
        Refused(AshOrders(6).WithSetting("last_day", "2026-03-01"), "settings, row 7, value", "before the first day");

    [Fact]
    public void A_lane_must_fit_a_mode() =>
        Refused(AshOrders(6).With("lanes", "origin,destination,lead_time", "Depot,Ash,1", "Depot,Plant,1"),
            "lanes, row 3, destination", "No mode runs");

    [Fact]
    public void A_tariff_starts_at_a_warehouse() =>
        Refused(AshOrders(6).With("tariffs", "origin,destination,pallets,cost", "Plant,Ash,2,40"), "tariffs, row 2, origin", "is a plant");

    [Fact]
    public void Closing_limits_must_leave_room() =>
        Refused(AshOrders(6).WithStock("Depot,A,50,9,8"), "stock, row 2, min_closing", "above the max_closing");

    [Fact]
    public void The_product_may_be_left_out_only_where_there_is_one()
    {
        Assert.Equal(100, Ordering("Ash,,2026-03-05,6,").Optimum());
        Refused(Ordering("Ash,,2026-03-05,6,").WithStock("Depot,A,50,,", "Depot,B,50,,"), "demand, row 2, product", "more than one");
    }

    [Fact]
    public void Lines_add_up_whatever_their_letter_case()
    {
        var order = Assert.Single(Ordering("Ash,A,2026-03-05,6,2026-02-01", "ASH,a,2026-03-05,3,2026-03-01").Problem().Orders);

        Assert.Equal((9, -1), (Assert.Single(order.Lines).Pallets, order.Placed));
    }

    [Fact]
    public void The_days_default_to_what_the_orders_and_production_need()
    {
        var open = AshOrders(6).WithSetting("first_day", "").WithSetting("last_day", "");

        Assert.Equal((new DateOnly(2026, 3, 3), 3), (open.Problem().FirstDay, open.Problem().Days));
        Assert.Equal(new DateOnly(2026, 2, 27), open.With("production", "site,product,period,quantity", "Plant,A,2026-02-27,1").Problem().FirstDay);
    }

    [Fact]
    public void Production_outside_the_days_is_noticed() => Assert.Contains(
        Model.Check(AshOrders(6).With("production", "site,product,period,quantity", "Plant,A,2026-02-27,1")).Findings,
        f => f.Table == "production" && !f.IsError);

    [Fact]
    public void An_order_that_cannot_arrive_in_time_is_named() =>
        Impossible(Ordering("Ash,A,2026-03-02,6,"), "Ash's order for Monday 2026-03-02", "6 pallets short", "1 day(s) before the first day");

    [Fact]
    public void An_order_that_is_placed_too_late_is_named() =>
        Impossible(Ordering("Ash,A,2026-03-05,6,2026-03-05").WithSetting("respect_order_dates", "yes"), "2026-03-05", "before it is ordered");

    [Fact]
    public void A_customer_with_no_lane_is_named() =>
        Impossible(AshOrders(6).With("lanes", "origin,destination,lead_time", "Depot,Birch,1"), "Ash", "no mode reaches");

    [Fact]
    public void Stock_that_runs_out_is_named_with_its_date_and_shortfall()
    {
        Impossible(Ordering("Ash,A,2026-03-04,60,", "Birch,A,2026-03-05,45,"), "A runs out, 5 pallets short", "Thursday 2026-03-05");
        Impossible(Ordering("Ash,Z,2026-03-04,3,"), "Z runs out, 3 pallets short", "Ash's order for Wednesday 2026-03-04");
    }

    [Fact]
    public void Closing_stock_out_of_reach_is_named() => Impossible(AshOrders(6).WithStock("Depot,A,50,48,"), "4 pallets short", "2026-03-06");

    [Fact]
    public void A_plant_that_the_fleet_cannot_clear_is_named() =>
        Impossible(AshOrders(6).WithStock("Plant,A,70,,0").WithSetting("trucks_per_day", "1"), "70 pallets", "2 too few");

    [Fact]
    public void Stock_that_cannot_fill_a_truck_is_diagnosed() =>
        Impossible(AshOrders(6).WithoutDirect().WithStock("Plant,A,9,,", "Depot,A,4,,"), "Ash's order for Thursday 2026-03-05 is 2 pallets short of A");

    [Fact]
    public void A_fleet_that_is_too_small_is_diagnosed_with_both_ways_out()
    {
        var tables = Ordering("Ash,A,2026-03-03,14,").WithStock("Plant,A,50,,").WithSetting("trucks_per_day", "1");

        Impossible(tables, "4 pallets short");
        Impossible(tables, "Monday 2026-03-02 needs 1 more truck");
    }

    [Fact]
    public void A_site_that_overflows_is_diagnosed() =>
        Impossible(AshOrders(6).With("sites", "site,kind,capacity", "Plant,plant,", "Depot,warehouse,47"),
            "Depot ends Monday 2026-03-02 with 3 pallets more");

    [Fact]
    public void A_closing_limit_that_cannot_be_met_is_diagnosed() =>
        Impossible(AshOrders(6).WithStock("Depot,A,50,,40"), "4 pallets above its max_closing");

    private static void Refused(TableSet tables, string place, string words) =>
        Assert.Contains(words, Assert.Single(Model.Check(tables).Findings, f => f.IsError && f.Place == place).Message);

    private static void Impossible(TableSet tables, params string[] words)
    {
        var result = tables.Solve().Result;

        Assert.Equal(Verdict.Infeasible, result.Verdict);
        Assert.Contains(result.Problems, p => p.IsError && words.All(p.Message.Contains));
    }
}
