using System.Net;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.AspNetCore.StaticAssets;
using ScenarioHub.Api;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Tests.Security;

/// <summary>Every route of the running app, and every hub method, against every kind of user. A route with no rule here fails the test.</summary>
public sealed partial class RouteAccessTests(Cast cast) : IClassFixture<Cast>
{
    private static readonly Dictionary<string, Needs> Rules = new()
    {
        ["/health"] = Needs.Nothing,
        ["/health/live"] = Needs.Nothing,
        ["/health/details"] = Needs.Nothing,
        ["/sign-in"] = Needs.Nothing,
        ["/sign-in/sso"] = Needs.Nothing,
        ["/setup"] = Needs.Nothing,
        ["/problem/{status}"] = Needs.Nothing,
        ["/openapi/{documentname}.json"] = Needs.Nothing,
        ["/api/{documentname}/openapi.json"] = Needs.Nothing,
        ["/join/{secret}"] = Needs.Secret,
        ["/s/{token}"] = Needs.Secret,
        ["/s/{token}/result.{format}"] = Needs.Secret,
        ["/s/{token}/data.{format}"] = Needs.Secret,
        ["/s/{token}/slides.pptx"] = Needs.Secret,
        ["/"] = Needs.Account,
        ["/new"] = Needs.Account,
        ["/start"] = Needs.Account,
        ["/start/{id}"] = Needs.Account,
        ["/trash"] = Needs.Account,
        ["/account"] = Needs.Account,
        ["/account/profile"] = Needs.Account,
        ["/sign-out"] = Needs.FormToken,
        ["/downloads/templates/{model}.{format}"] = Needs.Account,
        ["/admin"] = Needs.Admin,
        ["/admin/storage"] = Needs.Admin,
        ["/compare"] = Needs.Viewer,
        ["/scenarios/{id}"] = Needs.Viewer,
        ["/scenarios/{id}/data"] = Needs.Viewer,
        ["/scenarios/{id}/assumptions"] = Needs.Viewer,
        ["/scenarios/{id}/history"] = Needs.Viewer,
        ["/scenarios/{id}/discussion"] = Needs.Viewer,
        ["/scenarios/{id}/share"] = Needs.Viewer,
        ["/scenarios/{id}/upload"] = Needs.Editor,
        ["/scenarios/{id}/what-if"] = Needs.Viewer,
        ["/companies/{id}"] = Needs.Viewer,
        ["/companies/{id}/ask"] = Needs.Viewer,
        ["/companies/{id}/forecast"] = Needs.Editor,
        ["/downloads/companies/{id}/{table}.csv"] = Needs.Viewer,
        ["/studies/{id}"] = Needs.Viewer,
        ["/runs/{id}"] = Needs.Viewer,
        ["/downloads/scenarios/{id}.{format}"] = Needs.Viewer,
        ["/downloads/scenarios/{id}/{table}.csv"] = Needs.Viewer,
        ["/downloads/runs/{id}.{format}"] = Needs.Viewer,
        ["/downloads/runs/{id}/{approach}/{table}.csv"] = Needs.Viewer,
        ["/downloads/runs/{id}/slides.pptx"] = Needs.Viewer,
        ["/downloads/compare/slides.pptx"] = Needs.Viewer,
        ["/hubs/runs/negotiate"] = Needs.Account,
        ["GET /api/v1/scenarios"] = Needs.Account,
        ["POST /api/v1/scenarios"] = Needs.Account,
        ["POST /api/v1/scenarios/from-orders"] = Needs.Account,
        ["POST /api/v1/places/locate"] = Needs.Account,
        ["PUT /api/v1/places/mends"] = Needs.Account,
        ["GET /api/v1/companies"] = Needs.Account,
        ["POST /api/v1/companies"] = Needs.Account,
        ["GET /api/v1/companies/{id}"] = Needs.Viewer,
        ["GET /api/v1/companies/{id}/tables/{table}"] = Needs.Viewer,
        ["PUT /api/v1/companies/{id}/orders"] = Needs.Editor,
        ["PUT /api/v1/companies/{id}/forecasts/{name}"] = Needs.Editor,
        ["DELETE /api/v1/companies/{id}/forecasts/{name}"] = Needs.Editor,
        ["POST /api/v1/companies/{id}/scenarios"] = Needs.Viewer,
        ["POST /api/v1/companies/{id}/refresh"] = Needs.Viewer,
        ["GET /api/v1/scenarios/{id}"] = Needs.Viewer,
        ["GET /api/v1/scenarios/{id}/tables/{table}"] = Needs.Viewer,
        ["PUT /api/v1/scenarios/{id}/tables/{table}"] = Needs.Editor,
        ["POST /api/v1/scenarios/{id}/runs"] = Needs.Editor,
        ["POST /api/v1/scenarios/{id}/links"] = Needs.Editor,
        ["GET /api/v1/runs/{id}"] = Needs.Viewer,
        ["GET /api/v1/runs/{id}/slides"] = Needs.Viewer,
        ["GET /api/v1/compare/slides"] = Needs.Viewer,
        ["POST /api/v1/runs/{id}/stop"] = Needs.Editor,
        ["DELETE /api/v1/runs/{id}"] = Needs.Editor,
        ["DELETE /api/v1/links/{id}"] = Needs.Editor,
    };

