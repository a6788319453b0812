using Microsoft.Extensions.DependencyInjection;
using Quartz;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

internal static class RunQueueServices
{
    private static readonly TimeSpan CheckInEvery = TimeSpan.FromSeconds(2);

    public static IServiceCollection AddRunQueue(this IServiceCollection services, WorkspaceOptions options)
    {
        // A node that does not solve has no places, but still notices a dead worker.
        var places = options.Solves ? options.RunsAtOnce : 0;
        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler =>
            {
                (scheduler.InstanceName, scheduler.MaxBatchSize, scheduler.IdleWaitTime) = ("ScenarioHub", 1, TimeSpan.FromSeconds(1));
                scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                if (options.UsesPostgres)
                {
                    scheduler.InstanceId = $"{Environment.MachineName}-{Guid.NewGuid():N}";
                }
            });
            quartz.UseDefaultThreadPool(2 * options.RunsAtOnce);
            quartz.UseExecutionLimits(limits => limits.ForGroup(nameof(Lane.Singles), places).ForGroup(nameof(Lane.Studies), places));
            quartz.UsePersistentStore(store => Configure(store, options));
        });
        services.AddQuartzHostedService(host => (host.WaitForJobsToComplete, host.AutoStart) = (true, false));
        services.AddMetrics();
        services.AddSingleton<RunMetrics>();
        services.AddSingleton<CoreShares>();
        services.AddSingleton<PlansAtHand>();
        services.AddSingleton<RunLedger>();
        services.AddSingleton<RunScheduler>();
        services.AddHealthChecks().AddCheck<QueueHealth>("queue");
        return services.AddHostedService<QueueKeeper>();
    }

    private static void Configure(IPersistentStoreBuilder store, WorkspaceOptions options)
    {
        if (options.UsesPostgres)
        {
            store.UsePostgres(options.Postgres!);
            store.UseClustering(cluster => (cluster.CheckinInterval, cluster.CheckinMisfireThreshold) = (CheckInEvery, TimeSpan.FromSeconds(options.NodeSilenceSeconds)));
        }
        else
        {
            store.UseSqlite(SqliteFiles.ConnectionString(options.SqliteFile));
        }

        store.ProvisionSchema();

        // However long the database was away or full, the queue goes on as soon as it is back.
        store.ConfigureStore(ado => (ado.DbRetryInterval, ado.MaxConsecutiveFireFailures) = (CheckInEvery, 0));
    }
}
