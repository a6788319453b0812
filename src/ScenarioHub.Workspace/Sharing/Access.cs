using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Orders.Company;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Sharing;

public sealed class Reach
{
    public required Scenario Scenario { get; init; }

    public Role Role { get; init; }
}

/// <summary>The one place that decides who may do what with a scenario. Pages, API, hub and downloads all come through here.</summary>
public static class Access
{
    /// <summary>The scenarios that an account may see, with its role in each. A disabled account sees none.</summary>
    public static IQueryable<Reach> ReachOf(this WorkspaceDb db, Actor actor) =>
        db.WholeReachOf(actor).Where(r => r.Scenario.Model != CompanyTables.Kind);

    /// <summary>Likewise its sets of company data. Seeing a scenario gives no sight of the data that it draws on.</summary>
    internal static IQueryable<Reach> CompaniesOf(this WorkspaceDb db, Actor actor) =>
        db.WholeReachOf(actor).Where(r => r.Scenario.Model == CompanyTables.Kind);

    /// <summary>Both, for what they have in common: sharing and the trash.</summary>
    internal static IQueryable<Reach> WholeReachOf(this WorkspaceDb db, Actor actor)
    {
        var grants = db.Grants.Where(g => g.AccountId == actor.Id || g.Team!.Members.Any(m => m.AccountId == actor.Id));
        return db.Scenarios
            .Where(s => s.TrashedAt == null && db.Users.Any(a => a.Id == actor.Id && !a.Disabled))
            .Where(s => s.OwnerId == actor.Id || grants.Any(g => g.ScenarioId == s.Id))
            .Select(s => new Reach
            {
                Scenario = s,
                Role = s.OwnerId == actor.Id ? Role.Owner : grants.Where(g => g.ScenarioId == s.Id).Max(g => g.Role),
            });
    }

    /// <summary>Only its owner sees a scenario in the trash.</summary>
    public static IQueryable<Scenario> TrashOf(this WorkspaceDb db, Actor actor) =>
        db.Scenarios.Where(s => s.TrashedAt != null && s.OwnerId == actor.Id && !s.Owner!.Disabled);

    public static async Task RequireAdminAsync(this WorkspaceDb db, Actor actor)
    {
        if (!await db.Users.AnyAsync(a => a.Id == actor.Id && a.IsAdmin && !a.Disabled))
        {
            throw new ForbiddenException("Only an administrator can do this.");
        }
    }

    /// <summary>Throws "not found" if the account may not see the scenario, and "forbidden" if its role is too low.</summary>
    public static Task<Reach> RequireAsync(this WorkspaceDb db, Actor actor, Guid scenario, Role role) =>
        db.ReachOf(actor).RequireAsync(scenario, role);

    /// <param name="noun">What is missing, if it is.</param>
    internal static async Task<Reach> RequireAsync(this IQueryable<Reach> visible, Guid id, Role role, string noun = "scenario")
    {
        var reach = await visible.FirstOrDefaultAsync(r => r.Scenario.Id == id) ?? throw new NotFoundException(noun);
        noun = reach.Scenario.IsCompanyData ? "company data" : noun;
        return reach.Role >= role ? reach : throw new ForbiddenException(role == Role.Owner
            ? $"Only the {noun}'s owner can do this."
            : $"You are a {reach.Role.ToString().ToLowerInvariant()} of this {noun}. Ask its owner for the role of {role.ToString().ToLowerInvariant()}.");
    }
}
