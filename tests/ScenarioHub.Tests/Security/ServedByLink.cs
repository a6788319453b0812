using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;

namespace ScenarioHub.Tests.Security;

/// <summary>All that a link serves: each of its routes in each format, each address that those lead to, and each file inside a file.</summary>
internal sealed partial class ServedByLink
{
    private static readonly string[] Formats = ["xlsx", "zip"];

    private readonly HashSet<double> inSource = [];
    private readonly HashSet<double> inWords = [];
    private readonly StringBuilder all = new();

    public List<string> Addresses { get; } = [];

    public string Text => all.ToString();

    public static async Task<ServedByLink> ReadAsync(TestApp app, HttpClient visitor, string token)
    {
        var routes = app.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().Select(endpoint => endpoint.RoutePattern.RawText!)
            .Where(route => route.StartsWith("/s/", StringComparison.Ordinal))
            .SelectMany(route => Formats.Select(format => route.Replace("{token}", token, StringComparison.OrdinalIgnoreCase).Replace("{format}", format)));
        var served = new ServedByLink();
        var unread = new Queue<string>(routes);
        var seen = new HashSet<string>();
        while (unread.TryDequeue(out var address))
        {
            Assert.DoesNotContain("{", address);
            using var answer = seen.Add(address) ? await visitor.GetAsync(address) : null;
            if (answer is not null && answer.StatusCode != HttpStatusCode.NotFound)
            {
                var text = served.Add(await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
                served.Addresses.Add(address);
                Regex.Matches(text, $"s/{token}[^\"#]*").ToList().ForEach(link => unread.Enqueue($"/{link.Value}"));
            }
        }

        return served;
    }

    /// <summary>Whether the figure is there, or a share as a percentage, at so many decimals. Fewer than three digits do not count.</summary>
    public bool Holds(double figure, int? decimals)
    {
        double[] forms = figure is > 0 and < 1 ? [figure, 100 * figure] : [Math.Abs(figure)];

        // Three digits mean little among the positions and sizes of markup.
        return forms.Select(form => decimals is { } kept ? Math.Round(form, kept) : form)
            .Any(form => Digits(form) >= 4 ? inSource.Contains(form) : Digits(form) == 3 && inWords.Contains(form));
    }

    private static int Digits(double figure) => figure.ToString("0.##########").Replace(".", "").Trim('0').Length;

    private static IEnumerable<double> NumbersIn(string text) =>
        Plain().Matches(text).Concat(Grouped().Matches(text)).Select(number => double.Parse(number.Value.Replace(",", "")));

    [GeneratedRegex(@"\d+(\.\d+)?(E-\d\d)?")]
    private static partial Regex Plain();

    [GeneratedRegex(@"\d{1,3}(,\d{3})+(\.\d+)?")]
    private static partial Regex Grouped();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    /// <summary>Returns the text, if it is no archive.</summary>
    private string Add(byte[] file)
    {
        if (file is [(byte)'P', (byte)'K', ..])
        {
            using var archive = new ZipArchive(new MemoryStream(file));
            foreach (var entry in archive.Entries)
            {
                using var content = new MemoryStream();
                entry.Open().CopyTo(content);
                Add(content.ToArray());
            }

            return "";
        }

        var source = Encoding.UTF8.GetString(file);
        var text = WebUtility.HtmlDecode(source);
        inSource.UnionWith(NumbersIn(text));
        inWords.UnionWith(NumbersIn(WebUtility.HtmlDecode(Tag().Replace(source, " "))));
        all.AppendLine(text);
        return text;
    }
}
