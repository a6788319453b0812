using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Studies;

/// <summary>How far a study has come, in points. Open ones are waiting or being solved.</summary>
public sealed record StudyProgress(int Points, int Solved, int Open, int Failed, int Reused)
{
    public int Cancelled => Points - Solved - Open - Failed;
}

/// <summary>A study without its definition, which may name scenarios that the reader may not see.</summary>
public sealed record StudyHeading(Guid Id, Guid ScenarioId, int Version, string Title, DateTime CreatedAt)
{
    internal static StudyHeading Of(Study study) => new(study.Id, study.ScenarioId, study.Version, study.Title, study.CreatedAt);
}

public sealed record StudySummary(StudyHeading Study, StudyProgress Progress);

/// <summary>A study as one reader may see it. Scenarios holds those that its points belong to; Error is the first failure's.</summary>
public sealed record StudyView(
    StudyHeading Study, StudyProgress Progress, StudyReport Report, IReadOnlySet<Guid> Scenarios, bool HasHiddenParts, string? Error)
{
    /// <summary>Points whose answer more time could change.</summary>
    public int Unsettled { get; init; }

    /// <summary>It asks how many warehouses there should be, or how near to customers.</summary>
    internal bool IsAboutSites { get; init; }
}

/// <summary>Reads studies. Any part that comes from a scenario that the reader may not see is left out before anything is worked out.</summary>
public sealed class StudyStore(Database database, VersionStore versions, BlobStore blobs) : IDisposable
{
    /// <summary>By report. A page that follows a sweep would otherwise unpack every point's whole report each time.</summary>
    private readonly MemoryCache networks = new(new MemoryCacheOptions { SizeLimit = 20_000 });

    /// <summary>A scenario's latest studies, newest first.</summary>
    public async Task<IReadOnlyList<StudySummary>> ListAsync(Actor actor, Guid scenario, int most = 50)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Viewer);
        var studies = await db.Studies.Where(s => s.ScenarioId == scenario).OrderByDescending(s => s.CreatedAt).Take(most).ToListAsync();
        var ids = studies.ConvertAll(study => (Guid?)study.Id);
        var points = (await db.Runs.Where(r => ids.Contains(r.StudyId)).Select(r => new { r.StudyId, r.State, r.Reused }).ToListAsync())
            .ToLookup(r => r.StudyId, r => (r.State, r.Reused));
        return [.. studies.Select(study => new StudySummary(StudyHeading.Of(study), ProgressOf([.. points[study.Id]])))];
    }

    public async Task<StudyView> GetAsync(Actor actor, Guid id, Measure? measure = null)
    {
        await using var db = database.Open();
        var study = await FindAsync(db, actor, id);
        var plan = PlanOf(study);
        var runs = await db.Runs.Where(r => r.StudyId == id)
            .Select(r => new PointRun(r.Id, r.ScenarioId, r.Point, r.State, r.Reused, r.Result, r.ReportHash, r.Error)).ToListAsync();
        var hasHiddenParts = false;
        if (plan is StressTest whole)
        {
            var involved = whole.Scenarios().ToList();
            var visible = await db.ReachOf(actor).Select(r => r.Scenario.Id).Where(scenario => involved.Contains(scenario)).ToListAsync();
            var shown = whole.Only(visible.Contains);
            (plan, runs, hasHiddenParts) = (shown, [.. runs.IntersectBy(shown.Points(), run => run.Point)], visible.Count < involved.Count);
        }

        var outcomes = new Dictionary<int, PointOutcome>();
        foreach (var run in runs)
        {
            try
            {
                outcomes[run.Point] = await OutcomeAsync(db, run, plan.ShowsMaps());
            }
            catch (DamagedDataException)
            {
                outcomes[run.Point] = new PointOutcome(null, Absence: "damaged");
            }
        }

        var currency = new TableSet([await versions.ReadTableAsync(actor, study.ScenarioId, TableSet.SettingsTable, study.Version)]).Setting("currency");
        return new StudyView(
            StudyHeading.Of(study),
            ProgressOf([.. runs.Select(run => (run.State, run.Reused))]),
            plan.Report(point => outcomes.GetValueOrDefault(point) ?? new PointOutcome(null, Absence: "deleted"), currency, measure),
            runs.Select(run => run.Scenario).Append(study.ScenarioId).ToHashSet(),
            hasHiddenParts,
            runs.Find(run => run.Error is not null)?.Error)
        {
            Unsettled = outcomes.Values.Count(outcome => outcome.IsUnsettled),
            IsAboutSites = plan is SiteCounts or ServicePrice,
        };
    }

    public void Dispose() => networks.Dispose();

    internal static StudyPlan PlanOf(Study study) =>
        StoredJson.TryRead<StudyPlan>(study.Definition, out var plan) ? plan : throw new DamagedDataException();

    internal static async Task<Study> FindAsync(WorkspaceDb db, Actor actor, Guid id)
    {
        var reach = db.ReachOf(actor);
        return await db.Studies.FirstOrDefaultAsync(s => s.Id == id && reach.Any(r => r.Scenario.Id == s.ScenarioId)) ?? throw new NotFoundException("study");
    }

    private static StudyProgress ProgressOf(List<(RunState State, bool Reused)> runs) => new(
        runs.Count,
        runs.Count(r => r.State == RunState.Done),
        runs.Count(r => r.State is RunState.Queued or RunState.Running),
        runs.Count(r => r.State == RunState.Failed),
        runs.Count(r => r.Reused));

    private async Task<PointOutcome> OutcomeAsync(WorkspaceDb db, PointRun run, bool withMap)
    {
        if (run is not { State: RunState.Done, Result: { } result })
        {
            var absence = run.State switch { RunState.Queued => "waiting", RunState.Running => "solving", RunState.Failed => "failed", _ => "cancelled" };
            return new PointOutcome(null, Absence: absence);
        }

        if (StoredJson.IsDamaged(result))
        {
            throw new DamagedDataException();
        }

        var outcome = new PointOutcome(result, Link: new ResultLink(run.Scenario, run.Id));
        if (result.Best is not { } best)
        {
            return outcome;
        }

        var network = await networks.GetOrCreateAsync((run.ReportHash, best.Name, withMap), async entry =>
        {
            var whole = await db.Runs.FirstOrDefaultAsync(r => r.Id == run.Id) ?? throw new NotFoundException("study");
            var report = await blobs.ReportOfAsync(whole);
            var map = withMap ? report.Sections.SelectMany(section => section.Blocks).OfType<Map>().FirstOrDefault() : null;
            entry.SetSize(1 + ((map?.Places.Count ?? 0) / 10)).SetSlidingExpiration(TimeSpan.FromHours(1));
            return new PointNetwork(report.Plans[best.Name].Structure, map);
        });
        return outcome with { Structure = network!.Structure, Map = network.Map };
    }

    private sealed record PointNetwork(string Structure, Map? Map);

    private sealed record PointRun(Guid Id, Guid Scenario, int Point, RunState State, bool Reused, SolveResult? Result, string? ReportHash, string? Error);
}
