using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using ScenarioHub.Tables;
using IPNetwork = System.Net.IPNetwork;

namespace ScenarioHub.Hosting;

internal static class Proxies
{
    /// <summary>
    /// Takes the client's address and scheme from proxies on this machine or in <see cref="SiteOptions.TrustedProxies"/>, and from nobody
    /// else. X-Forwarded-For is read from its end, and the first address that is no such proxy is the client.
    /// </summary>
    public static void UseTrustedProxies(this IApplicationBuilder app)
    {
        var site = app.ApplicationServices.GetRequiredService<SiteOptions>();
        var forwarding = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = site.ProxyHops > 0 ? site.ProxyHops : null,
        };
        foreach (var proxy in site.TrustedProxies.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            forwarding.KnownIPNetworks.Add(
                IPAddress.TryParse(proxy, out var address) ? new IPNetwork(address, 8 * address.GetAddressBytes().Length)
                : IPNetwork.TryParse(proxy, out var network) ? network
                : throw new BadInputException($"{Cells.Quote(proxy)} in ScenarioHub:TrustedProxies is neither an address nor a network such as 172.16.0.0/12."));
        }

        app.UseForwardedHeaders(forwarding);
    }
}
