using Microsoft.Extensions.FileProviders;
using MudBlazor.Services;
using ScenarioHub.Accounts;
using ScenarioHub.Api;
using ScenarioHub.Downloads;
using ScenarioHub.Models.Contract;
using ScenarioHub.Security;
using ScenarioHub.Shell;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Hosting;

internal static class WebApp
{
    public const string DefaultUrl = "http://localhost:5080";

    public static WebApplication Build(IReadOnlyDictionary<string, string?> overrides, Action<IServiceCollection>? configure = null)
    {
        // With any other content root, a published app serves its static files empty.
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "scenariohub", Args = WorkspaceHosting.HostArguments });
        builder.WebHost.UseStaticWebAssets();
        builder.AddWorkspace(overrides);
        if (new[] { WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey }.All(key => string.IsNullOrEmpty(builder.Configuration[key])))
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }

        AddServices(builder);
        configure?.Invoke(builder.Services);
        var app = builder.Build();
        app.UseTrustedProxies();
        AddMiddleware(app);
        MapRoutes(app);
        return app;
    }

    public static async Task StartAsync(WebApplication app)
    {
        // Routes are worked out on first use, which takes long the first time. The other core does that while the database opens.
        var routes = Task.Run(() => ((IEndpointRouteBuilder)app).DataSources.Sum(source => source.Endpoints.Count));
        await Node.StartAsync(app, routes);
        var address = app.Urls.First().Replace("0.0.0.0", "localhost").Replace("[::]", "localhost");
        LastAddress.Write(app.Services.GetRequiredService<WorkspaceOptions>(), address);
        var home = app.Services.GetRequiredService<SiteOptions>().UrlOf("", address);
        if (await SetupTokenAsync(app) is { } token)
        {
            app.Log().LogWarning("Open {Url} in a browser to make the administrator. From another machine, the set-up token is {Token}", home, token);
        }
        else
        {
            app.Log().LogInformation("Open {Url} in a browser. Ctrl+C stops the server.", home);
        }
    }

    /// <summary>On a full disk there can be no token, but what is stored can still be served.</summary>
    private static async Task<string?> SetupTokenAsync(WebApplication app)
    {
        try
        {
            return await app.Services.GetRequiredService<AccountStore>().IssueSetupTokenAsync();
        }
        catch (Exception exception) when (StorageFault.Of(exception) is { } fault)
        {
            app.Log().LogWarning("No set-up token could be made: {Reason}", fault.Detail);
            return null;
        }
    }

    private static void AddServices(WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services.AddRazorComponents().AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = 512 * 1024); // Files arrive in pieces of half this size.
        services.AddMudServices(Theme.StyleMessages);
        services.ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions));
        services.AddProblemDetails();
        services.AddResponseCompression(compression => compression.EnableForHttps = true);
        services.AddApi();
        services.AddRateLimits();
        builder.AddSignIn();
    }

    private static void AddMiddleware(WebApplication app)
    {
        app.UseSecurityHeaders();
        app.UseErrorAnswers();
        app.UseWhen(http => http.Request.Path.StartsWithSegments("/assets"), assets => assets.UseResponseCompression().UseStaticFiles(new StaticFileOptions
        {
            RequestPath = "/assets",
            FileProvider = new PhysicalFileProvider(Path.Combine(AppContext.BaseDirectory, "assets")),
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
        }));
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
        app.UseStaleFormAnswer();
        app.UsePageQueryCheck();
    }

    private static void MapRoutes(WebApplication app)
    {
        app.MapStaticAssets();
        app.MapHealth();
        app.MapSignIn();
        app.MapDownloads();
        app.MapApi();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = null);
    }
}
