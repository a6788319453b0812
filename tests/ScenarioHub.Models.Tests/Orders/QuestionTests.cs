using System.Text;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using static ScenarioHub.Models.Tests.Orders.Exports;

namespace ScenarioHub.Models.Tests.Orders;

public class QuestionTests
{
    private const string Redesign = "network-redesign";
    private const string Workforce = "warehouse-workforce";
    private const string Shipping = "shipping-modes";

    private static readonly DateOnly Monday = new(2026, 3, 2);

    /// <summary>Five weeks from Dallas, the first of them week 10. In each, Austin takes 1 t more, Denver 6 t and Boise 2 t.</summary>
    private static readonly OrderHistory Small = History(
        Lines(
        [
            "Date,City,State,Family,Weight (kg)",
            .. Enumerable.Range(0, 5).SelectMany(week => new[]
            {
                $"{Cells.Of(Monday.AddDays(7 * week))},Austin,TX,Chairs,{1_000 * (week + 1)}",
                $"{Cells.Of(Monday.AddDays((7 * week) + 2))},Denver,CO,Tables,6000",
                $"{Cells.Of(Monday.AddDays((7 * week) + 4))},Boise,ID,Tables,2000",
            }),
        ]),
        "Site,City,State\nDallas DC,Dallas,TX");

    /// <summary>Denver is nearer to Salt Lake City, and Boise is not listed.</summary>
    private static readonly ChosenNetwork Chosen = new(
        [new KeptSite("Houston TX", 29.76, -95.36), new KeptSite("Salt Lake City UT", 40.76, -111.89)],
        new Dictionary<string, string> { ["Austin, TX"] = "Houston TX", ["Denver, CO"] = "Houston TX" });

    public static TheoryData<string> Models => [Redesign, Workforce, Shipping];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_approach_has_a_plan_on_a_chosen_network_under_a_forecast(string model)
    {
        var tables = Start(Small, model, Read("Growth\n20%"), Chosen, model == Redesign ? ["years=2"] : []).Tables;

        var result = Catalog.Named(model).Solve(tables, new SolveOptions { WorkLimit = 0.3, Threads = 1 }).Result;

        Assert.Equal(Catalog.Named(model).Info.Approaches.Select(approach => approach.Name), result.Approaches.Select(approach => approach.Name));
        Assert.All(result.Approaches, approach => Assert.True(approach.TotalCost > 0, approach.Name));
    }

    [Theory]
    [InlineData(null, 3_266_915.6)]
    [InlineData("Year,Forecast (kg)\n2027,5000000", 5e6)]
    public void A_year_is_the_same_amount_in_every_model(string? forecast, double kg)
    {
        TableSet Tables(string model) => Start(Usa, model, Read(forecast)).Tables;

        Assert.Equal(1, 52 * Tables("location-inventory").Numbers("customers", "mean_demand").Sum() / kg, 5);
        Assert.Equal(1, Tables(Redesign).Numbers("demand", "quantity").Sum() / kg, 5);
        Assert.Equal(1, Tables(Workforce).Numbers("demand", "quantity").Sum() / kg, 5);
        Assert.InRange(52 * 500 * Tables(Shipping).Numbers("demand", "quantity").Sum() / kg, 0.98, 1.02);
    }

    [Fact]
    public void Todays_deliveries_cost_what_was_paid()
    {
        var model = Catalog.Named(Redesign);
        var tables = Start(Usa, Redesign, given: ["years=1", "fixed_cost=0"]).Tables;

        var today = model.Solve(tables, new SolveOptions { WorkLimit = 1, Threads = 1, Approaches = ["as-is"] }).Result.Approaches[0];

        Assert.InRange(today.TotalCost!.Value / 1_737_427.61, 0.97, 1.03);
    }

    [Fact]
    public void A_chosen_network_gives_the_candidates_and_the_sites_that_serve()
    {
        var redesign = Start(Small, Redesign, network: Chosen).Tables;

        Assert.Equal(["Dallas DC warehouse", "Houston TX none", "Salt Lake City UT none"], Pairs(redesign, "sites", "site", "current_role"));
        Assert.All([Workforce, Shipping], model => Assert.Equal(
            ["Houston TX Austin, TX", "Houston TX Denver, CO", "Salt Lake City UT Boise, ID"],
            Pairs(Start(Small, model, network: Chosen).Tables, "lanes", "origin", "destination").Where(lane => !lane.StartsWith("Assumed")).Order()));
    }

    [Fact]
    public void The_week_is_a_typical_one_unless_another_is_chosen_and_follows_the_forecast()
    {
        static double[] Pallets(Forecast? forecast, params string[] given) =>
            Start(Small, Shipping, forecast, given: given).Tables.Numbers("demand", "quantity");

        Assert.Equal([6, 12, 4], Pallets(null));
        Assert.Equal([10, 12, 4], Pallets(null, "week=14"));
        Assert.Equal([9, 6, 2], Pallets(Read("Family,Growth\nChairs,50%\nTables,-50%")));
        Assert.Contains("no orders in week 30", Assert.Throws<BadInputException>(() => Pallets(null, "week=30")).Message);
    }

