using System.Net;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Tests.Operations;

/// <summary>What is stored grows slowly, and can be freed.</summary>
public sealed class StorageTests
{
    private const int Rows = 30_000;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Ten_edits_cost_less_than_the_table_and_deleting_gives_the_room_back(bool onPostgres)
    {
        await using var postgres = onPostgres ? await Postgres.StartAsync() : null;
        await using var app = await TestApp.StartAsync(new() { ["Postgres"] = postgres?.ConnectionString });
        var owner = await app.AddAccountAsync("owner", admin: true);
        var housekeeping = app.Get<Housekeeping>();
        await housekeeping.FreeAsync(owner);
        var empty = (await housekeeping.ReportAsync(owner)).Total;
        List<TableSet> versions = [LongTable.Scenario(Rows)];
        var scenario = (await app.Get<ScenarioStore>().CreateAsync(owner, "Long", versions[0], "Uploaded")).Id;
        await using var db = app.Get<Database>().Open();
        if (!onPostgres)
        {
            await StoreAsReleasedAsync(db, versions[0]);
        }

        var first = (await housekeeping.ReportAsync(owner)).Kinds[StorageKind.Data];
        var random = new Random(3);
        for (var number = 1; number <= 10; number++)
        {
            versions.Add(LongTable.Edit(versions[^1], random.Next(Rows)));
            await app.Get<VersionStore>().SaveAsync(owner, scenario, number, versions[^1], "One cell");
        }

        var grown = await housekeeping.ReportAsync(owner);
        Assert.InRange(grown.Kinds[StorageKind.Data] - first, 1, Blob.OfTable(versions[0].Find(LongTable.Name)!).Content.Length / 2);
        var copy = await app.Get<VersionStore>().BranchAsync(owner, scenario, 6);
        await DeleteAsync(app, owner, scenario);
        Assert.Equal(versions[5].Find(LongTable.Name)!.Rows, (await app.Get<VersionStore>().ReadTableAsync(owner, copy.Id, LongTable.Name)).Rows);
        Assert.Empty(await DamageSurvey.OfAsync(db));

        await DeleteAsync(app, owner, copy.Id);
        Assert.Equal((0, 0), (await db.Blobs.CountAsync(), await db.Chunks.CountAsync()));
        if (onPostgres)
        {
            Assert.True(await housekeeping.FreeAsync(owner) > first / 2);
        }
        else
        {
            Assert.InRange((await housekeeping.ReportAsync(owner)).Total, 1, empty + (first / 2));
        }
    }

    [Fact]
    public void Rows_put_in_or_taken_out_leave_the_other_chunks_as_they_were()
    {
        var table = LongTable.Scenario(Rows).Find(LongTable.Name)!;
        var chunks = Blob.OfTable(table).Chunks!.Select(chunk => chunk.Hash).ToList();
        var shifted = table.WithRows([["A \"new\" row", "Zürich", ""], .. table.Rows.Take(9000), .. table.Rows.Skip(9500)]);

        var blob = Blob.OfTable(shifted);

        Assert.InRange(blob.Chunks!.Count(chunk => !chunks.Contains(chunk.Hash)), 2, chunks.Count / 4);
        Assert.Equal(shifted.Rows, blob.ReadTable(shifted.Name).Rows);
        Assert.Equal(Blob.HashOf(shifted.Rows.Prepend([.. shifted.Columns])), blob.Hash);
    }

    [Fact]
    public async Task A_run_is_deleted_unless_a_link_or_a_study_rests_on_it()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        using var api = await app.ApiAsync(owner);
        await using var db = app.Get<Database>().Open();
        var scenario = await app.AddScenarioAsync(owner);
        var tables = await db.Blobs.CountAsync();
        async Task<HttpStatusCode> DeleteRunAsync(Guid run) => (await api.DeleteAsync($"/api/v1/runs/{run}")).StatusCode;
        var older = await app.SolveAsync(owner, scenario);
        var newer = await app.SolveAsync(owner, scenario);
        await app.Get<CommentStore>().StartAsync(owner, scenario, "Why these sites?", run: older.Id);
        Assert.Equal(older.ReportHash, newer.ReportHash);

        (ShareOptions Link, Guid Shown)[] links = [(new(), newer.Id), (new(Version: 1), newer.Id), (new(Runs: [newer.Id, older.Id]), older.Id)];
        foreach (var (options, shown) in links)
        {
            var link = await app.Get<LinkStore>().CreateAsync(owner, scenario, options);
            Assert.Equal(HttpStatusCode.Conflict, await DeleteRunAsync(shown));
            await app.Get<LinkStore>().RevokeAsync(owner, link.Id);
        }

