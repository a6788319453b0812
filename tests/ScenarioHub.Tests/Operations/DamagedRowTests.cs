using System.Net;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Storage;
using static ScenarioHub.Tests.Operations.SqliteFile;

namespace ScenarioHub.Tests.Operations;

/// <summary>One damaged row holds up neither the queue nor a page of other runs.</summary>
public sealed class DamagedRowTests
{
    [Fact]
    public async Task Damaged_runs_fail_by_themselves_and_all_else_goes_on()
    {
        using var data = new TempFolder();
        var file = data.PathOf("scenariohub.db");
        File.Copy(FirstRelease, file);
        await QueryAsync(file, """
            UPDATE Runs SET Options = '{"time_li', QueuedAt = 'never' WHERE State < 2;
            UPDATE Runs SET Result = substr(Result, 1, 50), Progress = '{}' WHERE rowid = 1 OR (StudyId IS NOT NULL AND Point = 0);
            UPDATE Blobs SET Content = x'1f8b00' WHERE Hash = (SELECT ReportHash FROM Runs WHERE rowid = 2);
            UPDATE Preferences SET Value = '{';
            """);
        var ids = (await QueryAsync(file, "SELECT Id FROM Runs ORDER BY rowid")).ConvertAll(Guid.Parse);
        await using var app = await TestApp.StartAsync(new() { ["DataFolder"] = data.Path });
        var owner = new Actor((await app.Get<AccountStore>().FindAsync("owner@example.com"))!.Id);
        using var client = await app.ClientAsync("owner");
        await using var db = app.Get<Database>().Open();

        var withoutOptions = await app.EndOfAsync(owner, ids[^1]);
        var withoutResult = await app.Get<RunStore>().GetAsync(owner, ids[0]);
        var withoutReport = await app.Get<RunStore>().GetAsync(owner, ids[1]);

        Assert.All([withoutOptions, withoutResult], run => Assert.Contains("damaged in storage", run.Error));
        var study = await db.Studies.SingleAsync();
        string[] pages = ["/", $"/studies/{study.Id}", .. ids.Select(id => $"/runs/{id}")];
        string[] tabs = ["", "/history", "/what-if", "/data"];
        var scenarios = await db.Scenarios.ToListAsync();
        foreach (var page in pages.Concat(scenarios.SelectMany(scenario => tabs.Select(tab => $"/scenarios/{scenario.Id}{tab}"))))
        {
            Assert.True((await client.GetAsync(page)).StatusCode is HttpStatusCode.OK or HttpStatusCode.Redirect, page);
        }

        Assert.Contains("damaged in storage", await client.GetStringAsync($"/scenarios/{withoutReport.ScenarioId}"));
        Assert.NotNull((await app.SolveAsync(owner, withoutResult.ScenarioId)).Result?.Best);

        using var api = await app.ApiAsync(owner);
        await db.Links.ExecuteDeleteAsync();
        foreach (var run in new[] { withoutOptions, withoutResult, withoutReport })
        {
            Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync($"/api/v1/runs/{run.Id}")).StatusCode);
        }
    }
}
