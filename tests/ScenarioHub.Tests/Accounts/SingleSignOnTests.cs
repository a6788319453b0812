using System.Net;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Accounts;

namespace ScenarioHub.Tests.Accounts;

public class SingleSignOnTests
{
    [Theory]
    [InlineData(false, "/sign-in")]
    [InlineData(true, "/")]
    public async Task A_provider_signs_in_those_with_an_account_and_a_verified_email(bool createAccounts, string strangerLands)
    {
        using var key = RSA.Create(2048);
        var person = new Dictionary<string, object>();
        await using var provider = await StartProviderAsync(key, person);
        await using var app = await StartAppAsync(provider, createAccounts);
        await app.AddAccountAsync("invited");
        await app.AddAccountAsync("entra");
        (string Email, string Claim, object Value, string Lands)[] people =
        [
            ("invited", "email_verified", false, "/sign-in"),
            ("invited", "email_verified", true, "/"),
            ("new", "email_verified", true, strangerLands),
            ("entra", "tid", "a tenant", "/sign-in"),
            ("entra", "xms_edov", false, "/sign-in"),
            ("entra", "xms_edov", true, "/"),
        ];

        Assert.Contains("sign-in/sso", await (await app.ClientAsync()).GetStringAsync("/sign-in"));
        foreach (var (email, claim, value, lands) in people)
        {
            person.Clear();
            person["sub"] = $"subject of {email}";
            person["email"] = $"{email}@example.com";
            person[claim] = value;
            var (path, page) = await SignInAsync(app);
            Assert.Equal(lands, path);
            Assert.Contains(lands == "/" ? "New scenario" : "no account here", page);
        }
    }

    [Fact]
    public async Task After_subjects_change_unlinking_one_account_or_all_lets_people_in_again()
    {
        using var key = RSA.Create(2048);
        var person = new Dictionary<string, object> { ["email_verified"] = true };
        await using var provider = await StartProviderAsync(key, person);
        await using var app = await StartAppAsync(provider, createAccounts: false);
        var admin = await app.AddAccountAsync("admin", admin: true);
        var member = await app.AddAccountAsync("member");
        async Task<bool> EntersAsync(string name, string registration)
        {
            person["sub"] = $"{name} in the {registration} registration";
            person["email"] = $"{name}@example.com";
            var (path, page) = await SignInAsync(app);
            Assert.True(path == "/" || page.Contains("Ask an administrator to unlink", StringComparison.Ordinal));
            return path == "/";
        }

        Assert.True(await EntersAsync("admin", "old") && await EntersAsync("member", "old"));
        Assert.False(await EntersAsync("admin", "new") || await EntersAsync("member", "new"));
        Assert.Contains("2 accounts are linked", await (await app.ClientAsync("admin")).GetStringAsync("/admin"));

        await Assert.ThrowsAsync<ForbiddenException>(() => app.Get<Administration>().UnlinkAsync(member, member.Id));
        Assert.Equal(1, await app.Get<Administration>().UnlinkAsync(admin, member.Id));
        Assert.True(await EntersAsync("member", "new"));
        Assert.False(await EntersAsync("admin", "new"));

        Assert.StartsWith("Unlinked 2 accounts", (await Cli.RunAsync("user", "unlink", "--all", "--data", app.DataFolder)).Output);
        Assert.True(await EntersAsync("admin", "new"));
        Assert.False(await EntersAsync("admin", "old"));
    }

    private static Task<TestApp> StartAppAsync(WebApplication provider, bool createAccounts) => TestApp.StartAsync(new()
    {
        ["OpenIdConnect:Authority"] = provider.Urls.First(),
        ["OpenIdConnect:ClientId"] = "scenariohub",
        ["OpenIdConnect:ClientSecret"] = "secret",
        ["OpenIdConnect:CreateAccounts"] = $"{createAccounts}",
    });

    /// <summary>Where a new browser ends up.</summary>
    private static async Task<(string Path, string Page)> SignInAsync(TestApp app)
    {
        using var browser = new HttpClient(new HttpClientHandler { CookieContainer = new CookieContainer() }) { BaseAddress = new Uri(app.Url) };
        var end = await browser.GetAsync("/sign-in/sso");
        return (end.RequestMessage!.RequestUri!.AbsolutePath, await end.Content.ReadAsStringAsync());
    }

    /// <summary>An OpenID Connect provider on loopback that signs one person in without asking. The code that it hands out is the nonce.</summary>
    private static async Task<WebApplication> StartProviderAsync(RSA rsa, Dictionary<string, object> person)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        var provider = builder.Build();
        provider.Urls.Add("http://127.0.0.1:0");
        string Issuer() => provider.Urls.First();
        var key = new RsaSecurityKey(rsa) { KeyId = "only" };
        var open = JsonWebKeyConverter.ConvertFromRSASecurityKey(key);
        provider.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Issuer(),
            authorization_endpoint = $"{Issuer()}/authorize",
            token_endpoint = $"{Issuer()}/token",
            userinfo_endpoint = $"{Issuer()}/me",
            jwks_uri = $"{Issuer()}/keys",
        });
        provider.MapGet("/keys", () => new { keys = new[] { new { kty = "RSA", use = "sig", kid = key.KeyId, n = open.N, e = open.E } } });
        provider.MapGet("/me", () => person);
        provider.MapGet("/authorize", (string redirect_uri, string state, string nonce) => TypedResults.Redirect($"{redirect_uri}?code={nonce}&state={state}"));
        provider.MapPost("/token", (HttpRequest request) => new
        {
            token_type = "Bearer",
            access_token = "unused",
            id_token = new JsonWebTokenHandler().CreateToken(new SecurityTokenDescriptor
            {
                Issuer = Issuer(),
                Audience = "scenariohub",
                Claims = new Dictionary<string, object>(person) { ["nonce"] = request.Form["code"].ToString() },
                SigningCredentials = new SigningCredentials(key, SecurityAlgorithms.RsaSha256) { CryptoProviderFactory = new() { CacheSignatureProviders = false } },
            }),
        });
        await provider.StartAsync();
        return provider;
    }
}
