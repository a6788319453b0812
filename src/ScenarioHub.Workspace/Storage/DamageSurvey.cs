using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Solving;

namespace ScenarioHub.Workspace.Storage;

/// <summary>Reads all that a database holds, and names what is damaged or missing.</summary>
internal sealed class DamageSurvey(WorkspaceDb db)
{
    private readonly List<string> damage = [];
    private readonly HashSet<string> wholeBlobs = [];

    public static async Task<IReadOnlyList<string>> OfAsync(WorkspaceDb db)
    {
        var survey = new DamageSurvey(db);
        foreach (var table in db.Model.GetRelationalModel().Tables)
        {
            survey.damage.AddRange(await RowCopy.UnreadableCellsAsync(db, table));
        }

        // A cell that is not of its column's type would end each query below.
        if (survey.damage.Count == 0)
        {
            await survey.CheckBlobsAsync();
            await survey.CheckScenariosAsync();
            await survey.CheckRunsAsync();
            await survey.CheckStudiesAndPreferencesAsync();
        }

        return survey.damage;
    }

    private async Task CheckBlobsAsync()
    {
        await foreach (var blob in db.Blobs.Where(b => b.ChunkList == null).AsAsyncEnumerable())
        {
            CheckBlob(blob.Hash, blob);
        }

        foreach (var hash in await db.Blobs.Where(b => b.ChunkList != null).Select(b => b.Hash).ToListAsync())
        {
            CheckBlob(hash, await BlobRows.FindAsync(db, hash));
        }
    }

    private void CheckBlob(string hash, Blob? blob)
    {
        if (blob is not null && blob.MatchesItsHash())
        {
            wholeBlobs.Add(hash);
        }
        else
        {
            damage.Add($"The stored table or report {hash} does not match its hash.");
        }
    }

    private async Task CheckScenariosAsync()
    {
        await foreach (var scenario in db.Scenarios.AsAsyncEnumerable())
        {
            Note(StoredJson.IsDamaged(scenario.Changes), $"The changes of the what-if {scenario.Id} cannot be read.");
        }

        var headless = db.Scenarios.Where(s => !db.Versions.Any(v => v.ScenarioId == s.Id && v.Number == s.Version));
        damage.AddRange((await headless.ToListAsync()).Select(s => $"Version {s.Version} of scenario {s.Id} is missing."));
        await foreach (var version in db.Versions.AsAsyncEnumerable())
        {
            var hasBasis = version.Basis is null || (!StoredJson.IsDamaged(version.Basis) && IsWhole(version.Basis.Derived));
            Note(
                !IsWhole(version.Tables) || !hasBasis,
                $"Version {version.Number} of scenario {version.ScenarioId} has a table that cannot be read.");
        }
    }

    private async Task CheckRunsAsync()
    {
        var wholeReports = new HashSet<string>();
        await foreach (
            var blob in db.Blobs.Where(b => db.Runs.Select(r => r.ReportHash).Contains(b.Hash)).AsAsyncEnumerable())
        {
            if (wholeBlobs.Contains(blob.Hash) && IsWholeReport(blob))
            {
                wholeReports.Add(blob.Hash);
            }
        }

        var runs = db.Runs.Select(r => new { r.Id, r.State, r.Options, r.Changes, r.Progress, r.Result, r.ReportHash });
        await foreach (var run in runs.AsAsyncEnumerable())
        {
            object?[] values = [run.Options, run.Changes, run.Progress, run.Result];
            var lacksResult = run.State == RunState.Done && run.Result is null;
            Note(
                lacksResult || !Enum.IsDefined(run.State) || values.Any(StoredJson.IsDamaged),
                $"Run {run.Id} cannot be read.");
            Note(
                run.ReportHash is not null && !wholeReports.Contains(run.ReportHash),
                $"The report of run {run.Id} cannot be read.");
        }
    }

    private async Task CheckStudiesAndPreferencesAsync()
    {
        await foreach (var study in db.Studies.AsAsyncEnumerable())
        {
            Note(!StoredJson.TryRead<StudyPlan>(study.Definition, out _), $"Study {study.Id} cannot be read.");
        }

        await foreach (var preference in db.Preferences.AsAsyncEnumerable())
        {
            Note(
                !StoredJson.TryRead<JsonElement>(preference.Value, out _),
                $"The draft or preference {preference.Key} of account {preference.AccountId} cannot be read.");
        }
    }

    private bool IsWhole(TableManifest manifest) =>
        !StoredJson.IsDamaged(manifest) && manifest.Tables.All(table => wholeBlobs.Contains(table.Hash));

    private bool IsWholeReport(Blob blob)
    {
        try
        {
            return blob.Read<StoredReport>().Plans.Values.All(plan => IsWhole(plan.Tables));
        }
        catch (DamagedDataException)
        {
            return false;
        }
    }

    private void Note(bool isDamaged, string words)
    {
        if (isDamaged)
        {
            damage.Add(words);
        }
    }
}
