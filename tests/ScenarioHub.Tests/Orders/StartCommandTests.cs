namespace ScenarioHub.Tests.Orders;

public sealed class StartCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Start_writes_a_folder_that_solve_takes_as_it_is()
    {
        var scenario = folder.PathOf("scenario");

        var started = await Cli.RunAsync(
            "start", Write("orders.csv", SmallExport.Orders), "--sites", Write("list.csv", SmallExport.Warehouses), "--out",
            scenario,
            "--drop", "Channel=Web", "--set", "fixed_cost=70", "--json");
        var solved = await Cli.RunAsync("solve", scenario, "--json");

        Assert.Equal((0, 0), (started.ExitCode, solved.ExitCode));
        Assert.Equal((2, 1, 1), ((int)started.Json["lines"]!["used"]!, LeftOut("returns"), LeftOut("unplaced")));
        Assert.Equal(
            ("kg", 400, 300),
            ((string?)started.Json["unit"], (double)started.Json["amount_used"]!, (double)started.Json["freight"]!["paid"]!));
        var today = solved.Json["approaches"]![0]!;
        Assert.Equal(
            ("as-is", 70, 1),
            ((string?)today["name"], (double)today["costs"]!["facilities"]!, (int)today["measures"]!["sites_open"]!));
        Assert.Equal(300, (double)today["costs"]!["transport"]!, 0.5);

        int LeftOut(string reason) => (int)started.Json["lines"]!["left_out"]![reason]!;
    }

    [Fact]
    public async Task A_file_with_no_place_writes_nothing()
    {
        var result =
            await Cli.RunAsync("start", Write("orders.csv", "Account,Qty\nA,1\nB,2\n"), "--out", folder.PathOf("scenario"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("postcode", result.Errors);
        Assert.False(Directory.Exists(folder.PathOf("scenario")));
    }

    [Fact]
    public async Task Locate_prints_each_row_in_order_and_can_ignore_a_files_own_coordinates()
    {
        var file = Write("places.csv", "City,Latitude,Longitude\nHamburg,1,2\nQwxzk,,\nLeipzig,,\n");

        var given = await Cli.RunAsync("locate", file, "--country", "DE");
        var found = await Cli.RunAsync("locate", file, "--map", "latitude=", "--map", "longitude=");

        static string[] Lines(CliResult result) => result.Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["match", "given", "none", "town"], Lines(given).Select(line => line.Split(',')[^1]));
        Assert.Equal("row,latitude,longitude,place,match", Lines(found)[0]);
        Assert.StartsWith("2,53.5", Lines(found)[1]);
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(folder.PathOf(name), text);
        return folder.PathOf(name);
    }
}
