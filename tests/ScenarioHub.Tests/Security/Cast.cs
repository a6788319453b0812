using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Orders;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Tests.Security;

/// <summary>Role is what the user may do with the cast's scenario.</summary>
internal sealed record User(string Name, Actor Actor, HttpClient Pages, HttpClient Api, Role? Role, bool SignedIn = true, bool IsAdmin = false);

/// <summary>One solved scenario, and a user of every kind.</summary>
public sealed class Cast : IAsyncLifetime
{
    public const string SecretName = "Confidential network";

    internal TestApp App { get; private set; } = null!;

    internal Actor Owner { get; private set; }

    internal Guid Scenario { get; private set; }

    internal Guid Run { get; private set; }

    /// <summary>Another run of the same version, to compare with.</summary>
    internal Guid SecondRun { get; private set; }

    internal Guid Study { get; private set; }

    /// <summary>Shared with everyone as the scenario is.</summary>
    internal Guid Company { get; private set; }

    internal List<User> Users { get; } = [];

    public async ValueTask InitializeAsync()
    {
        App = await TestApp.StartAsync(new() { ["LinkViewsPerMinute"] = "1000" });
        Owner = await App.AddAccountAsync("owner");
        Scenario = await App.AddScenarioAsync(Owner, name: SecretName);
        Run = (await App.SolveAsync(Owner, Scenario)).Id;
        SecondRun = (await App.SolveAsync(Owner, Scenario)).Id;
        var sweep = new Sweep([Variation.Parse(Catalog.Named("location-inventory"), "service_level=0.9")]);
        Study = await App.Get<StudyRequests>().StartAsync(Owner, Scenario, sweep, new());
        var admin = await App.AddAccountAsync("admin", admin: true);
        Users.Add(new User("nobody", default, await App.ClientAsync(), await App.ClientAsync(), null, SignedIn: false));
        Users.Add(await UserAsync("owner", Owner, Role.Owner));
        Users.Add(await UserAsync("admin", admin, null) with { IsAdmin = true });
        Users.Add(await UserAsync("stranger", await App.AddAccountAsync("stranger"), null));
        foreach (var role in (Role[])[Role.Viewer, Role.Commenter, Role.Editor])
        {
            Users.Add(await UserAsync(role.ToString().ToLowerInvariant(), await App.AddColleagueAsync(Owner, Scenario, role), role));
        }

        var (teams, member, disabled) = (App.Get<TeamStore>(), await App.AddAccountAsync("member"), await App.AddAccountAsync("disabled"));
        var team = await teams.CreateAsync(admin, "Planning");
        await teams.SetMemberAsync(admin, team, member.Id, true);
        await teams.SetMemberAsync(admin, team, disabled.Id, true);
        await App.Get<GrantStore>().SetAsync(Owner, Scenario, team, Role.Editor);
        await AddCompanyAsync();
        Users.Add(await UserAsync("member", member, Role.Editor));
        Users.Add(await UserAsync("disabled", disabled, null) with { SignedIn = false });
        await App.Get<Administration>().SetDisabledAsync(admin, disabled.Id, true);
    }

    public ValueTask DisposeAsync() => App.DisposeAsync();

    private async Task AddCompanyAsync()
    {
        var file = new UploadedFile("orders.csv", System.Text.Encoding.UTF8.GetBytes(Orders.SmallExport.Orders));
        var draft = await App.Get<OrderDrafts>().WorkOutAsync(Owner, new OrderChoices(file));
        Company = (await App.Get<CompanyStore>().CreateAsync(Owner, SecretName, draft)).Id;
        var grants = App.Get<GrantStore>();
        foreach (var party in (await grants.ListAsync(Owner, Scenario)).Where(party => party.Role < Role.Owner))
        {
            await grants.SetAsync(Owner, Company, party.Id, party.Role);
        }
    }

    private async Task<User> UserAsync(string name, Actor actor, Role? role) => new(name, actor, await App.ClientAsync(name), await App.ApiAsync(actor), role);
}
