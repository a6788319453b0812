using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Orders;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Workspace;

public static class WorkspaceServices
{
    public static IServiceCollection AddWorkspace(this IServiceCollection services, WorkspaceOptions options)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(options);
        services.AddSingleton<Database>();
        services.AddSingleton<BlobStore>();
        services.AddSingleton<Backups>();
        services.AddSingleton<Housekeeping>();
        services.AddHealthChecks().AddCheck<DatabaseHealth>("database", timeout: TimeSpan.FromSeconds(5), failureStatus: null, tags: null);
        services.AddSingleton<EventBus>();
        if (options.UsesPostgres)
        {
            services.AddHostedService<EventRelay>();
        }

        services.AddAccounts();
        services.AddSingleton<PostalFolder>();
        services.AddSingleton<PlaceBook>();
        services.AddSingleton<OrderDrafts>();
        services.AddSingleton(provider =>
        {
            var store = ActivatorUtilities.CreateInstance<ScenarioStore>(provider);
            store.Places = provider.GetRequiredService<PlaceBook>();
            return store;
        });
        services.AddSingleton<VersionStore>();
        services.AddSingleton<DraftStore>();
        services.AddSingleton<Trash>();
        services.AddSingleton<GrantStore>();
        services.AddSingleton<TeamStore>();
        services.AddSingleton<LinkStore>();
        services.AddSingleton<CommentStore>();
        services.AddSingleton<Presence>();
        services.AddSingleton<Throttle>();
        services.AddSingleton<RunStore>();
        services.AddSingleton<RunRequests>();
        services.AddSingleton<RunDeletion>();
        services.AddSingleton<CompanyStore>();
        services.AddSingleton<ForecastStore>();
        services.AddSingleton<Questions>();
        services.AddSingleton<Refresher>();
        services.AddSingleton<CompanyScenarios>();
        services.AddStudies();
        return services.AddRunQueue(options);
    }
}
