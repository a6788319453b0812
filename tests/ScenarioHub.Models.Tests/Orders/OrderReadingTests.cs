using ScenarioHub.Geography;
using ScenarioHub.Models.Orders;
using static ScenarioHub.Models.Tests.Orders.Exports;

namespace ScenarioHub.Models.Tests.Orders;

public class OrderReadingTests
{
    private static readonly DateOnly Monday = new(2027, 1, 4);

    [Fact]
    public void A_line_is_left_out_under_the_first_reason_that_fits()
    {
        var counts = History(Lines(
            "City,State,Quantity,Status",
            "Denver,CO,10,Shipped", "Boise,ID,5,Shipped",
            "Qwxzk,,-1,Cancelled", "Qwxzk,,-2,Shipped", "Denver,CO,4,Returned", "Qwxzk,,8,Shipped")).Counts;

        Assert.Equal(new LineCounts(new(2, 15), new(1, 1), new(2, 6), new(1, 8)), counts);
    }

    [Fact]
    public void A_shop_s_further_lines_share_the_place_and_the_fate_of_their_order()
    {
        var counts = History(Lines(
            "Name,Financial Status,Lineitem quantity,Shipping City,Shipping Province,Cancelled at",
            "#1,paid,10,Denver,CO,", "#1,,5,,,", "#2,paid,1,Boise,ID,",
            "#3,pending,30,Boise,ID,2027-01-06 09:00:00 -0500", "#3,,40,,,")).Counts;

        Assert.Equal(new LineCounts(new(3, 16), new(2, 70), new(0, 0), new(0, 0)), counts);
    }

    [Theory]
    [InlineData("Quantity,Weight (lb)", "3,100", "kg", 45.359237)]
    [InlineData("Quantity,Weight (g)", "3,2500", "kg", 2.5)]
    [InlineData("Quantity,Weight (t)", "3,2", "kg", 2000)]
    [InlineData("Quantity,Unit Weight (kg)", "3,2", "kg", 6)]
    [InlineData("Quantity,Volume", "3,2", "m3", 2)]
    [InlineData("Sales,Quantity", "900,3", "units", 3)]
    [InlineData("Sales,Product", "900,Chair", "units", 1)]
    public void The_unit_is_weight_else_volume_else_quantity(string headers, string cells, string unit, double amount)
    {
        var history = History(Lines($"Town,Country,{headers}", $"Leeds,UK,{cells}", $"Bristol,UK,{cells}"));

        Assert.Equal(unit, history.Unit.Name);
        Assert.Equal(2 * amount, history.Counts.Used.Amount, 1e-6);
    }

    [Fact]
    public void Demand_is_kept_by_town_and_the_state_beats_a_sales_region()
    {
        var history = History(Lines(
            "Account,Region,City,State,Qty",
            "A,West,Portland,ME,1", "A,West,Portland,OR,4", "B,East,PORTLAND,Oregon,2"));

        Assert.Equal([("Portland, OR", 6), ("Portland, ME", 1)], history.Places.Select(place => (place.Name, place.Amount)));
    }

    [Theory]
    [InlineData(0, 53)]
    [InlineData(2, 59)]
    [InlineData(4, 56)]
    public void A_part_week_at_either_end_biases_neither_mean_nor_deviation(int firstDay, int lastDay)
    {
        var workdays = Enumerable.Range(firstDay, lastDay - firstDay + 1).Where(day => day % 7 < 5).Select(Monday.AddDays);

        var demand =
            History(Lines(["Ship Date,City,State,Qty", .. workdays.Select(day => $"{day:yyyy-MM-dd},Denver,CO,20")])).Demand;

        Assert.Equal(100, demand.Mean[0], 1e-9);
        Assert.Equal(0, demand.Deviation![0], 1e-9);
    }

