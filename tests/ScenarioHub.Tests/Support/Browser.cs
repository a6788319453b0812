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
        var context = await (await Shared.Value).NewContextAsync(new() { BaseURL = app.Url, ViewportSize = new() { Width = 1280, Height = 900 } });
        context.SetDefaultTimeout(Patience);
        var cookies = new CookieContainer();
        using var client = await app.ClientAsync(name, cookies);
        await context.AddCookiesAsync(cookies.GetAllCookies().Select(c => new Microsoft.Playwright.Cookie { Name = c.Name, Value = c.Value, Url = app.Url }));
        var window = new Window(await context.NewPageAsync(), app.Url);
        await window.GoAsync(path);
        return window;
    }

    private static async Task<IBrowser> LaunchAsync()
    {
        SetDefaultExpectTimeout(Patience);
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
        var installed = Environment.GetEnvironmentVariable("CHROMIUM") ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (installed is null && Microsoft.Playwright.Program.Main(["install", "chromium"]) != 0)
        {
            throw new InvalidOperationException("No browser could be fetched. Install Chromium, or name one in the variable CHROMIUM.");
        }

        return await (await Playwright.CreateAsync()).Chromium.LaunchAsync(new() { ExecutablePath = installed, Args = ["--disable-gpu", "--disable-quic"] });
    }
}
