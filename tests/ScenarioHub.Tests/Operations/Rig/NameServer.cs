using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ScenarioHub.Tests.Operations;

/// <summary>A DNS server on loopback for names of one label, as Docker's is for its containers.</summary>
internal sealed class NameServer : IDisposable
{
    private const int HeaderLength = 12;

    private readonly UdpClient socket = new(new IPEndPoint(IPAddress.Loopback, 0));

    public NameServer() => _ = ServeAsync();

    public ConcurrentDictionary<string, IPAddress> Addresses { get; } = [];

    public EndPoint EndPoint => socket.Client.LocalEndPoint!;

    public void Dispose() => socket.Dispose();

    private async Task ServeAsync()
    {
        while (true)
        {
            var query = await socket.ReceiveAsync();
            await socket.SendAsync(Answer(query.Buffer), query.RemoteEndPoint);
        }
    }

    /// <summary>RFC 1035, section 4.1: the query's id and question, with one A record or "no such name".</summary>
    private byte[] Answer(byte[] query)
    {
        var name = Encoding.ASCII.GetString(query, HeaderLength + 1, query[HeaderLength]);
        return Addresses.TryGetValue(name, out var address)
            ? [.. query[..2], 0x81, 0x80, 0, 1, 0, 1, 0, 0, 0, 0, .. query[HeaderLength..],
                0xC0, HeaderLength, 0, 1, 0, 1, 0, 0, 2, 88, 0, 4, .. address.GetAddressBytes()]
            : [.. query[..2], 0x81, 0x83, 0, 1, 0, 0, 0, 0, 0, 0, .. query[HeaderLength..]];
    }
}