    private enum Needs { Nothing, Secret, FormToken, Account, Admin, Viewer, Editor }

    [Fact]
    public async Task Every_route_answers_every_user_as_its_rule_says()
    {
        var routes = Routes().ToList();
        Assert.Empty(routes.Select(r => r.Key).Except(Rules.Keys));
        Assert.Empty(Rules.Keys.Except(routes.Select(r => r.Key)));

        var wrong = new List<string>();
        foreach (var (key, method, pattern) in routes)
        {
            foreach (var user in cast.Users)
            {
                using var answer = await SendAsync(user, method, pattern);
                var body = await answer.Content.ReadAsStringAsync();
                if (Fault(Rules[key], user, pattern, answer, body) is { } fault)
                {
                    wrong.Add($"{method} {pattern} as {user.Name}: {(int)answer.StatusCode}, but {fault}");
                }
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task Every_hub_method_serves_only_those_who_may_see_the_run()
    {
        var hubs = cast.App.Get<EndpointDataSource>().Endpoints.Select(e => e.Metadata.GetMetadata<HubMetadata>()?.HubType).OfType<Type>()
            .Where(hub => hub.Assembly == typeof(RunsHub).Assembly).Distinct();
        Assert.Equal(["Watch"], hubs.SelectMany(hub => hub.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)).Select(m => m.Name));

        foreach (var user in cast.Users)
        {
            await using var hub = new HubConnectionBuilder()
                .WithUrl($"{cast.App.Url}/hubs/runs", http => http.AccessTokenProvider = () => Task.FromResult(user.Api.DefaultRequestHeaders.Authorization?.Parameter)).Build();
            var refusal = await Record.ExceptionAsync(async () =>
            {
                await hub.StartAsync();
                Assert.Single(await hub.StreamAsync<object>("Watch", cast.Run).ToListAsync());
            });
            Assert.Equal(user.Role is not null ? null : user.SignedIn ? typeof(HubException) : typeof(HttpRequestException), refusal?.GetType());
        }
    }

    [Fact]
    public async Task A_cookie_does_not_open_the_api_nor_a_token_a_page()
    {
        var owner = cast.Users.Single(u => u.Role == Role.Owner);

        Assert.Equal(HttpStatusCode.Unauthorized, (await owner.Pages.GetAsync("/api/v1/scenarios")).StatusCode);
        Assert.Equal(HttpStatusCode.Redirect, (await owner.Api.GetAsync($"/scenarios/{cast.Scenario}")).StatusCode);
    }

    private static string? Fault(Needs needs, User user, string pattern, HttpResponseMessage answer, string body)
    {
        var status = (int)answer.StatusCode;
        var toSignIn = status == 302 && answer.Headers.Location!.ToString().Contains("/sign-in?", StringComparison.Ordinal);
        var (holds, expected) = needs switch
        {
            Needs.Nothing => (status < 500 && status != 401 && !toSignIn, "anyone may ask"),
            Needs.Secret => (status == 404, "a made-up secret must give 404"),
            Needs.FormToken => (status == 400, "it was sent with no antiforgery token"),
            _ when !user.SignedIn => (IsApi(pattern) ? status == 401 : toSignIn, "a sign-in must be asked for"),
            Needs.Admin when !user.IsAdmin => (status == 403, "403 is due"),
            Needs.Viewer or Needs.Editor when user.Role is null => (status == 404, "404 is due"),
            Needs.Editor when user.Role < Role.Editor => (status == 403, "403 is due"),
            _ => (status is >= 200 and < 300, "it should be served"),
        };
        return user.Role is null && body.Contains(Cast.SecretName, StringComparison.Ordinal) ? "the scenario's name leaked" : holds ? null : expected;
    }

    private static bool IsApi(string pattern) => pattern.StartsWith("/api/", StringComparison.Ordinal) || pattern.StartsWith("/hubs/", StringComparison.Ordinal);

    [GeneratedRegex(@":\w+(?=\})")]
    private static partial Regex Constraint();

    /// <summary>Left out: static files, Blazor's own plumbing, and the hub's transport, which the hub test goes through.</summary>
    private IEnumerable<(string Key, string Method, string Pattern)> Routes() =>
        from endpoint in cast.App.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        let pattern = "/" + Constraint().Replace(endpoint.RoutePattern.RawText!, "").ToLowerInvariant().Trim('/')
        where endpoint.Metadata.GetMetadata<StaticAssetDescriptor>() is null && !pattern.StartsWith("/_", StringComparison.Ordinal)
            && pattern is not ("/hubs/runs" or "/{**path}")
        let method = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods[0] ?? (IsApi(pattern) ? HttpMethods.Post : HttpMethods.Get)
        select (pattern.StartsWith(ApiRoutes.Root, StringComparison.Ordinal) ? $"{method} {pattern}" : pattern, method, pattern);

    private async Task<Guid> CancelledRunAsync()
    {
        await using var db = cast.App.Get<Database>().Open();
        var run = new Run { ScenarioId = cast.Scenario, Options = new(), Fingerprint = "", RequestedById = cast.Owner.Id, State = RunState.Cancelled };
        db.Add(run);
        await db.SaveChangesAsync();
        return run.Id;
    }

    private async Task<HttpResponseMessage> SendAsync(User user, string method, string pattern)
    {
        var id = (method, pattern) is ("DELETE", "/api/v1/runs/{id}") ? await CancelledRunAsync()
            : pattern.Contains("/runs/{id}") ? cast.Run
            : pattern.Contains("/companies/{id}") ? cast.Company
            : pattern.Contains("/studies/{id}") ? cast.Study
            : pattern.Contains("/links/{id}") ? (await cast.App.Get<LinkStore>().CreateAsync(cast.Owner, cast.Scenario, new ShareOptions())).Id
            : cast.Scenario;
        if (method == HttpMethods.Delete && pattern.Contains("/forecasts/"))
        {
            var growth = new Forecast(ForecastMeasure.Growth, [new ForecastRow(2, "", "", null, 0.1)]);
            await cast.App.Get<ForecastStore>().SaveAsync(cast.Owner, cast.Company, "budget", growth);
        }

        var path = new StringBuilder(pattern).Replace("{name}", "budget").Replace("{id}", $"{id}").Replace("{table}", "sites").Replace("{format}", "zip").Replace("{approach}", "integrated")
            .Replace("{model}", "location-inventory").Replace("{documentname}", "v1").Replace("{status}", "404").Replace("{secret}", "made-up").Replace("{token}", "made-up")
            .Append(pattern.Contains("/compare") ? $"?runs={cast.Run},{cast.SecondRun}" : "");
        using var request = new HttpRequestMessage(new HttpMethod(method), path.ToString());
        request.Headers.TryAddWithoutValidation("If-Match", "*");
        request.Content = (method, pattern) switch
        {
            ("POST", "/api/v1/scenarios/from-orders" or "/api/v1/places/locate" or "/api/v1/companies") => new StringContent(Orders.SmallExport.Orders),
            ("PUT", "/api/v1/companies/{id}/orders") => new StringContent(Orders.SmallExport.Orders),
            ("PUT", "/api/v1/companies/{id}/forecasts/{name}") => new StringContent("Growth\n5%\n"),
            (_, "/api/v1/places/mends") => new StringContent("""{"town": "Plant gate"}""", Encoding.UTF8, "application/json"),
            ("PUT", _) => new StringContent(File.ReadAllText(Path.Combine(Repository.Case("location-paper"), "sites.csv"))),
            ("POST", "/api/v1/scenarios") => Teamwork.Zip(TestApp.Case("location-paper")),
            ("POST", "/sign-out") => new FormUrlEncodedContent([KeyValuePair.Create("returnUrl", "/")]),
            ("POST", _) => new StringContent("{}", Encoding.UTF8, "application/json"),
            _ => null,
        };
        return await (IsApi(pattern) ? user.Api : user.Pages).SendAsync(request);
    }
}
