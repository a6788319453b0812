using System.Diagnostics;
using System.Net;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Tests.Operations;

[Collection(QueueRig.Collection)]
public sealed class ClusterTests(ITestOutputHelper output)
{
    private const int SilenceSeconds = 6;

    [Fact]
    public async Task Two_web_nodes_and_two_workers_outlive_a_dead_worker_and_a_database_restart()
    {
        // All four start at once, on a database that does not exist yet.
        await using var postgres = await Postgres.StartAsync();
        Dictionary<string, string?> shared = new()
        {
            ["ScenarioHub__Postgres"] = postgres.ConnectionString,
            ["ScenarioHub__NodeSilenceSeconds"] = $"{SilenceSeconds}",
        };
        Dictionary<string, string?> web = new()
        {
            ["Postgres"] = postgres.ConnectionString,
            ["Solves"] = "false",
            ["NodeSilenceSeconds"] = $"{SilenceSeconds}",
        };
        using NodeProcess one = new(shared, "worker"), two = new(shared, "worker", "--urls", NodeProcess.AnyPort);
        var webs = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => TestApp.StartAsync(web)));
        await using TestApp here = webs[0], there = webs[1];
        await Task.WhenAll(one.SaysAsync("The worker is ready"), two.SaysAsync("The worker is ready"));

        // A cookie from one web node opens a page on the other, and a worker's progress reaches that page.
        var owner = await here.AddAccountAsync("owner");
        var scenario = await here.AddScenarioAsync(owner, Endless.Case, "Before");
        var cookies = new CookieContainer();
        using HttpClient signedIn = await here.ClientAsync("owner", cookies), client = await there.ClientAsync(null, cookies);
        Assert.Equal("Healthy", await client.GetStringAsync($"{await two.UrlAsync()}/health/live"));
        var id = (await here.Get<RunRequests>().StartAsync(owner, scenario, Endless.Options)).Id;
        await using var page = await OpenPage.OpenAsync(client, cookies, $"/runs/{id}", "Before");
        Task<Run> UntilAsync(Func<Run, bool> holds) => TestApp.UntilAsync(() => there.Get<RunStore>().GetAsync(owner, id), holds);

        // A worker that is busy for longer than a dead one is waited for keeps its run.
        await UntilAsync(run => run.State == RunState.Running);
        await Task.Delay(TimeSpan.FromSeconds(SilenceSeconds + 5));
        Assert.True(await UntilAsync(_ => true) is { State: RunState.Running, Tries: 1 });

        var (doomed, survivor) = one.Log.Contains($"{id} begins") ? (one, two) : (two, one);
        var (solvers, sinceKill) = (doomed.Solvers, Stopwatch.StartNew());
        var progressing = page.ShowsAsync("Best cost so far");
        doomed.Kill();
        await survivor.SaysAsync($"{id} begins");
        output.WriteLine($"The run moved to the other worker in {sinceKill.Elapsed.TotalSeconds:0.0} s.");
        await Task.WhenAll(progressing, NodeProcess.UntilGoneAsync(solvers));

        await postgres.DownAsync();
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await client.GetAsync("/health")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync("/health/live")).StatusCode);
        await Task.Delay(2000);
        await postgres.UpAsync();
        await TestApp.UntilAsync(() => client.GetAsync("/health"), answer => answer.IsSuccessStatusCode);

        // The page is still live, the solve went on through the restart, and the queue takes new runs.
        var renamed = page.ShowsAsync("After the restart");
        await here.Get<ScenarioStore>().RenameAsync(owner, scenario, "After the restart", "");
        await renamed;
        await UntilAsync(run => run.Progress is { PlansHash: not null, Approaches: [{ Points: [.., { Cost: not null }] }, ..] });
        await there.Get<RunRequests>().StopAsync(owner, id);
        Assert.True(await UntilAsync(run => !run.IsActive) is { State: RunState.Done, Tries: 2, Result.Best: not null }, survivor.Log);
        Assert.NotNull((await here.SolveAsync(owner, await there.AddScenarioAsync(owner, "shipping-tiny"))).Result?.Saving);
    }
}
