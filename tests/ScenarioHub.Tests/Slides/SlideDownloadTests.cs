using System.Net;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Tests.Slides;

public class SlideDownloadTests
{
    [Fact]
    public async Task The_api_and_links_give_slides_that_hold_only_what_their_reader_may_see()
    {
        const string Settings = "Settings that it rests on";
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var id = await app.AddScenarioAsync(owner);
        var first = await app.SolveAsync(owner, id);
        var versions = app.Get<VersionStore>();
        await versions.SaveAsync(owner, id, 1, (await versions.ReadAsync(owner, id)).WithSetting("service_level", "0.9125"), "Less service");
        var second = await app.SolveAsync(owner, id);
        var api = await app.ApiAsync(owner);
        var visitor = await app.ClientAsync();
        async Task<string> OfApiAsync(string path) => new OpenedDeck(await api.GetByteArrayAsync($"/api/v1/{path}")).Text;
        async Task<string> OfLinkAsync(ShareOptions options)
        {
            var link = await app.Get<LinkStore>().CreateAsync(owner, id, options);
            return new OpenedDeck(await visitor.GetByteArrayAsync($"/s/{link.Token}/slides.pptx")).Text;
        }

        Assert.Contains("91.25%", await OfApiAsync($"runs/{second.Id}/slides"));
        Assert.Contains("0.9125", await OfApiAsync($"compare/slides?runs={first.Id},{second.Id}"));
        Assert.Contains(Settings, await OfLinkAsync(new ShareOptions(IncludeData: true)));
        Assert.DoesNotContain(Settings, await OfLinkAsync(new ShareOptions()));
        var compared = await OfLinkAsync(new ShareOptions(Runs: [first.Id, second.Id]));
        Assert.Contains("99,257,378", compared);
        Assert.DoesNotContain("0.9125", compared);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await api.GetAsync($"/api/v1/compare/slides?runs={first.Id},mistyped")).StatusCode);
    }

    [Fact]
    public async Task Solve_writes_slides_and_refuses_a_bad_file_before_it_solves()
    {
        using var folder = new TempFolder();
        var paper = Repository.Case("location-paper");
        Directory.CreateDirectory(folder.PathOf("taken.pptx"));

        var solved = await Cli.RunAsync("solve", paper, "--slides", folder.PathOf("deck.pptx"));
        var refused = await Cli.RunAsync("solve", paper, "--slides", folder.PathOf("taken.pptx"));

        Assert.Contains("99,257,378", new OpenedDeck(File.ReadAllBytes(folder.PathOf("deck.pptx"))).Text);
        Assert.Equal((0, 2), (solved.ExitCode, refused.ExitCode));
        Assert.Contains("--slides cannot be written", refused.Errors);
    }
}
