using Microsoft.EntityFrameworkCore.Diagnostics;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Presents a run whose result cannot be read as one that failed. Its row is left as it is.</summary>
internal sealed class DamagedRuns : IMaterializationInterceptor
{
    public const string Error = "This run is damaged in storage, and cannot be read. Solve again; this run can be deleted.";

    /// <summary>EF builds its services anew for each instance.</summary>
    public static DamagedRuns Interceptor { get; } = new();

    public static RunSummary Present(RunSummary run) =>
        StoredJson.IsDamaged(run.Result) ? run with { State = RunState.Failed, Result = null } : run;

    public object InitializedInstance(MaterializationInterceptionData materializationData, object entity)
    {
        if (entity is Run { IsActive: false } run && StoredJson.IsDamaged(run.Result))
        {
            run.State = RunState.Failed;
            run.Error = Error;
            run.Result = null;
            run.ReportHash = null;
            run.Proven = false;
        }

        return entity;
    }
}
