using ScenarioHub.Geography;
using ScenarioHub.Models.Orders.Freight;
using static ScenarioHub.Models.Tests.Orders.Exports;

namespace ScenarioHub.Models.Tests.Orders;

public class FreightTests
{
    private const string Header = "Order,City,State,Weight (kg),Warehouse,Freight";

    private static readonly string Warehouse = Lines("Warehouse,City,State", "Hub,Memphis,TN");
    private static readonly Address[] Towns =
        [
            new("Jackson", "TN"),
            new("Nashville", "TN"),
            new("Dallas", "TX"),
            new("Denver", "CO"),
            new("Boston", "MA"),
            new("Seattle", "WA"),
        ];

    [Theory]
    [InlineData(30, null, 70, FreightSplit.Repeated)]
    [InlineData(10, null, 120, FreightSplit.Shared)]
    [InlineData(30, "shared", 140, FreightSplit.Shared)]
    internal void Freight_is_repeated_only_if_it_is_equal_on_the_lines_of_every_shipment(
        int last, string? told, double paid, FreightSplit taken)
    {
        var orders = Lines(
            Header, "1,Denver,CO,5,Hub,40", "1,Denver,CO,7,Hub,40", "2,Dallas,TX,1,Hub,30", $"2,Dallas,TX,2,Hub,{last}");

        var shipments = History(orders, Warehouse, Shipments.ParseSplit(told)).Shipments;

        Assert.Equal((2, paid, taken), (shipments.All.Length, shipments.All.Sum(shipment => shipment.Paid), shipments.Split));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_tariff_is_recovered_from_noisy_bills_with_a_few_wild_ones(int seed)
    {
        var random = new Random(seed);
        var tariff = new FreightRates(
            10 + random.Next(30), 0.05 * random.NextDouble(), 0.2 * random.NextDouble(), 0.0003 * random.NextDouble());
        var places = Locator.Locate([new Address("Memphis", "TN"), .. Towns], new PlaceOptions());
        string Line(int order)
        {
            var town = random.Next(Towns.Length);
            var kg = Math.Round(5 * Math.Pow(400, random.NextDouble()));
            var km = 1.2 * places[0].At!.Value.KmTo(places[town + 1].At!.Value);
            var error = order % 300 == 0 ? 5 : 0.9 + (0.2 * random.NextDouble());
            return $"{order},{Towns[town].Town},{Towns[town].Region},{kg},Hub,{tariff.Price(kg, km) * error:0.00}";
        }

        var fit = History(Lines([Header, .. Enumerable.Range(1, 1_500).Select(Line)]), Warehouse).Start().Fit!;

        Assert.Equal(fit.Paid, fit.Modelled, 0.01);
        Assert.All(fit.Rates.Terms, term => Assert.True(term >= 0));
        foreach (var (kg, km) in new[] { (10, 200), (10, 3_000), (1_500, 200), (1_500, 3_000) })
        {
            Assert.InRange(fit.Rates.Price(kg, km) / tariff.Price(kg, km), 0.94, 1.06);
        }
    }

    [Fact]
    public void A_French_delivery_note_holds_its_lines_together()
    {
        var history = History(Lines(
            "N° BL;Date d'expédition;Ville;Pays;Poids (kg);Frais de port",
            "BL1;19/10/2026;Nice;France;60;40", "BL1;19/10/2026;Nice;France;10;40", "BL2;27/10/2026;Lille;France;5;25"));

        Assert.Equal(65, history.Shipments.All.Sum(shipment => shipment.Paid));
        Assert.NotNull(history.Demand.Calendar);
    }

    [Fact]
    public void Bills_that_follow_neither_size_nor_distance_are_called_a_poor_fit()
    {
        var random = new Random(4);
        var lines = Enumerable.Range(1, 200)
            .Select(i => $"{i},{Towns[i % 6].Town},{Towns[i % 6].Region},{random.Next(1, 99)},Hub,{random.Next(5, 500)}");

        var started = History(Lines([Header, .. lines]), Warehouse).Start();

        Assert.Contains(
            started.Findings,
            finding => finding.Serious && finding.Message.Contains("fit the bills poorly", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_bills_the_form_asks_for_three_prices_and_the_rates_meet_them()
    {
        var history = History(Lines("Order,City,State,Weight (kg)", "1,Denver,CO,100", "2,Boston,MA,100", "3,Dallas,TX,100"));

        var started = history.Start("price_near=50", "price_far=90", "price_large=450");

        var terms = FreightRates.Settings.Select(name => double.Parse(started.Tables.Setting(name)!)).ToArray();
        var rates = new FreightRates(terms[0], terms[1], terms[2], terms[3]);
        Assert.Null(started.Fit);
        Assert.Equal("Price of 100 kg over 1,000 miles", started.Form.Single(figure => figure.Name == "price_far").Label);
        Assert.Equal(50, rates.Price(100, 321.8688), 1e-6);
        Assert.Equal(90, rates.Price(100, 1_609.344), 1e-6);
        Assert.Equal(450, rates.Price(1_000, 1_609.344), 1e-6);
    }
}
