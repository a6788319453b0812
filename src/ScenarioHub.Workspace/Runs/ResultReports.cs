using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Workspace.Runs;

/// <summary>Puts a finished run together as its page, its link and its slides present it.</summary>
internal sealed class ResultReports(
    Database database, RunStore runs, VersionStore versions, BlobStore blobs, Comparisons comparisons)
{
    /// <summary>For a run that the account has been given.</summary>
    public async Task<ResultReport> OfAsync(Actor actor, Run run)
    {
        var report = await WholeAsync(actor, run);
        var result = await WithTodaysDoubtsAsync(actor, run);
        var whatIf = await WhatIfAsync(actor, run, Role.Viewer, Disclosure.Full);
        return new ResultReport(result, report.Sections, report.Currency, run.StopRequested, whatIf);
    }

    /// <summary>
    /// A link tells a what-if's change only if its maker could share the scenario that it is measured from.
    /// </summary>
    public async Task<ResultReport> OfAsync(SharedView shared)
    {
        var run = shared.Run ?? throw new NotFoundException("result");
        var report = await WholeAsync(shared.Maker, run);
        var result = await WithTodaysDoubtsAsync(shared.Maker, run);
        var disclosure = Disclosure.Of(shared.Link);
        var whatIf = await WhatIfAsync(shared.Maker, run, Role.Editor, disclosure);
        return new ResultReport(
            disclosure.Result(result),
            disclosure.Sections(result, report.Sections),
            report.Currency,
            run.StopRequested,
            whatIf);
    }

    /// <summary>The first screen of a run that is under way. Null until it has more to say than what today costs.</summary>
    public async Task<ResultReport?> SoFarAsync(Actor actor, Run run)
    {
        await using var db = database.Open();
        var answer = (await BlobRows.FindAsync(db, run.Progress?.AnswerHash))?.Read<AnswerSoFar>();
        if (answer?.Result is not { Best: { } best } result
            || (best.Name != ModelInfo.Integrated && new Ladder(result).Overall is null))
        {
            return null;
        }

        // A what-if's change is told once both totals are final.
        var isWhatIf = (await db.RequireAsync(actor, run.ScenarioId, Role.Viewer)).Scenario.Changes is not null;
        return ResultReport.SoFar(result, answer.Sections, isWhatIf ? new WhatIfChange(null, null, null) : null);
    }

    /// <summary>A case of a study may have changed any setting, so it lists none.</summary>
    private async Task<StoredReport> WholeAsync(Actor actor, Run run)
    {
        var report = await blobs.ReportOfAsync(run);
        if (run.Changes is not null || run.Result!.Best is null)
        {
            return report;
        }

        var settings = await versions.ReadTableAsync(actor, run.ScenarioId, TableSet.SettingsTable, run.Version);
        return report with { Sections = SettingsSection.AddTo(report.Sections, new TableSet([settings])) };
    }

    /// <summary>
    /// Release 1.0 solved data that is now refused or doubted. Its results, which have no period, get the warning
    /// now.
    /// </summary>
    private async Task<SolveResult> WithTodaysDoubtsAsync(Actor actor, Run run)
    {
        var result = run.Result!;
        if (result.Best is null || result.Period is not null || run.Changes is not null)
        {
            return result;
        }

        var check = await blobs.CheckAsync((await versions.GetAsync(actor, run.ScenarioId, run.Version)).Tables);
        var doubts = check.Findings.Where(finding => finding.IsError || finding.Serious)
            .Select(finding => finding with { Severity = Severity.Notice, Serious = true })
            .ToList();
        return result with { Problems = [.. doubts, .. result.Problems.ExceptBy(doubts.Select(d => d.Message), p => p.Message)] };
    }

    /// <summary>Null unless the run is of a what-if or of a changed case of a study.</summary>
    private async Task<WhatIfChange?> WhatIfAsync(Actor actor, Run run, Role roleInOriginal, Disclosure disclosure)
    {
        await using var db = database.Open();
        var scenario = (await db.RequireAsync(actor, run.ScenarioId, Role.Viewer)).Scenario;
        var isCase = run.Changes is { Items.Count: > 0 };
        if (!isCase && scenario.Changes is null)
        {
            return null;
        }

        var originalId = isCase ? run.ScenarioId : scenario.ParentId;
        var originalVersion = isCase ? run.Version : scenario.ParentVersion;
        var original = await db.ReachOf(actor).FirstOrDefaultAsync(reach => reach.Scenario.Id == originalId);

        // An earlier version of a what-if may come from another version of its parent.
        var isComparable = original?.Role >= roleInOriginal && (isCase || run.Version == scenario.Version);
        var before = isComparable ? await runs.LatestResultAsync(actor, originalId!.Value, originalVersion) : null;
        if (before is null)
        {
            return new WhatIfChange(null, null, null);
        }

        var difference =
            await comparisons.DifferenceAsync(actor, (before, "Without the change"), (run, "This what-if"), disclosure);
        var total = before.Result!.Best?.TotalCost;
        return new WhatIfChange(difference.Amount, total > 0 ? difference.Amount / total : null, difference.Caution);
    }
}