    [Fact]
    public void A_place_is_served_today_by_the_origin_that_sent_it_most()
    {
        var history = History(
            Lines("City,State,Qty,Warehouse", "Denver,CO,5,West", "Denver,CO,4,East", "Denver,CO,4,East", "Boise,ID,1,West"),
            Lines("Warehouse,City,State", "West,Reno,NV", "East,Columbus,OH"));

        Assert.Equal(["East", "West"], history.Today!.SiteOf.Select(site => site.Name));
    }

    [Theory]
    [InlineData("Versandlager", "Lager Kassel")]
    [InlineData("Entrepôt", "Entrepôt Kassel")]
    [InlineData("Despatched From", "Kassel depot")]
    public void An_origin_is_placed_by_the_town_in_its_name(string header, string origin)
    {
        var history = History(Lines($"Ort;Land;Menge;{header}", $"Dresden;DE;5;{origin}", $"Hamburg;DE;4;{origin}"));

        Assert.Equal("Kassel", Assert.Single(history.Today!.Sites).Match.Town!.Name);
    }

    [Fact]
    public void An_origin_that_cannot_be_placed_is_listed_and_its_lines_stay_demand()
    {
        var history = History(Lines("City,State,Qty,Warehouse,Freight", "Denver,CO,5,DC 7,50", "Boise,ID,1,DC 7,20"));

        Assert.Equal(6, history.Counts.Used.Amount);
        Assert.Null(history.Today);
        Assert.Equal(("DC 7", 6), (Assert.Single(history.Doubts).Origin, history.Doubts[0].AtStake.Amount));
    }

    [Fact]
    public void Doubts_come_by_the_demand_at_stake_and_a_mend_settles_one()
    {
        var orders = Lines("City,State,Qty", "Denver,CO,5", "Qwxzk,,2", "Plant gate,,9");
        var mends = new Dictionary<string, Mend> { [new Address("PLANT GATE").Key] = new("", 43.6, -116.2) };

        var mended = History(orders, placing: new PlaceOptions { Mends = mends });

        Assert.Equal(["Plant gate", "Qwxzk"], History(orders).Doubts.Select(doubt => doubt.Written));
        Assert.Equal("Qwxzk", Assert.Single(mended.Doubts).Written);
        Assert.Equal(("Boise, ID", 9), (mended.Places[0].Name, mended.Places[0].Amount));
    }

    [Fact]
    public void Past_the_limit_near_places_are_grouped_and_the_effect_is_reported()
    {
        var points = Enumerable.Range(0, 2_500).Select(i => $"{32 + (i / 50 * 0.25):0.00},{-110 + (i % 50 * 0.5):0.00},1");

        var history = History(Lines(["Latitude,Longitude,Qty", .. points]));

        Assert.InRange(history.Places.Count, 500, 1_500);
        Assert.Equal(2_500, history.Places.Sum(place => place.Amount), 1e-6);
        Assert.Contains(history.Findings, finding => finding.Message.Contains("mean distance", StringComparison.Ordinal));
    }

    [Fact]
    public void Faults_name_their_row_and_column()
    {
        var days = Enumerable.Range(0, 30).Select(day => $"{Monday.AddDays(day):yyyy-MM-dd},Denver,CO,1");
        var stray = Refusal(Lines(["Date,City,State,Qty", "2207-01-05,Denver,CO,1", .. days]));
        var text = Refusal(Lines("City,State,Qty", "Denver,CO,1", "Boise,ID,2", "Reno,NV,many"));

        Assert.Equal(("orders", 2, "date"), (stray.Table, stray.Row, stray.Column));
        Assert.Equal(("orders", 4, "quantity"), (text.Table, text.Row, text.Column));
    }

    [Fact]
    public void A_file_with_no_place_is_told_which_columns_were_looked_for()
    {
        var message = Refusal(Lines("Account,Qty", "A,1", "B,2")).Message;

        Assert.All(["town", "postcode", "address", "latitude"], column => Assert.Contains(column, message));
    }
}
