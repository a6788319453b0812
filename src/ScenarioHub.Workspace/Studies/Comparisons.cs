using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Studies;

/// <summary>A finished run under a name that tells it from the others beside it.</summary>
public sealed record NamedResult(Guid Run, Guid Scenario, string Model, string Name);

/// <summary>The first of the results is the one that the others are compared against.</summary>
public sealed record Comparison(IReadOnlyList<NamedResult> Results, AnalysisReport Report);

/// <summary>Compares results for someone who may see every one of them.</summary>
public sealed class Comparisons(Database database, RunStore runStore, ScenarioStore scenarios, VersionStore versions, BlobStore blobs)
{
    public const int MostResults = 6;

    private const int MostChoices = 300;

    /// <summary>Without inputs, the comparison holds no cell of any scenario's tables.</summary>
    public async Task<Comparison> LoadAsync(Actor actor, IReadOnlyList<Guid> runs, bool withInputs)
    {
        var disclosure = new Disclosure(withInputs);
        var sides = runs.Distinct().Count() is >= 2 and <= MostResults
            ? await SidesAsync(actor, runs, disclosure)
            : throw new BadInputException($"A comparison takes 2 to {MostResults} different results.");
        var (contenders, inputs) = (new List<Contender>(), new List<(string Name, TableSet Tables)>());
        foreach (var (run, named) in sides)
        {
            var tables = await TablesOfAsync(actor, run);
            contenders.Add(disclosure.Contender(await ContenderAsync(named.Name, run, tables)));
            inputs.Add((named.Name, tables));
        }

        var report = disclosure.Comparison(ComparisonReport.Of(contenders));
        return new Comparison(
            [.. sides.Select(side => side.Named)],
            withInputs ? report with { Sections = [.. report.Sections, await Task.Run(() => InputComparison.Of(inputs))] } : report);
    }

    /// <summary>One result, while it waits for a second to be compared with.</summary>
    public async Task<NamedResult> NameAsync(Actor actor, Guid run) => (await SidesAsync(actor, [run], Disclosure.Full))[0].Named;

    /// <summary>The best result of each version that the account may see, newest first.</summary>
    public async Task<IReadOnlyList<NamedResult>> ChoicesAsync(Actor actor)
    {
        await using var db = database.Open();
        var found = await db.Runs.Singles().Where(r => r.State == RunState.Done)
            .Join(db.ReachOf(actor), r => r.ScenarioId, s => s.Scenario.Id, (r, s) => new
            {
                r.Id,
                r.ScenarioId,
                r.Version,
                r.QueuedAt,
                r.Result,
                s.Scenario.Model,
                s.Scenario.Name,
                Latest = s.Scenario.Version,
            })
            .OrderByDescending(r => r.QueuedAt).Take(10 * MostChoices).ToListAsync();
        var choices = new List<NamedResult>();
        foreach (var version in found.GroupBy(r => (r.ScenarioId, r.Version)).Take(MostChoices))
        {
            var best = BestRun.Among(version.Select(r => new FinishedRun(r.Id, r.ScenarioId, r.Version, r.QueuedAt, r.Result!)))!;
            var scenario = version.First();
            var name = scenario.Latest > 1 ? $"{scenario.Name}, version {best.Version}" : scenario.Name;
            choices.Add(new NamedResult(best.Id, best.Scenario, scenario.Model, name));
        }

        return choices;
    }

    /// <summary>One run's total against another's, for a caller that has checked access.</summary>
    internal async Task<CostDifference> DifferenceAsync(
        Actor actor, (Run Run, string Name) against, (Run Run, string Name) other, Disclosure disclosure) =>
        CostDifference.Between(
            disclosure.Contender(await ContenderAsync(against.Name, against.Run, await TablesOfAsync(actor, against.Run))),
            disclosure.Contender(await ContenderAsync(other.Name, other.Run, await TablesOfAsync(actor, other.Run))));

    /// <summary>For a caller that has checked access.</summary>
    internal async Task<Contender> ContenderAsync(string name, Run run, TableSet tables)
    {
        var best = run.Result!.Best;

        // A run whose report is damaged still has its totals.
        var report = best is null || await blobs.IsDamagedAsync(run) ? null : await blobs.ReportOfAsync(run);
        var plan = report?.Plans[best!.Name];
        return new Contender(name, CostBasis.Of(tables), run.Result, plan?.Structure ?? "", plan?.Decisions ?? [])
        {
            Map = Map.FirstIn(report?.Sections ?? []),
        };
    }

    /// <summary>A point of a study is named by its changes, and results of one scenario are told apart by version.</summary>
    private static string NameOf(Run run, Scenario scenario, List<(Run Run, Scenario Scenario)> all, Disclosure disclosure)
    {
        if (disclosure.CaseOf(run) is { } changes)
        {
            return all.TrueForAll(side => side.Scenario.Id == scenario.Id) ? changes : $"{changes}{WhatIfBranches.ParentMark}{scenario.Name}";
        }

        var name = WhatIfBranches.NameBeside(scenario, all.Select(side => side.Scenario));
        return all.Exists(side => side.Scenario.Id == scenario.Id && side.Run.Version != run.Version) ? $"{name}, version {run.Version}" : name;
    }

    private async Task<List<(Run Run, NamedResult Named)>> SidesAsync(Actor actor, IReadOnlyList<Guid> runs, Disclosure disclosure)
    {
        var all = new List<(Run Run, Scenario Scenario)>();
        foreach (var id in runs.Distinct())
        {
            var run = await runStore.GetAsync(actor, id);
            var scenario = (await scenarios.GetAsync(actor, run.ScenarioId)).Scenario;
            all.Add(run.Result is not null ? (run, scenario)
                : throw new BadInputException($"The run of {scenario.Name} {(run.IsActive ? "has not finished yet" : "ended without a result")}."));
        }

        var names = Phrases.Apart(all.Select(side => UserText.Shorten(NameOf(side.Run, side.Scenario, all, disclosure), 120)));
        return [.. all.Zip(names, (side, name) => (side.Run, new NamedResult(side.Run.Id, side.Scenario.Id, side.Scenario.Model, name)))];
    }

    /// <summary>The tables that the run solved. A point of a study whose changes did not fit has only its version's.</summary>
    private async Task<TableSet> TablesOfAsync(Actor actor, Run run)
    {
        var tables = await versions.ReadAsync(actor, run.ScenarioId, run.Version);
        return run is { Changes: { } changes, Result.Verdict: not Verdict.BadInput }
            ? TableChange.ApplyAll(changes.Items, Catalog.For(tables).Schema, tables) : tables;
    }
}
