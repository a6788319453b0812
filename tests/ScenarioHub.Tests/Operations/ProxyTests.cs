using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using ScenarioHub.Hosting;

namespace ScenarioHub.Tests.Operations;

/// <summary>The requests are made up in memory; nothing is sent to these addresses.</summary>
public sealed class ProxyTests
{
    [Theory]
    [InlineData("127.0.0.1", "", true)]
    [InlineData("192.0.2.9", "", false)]
    [InlineData("192.0.2.9", "198.51.100.1, 192.0.2.0/24", true)]
    [InlineData("::ffff:192.0.2.9", "192.0.2.9", true)]
    [InlineData("192.0.2.10", "192.0.2.9", false)]
    public async Task Forwarded_headers_count_only_from_a_trusted_proxy(string peer, string trusted, bool believed)
    {
        await using var services = new ServiceCollection().AddLogging().AddSingleton(new SiteOptions { TrustedProxies = trusted }).BuildServiceProvider();
        var app = new ApplicationBuilder(services);
        app.UseTrustedProxies();
        var http = new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Parse(peer) }, Request = { Scheme = "http" } };
        (http.Request.Headers["X-Forwarded-For"], http.Request.Headers["X-Forwarded-Proto"]) = ("127.0.0.1, 203.0.113.7", "https");

        await app.Build()(http);

        Assert.Equal(believed ? ("203.0.113.7", "https") : (peer, "http"), (http.Connection.RemoteIpAddress.ToString(), http.Request.Scheme));
    }

    [Theory]
    [InlineData("203.0.113.7, 192.0.2.9", 0, "203.0.113.7")]
    [InlineData("198.51.100.1, 203.0.113.7, 192.0.2.9", 0, "203.0.113.7")]
    [InlineData("203.0.113.7, 198.51.100.1", 0, "198.51.100.1")]
    [InlineData("203.0.113.7, 192.0.2.77, 192.0.2.9", 2, "192.0.2.77")]
    public async Task The_client_is_the_first_address_behind_the_trusted_proxies(string forwardedFor, int hops, string client)
    {
        var site = new SiteOptions { TrustedProxies = "192.0.2.0/24", ProxyHops = hops };
        await using var services = new ServiceCollection().AddLogging().AddSingleton(site).BuildServiceProvider();
        var app = new ApplicationBuilder(services);
        app.UseTrustedProxies();
        var http = new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Loopback }, Request = { Scheme = "http" } };
        http.Request.Headers["X-Forwarded-For"] = forwardedFor;
        http.Request.Headers["X-Forwarded-Proto"] = "https";

        await app.Build()(http);

        Assert.Equal((client, "https"), (http.Connection.RemoteIpAddress.ToString(), http.Request.Scheme));
    }
}
