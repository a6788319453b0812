using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;

namespace ScenarioHub.Tests.Operations;

[Collection(QueueRig.Collection)]
public sealed class ProcessTests
{
    [Fact]
    public async Task Kills_at_random_moments_lose_nothing_and_leave_no_orphan()
    {
        using var trial = new KillTrial(seed: 1);

        var figures = await trial.RunAsync(kills: 3);

        Assert.True(figures is { Versions: >= 2, Runs: >= 1 }, figures.ToString());
    }

    [Fact]
    public async Task A_start_that_cannot_succeed_says_why_in_one_line()
    {
        await using var app = await TestApp.StartAsync();
        using var other = new TempFolder();
        var nowhere = $"Host=127.0.0.1;Port={Postgres.FreePort()};Database=hub;Password=hush";
        (Dictionary<string, string?> Environment, string[] Args, int Code, string Words)[] starts =
        [
            ([], ["--data", other.Path, "--urls", app.Url], 1, "is taken"),
            ([], ["--data", app.DataFolder, "--urls", NodeProcess.AnyPort], 1, "Another ScenarioHub is running on"),
            ([], ["--data", other.Path, "--urls", "5080"], 2, "is not an address to listen on"),
            (new() { ["ScenarioHub__Postgres"] = nowhere }, ["worker"], 1, "The database cannot be opened (PostgreSQL at 127.0.0.1:"),
            (new() { ["ScenarioHub__Postgres"] = "postgres://me:hush@127.0.0.1/hub" }, ["worker"], 2, "must be a connection string"),
            (new() { ["ScenarioHub__RunsAtOnce"] = "0" }, ["worker"], 2, "RunsAtOnce must be between 1 and"),
            ([], ["worker"], 2, "A worker needs PostgreSQL"),
        ];

        await Task.WhenAll(starts.Select(async start =>
        {
            using var node = new NodeProcess(start.Environment, start.Args);
            Assert.True(start.Code == await node.ExitCodeAsync(), node.Log);
            Assert.Contains(start.Words, Assert.Single(node.Log.Split('\n')));
            Assert.DoesNotContain("hush", node.Log);
        }));
    }

    [Fact]
    public async Task A_node_outlives_a_killed_migration_logs_json_exports_metrics_and_stops_in_good_order()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It sends a POSIX signal.");
        using var data = new TempFolder();
        await LeaveMigrationLockAsync(data.PathOf("scenariohub.db"));
        var exported = "";
        var builder = WebApplication.CreateSlimBuilder(["--urls", NodeProcess.AnyPort]);
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.MapPost("/own/path", async (HttpRequest request) => exported = await new StreamReader(request.Body).ReadToEndAsync());
        await collector.StartAsync();

        using var node = NodeProcess.Serve(data.Path, new()
        {
            ["Logging__Console__FormatterName"] = "json",
            ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = $"{collector.Urls.First()}/own/path",
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "200",
        });
        using var client = new HttpClient { BaseAddress = new Uri(await node.UrlAsync()) };

        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync("/health")).StatusCode);
        await TestApp.UntilAsync(() => client.GetStringAsync("/health/details"), text => text == """{"database":"healthy","queue":"healthy"}""");
        await TestApp.UntilAsync(() => Task.FromResult(exported), text => text.Contains("scenariohub.runs.active") && text.Contains("http.server.request.duration"));
        var entries = (await node.SaysAsync("set-up token")).Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(client.BaseAddress.ToString(), (string?)entries[^1]["State"]!["Url"]);
        Assert.Equal(3, entries.Count);
        await NodeProcess.SignalAsync(node.Id, "TERM");
        Assert.Equal(0, await node.ExitCodeAsync());
    }

    /// <summary>What EF leaves in a SQLite file when it is killed as it migrates.</summary>
    private static async Task LeaveMigrationLockAsync(string file)
    {
        await using var connection = new SqliteConnection($"Data Source={file};Pooling=false");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(
            "CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT); INSERT INTO __EFMigrationsLock VALUES (1, '2027-01-01')", connection);
        await command.ExecuteNonQueryAsync();
    }
}
