using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Live;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Studies;

/// <summary>A branch beside its parent. Parent is null if it is gone or hidden; Runs and Difference are set once both have a result.</summary>
public sealed record Lineage(Scenario Branch, Scenario? Parent, IReadOnlyList<Guid> Runs, CostDifference? Difference)
{
    public bool ParentMovedOn => Branch.Changes is not null && Parent?.Version > Branch.ParentVersion;
}

/// <summary>Scenarios made from another: quick what-ifs, and starts in another model. Each is private to whoever asks for it.</summary>
public sealed class WhatIfBranches(
    Database database, ScenarioStore scenarios, VersionStore versions, RunStore results,
        RunRequests runs, Preferences preferences, Comparisons comparisons, EventBus events)
{
    /// <summary>Stands between a what-if's own name and its parent's.</summary>
    internal const string ParentMark = " – ";

    private const int MostListed = 50;

    /// <summary>Branches the latest version with the changes, and solves the branch.</summary>
    public async Task<Run> AskAsync(Actor actor, Guid scenario, Alteration alteration)
    {
        var parent = await scenarios.GetAsync(actor, scenario);
        var (name, version) = (parent.Scenario.Name, parent.Scenario.Version);
        var before = await versions.ReadAsync(actor, scenario, version);
        var tables = await Task.Run(() => alteration.ApplyTo(before));
        if (await Task.Run(() => TableDifference.Between(Catalog.For(before).Schema, before, tables).Count == 0))
        {
            throw new BadInputException("This changes nothing: the scenario already has these values.");
        }

        var branch = await scenarios.CreateAsync(
            actor,
            UserText.Shorten($"{UserText.Shorten(alteration.InWords, 100)}{ParentMark}{name}", Scenario.LongestName),
            tables,
            MessageOf(alteration.InWords, version),
            new Origin(scenario, version, new ChangeList(alteration.InWords, alteration.Changes)));
        var options = await preferences.SolveOptionsAsync(actor, scenario);
        await preferences.KeepSolveOptionsAsync(actor, branch.Id, options);
        return await SolveBothAsync(actor, branch.Id, parent, options);
    }

    /// <summary>Makes the parent's latest version, with the same changes, the branch's next version, and solves it.</summary>
    public async Task<Run> ApplyAgainAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        var branch = (await db.RequireAsync(actor, scenario, Role.Editor)).Scenario;
        if (branch is not { ParentId: { } parentId, Changes: { } changes })
        {
            throw new BadInputException("This scenario is no what-if, so it has no change to apply again.");
        }

        var parent = await scenarios.GetAsync(actor, parentId);
        var version = parent.Scenario.Version;
        var tables = new Alteration(changes.InWords, changes.Items).ApplyTo(await versions.ReadAsync(actor, parentId, version));
        await versions.SaveAsync(actor, scenario, branch.Version, tables, MessageOf(changes.InWords, version));
        await db.Scenarios.Where(s => s.Id == scenario).ExecuteUpdateAsync(set => set.SetProperty(s => s.ParentVersion, version));
        events.Publish(new WorkspaceEvent(Topic.Scenario, scenario));
        return await SolveBothAsync(actor, scenario, parent, await preferences.SolveOptionsAsync(actor, scenario));
    }

    /// <summary>A scenario of another model with this one's places and demand. The rest of its data is still to be filled in.</summary>
    public async Task<Scenario> HandOverAsync(Actor actor, Guid scenario, IPlanningModel model)
    {
        var source = (await scenarios.GetAsync(actor, scenario)).Scenario;
        var handover = Handover.Of(await versions.ReadAsync(actor, scenario, source.Version), model);
        var name = UserText.Shorten($"{model.Info.Title}{ParentMark}{source.Name}", Scenario.LongestName);
        var message = $"Started from the places and demand of version {source.Version} of {source.Name}";
        return await scenarios.CreateAsync(actor, name, handover.Tables, message, new Origin(scenario, source.Version), mayBeIncomplete: true);
    }

    public async Task<Lineage> LineageAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        var branch = (await db.RequireAsync(actor, scenario, Role.Viewer)).Scenario;
        return await LineageAsync(actor, branch, await db.ReachOf(actor).Select(r => r.Scenario).FirstOrDefaultAsync(s => s.Id == branch.ParentId));
    }

    /// <summary>A scenario's latest what-ifs, of those that the account may see.</summary>
    public async Task<IReadOnlyList<Lineage>> ListAsync(Actor actor, Guid scenario)
    {
        await using var db = database.Open();
        var parent = (await db.RequireAsync(actor, scenario, Role.Viewer)).Scenario;
        var branches = await db.ReachOf(actor).Select(r => r.Scenario).Where(s => s.ParentId == scenario && s.Changes != null)
            .OrderByDescending(s => s.UpdatedAt).Take(MostListed).ToListAsync();
        var lineages = new List<Lineage>();
        foreach (var branch in branches)
        {
            lineages.Add(await LineageAsync(actor, branch, parent));
        }

        return lineages;
    }

    /// <summary>A what-if that stands beside its parent needs no mention of it.</summary>
    internal static string NameBeside(Scenario scenario, IEnumerable<Scenario> others)
    {
        var tail = others.Select(other => ParentMark + other.Name).Where(name => scenario.Name.EndsWith(name, StringComparison.Ordinal));
        return scenario.Name[..^tail.Select(name => name.Length).DefaultIfEmpty().Max()];
    }

    private static string MessageOf(string change, int version) =>
        UserText.Shorten($"Version {version} of the parent, with {Phrases.Lower(change)}", VersionStore.LongestMessage);

    private async Task<Lineage> LineageAsync(Actor actor, Scenario branch, Scenario? parent)
    {
        if (parent is null || branch.Changes is null
            || await results.LatestResultAsync(actor, parent.Id, branch.ParentVersion) is not { } before
            || await results.LatestResultAsync(actor, branch.Id, branch.Version) is not { } after)
        {
            return new Lineage(branch, parent, [], null);
        }

        var difference = await comparisons.DifferenceAsync(
            actor, (before, parent.Name), (after, NameBeside(branch, [parent])), Disclosure.Full);
        return new Lineage(branch, parent, [before.Id, after.Id], difference);
    }

    /// <summary>A what-if's answer is its difference from the parent, so a parent with no result is solved too, by those who may.</summary>
    private async Task<Run> SolveBothAsync(Actor actor, Guid branch, Reach parent, SolveOptions options)
    {
        var run = await runs.StartAsync(actor, branch, options);
        var (id, version) = (parent.Scenario.Id, parent.Scenario.Version);
        await using var db = database.Open();
        if (parent.Role >= Role.Editor
            && !await db.Runs.Singles()
                .AnyAsync(r => r.ScenarioId == id && r.Version == version && r.State != RunState.Failed && r.State != RunState.Cancelled))
        {
            await runs.StartAsync(actor, id, options, version);
        }

        return run;
    }
}
