using Microsoft.EntityFrameworkCore;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Sharing;

/// <summary>An account or a team, with its role in one scenario; null when it has none.</summary>
public sealed record Party(Guid Id, string Name, string Detail, Role? Role);

public sealed class GrantStore(Database database, EventBus events)
{
    /// <summary>The owner, then everyone that the scenario is shared with. Its owner is also told who else there is.</summary>
    public async Task<IReadOnlyList<Party>> ListAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        var reach = await db.WholeReachOf(actor).RequireAsync(scenario, Role.Viewer);
        var roles = (await db.Grants.Where(g => g.ScenarioId == scenario).ToListAsync())
            .GroupBy(g => g.AccountId ?? g.TeamId!.Value).ToDictionary(party => party.Key, party => party.Max(g => (Role?)g.Role));
        roles[reach.Scenario.OwnerId] = Role.Owner;
        var teams = await db.Teams.Select(t => new { t.Id, t.Name, t.Members.Count }).ToListAsync();
        var people = await db.Users.Select(a => new { a.Id, a.DisplayName, a.Email, a.Disabled }).ToListAsync();
        return
        [
            .. teams.Select(t => new Party(t.Id, t.Name, $"team of {t.Count}", roles.GetValueOrDefault(t.Id)))
                .Concat(people.Where(a => !a.Disabled || roles.ContainsKey(a.Id)).Select(a => new Party(a.Id, a.DisplayName, a.Email!, roles.GetValueOrDefault(a.Id))))
                .Where(party => party.Role is not null || reach.Role == Role.Owner)
                .OrderBy(party => party.Role != Role.Owner).ThenBy(party => party.Name, Names.Comparer),
        ];
    }

    /// <summary>Gives an account or a team a role, or with null takes it away.</summary>
    public async Task SetAsync(Actor owner, Guid scenario, Guid party, Role? role)
    {
        await using var db = database.Open();
        await db.WholeReachOf(owner).RequireAsync(scenario, Role.Owner);
        if (party == owner.Id || role is not (null or Role.Viewer or Role.Commenter or Role.Editor))
        {
            throw new BadInputException("A scenario is shared with others as viewer, commenter or editor.");
        }

        var team = await db.Teams.Where(t => t.Id == party).Select(t => t.Name).FirstOrDefaultAsync();
        var name = team ?? await db.Users.Where(a => a.Id == party).Select(a => a.DisplayName).FirstOrDefaultAsync() ?? throw new NotFoundException("account");
        await using var transaction = await db.Database.BeginTransactionAsync();
        db.Log(owner, scenario, role is null ? $"stopped sharing with {name}" : $"shared with {name} as {role.ToString()!.ToLowerInvariant()}");
        await db.Grants.Where(g => g.ScenarioId == scenario && (g.AccountId == party || g.TeamId == party)).ExecuteDeleteAsync();
        if (role is { } given)
        {
            db.Grants.Add(new Grant { ScenarioId = scenario, AccountId = team is null ? party : null, TeamId = team is null ? null : party, Role = given });
        }

        await db.SaveChangesAsync();
        await transaction.CommitAsync();
        events.Publish(new WorkspaceEvent(Topic.Access, scenario));
    }
}
