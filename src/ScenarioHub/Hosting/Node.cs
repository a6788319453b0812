using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Hosting;

/// <summary>What a web node and a worker share: how they start, and how they say that they are well.</summary>
internal static class Node
{
    public static ILogger Log(this IHost host) => host.Services.GetRequiredService<ILoggerFactory>().CreateLogger("ScenarioHub");

    /// <summary>Opens the database, waits for any other preparation, and then serves.</summary>
    public static async Task StartAsync(IHost host, Task? preparation = null)
    {
        var urls = host.Services.GetRequiredService<IConfiguration>()[WebHostDefaults.ServerUrlsKey];
        if (urls?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).FirstOrDefault(url => !IsAddress(url)) is { } wrong)
        {
            throw new BadInputException($"{Cells.Quote(wrong)} is not an address to listen on. Write it as {WebApp.DefaultUrl} or http://0.0.0.0:8080.");
        }

        var database = host.Services.GetRequiredService<Database>();
        await Task.WhenAll(OpenAsync(database), preparation ?? Task.CompletedTask);
        try
        {
            await host.StartAsync();
        }
        catch (IOException exception) when (exception.InnerException is AddressInUseException)
        {
            throw new IOException($"The port of {urls} is taken, perhaps by another ScenarioHub. Choose another, as in --urls http://localhost:5081.", exception);
        }
        catch (SocketException exception)
        {
            throw new IOException($"This machine cannot listen on {urls}: {exception.Message}. Choose another address with --urls.", exception);
        }

        host.Log().LogInformation("Data is kept in {Place}", database.Place);
        if (database.CopyBeforeUpgrade is { } copy)
        {
            host.Log().LogWarning("The database was upgraded. A backup of it as it was is kept in {Copy}", copy);
        }

        foreach (var url in (host as WebApplication)?.Urls ?? [])
        {
            host.Log().LogInformation("Now listening on: {Url}", url);
        }
    }

    /// <summary>/health is 200 while the database answers. /health/live is 200 while the process does, and /health/details names each check.</summary>
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        // These come before sign-in, which would need the database itself.
        routes.MapHealthChecks("/health").ShortCircuit();
        routes.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).ShortCircuit();
        routes.MapHealthChecks("/health/details", new HealthCheckOptions { ResponseWriter = WriteDetailsAsync }).ShortCircuit();
    }

    private static async Task OpenAsync(Database database)
    {
        await database.ClaimAsync();
        await database.MigrateAsync();
    }

    private static Task WriteDetailsAsync(HttpContext http, HealthReport report) =>
        http.Response.WriteAsJsonAsync(report.Entries.ToDictionary(check => check.Key, check => check.Value.Status.ToString().ToLowerInvariant()));

    private static bool IsAddress(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            return address is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= ushort.MaxValue } and not { Host: "localhost", Port: 0, IsUnixPipe: false }
                && (address.IsUnixPipe || address.IsNamedPipe || address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
