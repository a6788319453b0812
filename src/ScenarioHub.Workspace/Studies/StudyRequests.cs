using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Studies;

/// <summary>What one point of a study solves.</summary>
internal sealed record StudyPoint(ScenarioVersion Version, Alteration Alteration, SolveOptions Options);

/// <summary>Starts, cancels and deletes studies, for a scenario's editors.</summary>
public sealed class StudyRequests(Database database, VersionStore versions, RunRequests runs, EventBus events)
{
    public const int MostAxes = 3;
    public const int MostPoints = 200;

    /// <summary>A study is many solves, so each gets less time than a single run does.</summary>
    public static SolveOptions UsualOptions { get; } = new() { TimeLimit = 10 };

    /// <summary>Queues a sweep or a tornado chart of the latest version, and returns the study's id.</summary>
    public async Task<Guid> StartAsync(Actor actor, Guid scenario, Exploration plan, SolveOptions options)
    {
        var version = await EditableVersionAsync(actor, scenario);
        if (plan is Sweep sweep)
        {
            Sweep.Of(sweep.Axes, MostAxes, MostPoints);
        }

        var tables = await versions.ReadAsync(actor, scenario, version.Number);
        await Task.Run(() => plan.Check(tables));
        return await SubmitAsync(actor, version, plan, [.. plan.Points().Select(alteration => new StudyPoint(version, alteration, options))]);
    }

    /// <summary>The same study anew, with this time limit for each point that has no proven answer yet. The others are reused.</summary>
    public async Task<Guid> ContinueAsync(Actor actor, Guid study, double seconds)
    {
        await using var db = database.Open();
        var found = await EditableAsync(db, actor, study);
        var plan = StudyStore.PlanOf(found);
        foreach (var scenario in (plan as StressTest)?.Scenarios() ?? [])
        {
            await db.RequireAsync(actor, scenario, Role.Viewer);
        }

        var points = new List<StudyPoint>();
        foreach (var run in await db.Runs.Where(r => r.StudyId == study).OrderBy(r => r.Point).ToListAsync())
        {
            points.Add(new StudyPoint(
                await versions.GetAsync(actor, run.ScenarioId, run.Version),
                run.Changes is { } changes ? new Alteration(changes.InWords, changes.Items) : Alteration.Unchanged,
                run.Proven ? run.Options : run.Options with { TimeLimit = seconds }));
        }

        return await SubmitAsync(actor, await versions.GetAsync(actor, found.ScenarioId, found.Version), plan, points);
    }

    /// <summary>Points that are done stay, and those being solved keep their best plans.</summary>
    public async Task CancelAsync(Actor actor, Guid study)
    {
        await using var db = database.Open();
        var found = await EditableAsync(db, actor, study);
        if (await runs.StopAsync(db, found.ScenarioId, r => r.StudyId == study) > 0)
        {
            db.Log(actor, found.ScenarioId, $"cancelled the study \"{found.Title}\"");
            await db.SaveChangesAsync();
        }
    }

    /// <summary>Its runs and their reports go with it, and a worker that holds one lets go.</summary>
    public async Task DeleteAsync(Actor actor, Guid study)
    {
        await using var db = database.Open();
        var found = await EditableAsync(db, actor, study);
        var blobs = await BlobSweep.BlobsOfAsync(db, db.Versions.Where(v => false), db.Runs.Where(r => r.StudyId == study));
        db.Log(actor, found.ScenarioId, $"deleted the study \"{found.Title}\"");
        db.Remove(found);
        await db.SaveChangesAsync();
        await BlobSweep.AfterDeletionAsync(db, blobs);
        events.Publish(new WorkspaceEvent(Topic.Run, found.ScenarioId));
    }

    internal static string DefinitionOf(StudyPlan plan) => JsonSerializer.Serialize(plan, Json.Options);

    internal async Task<ScenarioVersion> EditableVersionAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        await db.RequireAsync(actor, scenario, Role.Editor);
        return await versions.GetAsync(actor, scenario);
    }

    /// <summary>For a caller that has checked access. A point's position in the list is its number.</summary>
    internal async Task<Guid> SubmitAsync(Actor actor, ScenarioVersion home, StudyPlan plan, IReadOnlyList<StudyPoint> points)
    {
        await using var db = database.Open();
        var study = new Study
        {
            Id = Guid.NewGuid(),
            ScenarioId = home.ScenarioId,
            Version = home.Number,
            Title = UserText.Shorten(plan.Title(), Scenario.LongestName),
            Definition = DefinitionOf(plan),
            RequestedById = actor.Id,
            CreatedAt = db.Now,
        };
        var prepared = new List<Run>();
        foreach (var (version, alteration, options) in points)
        {
            var run = await runs.PrepareAsync(
                db, actor, version, options, alteration.Changes.Count > 0 ? new ChangeList(alteration.InWords, alteration.Changes) : null);
            (run.StudyId, run.Point) = (study.Id, prepared.Count);
            prepared.Add(run);
        }

        db.Studies.Add(study);
        db.Log(actor, study.ScenarioId, $"started the study \"{study.Title}\"");
        await runs.SubmitAsync(db, prepared);
        return study.Id;
    }

    private static async Task<Study> EditableAsync(WorkspaceDb db, Actor actor, Guid study)
    {
        var found = await StudyStore.FindAsync(db, actor, study);
        await db.RequireAsync(actor, found.ScenarioId, Role.Editor);
        return found;
    }
}
