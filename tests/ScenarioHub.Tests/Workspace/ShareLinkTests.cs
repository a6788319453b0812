using System.IO.Compression;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Tests.Workspace;

public class ShareLinkTests
{
    [Fact]
    public async Task A_link_shows_what_its_options_say_for_as_long_as_they_say()
    {
        var clock = new Clock();
        await using var app = await TestApp.StartAsync(configure: services => services.AddSingleton<TimeProvider>(clock));
        var owner = await app.AddAccountAsync("owner");
        var id = await app.AddScenarioAsync(owner);
        var editor = await app.AddColleagueAsync(owner, id, Role.Editor);
        var (links, versions, visitor) = (app.Get<LinkStore>(), app.Get<VersionStore>(), await app.ClientAsync());
        async Task<string> LinkAsync(ShareOptions options) => $"/s/{(await links.CreateAsync(editor, id, options)).Token}";
        async Task<HttpStatusCode> StatusAsync(string path) => (await visitor.GetAsync(path)).StatusCode;
        async Task<IEnumerable<string>> ResultFilesAsync(string link) =>
            new ZipArchive(new MemoryStream(await visitor.GetByteArrayAsync($"{link}/result.zip"))).Entries.Select(entry => entry.Name);

        var (following, pinned) = (await LinkAsync(new()), await LinkAsync(new(Version: 1, IncludeData: true, ExpiresAt: clock.GetUtcNow().AddDays(1))));
        Assert.Contains("no result yet", await visitor.GetStringAsync(following));
        var first = await app.SolveAsync(owner, id);
        await versions.SaveAsync(owner, id, 1, (await versions.ReadAsync(owner, id)).WithSetting("service_level", "0.5"), "No safety stock");
        var second = await app.SolveAsync(owner, id);

        Assert.Contains("99,257,378", await visitor.GetStringAsync(pinned));
        Assert.Contains("63,922,008", await visitor.GetStringAsync(following));
        Assert.Contains("117.76", await visitor.GetStringAsync(pinned));
        Assert.DoesNotContain("117.76", await visitor.GetStringAsync(following));
        Assert.Contains("Per unit", await visitor.GetStringAsync($"{pinned}?tab=all"));
        Assert.DoesNotContain("Per unit", await visitor.GetStringAsync($"{following}?tab=all"));
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.NotFound), (await StatusAsync($"{pinned}/data.zip"), await StatusAsync($"{following}/data.zip")));
        Assert.Equal(["summary.csv"], await ResultFilesAsync(following));
        Assert.Contains("integrated customers.csv", await ResultFilesAsync(pinned));

        var comparison = await visitor.GetStringAsync(await LinkAsync(new(Runs: [first.Id, second.Id])));
        Assert.All(["99,257,378", "63,922,008"], total => Assert.Contains(total, comparison));
        Assert.DoesNotContain("service_level", comparison);
        Assert.Equal(3, (await links.ListAsync(owner, id)).Count);

        clock.Ahead = TimeSpan.FromDays(2);
        Assert.Equal((HttpStatusCode.NotFound, HttpStatusCode.OK), (await StatusAsync(pinned), await StatusAsync(following)));
        await app.Get<GrantStore>().SetAsync(owner, id, editor.Id, Role.Viewer);
        Assert.Equal(HttpStatusCode.NotFound, await StatusAsync(following));

        // A viewer cannot publish a result by comparing it with one of their own.
        var own = await app.AddScenarioAsync(editor);
        var mine = await app.SolveAsync(editor, own);
        await Assert.ThrowsAsync<ForbiddenException>(() => links.CreateAsync(editor, own, new ShareOptions(Runs: [mine.Id, second.Id])));
        Assert.DoesNotContain(await links.ListAsync(owner, id), listed => listed.Standing == LinkStanding.Open);

        // Nor does an editor of one side of a comparison get an address that shows the other side.
        var secret = await app.AddScenarioAsync(owner);
        var both = await links.CreateAsync(owner, id, new ShareOptions(Runs: [first.Id, (await app.SolveAsync(owner, secret)).Id]));
        await app.Get<GrantStore>().SetAsync(owner, id, editor.Id, Role.Editor);
        async Task<ListedLink> ListedForAsync(Actor reader) => (await links.ListAsync(reader, id)).Single(listed => listed.Link.Id == both.Id);
        Assert.Equal(both.Token, (await ListedForAsync(owner)).Link.Token);
        Assert.True(await ListedForAsync(editor) is { Standing: LinkStanding.Withheld, Link.Token: "" });
        await links.RevokeAsync(editor, both.Id);
        Assert.Equal(HttpStatusCode.NotFound, await StatusAsync($"/s/{both.Token}"));
    }
}
