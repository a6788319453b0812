using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Accounts;

/// <summary>Who an identity provider says has signed in. Email is null unless it can be trusted.</summary>
public sealed record ExternalIdentity(string Provider, string Subject, string? Email, string? Name);

public sealed class ExternalAccounts(Database database, AccountStore accounts)
{
    /// <summary>The account of an identity. The first sign-in finds it by email, and ties the two together; null if there is none to use.</summary>
    public async Task<Account?> AccountOfAsync(ExternalIdentity identity, bool createIfNew)
    {
        await using var db = database.Open();
        var logins = db.UserLogins.Where(l => l.LoginProvider == identity.Provider);
        var account = await db.Users.FirstOrDefaultAsync(a => logins.Any(l => l.UserId == a.Id && l.ProviderKey == identity.Subject));
        if (account is null && identity.Email is { } email)
        {
            account = await accounts.FindAsync(email) ?? (createIfNew ? await accounts.CreateAsync(email, identity.Name, admin: false) : null);

            // An address that has passed to another person does not bring its old account with it.
            if (account is null || await logins.AnyAsync(l => l.UserId == account.Id))
            {
                return null;
            }

            db.UserLogins.Add(new IdentityUserLogin<Guid> { LoginProvider = identity.Provider, ProviderKey = identity.Subject, UserId = account.Id });
            await db.SaveChangesAsync();
        }

        return account is { Disabled: false } ? account : null;
    }

    /// <summary>Whether the account of this email is tied to another identity of the same provider.</summary>
    internal async Task<bool> IsTiedElsewhereAsync(ExternalIdentity identity)
    {
        await using var db = database.Open();
        return identity.Email is { } email && await accounts.FindAsync(email) is { Disabled: false } account
            && await db.UserLogins.AnyAsync(l => l.UserId == account.Id && l.LoginProvider == identity.Provider);
    }

    /// <summary>
    /// Unties one account, or with none given every account, and says how many were tied. The next sign-in finds each by email again.
    /// The caller has checked access.
    /// </summary>
    internal static async Task<int> UnlinkAsync(WorkspaceDb db, Guid? account)
    {
        var logins = db.UserLogins.Where(l => account == null || l.UserId == account);
        var tied = await logins.Select(l => l.UserId).Distinct().CountAsync();
        await logins.ExecuteDeleteAsync();
        return tied;
    }
}
