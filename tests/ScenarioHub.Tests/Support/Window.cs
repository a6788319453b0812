using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace ScenarioHub.Tests.Support;

/// <summary>One user's browser window.</summary>
internal sealed class Window : IAsyncDisposable
{
    /// <summary>Every rule of axe runs. Describing each element that passes would take most of the time.</summary>
    private const string Audit = """
        async () => (await axe.run({ resultTypes: ['violations'] })).violations
            .map(rule => `${rule.id}: ${rule.nodes.slice(0, 3).map(node => node.html).join(' | ')}`)
        """;

    private static readonly string AxeScript = new BundledAxeScriptProvider().GetScript();

    private readonly ConcurrentQueue<string> faults = [];

    public Window(IPage page, string origin)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        page.Request += (_, request) => Note(!new Uri(request.Url).IsLoopback && request.Url.StartsWith("http", StringComparison.Ordinal), $"{request.Url} is not {origin}");
    }

    public IPage Page { get; }

    /// <summary>Opens a page, and waits until it takes clicks.</summary>
    public async Task GoAsync(string path)
    {
        await Page.GotoAsync(path);
        await ReadyAsync();
    }

    public Task ReadyAsync() => Expect(Page.Locator("[data-interactive=false]")).ToHaveCountAsync(0);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    /// <summary>Waits until the page shows this text.</summary>
    public Task SeesAsync(string text) => Expect(Page.Locator("body")).ToContainTextAsync(text, new() { UseInnerText = true });

    public async Task EditCellAsync(string label, string value)
    {
        await Field(label).FillAsync(value);
        await Field(label).PressAsync("Tab");
    }

    public async Task DropAsync(params (string Name, string Text)[] files)
    {
        // Blazor listens to a file field only a round trip after it has drawn it, and marks the field when it does.
        await Page.WaitForFunctionAsync(
            "() => document.querySelector('input[type=file]')?._blazorInputFileNextFileId !== undefined");
        await Page.Locator("input[type=file]").SetInputFilesAsync(
            files.Select(f => new FilePayload { Name = f.Name, MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(f.Text) }));
    }

    /// <summary>Waits for every chart and map that is on show.</summary>
    public Task DrawnAsync() =>
        Page.WaitForFunctionAsync("() => [...document.querySelectorAll('sh-chart, sh-map')].every(e => e.dataset.drawn || !e.checkVisibility())");

    /// <summary>Checks the page for accessibility, script errors and requests to other hosts. With SCREENSHOTS set, saves it there.</summary>
    public async Task CheckAsync(string name)
    {
        await DrawnAsync();
        await Page.Mouse.MoveAsync(0, 0);
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
        }

        // Colours are judged as they end up, not halfway through a fade.
        await Page.EvaluateAsync("() => document.getAnimations().filter(a => a.effect.getComputedTiming().endTime < Infinity).forEach(a => a.finish())");

        if (!await Page.EvaluateAsync<bool>("() => 'axe' in window"))
        {
            await Page.EvaluateAsync($"() => {{ {AxeScript}\n}}");
        }

        var violations = await Page.EvaluateAsync<string[]>(Audit);
        string[] problems = [.. violations, .. faults];
        Assert.True(problems.Length == 0, $"{name}:\n{string.Join('\n', problems)}");
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            faults.Enqueue(text);
        }
    }
}
