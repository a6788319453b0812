using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Accounts;

/// <summary>What administrators do with accounts. It gives them no sight of anyone's scenarios.</summary>
public sealed class Administration(Database database, AccountStore accounts, EventBus events)
{
    public async Task<IReadOnlyList<Account>> ListAsync(Actor admin)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(admin);
        return await db.Users.OrderBy(a => a.DisplayName).ToListAsync();
    }

    /// <summary>Makes the account, and returns the secret of the link by which its owner joins.</summary>
    public async Task<string> InviteAsync(Actor admin, string email)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(admin);
        return await accounts.IssuePasswordLinkAsync((await accounts.CreateAsync(email, null, admin: false)).Id);
    }

    /// <summary>Ends the old password and all sign-ins, and returns the secret of a link that sets a new one.</summary>
    public async Task<string> ResetPasswordAsync(Actor admin, Guid account)
    {
        await ChangeAsync(admin, account, a => (a.PasswordHash, a.SecurityStamp) = (null, Secrets.NewText()));
        return await accounts.IssuePasswordLinkAsync(account);
    }

    public Task SetDisabledAsync(Actor admin, Guid account, bool disabled) =>
        ChangeAsync(admin, account, a => (a.Disabled, a.SecurityStamp) = (disabled, Secrets.NewText()));

    public Task SetAdminAsync(Actor admin, Guid account, bool isAdmin) => ChangeAsync(admin, account, a => a.IsAdmin = isAdmin);

    /// <summary>The accounts that are tied to an identity of single sign-on.</summary>
    internal async Task<IReadOnlySet<Guid>> LinkedAsync(Actor admin)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(admin);
        return await db.UserLogins.Select(l => l.UserId).ToHashSetAsync();
    }

    /// <summary>With no account, all. It shuts nobody out, so it may be one's own.</summary>
    internal async Task<int> UnlinkAsync(Actor admin, Guid? account)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(admin);
        var unlinked = await ExternalAccounts.UnlinkAsync(db, account);
        events.Publish(new WorkspaceEvent(Topic.Access, null));
        return unlinked;
    }

    /// <summary>Nobody may change their own account here, so an administrator always remains.</summary>
    private async Task ChangeAsync(Actor admin, Guid id, Action<Account> change)
    {
        await using var db = database.Open();
        await db.RequireAdminAsync(admin);
        if (id == admin.Id)
        {
            throw new ForbiddenException("Another administrator must do this to your own account.");
        }

        var account = await db.Users.AsTracking().FirstOrDefaultAsync(a => a.Id == id) ?? throw new NotFoundException("account");
        change(account);
        account.ConcurrencyStamp = Guid.NewGuid().ToString();
        await db.SaveChangesAsync();
        events.Publish(new WorkspaceEvent(Topic.Access, null));
    }
}