        var sweep = new Sweep([Variation.Parse(Catalog.Named("location-inventory"), "service_level=0.9")]);
        var study = await app.Get<StudyRequests>().StartAsync(owner, scenario, sweep, new());
        var point = await db.Runs.FirstAsync(r => r.StudyId == study);
        Assert.Equal(HttpStatusCode.Conflict, await DeleteRunAsync(point.Id));
        await app.Get<StudyRequests>().DeleteAsync(owner, study);

        Assert.Equal(HttpStatusCode.NoContent, await DeleteRunAsync(older.Id));
        Assert.Equal(HttpStatusCode.NotFound, await DeleteRunAsync(older.Id));
        Assert.Empty(await DamageSurvey.OfAsync(db));
        Assert.True(await db.Comments.SingleAsync() is { RunId: null, Version: 1 });

        // The twin of a run that is about to reuse its result goes at the last moment.
        var version = await app.Get<VersionStore>().GetAsync(owner, scenario);
        var reusing = await app.Get<RunRequests>().PrepareAsync(db, owner, version, new(), null);
        Assert.Equal(HttpStatusCode.NoContent, await DeleteRunAsync(newer.Id));
        Assert.Equal(tables, await db.Blobs.CountAsync());
        await app.Get<RunRequests>().SubmitAsync(db, [reusing]);
        Assert.NotEmpty((await app.Get<BlobStore>().ReportOfAsync(await app.EndOfAsync(owner, reusing.Id))).Plans);
    }

    [Fact]
    public async Task Freeing_space_drops_only_what_nothing_names_and_shows_no_private_name()
    {
        var clock = new Clock();
        await using var app = await TestApp.StartAsync(new() { ["Solves"] = "false" }, services => services.AddSingleton<TimeProvider>(clock));
        var admin = await app.AddAccountAsync("admin", admin: true);
        var owner = await app.AddAccountAsync("owner");
        var waiting = await app.Get<RunRequests>().StartAsync(owner, await app.AddScenarioAsync(owner, name: "Closing Reno"), new());
        await Assert.ThrowsAsync<InUseException>(() => app.Get<RunDeletion>().DeleteAsync(owner, waiting.Id));
        await using var db = app.Get<Database>().Open();
        var rows = Blob.OfTable(LongTable.Scenario(6000).Find(LongTable.Name)!);
        var draft = Blob.Of(new TableManifest([new StoredTable("rows", rows.Hash, 6000)]));
        var lost = Blob.OfTable(LongTable.Scenario(9000).Find("customers")!);
        await BlobStore.PutAsync(db, [rows, draft, lost]);
        await app.Get<Preferences>().SetAsync(owner, "a draft", new { draft.Hash });
        var stored = await db.Blobs.CountAsync();

        await app.Get<Housekeeping>().FreeAsync(admin);
        Assert.Equal(stored, await db.Blobs.CountAsync());
        clock.Ahead = BlobSweep.Grace * 2;
        Assert.True((await app.Get<Housekeeping>().ReportAsync(admin)).Kinds[StorageKind.Unused] >= lost.Content.Length);
        await app.Get<Housekeeping>().FreeAsync(admin);

        Assert.Equal(stored - 1, await db.Blobs.CountAsync());
        Assert.Equal(6000, (await app.Get<BlobStore>().FindAsync(rows.Hash)).ReadTable("rows").Rows.Count);
        Assert.Equal(0, (await app.Get<Housekeeping>().ReportAsync(admin)).Kinds[StorageKind.Unused]);
        await Assert.ThrowsAsync<ForbiddenException>(() => app.Get<Housekeeping>().FreeAsync(owner));
        using var client = await app.ClientAsync("admin");
        var page = await client.GetStringAsync("/admin/storage");
        Assert.Contains("A private scenario", page);
        Assert.DoesNotContain("Closing Reno", page);
    }

    private static async Task DeleteAsync(TestApp app, Actor owner, Guid scenario)
    {
        await app.Get<Trash>().PutAsync(owner, scenario);
        await app.Get<Trash>().DeleteAsync(owner, scenario);
    }

    /// <summary>Release 1.0 kept each table whole in its row.</summary>
    private static async Task StoreAsReleasedAsync(WorkspaceDb db, TableSet tables)
    {
        await BlobStore.PutAsync(db, tables.Tables.Select(table => Blob.Of(table.Rows.Prepend([.. table.Columns]))));
        await db.Chunks.ExecuteDeleteAsync();
    }
}
