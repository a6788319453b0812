using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using ScenarioHub.Hosting;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Tests.Support;

/// <summary>The real app on a free loopback port, with a data folder of its own. Solvers run in child processes, as always.</summary>
internal sealed partial class TestApp : IAsyncDisposable
{
    public const string Password = "correct horse battery";

    private readonly TempFolder data = new();
    private readonly Dictionary<string, string?> settings;
    private readonly Action<IServiceCollection>? configure;

    private TestApp(Dictionary<string, string?> settings, Action<IServiceCollection>? configure) => (this.settings, this.configure) = (settings, configure);

    public WebApplication Host { get; private set; } = null!;

    public string Url => Host.Urls.First();

    public string DataFolder => data.Path;

    public static TableSet Case(string name) => ScenarioReader.Read(Repository.Case(name), Catalog.Schemas).Tables;

    /// <summary>Settings are keys of the "ScenarioHub" section.</summary>
    public static async Task<TestApp> StartAsync(Dictionary<string, string?>? settings = null, Action<IServiceCollection>? configure = null)
    {
        var app = new TestApp(settings ?? [], configure);
        await app.ServeAsync("http://127.0.0.1:0");
        return app;
    }

    /// <summary>Waits for something that must come, however busy the machine is.</summary>
    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (true)
        {
            if (await read() is var value && holds(value))
            {
                return value;
            }

            await Task.Delay(100, patience.Token);
        }
    }

    /// <summary>Fills in and sends the form of a page, with its antiforgery token.</summary>
    public static async Task<HttpResponseMessage> SubmitAsync(HttpClient client, string page, params (string Name, string Value)[] fields)
    {
        var token = AntiforgeryField().Match(await client.GetStringAsync(page)).Groups[1].Value;
        (string Name, string Value)[] all = [("_handler", "account"), ("__RequestVerificationToken", token), .. fields];
        return await client.PostAsync(page, new FormUrlEncodedContent(all.Select(f => KeyValuePair.Create(f.Name, f.Value))));
    }

    public T Get<T>()
        where T : notnull => Host.Services.GetRequiredService<T>();

    /// <summary>An account NAME@example.com with the usual password.</summary>
    public async Task<Actor> AddAccountAsync(string name, bool admin = false) =>
        new((await Get<AccountStore>().CreateAsync($"{name}@example.com", name, admin, Password)).Id);

    public async Task<Guid> AddScenarioAsync(Actor owner, string caseName = "location-paper", string? name = null) =>
        (await Get<ScenarioStore>().CreateAsync(owner, name ?? caseName, Case(caseName), "Uploaded")).Id;

    public async Task<Run> SolveAsync(Actor actor, Guid scenario, SolveOptions? options = null) =>
        await EndOfAsync(actor, (await Get<RunRequests>().StartAsync(actor, scenario, options ?? new SolveOptions())).Id);

    public Task<Run> EndOfAsync(Actor actor, Guid run) => UntilAsync(() => Get<RunStore>().GetAsync(actor, run), r => !r.IsActive);

    /// <summary>A client that keeps cookies and follows no redirect; with a name, signed in as that account.</summary>
    public async Task<HttpClient> ClientAsync(string? name = null, CookieContainer? cookies = null)
    {
        var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, CookieContainer = cookies ?? new() }) { BaseAddress = new Uri(Url) };
        if (name is not null)
        {
            var answer = await SubmitAsync(client, "/sign-in", ("email", $"{name}@example.com"), ("password", Password));
            Assert.Equal(HttpStatusCode.Redirect, answer.StatusCode);
        }

        return client;
    }

    /// <summary>Stops, and starts again on the same data and port.</summary>
    public async Task RestartAsync()
    {
        var url = Url;
        await StopAsync();
        await ServeAsync(url);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        data.Dispose();
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]+)\"")]
    private static partial Regex AntiforgeryField();

    private async Task ServeAsync(string url)
    {
        var overrides = Overrides.Of(data.Path, url);
        overrides["Logging:LogLevel:ScenarioHub"] = overrides["Logging:LogLevel:Microsoft.Hosting.Lifetime"] = "Error";
        foreach (var (key, value) in settings)
        {
            overrides[$"ScenarioHub:{key}"] = value;
        }

        Host = WebApp.Build(overrides, services =>
        {
            // The real number of rounds is meant to be slow.
            services.Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 1_000);
            configure?.Invoke(services);
        });
        await WebApp.StartAsync(Host);
    }

    private async Task StopAsync()
    {
        await Host.StopAsync();
        await Host.DisposeAsync();
    }
}
