using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Tests.Api;

public sealed class ApiTests : IAsyncLifetime
{
    private TestApp app = null!;
    private Actor owner;
    private HttpClient api = null!;

    public async ValueTask InitializeAsync()
    {
        app = await TestApp.StartAsync();
        owner = await app.AddAccountAsync("owner");
        api = await app.ApiAsync(owner);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Fact]
    public async Task The_example_in_the_docs_works()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The example is a shell script.");
        var script = File.ReadAllText(Repository.PathOf("docs", "api.md")).Split("```bash")[1].Split("```")[0];
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("scenario.zip"), await Teamwork.Zip(TestApp.Case("location-paper")).ReadAsByteArrayAsync());
        var start = new ProcessStartInfo("bash", ["-euc", script]) { WorkingDirectory = folder.Path, RedirectStandardOutput = true };
        (start.Environment["HUB"], start.Environment["TOKEN"], start.Environment["no_proxy"]) = (app.Url, api.DefaultRequestHeaders.Authorization!.Parameter, "*");

        using var bash = Process.Start(start)!;
        var lines = (await bash.StandardOutput.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        await bash.WaitForExitAsync();

        Assert.Equal(0, bash.ExitCode);
        var run = JsonNode.Parse(lines[^2])!;
        Assert.Equal(("done", 2), ((string?)run["state"], (int)run["version"]!));
        Assert.True((double)run["result"]!["saving"]!["amount"]! > 9_064_770, "A higher service level makes pooling worth more.");
        Assert.Contains("Planning together saves", await (await app.ClientAsync()).GetStringAsync(lines[^1]));
    }

    [Fact]
    public async Task A_table_is_replaced_only_by_a_good_file_on_the_latest_version()
    {
        var table = $"/api/v1/scenarios/{await app.AddScenarioAsync(owner)}/tables/customers";
        var original = await api.GetStringAsync(table);

        Assert.Equal(HttpStatusCode.PreconditionRequired, (await PutAsync(table, original, null)).StatusCode);
        var bad = await PutAsync(table, original.Replace("C-1,10,", "C-1,ten,").Replace("C-3,16,", "C-3,-1,"), "\"1\"");
        Assert.Equal((HttpStatusCode.UnprocessableEntity, "application/problem+json"), (bad.StatusCode, bad.Content.Headers.ContentType!.MediaType));
        var problems = (await JsonAsync(bad))["problems"]!.AsArray();
        Assert.Equal(["customers 2 mean_demand", "customers 4 mean_demand"], problems.Select(p => $"{p!["table"]} {p["row"]} {p["column"]}"));

        var good = await PutAsync(table, original.Replace("C-1,10,", "C-1,11,"), "\"1\"");
        Assert.Equal((2, "\"2\""), ((int)(await JsonAsync(good))["version"]!, good.Headers.ETag!.Tag));
        Assert.Equal(HttpStatusCode.PreconditionFailed, (await PutAsync(table, original, "\"1\"")).StatusCode);
        Assert.Equal(original, await api.GetStringAsync($"{table}?version=1"));
    }

    [Fact]
    public async Task Bad_requests_get_problem_documents()
    {
        var runs = $"/api/v1/scenarios/{await app.AddScenarioAsync(owner)}/runs";
        (HttpStatusCode Status, HttpResponseMessage Answer)[] answers =
        [
            (HttpStatusCode.UnprocessableEntity, await api.PostAsync("/api/v1/scenarios?name=N", new StringContent("not a zip"))),
            (HttpStatusCode.UnprocessableEntity, await api.PostAsJsonAsync(runs, new { time_limit = -1 })),
            (HttpStatusCode.BadRequest, await api.PostAsJsonAsync(runs, new { time_limit = "soon" })),
            (HttpStatusCode.BadRequest, await api.PostAsJsonAsync(runs, new { timelimit = 5 })),
            (HttpStatusCode.BadRequest, await api.PostAsync(runs, new StringContent("time_limit=5"))),
            (HttpStatusCode.UnprocessableEntity, await api.PostAsJsonAsync(runs, new { approaches = new[] { "best" } })),
            (HttpStatusCode.NotFound, await api.GetAsync("/api/v1/scenarios/not-an-id")),
            (HttpStatusCode.Unauthorized, await (await app.ClientAsync()).GetAsync("/api/v1/scenarios")),
        ];

        Assert.All(answers, a => Assert.Equal((a.Status, "application/problem+json"), (a.Answer.StatusCode, a.Answer.Content.Headers.ContentType?.MediaType)));
    }

    [Fact]
    public async Task Bodies_are_taken_as_curl_sends_them()
    {
        using var form = new MultipartFormDataContent { { Teamwork.Zip(TestApp.Case("location-paper")), "file", "scenario.zip" } };
        var links = $"/api/v1/scenarios/{(await JsonAsync(await api.PostAsync("/api/v1/scenarios?name=N", form)))["id"]}/links";

        var untyped = await api.PostAsync(links, new StringContent("""{"include_data": true}""", null, "application/x-www-form-urlencoded"));

        Assert.Contains("Download the data", await api.GetStringAsync((string?)(await JsonAsync(untyped))["url"]));
        Assert.Equal(HttpStatusCode.Created, (await api.PostAsync(links, null)).StatusCode);
    }

    [Fact]
    public async Task OpenApi_describes_every_request()
    {
        var document = await JsonAsync(await api.GetAsync("/api/v1/openapi.json"));
        var paths = document["paths"]!.AsObject();

        Assert.Contains("number", document["components"]!["schemas"]!["RunRequest"]!["properties"]!["gap"]!["type"]!.ToJsonString());
        Assert.Equal(25, paths.Sum(path => path.Value!.AsObject().Count));
        Assert.NotNull(paths["/api/v1/scenarios/{id}/tables/{table}"]!["put"]!["requestBody"]!["content"]!["text/csv"]);
    }

    [Fact]
    public async Task The_hub_streams_progress_until_access_ends_and_a_stop_keeps_the_best_plan()
    {
        var scenario = await app.AddScenarioAsync(owner, Operations.Endless.Case);
        var viewer = await app.AddColleagueAsync(owner, scenario, Role.Viewer);
        var run = (await app.Get<RunRequests>().StartAsync(owner, scenario, Operations.Endless.Options)).Id;
        var token = await app.Get<TokenStore>().IssueAsync(viewer, "Hub");
        await using var hub = new HubConnectionBuilder().WithUrl($"{app.Url}/hubs/runs?access_token={token}").Build();
        await hub.StartAsync();

        double? seen = null;
        await Assert.ThrowsAsync<HubException>(async () =>
        {
            await foreach (var view in hub.StreamAsync<JsonNode>("Watch", run))
            {
                if (seen is null && (seen = (double?)view["progress"]?["cost"]) is not null)
                {
                    await app.Get<GrantStore>().SetAsync(owner, scenario, viewer.Id, null);
                }
            }
        });
        Assert.Equal(HttpStatusCode.Accepted, (await api.PostAsync($"/api/v1/runs/{run}/stop", null)).StatusCode);

        var ended = await app.EndOfAsync(owner, run);
        Assert.Equal((RunState.Done, true), (ended.State, ended.StopRequested));
        Assert.InRange(ended.Result!.Best!.TotalCost!.Value, 1, seen!.Value + 0.01);
    }

    private static async Task<JsonNode> JsonAsync(HttpResponseMessage answer) => JsonNode.Parse(await answer.Content.ReadAsStringAsync())!;

    private async Task<HttpResponseMessage> PutAsync(string path, string csv, string? version)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, path) { Content = new StringContent(csv) };
        request.Headers.TryAddWithoutValidation("If-Match", version);
        return await api.SendAsync(request);
    }
}
