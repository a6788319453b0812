namespace ScenarioHub.Tests.Commands;

public class SolveCommandTests
{
    private static readonly string Paper = Repository.Case("location-paper");

    [Fact]
    public async Task The_json_holds_the_result_and_out_holds_the_plans()
    {
        using var folder = new TempFolder();

        var run = await Cli.RunAsync("solve", Paper, "--json", "--out", folder.Path);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["model", "approaches", "saving", "problems", "savings"], run.Json.AsObject().Select(p => p.Key).Take(5));
        var integrated = run.Json["approaches"]!.AsArray().Single(a => (string?)a!["name"] == "integrated")!;
        Assert.Equal(["name", "status", "total_cost", "lower_bound", "gap", "seconds", "costs"], integrated.AsObject().Select(p => p.Key));
        Assert.Equal("optimal", (string?)integrated["status"]);
        Assert.Equal(99_257_378.33, (double)integrated["total_cost"]!, 0.01);
        Assert.Equal(99_257_378.33, integrated["costs"]!.AsObject().Sum(c => (double)c.Value!), 0.01);
        Assert.Equal(9_064_769.19, (double)run.Json["saving"]!["amount"]!, 0.02);
        Assert.NotEmpty(Directory.GetFiles(folder.PathOf("integrated"), "*.csv"));
    }

    [Fact]
    public async Task Settings_columns_and_approaches_can_be_chosen()
    {
        var run = await Cli.RunAsync("solve", Paper, "--approach", "sequential", "--set", "service_level=50%", "--scale", "sites.holding_cost=0.5");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("60,092,862.82", run.Output);
        Assert.DoesNotContain("integrated", run.Output);
    }

    [Theory]
    [InlineData(2, "no setting", "--set", "service_levle=0.9")]
    [InlineData(2, "service_level", "--set", "service_level=1.5")]
    [InlineData(2, "time limit", "--time-limit", "0")]
    [InlineData(2, "threads", "--threads", "0")]
    [InlineData(2, "whole number", "--seed", "1.5")]
    [InlineData(2, "work limit", "--work-limit", "0")]
    [InlineData(2, "not an approach", "--approach", "magic")]
    [InlineData(2, "--nonsense", "--nonsense", "1")]
    [InlineData(3, "capacity", "--scale", "customers.mean_demand=3")]
    public async Task A_failure_has_its_exit_code_and_still_prints_json(int code, string words, string option, string value)
    {
        var run = await Cli.RunAsync("solve", Paper, option, value, "--json");

        Assert.Equal(code, run.ExitCode);
        Assert.Contains(run.Json["problems"]!.AsArray(), p => (string?)p!["severity"] == "error" && ((string)p["message"]!).Contains(words));
        Assert.Contains(words, run.Errors);
    }

    [Fact]
    public async Task Check_lists_every_problem_by_table_row_and_column()
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.GetFiles(Paper))
        {
            var text = File.ReadAllText(file).Replace("W-2,85.12", "W-2,dear").Replace("C-3,16,", "C-3,-16,").Replace("W-1,high", "W-99,high");
            File.WriteAllText(folder.PathOf(Path.GetFileName(file)), text);
        }

        var (good, bad) = (await Cli.RunAsync("check", Paper), await Cli.RunAsync("check", folder.Path));

        Assert.Equal((0, 2), (good.ExitCode, bad.ExitCode));
        Assert.Contains("sites, row 3, holding_cost", bad.Errors);
        Assert.Contains("customers, row 4, mean_demand", bad.Errors);
        Assert.Contains("sizes, row 3, site", bad.Errors);
    }
}
