using System.Net;
using Microsoft.Playwright;

namespace ScenarioHub.Tests.Support;

/// <summary>One Chromium for all journeys: the one named by CHROMIUM, else one on the path, else one that Playwright fetches.</summary>
internal static class Browser
{
    private const float Patience = 90_000;

    private static readonly Lazy<Task<IBrowser>> Shared = new(LaunchAsync);

    /// <summary>A window with cookies of its own; with a name, signed in as that account.</summary>
    public static async Task<Window> OpenAsync(TestApp app, string? name = null, string path = "/")
    {
        var browser = await Shared.Value;
        var context = await browser.NewContextAsync(new()
        {
            BaseURL = app.Url,
            ViewportSize = new() { Width = 1280, Height = 900 },
            ReducedMotion = ReducedMotion.Reduce,
        });
        context.SetDefaultTimeout(Patience);
        var cookies = new CookieContainer();
        using var client = await app.ClientAsync(name, cookies);
        await context.AddCookiesAsync(cookies.GetAllCookies().Select(c => new Microsoft.Playwright.Cookie { Name = c.Name, Value = c.Value, Url = app.Url }));
        var window = new Window(await context.NewPageAsync(), app.Url);
        await window.GoAsync(path);
        return window;
    }

    /// <summary>The headless shell is preferred: it draws no tab strip or address bar for each window.</summary>
    private static string? FindOnPath()
    {
        string[] names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome.exe"];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
    }

    private static async Task<IBrowser> LaunchAsync()
    {
        SetDefaultExpectTimeout(Patience);
        var installed = Environment.GetEnvironmentVariable("CHROMIUM") ?? FindOnPath();
        if (installed is null && Microsoft.Playwright.Program.Main(["install", "chromium"]) != 0)
        {
            throw new InvalidOperationException("No browser could be fetched. Install Chromium, or name one in the variable CHROMIUM.");
        }

        return await (await Playwright.CreateAsync()).Chromium.LaunchAsync(new() { ExecutablePath = installed, Args = ["--disable-gpu", "--disable-quic"] });
    }
}
