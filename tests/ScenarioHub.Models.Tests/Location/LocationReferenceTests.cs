using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Files;
using static ScenarioHub.Models.Tests.Location.LocationCases;

namespace ScenarioHub.Models.Tests.Location;

public class LocationReferenceTests
{
    private static readonly double[][] PaperRows =
        [.. File.ReadLines(Repository.Case("location-paper-results.csv")).Skip(1).Select(line => line.Split(',').Select(double.Parse).ToArray())];

    public static TheoryData<int> PaperCases => [.. Enumerable.Range(0, 80)];

    [Theory]
    [MemberData(nameof(PaperCases))]
    public void Each_of_the_papers_cases_is_reproduced(int index)
    {
        var row = PaperRows[index];
        var (sequential, optimum, openSites) = (row[6], row[7], (int)row[8]);
        var outcomes = Scenarios.Case("location-paper")
            .Change(new SetSetting("service_level", $"{row[0]}"), new ScaleColumn("customers", "demand_sd", row[1]))
            .Change(new ScaleColumn("sites", "holding_cost", row[2]))
            .Outcomes(LocationModel.Sequential, LocationModel.Lagrangian, ModelInfo.Integrated);

        var lagrangian = outcomes[1].ToResult();
        var integrated = outcomes[2].ToResult();
        Assert.Equal(sequential, outcomes[0].Evaluation!.Total, 0.05);
        Assert.InRange(lagrangian.TotalCost!.Value, optimum - 0.05, sequential + 0.05);
        Assert.InRange(lagrangian.LowerBound!.Value, 0, optimum + 0.05);
        Assert.Equal(optimum, integrated.TotalCost!.Value, 0.05);
        Assert.Equal(optimum, integrated.LowerBound!.Value, 0.2);
        Assert.Equal(openSites, outcomes[2].Plan!.SizeOf.Count(size => size != LocationPlan.Closed));
    }

    [Theory]
    [InlineData("location-12x40", LocationModel.Sequential, 3_877_737.43)]
    [InlineData("location-12x40", ModelInfo.Integrated, 3_592_675.32)]
    [InlineData("location-25x100", ModelInfo.Integrated, 5_892_537.09)]
    [InlineData("location-tie", LocationModel.Sequential, 339.20)]
    [InlineData("location-regions", ModelInfo.Integrated, 11_667.76)]
    public void An_approach_alone_proves_the_reference_figure(string name, string approach, double expected)
    {
        var result = Assert.Single(Scenarios.Case(name).Solve(approach).Result.Approaches);

        Assert.Equal(expected, result.TotalCost!.Value, 0.01);
        Assert.Equal(Status.Optimal, result.Status);
    }

    [Fact]
    public void The_heuristic_alone_beats_the_sequential_plan_as_in_the_paper() =>
        Assert.InRange(Scenarios.Case("location-paper").Solve(LocationModel.Lagrangian).Result.Approaches[0].TotalCost!.Value, 99_257_378, 105_000_000);

    [Theory]
    [InlineData("location-paper", 3)]
    [InlineData("location-italy", 5)]
    public void A_sample_is_clean_and_shows_a_proven_saving(string name, int approaches)
    {
        var result = ScenarioReader.Read(Repository.PathOf("samples", name), Catalog.Schemas).Tables.Solve().Result;

        Assert.Empty(result.Problems);
        Assert.Equal((approaches, Status.Optimal), (result.Approaches.Count, result.Best!.Status));
        Assert.True(result.Saving!.Share > 0.05);
    }
}
