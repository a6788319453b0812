using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using ScenarioHub.Hosting;

namespace ScenarioHub.Tests.Operations;

/// <summary>infra/nginx.conf in the real nginx, with only its ports, paths and name server changed. The test plays a load balancer.</summary>
public sealed class NginxTests : IAsyncDisposable
{
    private const string Program = "/usr/sbin/nginx";

    private readonly TempFolder folder = new();
    private readonly NameServer names = new();
    private readonly Dictionary<string, WebApplication> nodes = [];
    private readonly int nodePort = Postgres.FreePort();
    private Process? nginx;
    private int cutOff;

    [Fact]
    public async Task It_keeps_clients_apart_and_finds_a_node_that_has_come_back_at_a_new_address()
    {
        Assert.SkipUnless(File.Exists(Program) || Environment.GetEnvironmentVariable("CI") == "true", "nginx is not installed.");
        await StartNodeAsync("web1", "127.0.0.1");
        await StartNodeAsync("web2", "127.0.0.2");
        using var balancer = await StartNginxAsync();
        async Task<string> AskAsync(string client, string path = "/", string? body = null)
        {
            using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
            request.Headers.Add("X-Forwarded-For", client);
            request.Content = body is null ? null : new StringContent(body);
            using var answer = await balancer.SendAsync(request);
            return answer.IsSuccessStatusCode ? await answer.Content.ReadAsStringAsync() : $"{(int)answer.StatusCode}";
        }

        var clients = Enumerable.Range(1, 12).Select(number => $"203.0.113.{number}").ToList();
        var answers = await Task.WhenAll(clients.Select(client => AskAsync(client)));
        Assert.Equal(clients.Select(client => $"{client} https 0"), answers.Select(answer => answer["web1 ".Length..]));
        Assert.Equal(["web1", "web2"], answers.Select(answer => answer[..4]).Distinct().Order());
        Assert.Equal(answers, await Task.WhenAll(clients.Select(client => AskAsync(client))));
        var ofSecond = clients[Array.FindIndex(answers, answer => answer.StartsWith("web2", StringComparison.Ordinal))];

        // A write that a node had begun on is not sent to the other.
        Assert.Equal(("502", 1), (await AskAsync(ofSecond, "/cut-off", "a save"), cutOff));

        // The node is down: first at its old address, then with none.
        var upload = new string('x', 3_000_000);
        await nodes["web2"].StopAsync();
        Assert.Equal($"web1 {ofSecond} https {upload.Length}", await AskAsync(ofSecond, body: upload));
        names.Addresses.TryRemove("web2", out _);
        await TestApp.UntilAsync(() => AskAsync(ofSecond), _ => File.ReadAllText(folder.PathOf("error.log")).Contains("could not be resolved"));
        Assert.Equal($"web1 {ofSecond} https {upload.Length}", await AskAsync(ofSecond, body: upload));

        await nodes["web2"].DisposeAsync();
        await StartNodeAsync("web2", "127.0.0.3");
        await TestApp.UntilAsync(() => AskAsync(ofSecond), answer => answer == $"web2 {ofSecond} https 0");
    }

    public async ValueTask DisposeAsync()
    {
        nginx?.Kill();
        nginx?.WaitForExit();
        nginx?.Dispose();
        foreach (var node in nodes.Values)
        {
            await node.DisposeAsync();
        }

        names.Dispose();
        folder.Dispose();
    }

    /// <summary>A node says who it is, whom it takes the client for, and how much it was sent.</summary>
    private async Task StartNodeAsync(string name, string address)
    {
        var builder = WebApplication.CreateSlimBuilder(["--urls", $"http://{address}:{nodePort}"]);
        builder.Logging.ClearProviders();
        builder.Services.AddSingleton(new SiteOptions());
        var node = builder.Build();
        node.UseTrustedProxies();
        node.Map("/", async (HttpRequest request) =>
        {
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            return $"{name} {request.HttpContext.Connection.RemoteIpAddress} {request.Scheme} {body.Length}";
        });
        node.MapPost("/cut-off", (HttpRequest request) =>
        {
            Interlocked.Increment(ref cutOff);
            request.HttpContext.Abort();
        });
        await node.StartAsync();
        nodes[name] = node;
        names.Addresses[name] = IPAddress.Parse(address);
    }

    private async Task<HttpClient> StartNginxAsync()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(folder.PathOf("fullchain.pem"), certificate.ExportCertificatePem());
        File.WriteAllText(folder.PathOf("privkey.pem"), key.ExportPkcs8PrivateKeyPem());
        var port = Postgres.FreePort();
        (string Shipped, string Here)[] changes =
        [
            ("resolver 127.0.0.11 valid=5s", $"resolver {names.EndPoint} valid=1s"),
            ("# set_real_ip_from 10.0.0.0/24", "set_real_ip_from 127.0.0.1"),
            (":8080", $":{nodePort}"),
            ("listen 80;", $"listen unix:{folder.PathOf("plain.sock")};"),
            ("listen 443", $"listen 127.0.0.1:{port}"),
            ("/etc/nginx/certs", folder.Path),
        ];
        var site = File.ReadAllText(Repository.PathOf("infra", "nginx.conf"));
        foreach (var (shipped, here) in changes)
        {
            Assert.Contains(shipped, site);
            site = site.Replace(shipped, here);
        }

        string[] kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var temporary = string.Concat(kinds.Select(kind => $"{kind}_temp_path {kind};"));
        File.WriteAllText(folder.PathOf("nginx.conf"), $"daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {temporary}\n{site} }}");
        nginx = Process.Start(Program, ["-p", folder.Path, "-c", "nginx.conf", "-e", "error.log", "-g", "error_log error.log;"]);
        await TestApp.UntilAsync(() => Task.FromResult(nginx.HasExited || File.Exists(folder.PathOf("pid"))), started => started);
        Assert.False(nginx.HasExited, File.ReadAllText(folder.PathOf("error.log")));
        var thumbprint = certificate.Thumbprint;
        var handler = new HttpClientHandler { ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown?.Thumbprint == thumbprint };
        return new HttpClient(handler) { BaseAddress = new Uri($"https://127.0.0.1:{port}") };
    }
}
