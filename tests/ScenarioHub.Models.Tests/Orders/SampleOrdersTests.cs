using System.Text.Json.Nodes;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Tests.Orders;

/// <summary>The sample export, against the figures that it was made from.</summary>
public class SampleOrdersTests
{
    private static readonly JsonNode Truth =
        JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Case("orders-usa"), "truth.json")))!;

    [Fact]
    public void Its_lines_weight_and_freight_add_up()
    {
        var summary = Exports.Usa.Start().Summary([]);

        Assert.Equal(((int)Truth["lines"]!, (int)Truth["used"]!), (summary.Lines.Read, summary.Lines.Used));
        Assert.Equal(new((int)Truth["returns"]!, (int)Truth["cancelled"]!, (int)Truth["unplaced"]!), summary.Lines.LeftOut);
        Assert.Equal((double)Truth["weight"]!, summary.AmountUsed, 0.1);
        Assert.Equal((double)Truth["freight"]!, summary.Freight!.Paid, 0.01);
        Assert.Equal(summary.Freight.Paid, summary.Freight.Modelled, 0.01);
    }

    [Theory]
    [InlineData(50, 100)]
    [InlineData(50, 2_000)]
    [InlineData(1_500, 100)]
    [InlineData(1_500, 2_000)]
    public void The_fitted_prices_are_those_of_the_tariff(double kg, double km)
    {
        var terms = FreightRates.Settings.Select(name => (double)Truth["rates"]![name]!).ToArray();
        var tariff = new FreightRates(terms[0], terms[1], terms[2], terms[3]);

        Assert.InRange(Exports.Usa.Start().Fit!.Rates.Price(kg, km) / tariff.Price(kg, km), 0.98, 1.02);
    }

    [Fact]
    public void It_solves_to_a_plan_that_beats_today_and_today_costs_what_was_paid()
    {
        var solution = new LocationModel()
            .Solve(Exports.Usa.Start().Tables, new SolveOptions { WorkLimit = 600, Gap = 0.005 });

        var today = solution.Result.Find(LocationModel.AsIs)!;
        var best = solution.Result.Find(ModelInfo.Integrated)!;
        Assert.InRange(today.Costs["transport"] / (double)Truth["freight"]!, 0.95, 1.05);
        Assert.InRange(best.Gap!.Value, 0, 0.005);
        Assert.True(best.TotalCost < 0.9 * today.TotalCost);
        Assert.True(best.Measures!.MeanKm < today.Measures!.MeanKm && best.Measures.Co2Tonnes < today.Measures.Co2Tonnes);
        Assert.Equal(
            "It rests on 9 assumed figures; of those tried, only the fixed cost of a warehouse could change the answer. "
            + "No plants are given, so inbound transport is not counted.",
            Summary.Of(solution.Report).Assumptions);
        var bands = solution.Report.SelectMany(section => section.Blocks).OfType<Chart>()
            .Single(chart => chart.Title == "Demand by distance");
        Assert.All(bands.Series, plan => Assert.Equal(1, plan.Values.Sum()!.Value, 0.001));
    }
}
