using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Reports;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Storage;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Tests.Operations;

/// <summary>tests/fixtures has a database of each format. Once released, none is written again: a change that breaks one needs a migration.</summary>
[Collection(QueueRig.Collection)]
public sealed class FixtureTests
{
    /// <summary><see cref="UpgradeTests"/> opens the first release's.</summary>
    public static TheoryData<string> Releases =>
    [
        .. Directory.GetFiles(Repository.PathOf("tests", "fixtures"), "*.db").Except([SqliteFile.FirstRelease]).Select(file => Path.GetFileName(file)),
    ];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task The_database_of_a_release_opens_whole(string release)
    {
        using var data = new TempFolder();
        File.Copy(Repository.PathOf("tests", "fixtures", release), data.PathOf("scenariohub.db"));
        await using var app = await TestApp.StartAsync(new() { ["DataFolder"] = data.Path });

        await AssertWholeAsync(app);
        Assert.True(await Backups.VerifyAsync(Repository.PathOf("tests", "fixtures", release), data.Path) is { HasChecksum: true, Damage: [] });
    }

    /// <summary>Reads all that the fixture holds, through the stores and the pages, as its owner.</summary>
    internal static async Task AssertWholeAsync(TestApp app)
    {
        await using var db = app.Get<Database>().Open();
        var (owner, blobs) = (new Actor((await app.Get<AccountStore>().FindAsync("owner@example.com"))!.Id), app.Get<BlobStore>());
        using var client = await app.ClientAsync("owner");
        foreach (var version in await db.Versions.ToListAsync())
        {
            Assert.True((await blobs.CheckAsync(version.Tables)).IsValid);
        }

        foreach (var id in await db.Runs.Select(r => r.Id).ToListAsync())
        {
            var run = await app.EndOfAsync(owner, id);
            var report = await blobs.ReportOfAsync(run);
            Assert.NotEmpty(report.Sections);
            foreach (var table in report.Plans.Values.SelectMany(plan => plan.Tables.Tables))
            {
                Assert.Equal(table.Rows, (await blobs.ReadAsync(table)).Rows.Count);
            }

            Assert.Contains(Words.Money(run.Result!.Best!.TotalCost!.Value), await client.GetStringAsync($"/scenarios/{run.ScenarioId}?run={id}"));
        }

        var study = await db.Studies.SingleAsync();
        Assert.True(await app.Get<StudyStore>().GetAsync(owner, study.Id) is { Progress.Solved: >= 2, Error: null });
        var shared = (await app.Get<ScenarioStore>().ListAsync(new Actor((await app.Get<AccountStore>().FindAsync("colleague@example.com"))!.Id))).Items;
        Assert.Equal(4, shared.Select(item => item.Result!.Model).Distinct().Count());
        foreach (var scenario in shared.Select(item => item.Scenario))
        {
            Assert.Contains("Budget f", await client.GetStringAsync($"/scenarios/{scenario.Id}/history"));
            Assert.Contains("Is this proven?", await client.GetStringAsync($"/scenarios/{scenario.Id}/discussion"));
            Assert.Contains(scenario.Name, await client.GetStringAsync($"/s/{(await db.Links.SingleAsync(link => link.ScenarioId == scenario.Id)).Token}"));
        }
    }
}
