using System.Diagnostics;
using System.Net;

namespace ScenarioHub.LoadBenchmarks;

/// <summary>The app as a process of its own, with a solve running all the while. It and this driver share the machine.</summary>
internal sealed class LoadBenchmark(NodeProcess node, HttpClient client, CookieContainer cookies, ApiClient api, List<Guid> scenarios)
{
    private const int OpenPages = 100, Requests = 300, Saves = 20, Stops = 3;
    private const string Shown = "Solved from version";

    private static readonly TimeSpan BetweenRequests = TimeSpan.FromMilliseconds(100);

    private readonly Timings timings = new();
    private readonly Random random = new(1);

    public static async Task RunAsync(string folder)
    {
        var token = (await Cli.RunAsync("token", "owner@example.com", "--data", folder)).Output.Trim();
        using var node = NodeProcess.Serve(folder);
        var (url, cookies) = (await node.UrlAsync(), new CookieContainer());
        using var client = new HttpClient(new HttpClientHandler { CookieContainer = cookies, AllowAutoRedirect = false }) { BaseAddress = new Uri(url) };
        using var api = new ApiClient(url, token);
        await TestApp.SubmitAsync(client, "/sign-in", ("email", "owner@example.com"), ("password", TestApp.Password));
        var scenarios = (await api.GetAsync("scenarios?search=Scenario")).AsArray().OrderBy(s => (string?)s!["name"]).Select(s => (Guid)s!["id"]!);
        await new LoadBenchmark(node, client, cookies, api, [.. scenarios]).MeasureAsync();
    }

    private static long PeakMegabytes(int id)
    {
        using var process = Process.GetProcessById(id);
        return process.PeakWorkingSet64 >> 20;
    }

    private async Task MeasureAsync()
    {
        var solving = await api.UploadAsync("workforce-ds1");
        var run = await SolveAsync(solving);
        var pages = new List<OpenPage>();
        foreach (var scenario in scenarios.Take(OpenPages))
        {
            await timings.TimeAsync(async () => pages.Add(await OpenPage.OpenAsync(client, cookies, $"/scenarios/{scenario}", Shown)), "Open a result page, until interactive");
        }

        pages.Add(await OpenPage.OpenAsync(client, cookies, $"/runs/{run}", "Best cost so far"));
        await BrowseAsync(run);
        for (var i = 0; i < Saves; i++)
        {
            await SaveAsync(scenarios[i], pages[i]);
        }

        Assert.All(pages, page => Assert.True(page.IsOpen, page.Error));
        Assert.Equal("running", (string?)(await api.GetAsync($"runs/{run}"))["state"]);
        var memory = $"Peak memory: the app {PeakMegabytes(node.Id):N0} MB, its solver {node.Solvers.Sum(PeakMegabytes):N0} MB.";
        for (var stop = 0; stop < Stops; stop++)
        {
            await StopAsync(stop == 0 ? run : await SolveAsync(solving));
        }

        timings.Print();
        Console.WriteLine(memory);
        await Task.WhenAll(pages.Select(page => page.DisposeAsync().AsTask()));
    }

    private async Task<Guid> SolveAsync(Guid scenario)
    {
        // A large case that is asked for a gap of zero keeps the cores busy until it is stopped.
        var run = await api.SolveAsync(scenario, timeLimit: 900, gap: 0);
        await api.FirstPlanOfAsync(run);
        return run;
    }

    /// <summary>Requests go out on a fixed beat, answered or not, so a stall counts against every request that it delays.</summary>
    private async Task BrowseAsync(Guid run)
    {
        var answers = new List<Task>();
        using var beat = new PeriodicTimer(BetweenRequests);
        while (answers.Count < Requests && await beat.WaitForNextTickAsync())
        {
            var scenario = $"/scenarios/{scenarios[random.Next(scenarios.Count)]}";
            var (page, path) = (answers.Count % 10) switch
            {
                0 => ("home", "/"),
                5 => ("home", $"/?search={random.Next(100)}"),
                1 or 6 => ("data", $"{scenario}/data"),
                2 => ("history", $"{scenario}/history"),
                7 => ("run", $"/runs/{run}"),
                _ => ("results", scenario),
            };
            answers.Add(timings.TimeAsync(() => client.GetByteArrayAsync(path), $"Page: {page}", "All pages"));
        }

        await Task.WhenAll(answers);
    }

    private async Task SaveAsync(Guid scenario, OpenPage page)
    {
        var version = await api.VersionAsync(scenario);
        var settings = (await api.TableAsync(scenario, "settings", version)).Replace(", version ", ", version 1");
        await timings.TimeAsync(
            () => Task.WhenAll(page.ShowsAsync($"{version + 1}"), api.PutAsync(scenario, "settings", version, settings)), "Save a version, until an open page shows it");
    }

    private Task StopAsync(Guid run) => timings.TimeAsync(
        async () =>
        {
            await api.StopAsync(run);
            Assert.Equal("done", (string?)(await api.EndOfAsync(run))["state"]);
        },
        "Stop a run, until its best plans are saved");
}
