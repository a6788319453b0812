using System.CommandLine;
using ScenarioHub.Hosting;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Commands;

/// <summary>For whoever runs the server. They work on the database itself, whether or not the app is running.</summary>
internal static class AccountCommands
{
    public static Command CreateUser()
    {
        var admin = new Option<bool>("--admin") { Description = "Makes it an administrator." };
        var add = ForAccount("add", "Creates an account, and prints a link for setting its password.", async (services, email, parsed) =>
            await PasswordLinkAsync(services, await services.GetRequiredService<AccountStore>().CreateAsync(email, null, parsed.GetValue(admin))));
        add.Add(admin);
        var link = ForAccount("link", "Prints a new link for setting an account's password.", async (services, email, _) =>
            await PasswordLinkAsync(services, await FindAsync(services, email)));
        return new Command("user", "Manages accounts.") { add, link, CreateUnlink() };
    }

    public static Command CreateToken() => ForAccount("token", "Prints a new API token for an account, and nothing else.", async (services, email, _) =>
        await services.GetRequiredService<TokenStore>().IssueAsync(new Actor((await FindAsync(services, email)).Id), "Made on the command line"));

    private static Command CreateUnlink()
    {
        var email = new Argument<string?>("EMAIL") { Arity = ArgumentArity.ZeroOrOne };
        var all = new Option<bool>("--all") { Description = "Unlinks every account, as after a change of ClientId." };
        var data = ServeCommand.DataOption();
        var command = new Command("unlink", "Unties an account from single sign-on. Its next sign-in finds it by email again.") { email, all, data };
        command.SetAction(async parsed =>
        {
            var named = parsed.GetValue(email);
            if (parsed.GetValue(all) == (named is not null))
            {
                throw new BadInputException("Name one account by its email, or give --all.");
            }

            using var host = WorkspaceHosting.BuildHeadless(Overrides.Of(parsed.GetValue(data)));
            var database = host.Services.GetRequiredService<Database>();
            await database.OpenExistingAsync();
            var account = named is null ? null : await FindAsync(host.Services, named);
            await using var db = database.Open();
            var unlinked = await ExternalAccounts.UnlinkAsync(db, account?.Id);
            await StandardOutput.Writer.WriteLineAsync($"Unlinked {Words.Count(unlinked, "account")} from single sign-on.");
        });
        return command;
    }

    private static Command ForAccount(string name, string description, Func<IServiceProvider, string, ParseResult, Task<string>> work)
    {
        var (email, data) = (new Argument<string>("EMAIL"), ServeCommand.DataOption());
        var command = new Command(name, description) { email, data };
        command.SetAction(async parsed =>
        {
            using var host = WorkspaceHosting.BuildHeadless(Overrides.Of(parsed.GetValue(data)));
            await host.Services.GetRequiredService<Database>().MigrateAsync();
            await StandardOutput.Writer.WriteLineAsync(await work(host.Services, parsed.GetRequiredValue(email), parsed));
        });
        return command;
    }

    private static async Task<Account> FindAsync(IServiceProvider services, string email) => await services.GetRequiredService<AccountStore>().FindAsync(email) switch
    {
        null => throw new BadInputException($"There is no account {Cells.Quote(email)}. Make one with: scenariohub user add EMAIL"),
        { Disabled: true } => throw new BadInputException($"The account {Cells.Quote(email)} is disabled."),
        var account => account,
    };

    private static async Task<string> PasswordLinkAsync(IServiceProvider services, Account account)
    {
        var secret = await services.GetRequiredService<AccountStore>().IssuePasswordLinkAsync(account.Id);
        return services.GetRequiredService<SiteOptions>().UrlOf($"join/{secret}", LastAddress.Read(services.GetRequiredService<WorkspaceOptions>()));
    }
}
