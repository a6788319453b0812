using Microsoft.Playwright;
using ScenarioHub.Tests.Support;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Tests.Uploads;

public class UploadJourney
{
    private const string Forecast = """
        Forecast, spring 2027
        Store;SKU;Date;Boxes;Shelves
        Store 1;P001;01/03/2027;40,5;2
        Store 1;P001;02/03/2027;20;2
        <b>Store 2;P002;08/03/2027;75;3
        Store 1;P003;05/04/2027;90;2
        Total;;;225,5;
        """;

    [Fact]
    public async Task A_planner_answers_maps_rolls_up_and_saves_and_the_next_file_is_mapped_already()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner, "workforce-tiny");
        var address = $"/scenarios/{scenario}/upload?table=demand";
        await using var window = await Browser.OpenAsync(app, "owner", address);
        await window.CheckAsync("upload-empty");

        await window.DropAsync(("forecast.csv", Forecast));
        await window.SeesAsync("More than one column could be the quantity");
        await window.Field("quantity").SelectOptionAsync("Boxes");
        await window.SeesAsync("could be day-first or month-first");
        await window.CheckAsync("upload-question");
        await window.Button("1 March 2027 (day-first)").ClickAsync();
        await window.SeesAsync("1 unknown name to settle first");
        await Expect(window.Button("Save as a new version")).ToBeDisabledAsync();
        await window.Field("What to do with <b>Store 2").SelectOptionAsync(new SelectOptionValue { Label = "Use Store 2" });
        await window.SeesAsync("Ready to replace demand");
        await window.Field("Periods").SelectOptionAsync("Week");
        await window.Page.GetByText("routine notes").ClickAsync();
        await window.SeesAsync("Rolled up from days to weeks");
        await window.CheckAsync("upload-preview");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("Saved as version 2");
        Assert.Equal(
            [["Store 1", "P001", "2027-03-01", "60.5"], ["Store 2", "P002", "2027-03-08", "75"], ["Store 1", "P003", "2027-04-05", "90"]],
            (await app.Get<VersionStore>().ReadTableAsync(owner, scenario, "demand")).Rows);

        await window.Page.SetViewportSizeAsync(390, 800);
        await window.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await window.GoAsync(address);
        await window.DropAsync(("forecast.csv", "Store;SKU;Date;Boxes;Shelves\nStore 2;P002;09/03/2027;5;3\nStore 2;P001;24/03/2027;6;3"));
        await window.SeesAsync("As you chose for the last file");
        await window.Page.GetByRole(AriaRole.Radio, new() { Name = "Merge" }).CheckAsync();
        await window.SeesAsync("Ready to merge into demand");
        await window.CheckAsync("upload-merge-narrow-dark");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("Saved as version 3");
        Assert.Equal(["60.5", "5", "90", "6"], (await app.Get<VersionStore>().ReadTableAsync(owner, scenario, "demand")).Values("quantity"));
    }

    [Fact]
    public async Task A_planner_chooses_which_rows_count_and_a_mended_file_of_the_same_name_is_read_by_the_same_choices()
    {
        const string Orders = """
            Order,Store,SKU,Date,Qty,Status
            1,Store 1,P001,2027-03-01,10,Shipped
            2,Store 1,P001,2027-03-01,500,Cancelled
            3,Store 2,P002,2027-03-02,7,On hold
            4,Store 2,P002,2027-03-09,20,Shipped
            5,Store 1,P001,2027-03-03,-4,Shipped
            """;
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner, "workforce-tiny");
        var address = $"/scenarios/{scenario}/upload?table=demand";
        await using var window = await Browser.OpenAsync(app, "owner", address);

        await window.DropAsync(("orders.csv", Orders));
        await window.SeesAsync("\"-4\" is negative");
        await window.CheckAsync("upload-returns");
        await window.Page.GetByRole(AriaRole.Button, new() { Name = "Roll up to weeks" }).ClickAsync();
        await window.SeesAsync("Used: 4 rows, quantity 33.");
        await window.Field("Rows with Status On hold").SelectOptionAsync("Drop");
        await window.SeesAsync("In the file: 5 rows, quantity 533. Used: 3 rows, quantity 26.");
        await window.CheckAsync("upload-rows");

        // A browser sends a file of the same name only to a field that is empty.
        await Expect(window.Page.Locator("input[type=file]")).ToHaveValueAsync("");
        await window.DropAsync(("orders.csv", Orders.Replace(",500,", ",600,")));
        await window.SeesAsync("In the file: 5 rows, quantity 633. Used: 3 rows, quantity 26.");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("Saved as version 2");
        Assert.Equal(["6", "20"], (await app.Get<VersionStore>().ReadTableAsync(owner, scenario, "demand")).Values("quantity"));

        await window.Page.SetViewportSizeAsync(390, 800);
        await window.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await window.GoAsync(address);

        // Over a megabyte, the browser packs the file before it sends it.
        var blankLines = string.Concat(Enumerable.Repeat("\n".PadRight(1000), 1100));
        await window.DropAsync(("orders.csv", Orders.Replace(",20,", ",25,") + blankLines));
        await window.SeesAsync("Used: 3 rows, quantity 31.");
        await window.CheckAsync("upload-rows-narrow-dark");
    }
}
