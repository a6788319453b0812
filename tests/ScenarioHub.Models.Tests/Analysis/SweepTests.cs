using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Tests.Analysis;

public class SweepTests
{
    private static readonly IPlanningModel Location = Catalog.Named(Made.Model);

    [Fact]
    public void Every_combination_is_a_point_in_plain_words() => Assert.Equal(
        ["Service level at 75%, holding cost −50%", "Service level at 75%, holding cost +50%",
            "Service level at 90%, holding cost −50%", "Service level at 90%, holding cost +50%"],
        Of("Service_Level = 75%, 0.9, 0.90", "sites.holding_cost*=0.5,1.5").Points().Select(point => point.InWords));

    [Theory]
    [InlineData("service_level", "does not say what to vary")]
    [InlineData("service_level=", "at least one value")]
    [InlineData("service_levl=0.9", "nearest known name is \"service_level\"")]
    [InlineData("service_level=0.9,95", "must be below 1")]
    [InlineData("sites.holding*=2", "no column \"holding\"")]
    [InlineData("sites.holding_cost*=1,x", "\"x\" is not a number")]
    [InlineData("sites.holding_cost*=-1", "is negative")]
    [InlineData("sites.status*=2", "cannot be scaled")]
    [InlineData("model=shipping-modes", "cannot be varied")]
    public void A_spec_that_does_not_fit_says_why(string spec, string reason) =>
        Assert.Contains(reason, Assert.Throws<BadInputException>(() => Of(spec)).Message);

    [Fact]
    public void Limits_and_repeats_are_refused()
    {
        var many = string.Join(',', Enumerable.Range(1, 15));
        Assert.Contains("225 cases; the limit is 200", Assert.Throws<BadInputException>(() => Of($"horizon={many}", $"sites.lead_time={many}")).Message);
        Assert.Contains("varied twice", Assert.Throws<BadInputException>(() => Of("horizon=1", "horizon*=2")).Message);
    }

    [Fact]
    public void A_change_of_structure_is_marked_across_a_case_with_no_plan()
    {
        PointOutcome[] points = [Made.Point(90, "two sites", 10), Made.Point(80, "two sites", 20), Made.Impossible, Made.Point(50, "one site", 50)];

        var report = Of("horizon=1,2,3,4").Report(at => points[at], null);

        Assert.Equal("The best plan costs between 50.00 and 90.00", report.Report.Answer);
        Assert.Equal(["0", "−10.00", "", "−40.00"], ((Models.Reports.Grid)report.Report.Sections[0].Blocks[0]).Rows.Select(row => row[2]));
        var savings = Of("horizon=1,2,3,4").Report(at => points[at], null, Measure.SavingShare);
        Assert.Equal("Planning together saves between 10.0% and 50.0%", savings.Report.Answer);
        Assert.Equal(new ChartMark(0, 3, "A → B"), Assert.Single(report.Charts[0].Marks));
        Assert.Equal(["A", "A", null, "B"], report.Heat!.Maps[0].Rows[0].Cells.Select(cell => cell.Letter));
        Assert.Contains("horizon at 3. Capacity is 12 short.", Assert.Single(report.Report.Cautions));
    }

    [Fact]
    public void With_three_axes_lines_average_over_the_third_once_all_of_it_is_solved()
    {
        var report = Of("horizon=1,2", "sites.lead_time=1,2", "sites.holding_cost*=1,2")
            .Report(at => at == 7 ? new PointOutcome(null) : Made.Point(10 * (at + 1)), null, Measure.Total);

        Assert.Equal([15, 35, 55, null], report.Charts[0].Chart.Series.SelectMany(series => series.Values));
        Assert.Equal([20, 30, 60, null], report.Charts[1].Chart.Series.SelectMany(series => series.Values));
        Assert.StartsWith("So far", report.Report.Answer);
    }

    [Fact]
    public void A_tornado_leaves_out_what_the_scenario_lacks_and_ranks_the_rest()
    {
        var tornado = Tornado.Of(Location, Scenarios.Case("location-paper"));
        var points = tornado.Points();

        var report = tornado.Report(at => Made.Point(points[at].InWords switch { "Lead time +20%" => 130, "Mean demand −20%" => 90, _ => 100 }), null);

        Assert.DoesNotContain(tornado.Swings, swing => swing.Label is "Demand history" or "Cost per km");
        Assert.Equal("The total cost depends most on lead time", report.Report.Answer);
        Assert.Equal(["Lead time ±20%", "Mean demand ±20%"], report.Charts[0].Chart.Categories.Take(2));
    }

    [Fact]
    public void A_change_for_a_row_that_is_not_there_is_refused() => Assert.Contains(
        "There is no site \"Atlantis\"",
        Assert.Throws<BadInputException>(() => new Alteration("", [new ScaleColumn("sites", "lead_time", 2, new RowFilter("site", ["W-1", "Atlantis"]))])
            .ApplyTo(Scenarios.Case("location-paper"))).Message);

    private static Sweep Of(params string[] specs) => Sweep.Of([.. specs.Select(spec => Variation.Parse(Location, spec))], 3, 200);
}
