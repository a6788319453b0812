using System.Text;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using static ScenarioHub.Models.Tests.Orders.Exports;

namespace ScenarioHub.Models.Tests.Orders;

public class ForecastTests
{
    private static readonly DateOnly Start = new(2027, 1, 1);

    /// <summary>
    /// Each month of 2026: Dallas 60 kg, Denver 30 kg and Austin 10 kg, in units of 2 kg that sell for 10. December
    /// has twice that.
    /// </summary>
    private static readonly OrderHistory Year = History(Lines(
    [
        "Date,Customer,City,State,Family,Quantity,Weight (kg),Value",
        .. from month in Enumerable.Range(1, 12)
           from line in new[] { ("Acme,Dallas,TX,Chairs", 30), ("Acme,Denver,CO,Tables", 15), ("Bolt,Austin,TX,Tables", 5) }
           let units = line.Item2 * (month == 12 ? 2 : 1)
           select $"2026-{month:00}-01,{line.Item1},{units},{2 * units},{10 * units}",
    ]));

    [Theory]
    [InlineData("Customer,Year,Quantity|Acme,2027,900|Bolt,2027,50", 600, 300, 50)]
    [InlineData("State,Year,Forecast (kg)|Texas,2027,700|CO,2027,40", 600, 40, 100)]
    [InlineData("Region;Forecast|TX;700|Colorado;40", 600, 40, 100)]
    [InlineData("Product family,Year,Quantity|Chairs,2027,10|Tables,2027,80", 10, 60, 20)]
    [InlineData("Region,Family,Year,Quantity|TX,Chairs,2027,1|TX,Tables,2027,2|CO,Tables,2027,3", 1, 3, 2)]
    [InlineData("Year,Quantity|2027,2000", 1200, 600, 200)]
    [InlineData("Year,Units|2027,500", 600, 300, 100)]
    [InlineData("Year,Revenue|2027,5000", 600, 300, 100)]
    [InlineData("Quarter,Budget|2027-Q1,100|2027-Q2,200|2027-Q3,300|2027-Q4,400", 600, 300, 100)]
    [InlineData("Region,Q1 2027,Q2 2027,Q3 2027,Q4 2027|TX,70,140,210,280|CO,1,2,3,4", 600, 10, 100)]
    [InlineData("Region,Growth|TX,10%|CO,-50%", 858, 195, 143)]
    [InlineData("Year,Quantity (t)|2027,2", 1200, 600, 200)]
    [InlineData("Growth %|0.5", 783.9, 391.95, 130.65)]
    [InlineData("Growth %|10", 858, 429, 143)]
    public void A_forecast_is_spread_in_the_shares_of_the_history(
        string forecast, double dallas, double denver, double austin)
    {
        var projection = Project(forecast);

        Assert.Equal([dallas, denver, austin], projection.FirstYear().Select(amount => Math.Round(amount, 6)));
        Assert.Empty(projection.Spread!.Unmatched);
    }

    [Fact]
    public void Each_period_adds_up_to_what_was_uploaded_and_the_last_year_repeats()
    {
        var months = Enumerable.Range(0, 18).Select(month => $"{Start.AddMonths(month):yyyy-MM},{100 + month}");

        var projection = Project(string.Join('|', ["Month,Quantity", .. months]));

        double In(int month) => Math.Round(projection.Total(Start.AddMonths(month), Start.AddMonths(month + 1)), 6);
        Assert.Equal(Enumerable.Range(100, 18).Select(figure => (double)figure), Enumerable.Range(0, 18).Select(In));
        Assert.Equal((106, 117), (In(18), In(41)));
    }

    [Fact]
    public void A_yearly_figure_follows_the_seasons_and_growth_compounds()
    {
        var projection = Project("Year,Growth|2027,10%|2028,20%");

        Assert.Equal(110, projection.Total(Start, Start.AddMonths(1)), 1e-6);
        Assert.Equal(2 * 132, projection.Total(Start.AddMonths(23), Start.AddMonths(24)), 1e-6);
        Assert.Equal(0.2, projection.Growth!.Value, 1e-9);
    }

    [Fact]
    public void What_cannot_be_matched_is_named_and_what_is_not_covered_stays()
    {
        var report = new ForecastReport(Project("Region,Year,Quantity|TX,2027,700|Atlantis,2027,55"));

        Assert.Equal((755, 700), (report.Uploaded, report.Spread));
        Assert.Equal(700 + 390, report.FirstYear, 1e-6);
        Assert.Collection(
            report.Findings(),
            unmatched =>
                Assert.Equal(
                    (3, true),
                    (unmatched.Row, unmatched.Message.EndsWith("(55 kg): \"Atlantis\".", StringComparison.Ordinal))),
            uncovered => Assert.Contains("30.0% of the history", uncovered.Message));
        Assert.Equal(["History", "Forecast"], report.Chart().Series.Select(series => series.Name));
    }

    [Theory]
    [InlineData("Region,Year,Quantity|Atlantis,2027,5", 2)]
    [InlineData("Region,Growth|TX,5%|CO,lots", 3)]
    [InlineData("Region,Growth|TX,5%|TX,6%", 3)]
    [InlineData("Month,Quantity|2027-01,1|2207-02,1|2027-03,1", 3)]
    public void A_fault_names_its_row(string forecast, int row) =>
        Assert.Equal(
            row, Assert.Throws<BadInputException>(() => Project(forecast)).Findings.First(finding => finding.IsError).Row);

    [Fact]
    public void A_period_with_no_figure_is_named()
    {
        var findings = new ForecastReport(Project("Year,Quantity|2027,1300|2029,1500")).Findings();

        Assert.EndsWith("so they have no demand: from 2028-01-01.", Assert.Single(findings).Message);
    }

    [Fact]
    public void A_scenario_plans_for_the_forecasts_first_year()
    {
        var choices = new StartChoices(new Dictionary<string, string>()) { Forecast = Forecast.Of(Read("Year,Quantity|2027,5200").ToTable("kept")) };

        var tables = ScenarioStarter.Start(Year, new LocationModel(), choices).Tables;

        Assert.Equal([60, 30, 10], tables.Numbers("customers", "mean_demand"));
    }

    [Fact]
    public void Without_families_products_are_grouped_by_how_fast_they_move()
    {
        var history =
            History(Lines("City,State,SKU,Qty", "Denver,CO,A,50", "Denver,CO,B,35", "Denver,CO,C,11", "Denver,CO,D,4"));

        Assert.Equal(
            ["Fast movers", "Fast movers", "Medium movers", "Slow movers"],
            history.Lines.Select(used => history.Families.Names[history.Families.Of(used.Line)]));
    }

    private static Forecast Read(string lines) =>
        ForecastReader.Read(Encoding.UTF8.GetBytes(lines.Replace('|', '\n')), new ReadOptions()).OrRefuse();

    private static Projection Project(string lines) => new(Year, Read(lines));
}
