using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Accounts;

namespace ScenarioHub.Accounts;

/// <summary>The "ScenarioHub:OpenIdConnect" section of the configuration.</summary>
public sealed class SingleSignOnOptions
{
    /// <summary>The provider's issuer URL. Blank turns single sign-on off.</summary>
    public string Authority { get; set; } = "";

    public string ClientId { get; set; } = "";

    public string ClientSecret { get; set; } = "";

    public string DisplayName { get; set; } = "your company account";

    /// <summary>Anyone whom the provider signs in gets an account. Otherwise only those who were invited.</summary>
    public bool CreateAccounts { get; set; }

    /// <summary>For a provider that controls its addresses but sends no email_verified claim.</summary>
    public bool TrustEmail { get; set; }

    public bool IsOn => Authority.Length > 0;
}

internal static class SingleSignOn
{
    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;

    public static void AddSingleSignOn(this AuthenticationBuilder schemes, IConfiguration configuration)
    {
        var options = configuration.GetSection($"{WorkspaceOptions.Section}:OpenIdConnect").Get<SingleSignOnOptions>() ?? new SingleSignOnOptions();
        schemes.Services.AddSingleton(options);
        if (!options.IsOn)
        {
            return;
        }

        schemes.AddOpenIdConnect(oidc =>
        {
            (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (options.Authority, options.ClientId, options.ClientSecret);
            (oidc.ResponseType, oidc.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
            (oidc.SignInScheme, oidc.MapInboundClaims, oidc.GetClaimsFromUserInfoEndpoint) = (IdentityConstants.ExternalScheme, false, true);
            oidc.RequireHttpsMetadata = !new Uri(options.Authority).IsLoopback;
            oidc.Scope.Add("email");
            oidc.ClaimActions.MapUniqueJsonKey("email_verified", "email_verified");

            // The answer comes back by a redirect, so these cookies need neither HTTPS nor SameSite=None.
            oidc.NonceCookie.SameSite = oidc.CorrelationCookie.SameSite = SameSiteMode.Lax;
            oidc.NonceCookie.SecurePolicy = oidc.CorrelationCookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            oidc.Events.OnTicketReceived = ticket => EnterAsync(ticket, options);
            oidc.Events.OnRemoteFailure = failure =>
            {
                failure.HttpContext.RequestServices.GetRequiredService<ILogger<SingleSignOnOptions>>().LogWarning(failure.Failure, "Single sign-on failed");
                failure.Response.Redirect("/sign-in?sso=failed");
                failure.HandleResponse();
                return Task.CompletedTask;
            };
        });
    }

    public static void MapSingleSignOn(this IEndpointRouteBuilder routes) =>
        routes.MapGet("/sign-in/sso", IResult (string? returnUrl, SingleSignOnOptions options) => options.IsOn
            ? TypedResults.Challenge(new AuthenticationProperties { RedirectUri = SignIn.LocalOrHome(returnUrl) }, [Scheme])
            : TypedResults.NotFound()).ExcludeFromDescription();

    private static async Task EnterAsync(TicketReceivedContext ticket, SingleSignOnOptions options)
    {
        var services = ticket.HttpContext.RequestServices;
        var accounts = services.GetRequiredService<ExternalAccounts>();
        var identity = IdentityOf(ticket.Principal!, options);
        var account = await accounts.AccountOfAsync(identity, options.CreateAccounts);
        if (account is not null)
        {
            await services.GetRequiredService<SignInManager<Account>>().SignInAsync(account, isPersistent: false);
            ticket.Response.Redirect(SignIn.LocalOrHome(ticket.ReturnUri));
        }
        else
        {
            var isTied = await accounts.IsTiedElsewhereAsync(identity);
            var reason = isTied ? "its account is tied to another subject; see scenariohub user unlink"
                : identity.Email is null ? "the provider sent no verified email"
                : "its email has no account, or one that is disabled";
            services.GetRequiredService<ILogger<SingleSignOnOptions>>()
                .LogWarning("Single sign-on refused the subject {Subject}: {Reason}", identity.Subject, reason);
            ticket.Response.Redirect(isTied ? "/sign-in?sso=tied" : "/sign-in?sso=unknown");
        }

        ticket.HandleResponse();
    }

    /// <summary>Entra sends no email_verified. Its optional xms_edov says that the user's tenant owns the domain of the address.</summary>
    private static ExternalIdentity IdentityOf(ClaimsPrincipal claims, SingleSignOnOptions options)
    {
        var said = claims.FindFirstValue("email_verified") ?? claims.FindFirstValue("xms_edov");
        var verified = said is null ? options.TrustEmail : said.ToLowerInvariant() is "true" or "1";
        var email = verified ? claims.FindFirstValue("email") : null;
        return new ExternalIdentity(options.Authority, claims.FindFirstValue("sub")!, email, claims.FindFirstValue("name"));
    }
}
