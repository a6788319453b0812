using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.LoadBenchmarks;

/// <summary>A small database with something of everything, written through the app itself, for later releases to open.</summary>
internal static class Fixture
{
    private static readonly string[] Cases = ["location-paper", "redesign-tiny", "workforce-tiny", "shipping-tiny"];

    public static async Task WriteAsync(string file)
    {
        await using var app = await TestApp.StartAsync();
        var (owner, colleague) = (await app.AddAccountAsync("owner", admin: true), await app.AddAccountAsync("colleague"));
        var team = await app.Get<TeamStore>().CreateAsync(owner, "Planning");
        await app.Get<TeamStore>().SetMemberAsync(owner, team, colleague.Id, isMember: true);
        await app.Get<TokenStore>().IssueAsync(owner, "A script");
        var scenarios = new List<Guid>();
        foreach (var name in Cases)
        {
            var scenario = await app.AddScenarioAsync(owner, name);
            await app.Get<VersionStore>().LabelAsync(owner, scenario, await app.Get<VersionStore>().RestoreAsync(owner, scenario, 1), "Budget für 2027");
            await app.Get<Preferences>().KeepSolveOptionsAsync(owner, scenario, new() { TimeLimit = 30 });
            var run = await app.SolveAsync(owner, scenario);
            await app.Get<GrantStore>().SetAsync(owner, scenario, team, Role.Editor);
            await app.Get<LinkStore>().CreateAsync(owner, scenario, new ShareOptions(IncludeData: true));
            await app.Get<CommentStore>().ReplyAsync(owner, await app.Get<CommentStore>().StartAsync(colleague, scenario, "Is this proven?", run: run.Id), "Yes.");
            scenarios.Add(scenario);
        }

        var sweep = new Sweep([Variation.Parse(Catalog.Named("location-inventory"), "service_level=0.75,0.9")]);
        var study = await app.Get<StudyRequests>().StartAsync(owner, scenarios[0], sweep, new());
        await TestApp.UntilAsync(() => app.Get<StudyStore>().GetAsync(owner, study), view => view.Progress.Open == 0);

        await AddLongTableAsync(app, colleague);

        // The keys that sign cookies do not belong in a repository. One run is left unfinished, as an upgrade may find it.
        await using var db = app.Get<Database>().Open();
        await db.DataProtectionKeys.ExecuteDeleteAsync();
        await app.Get<RunRequests>().StartAsync(owner, scenarios[^1], new() { TimeLimit = 20 });
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        File.Delete(file);
        await app.Get<Backups>().WriteAsync(file);
    }

    /// <summary>Two versions of a table that is long enough to be stored in chunks. It is in the trash, where nothing solves it.</summary>
    private static async Task AddLongTableAsync(TestApp app, Actor owner)
    {
        var tables = LongTable.Scenario(rows: 6000);
        var scenario = await app.Get<ScenarioStore>().CreateAsync(owner, "A long table", tables, "Uploaded");
        await app.Get<VersionStore>().SaveAsync(owner, scenario.Id, 1, LongTable.Edit(tables, row: 3000), "One cell");
        await app.Get<Trash>().PutAsync(owner, scenario.Id);
    }
}
