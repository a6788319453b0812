using ScenarioHub.Models.Tests.Location;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Scenarios;

namespace ScenarioHub.Models.Tests.Plausibility;

public class PlausibilityTests
{
    private static readonly DateOnly Monday = new(2027, 3, 1);

    public static TheoryData<string> Samples => [.. Directory.GetDirectories(Repository.PathOf("samples")).Where(IsScenario)];

    [Theory]
    [MemberData(nameof(Samples))]
    public void No_sample_is_doubted(string folder) =>
        Assert.Empty(Doubts(ScenarioHub.Tables.Files.ScenarioReader.Read(folder, Catalog.Schemas).Tables));

    [Theory]
    [InlineData("redesign-retailer", "400")]
    [InlineData("workforce-ds2", "50")]
    [InlineData("shipping-month", "2026-07-02")]
    public void A_stray_period_is_refused_by_row_in_every_model(string name, string stray)
    {
        var tables = Case(name);
        var demand = tables.Find("demand")!;
        string[][] rows = [.. demand.Rows.Select(row => row.ToArray())];
        rows[1][demand.IndexOf("period")] = stray;

        Assert.Contains(Doubts(tables.With(demand.WithRows(rows))), f => f is { IsError: true, Table: "demand", Row: 3, Column: "period" });
    }

    [Theory]
    [InlineData(30, "2207-03-02", true)]
    [InlineData(30, "1900-03-02", true)]
    [InlineData(30, "2028-03-02", true)]
    [InlineData(700, "2029-12-01", false)]
    public void A_stray_date_is_refused_if_it_adds_more_than_all_the_rest(int days, string stray, bool refused)
    {
        var doubt = Assert.Single(Doubts(History([stray, .. Dates(days, step: 1)])));

        Assert.Equal((refused, !refused, 2), (doubt.IsError, doubt.Serious, doubt.Row));
        Assert.Contains(stray, doubt.Message);
    }

    [Fact]
    public void An_early_date_that_would_push_rows_out_of_the_years_is_refused()
    {
        var months = Enumerable.Range(0, 36).Select(month => $"Buenos Aires,{Cells.Of(Monday.AddMonths(month))},5");
        var tables = Case("redesign-retailer").Without("purchases").WithSetting("years", "3")
            .With(Table("demand", ["customer,period,quantity", "Buenos Aires,2026-03-01,5", .. months]));

        Assert.Contains(Doubts(tables), f => f is { IsError: true, Row: 2 } && f.Message.Contains("dropped", StringComparison.Ordinal));
    }

    [Fact]
    public void One_date_off_the_weekly_beat_is_doubted() =>
        Assert.Contains("a day instead of a week", Assert.Single(Doubts(History([.. Dates(20, step: 7), "2027-03-10"]))).Message);

    [Fact]
    public void Holidays_and_seasons_are_no_strays()
    {
        Assert.Empty(Doubts(History([.. Dates(5, step: 1), "2027-03-19"])));
        Assert.Empty(Doubts(History([.. Dates(60, step: 1), .. Dates(425, step: 1).Skip(365)])));
        Assert.Empty(Doubts(History(["1", "9"])));
    }

    [Theory]
    [InlineData("9.2,45.5", "swapped")]
    [InlineData("0,0", "blank")]
    [InlineData("-45.5,9.2", "south is negative")]
    [InlineData("30,70", "Check the latitude and longitude")]
    public void A_place_far_from_all_the_rest_is_doubted_with_its_likely_cause(string place, string cause)
    {
        var doubt = Assert.Single(Doubts(Placed("45.1,7.7", "41.9,12.5", "44.5,11.3", place, "40.9,14.3")));

        Assert.Equal((true, "customers", 3), (doubt.Serious, doubt.Table, doubt.Row));
        Assert.Contains(cause, doubt.Message);
    }

    [Fact]
    public void A_network_across_an_ocean_is_not_doubted() =>
        Assert.Empty(Doubts(Placed("40.7,-74", "51.5,-0.1", "41.9,-87.6", "48.9,2.3", "52.5,13.4")));

    [Fact]
    public void A_missing_deviation_is_doubted_and_a_given_zero_is_not()
    {
        var doubt = Assert.Single(Doubts(LocationCases.TwoSites.Set("customers", "B", "demand_sd", "")));

        Assert.Equal((true, 3, "demand_sd"), (doubt.Serious, doubt.Row, doubt.Column));
        Assert.Empty(Doubts(LocationCases.TwoSites.Set("customers", "B", "demand_sd", "0")));
    }

    [Theory]
    [InlineData("location-paper", "lanes", "unit_cost")]
    [InlineData("workforce-ds2", "lanes", "truck_cost", "volume_cost")]
    [InlineData("redesign-tiny", "trucks", "cost_per_km")]
    [InlineData("shipping-tiny", "tariffs", "cost")]
    public void Free_transport_is_doubted_in_every_model(string name, string table, params string[] columns)
    {
        var tables = Case(name);
        var free = TableChange.ApplyAll([.. columns.Select(column => new SetColumn(table, column, "0"))], Catalog.For(tables).Schema, tables);

        Assert.Contains("nothing", Assert.Single(Doubts(free)).Message);
    }

    private static bool IsScenario(string folder) => File.Exists(Path.Combine(folder, "settings.csv"));

    private static List<Finding> Doubts(TableSet tables) => [.. Catalog.For(tables).Check(tables).Findings.Where(f => f.IsError || f.Serious)];

    private static IEnumerable<string> Dates(int count, int step) => Enumerable.Range(0, count).Select(i => Cells.Of(Monday.AddDays(i * step)));

    private static TableSet History(string[] periods) =>
        LocationCases.TwoSites.With(Table("demand", ["customer,period,quantity", .. periods.Select(period => $"A,{period},5")]));

    /// <summary>The coordinates of the two sites, then of the three customers.</summary>
    private static TableSet Placed(params string[] at) => LocationCases.TwoSites
        .With(Table("sites", "site,holding_cost,ordering_cost,lead_time,latitude,longitude", $"North,2,100,4,{at[0]}", $"South,1,50,9,{at[1]}"))
        .With(Table("customers", "customer,mean_demand,demand_sd,latitude,longitude", $"A,9,3,{at[2]}", $"B,16,4,{at[3]}", $"C,16,12,{at[4]}"));
}