    [Fact]
    public void Weeks_swing_as_those_of_the_history_did()
    {
        var tables = Start(Small, Workforce).Tables;

        var austin = tables.Numbers("demand", "quantity")[..52];

        Assert.Equal(5, austin.Max() / austin.Min(), 0.3);
    }

    [Theory]
    [InlineData(Redesign)]
    [InlineData(Workforce)]
    public void Zones_keep_their_names_when_a_month_is_added(string model)
    {
        var lines = File.ReadLines(Repository.PathOf("samples", "orders-usa", "orders.csv")).Where(line => !line.Contains(",11/"));
        var before = Start(History(Lines(lines), File.ReadAllText(Repository.PathOf("samples", "orders-usa", "warehouses.csv"))), model);
        var held = before.Form.ToDictionary(figure => figure.Name, figure => figure.Start);

        var after = ScenarioStarter.Start(Usa, Catalog.Named(model), new StartChoices(GivenValues.Parse([])) { Held = held });

        Assert.True(before.History.Lines.Length < Usa.Lines.Length);
        Assert.Equal(before.Tables.Find("customers")!.Values("customer"), after.Tables.Find("customers")!.Values("customer"));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Restating_a_figure_changes_its_cells_as_the_form_would(string model)
    {
        var started = Start(Small, model, network: Chosen);
        var held = started.Form.ToDictionary(figure => figure.Name, figure => figure.Start);
        var figures = AssumedFigures.Of(started.Tables);
        Assert.All(figures, figure => Assert.True(figure.IsOpen, figure.Label));

        foreach (var asked in started.Form.Where(asked => figures.Exists(figure => figure.Label == asked.Label && figure.Stated is not null)))
        {
            var choices = new StartChoices(GivenValues.Parse([$"{asked.Name}={2 * asked.Value}"])) { Held = held, Network = Chosen };
            var typed = ScenarioStarter.Start(Small, Catalog.Named(model), choices).Tables;
            var restated = AssumedFigures.Restate(started.Tables, asked.Label, 2 * asked.Value);
            foreach (var cell in figures.Single(figure => figure.Label == asked.Label).Cells)
            {
                string[] Rounded(TableSet tables) =>
                [
                    .. (cell.IsSetting ? [tables.Setting(cell.Column)!] : tables.Find(cell.Table)!.Values(cell.Column))
                        .Select(text => text == "" ? "" : double.Parse(text).ToString("G4")),
                ];
                Assert.Equal(Rounded(typed), Rounded(restated));
            }
        }
    }

    [Theory]
    [InlineData(Redesign, "one invented warehouse")]
    [InlineData(Workforce, "one invented vendor")]
    [InlineData(Shipping, "one invented plant")]
    public void What_is_invented_is_said(string model, string words)
    {
        var started = Start(History("Date,City,State,Quantity\n2026-03-02,Austin,TX,1\n2026-03-03,Austin,TX,2"), model);

        Assert.Contains(started.Findings, finding => finding.Serious && finding.Message.Contains(words));
        Assert.Contains(AssumedFigures.Of(started.Tables), figure => figure.InWords.Contains(words));
        Assert.Empty(Catalog.Named(model).Check(started.Tables).Obstacles);
    }

    [Fact]
    public void Yearly_totals_start_all_but_shipping()
    {
        var totals = History("City,State,Volume\nAustin,TX,900\nDenver,CO,300");

        Assert.All([Redesign, Workforce], model => Assert.Equal(1_200, Start(totals, model).Tables.Numbers("demand", "quantity").Sum(), 2));
        Assert.Equal("date", Assert.Throws<BadInputException>(() => Start(totals, Shipping)).Findings[0].Column);
    }

    [Fact]
    public void Growth_is_tried_with_the_decision_held_and_shipping_is_not_tried()
    {
        static string Verdicts(string model, params string[] given)
        {
            var tables = Start(Small, model, network: Chosen, given: given).Tables;
            var report = Catalog.Named(model).Solve(tables, new SolveOptions { WorkLimit = 20, Threads = 1 }).Report;
            var grid = (Grid)report.Single(section => section.Title == "Assumed figures").Blocks[0];
            return string.Join('\n', grid.Rows.Select(row => string.Join('|', row)));
        }

        Assert.Contains("No: it holds at 1% and at 4%.", Verdicts(Redesign, "years=2"));
        Assert.DoesNotContain("holds at", Verdicts(Shipping));
    }

    private static StartedScenario Start(
        OrderHistory history, string model, Forecast? forecast = null, ChosenNetwork? network = null, string[]? given = null) =>
        ScenarioStarter.Start(history, Catalog.Named(model), new StartChoices(GivenValues.Parse(given ?? [])) { Forecast = forecast, Network = network });

    private static Forecast? Read(string? text) => text is null ? null : ForecastReader.Read(Encoding.UTF8.GetBytes(text), new ReadOptions(), null).OrRefuse();

    private static IEnumerable<string> Pairs(TableSet tables, string table, string first, string second) =>
        tables.Find(table)!.Values(first).Zip(tables.Find(table)!.Values(second), (a, b) => $"{a} {b}");
}
