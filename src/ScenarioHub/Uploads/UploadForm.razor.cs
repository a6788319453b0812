using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using ScenarioHub.Models.Reports;
using ScenarioHub.Shell;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Uploads;

/// <summary>
/// Receives a file, reads it, previews it and saves it. A change of options reads it again; a change of choices only
/// previews it again.
/// </summary>
public sealed partial class UploadForm(VersionStore versions, Preferences preferences, IJSRuntime js) : IDisposable
{
    private readonly CancellationTokenSource leaving = new();
    private InputFile? fileField;
    private string? fileName;
    private byte[] content = [];
    private UploadMemory? memory;
    private bool remembered;
    private ReadOptions options = new();
    private UploadChoices choices = new();
    private TableRead? read;
    private PeriodAxis? fileAxis;
    private UploadPreview? preview;
    private string? stage;
    private double? done;

    [Parameter, EditorRequired]
    public UploadTarget Target { get; set; } = null!;

    private IEnumerable<Finding> Findings =>
        read!.Findings.Except(read.Questions.Select(q => q.AsError(Target.Schema.Name))).Union(preview?.Findings ?? [])
        .Select(finding => finding.Table == Target.Schema.Name ? finding with { Table = null, Message = WithoutOptions(finding.Message) } : finding);

    private List<Finding> Errors => [.. Findings.Where(f => f.IsError).OrderBy(f => f.Table).ThenBy(f => f.Row)];

    private List<Finding> Notices => [.. Findings.Where(f => !f.IsError).OrderBy(f => f.Row ?? int.MaxValue)];

    private string? Reconciled => CanSave ? read!.Reconciliation?.Less(preview!.UnknownRows).ToString() : null;

    private bool CanSave => preview is { CanSave: true } && Errors.Count == 0;

    private string Verdict => Errors.Count > 0 ? $"{Words.Count(Errors.Count, "problem")} to mend first"
        : preview!.Unsettled > 0 ? $"{Words.Count(preview.Unsettled, "unknown name")} to settle first"
        : $"Ready to {(choices.Merge ? "merge into" : "replace")} {Target.Schema.Name}";

    public void Dispose()
    {
        leaving.Cancel();
        leaving.Dispose();
    }

    /// <summary>When a colleague saves a version, the file is set against that one.</summary>
    protected override Task OnParametersSetAsync() =>
        preview is not null && preview.Target.Version != Target.Version ? WorkAsync(PreviewAsync) : Task.CompletedTask;

    /// <summary>Advice for the command line ends a message; here the page's own controls do that job.</summary>
    private static string WithoutOptions(string message) =>
        message.Split(", import the file with --") is [var start, _] ? $"{start}, say so on this page." : message;

    private Task ReceiveAsync(InputFileChangeEventArgs chosen) => WorkAsync(async () =>
    {
        if (chosen.FileCount == 0)
        {
            return;
        }

        // A file that comes again under its name has been mended, and what was said of its columns and rows still holds.
        var earlierLayout = chosen.File.Name == fileName ? read?.Layout : null;
        var earlier = UploadMemory.ChoicesIn(options);
        fileName = chosen.File.Name;
        read = null;
        preview = null;
        remembered = false;
        choices = new UploadChoices { Merge = Target.Schema.Name == TableSet.SettingsTable };
        if (chosen.File.Size > FileLimits.MostBytes)
        {
            read = new TableRead(null, [Finding.Error($"The file is larger than the limit of {FileLimits.MostBytes / FileLimits.Megabyte} MB.")]);
            return;
        }

        content = await FileTransfer.ReceiveAsync(
            js, fileField!, chosen.File, share => Show("Receiving the file", share), leaving.Token);
        await ReadAsync(new ReadOptions());
        if (earlier is not null && earlierLayout == read!.Layout)
        {
            await ReadAsync(earlier);
            remembered = true;
        }
    });

    private Task RereadAsync(ReadOptions changed) => WorkAsync(() => ReadAsync(changed));

    private Task ChooseAsync(UploadChoices changed) => WorkAsync(() =>
    {
        choices = changed;
        return read!.HasReturns && choices.RollUp != options.RollUp
            ? ReadAsync(options with { RollUp = choices.RollUp }, keepsChoices: true)
            : PreviewAsync();
    });

    private async Task ReadAsync(ReadOptions wanted, bool keepsChoices = false)
    {
        var isNewLayout = read?.Table is null;
        remembered &= wanted.Map == options.Map && wanted.Rules == options.Rules;
        options = wanted;
        Show("Reading", 0);
        var context = wanted with
        {
            Scenario = Target.Tables,
            Schema = Target.Model.Schema,
            ListsValues = true,
            Progress = share => _ = InvokeAsync(() => Show("Reading", share)),
            Cancellation = leaving.Token,
        };
        read = await Task.Run(() => TableReader.Read(new MemoryStream(content), Target.Schema, context));
        preview = null;
        if (isNewLayout && read.Table is not null)
        {
            memory = new UploadMemory(preferences, Actor, Target, read);
            if (await memory.RecallAsync(wanted) is { } recalled)
            {
                await ReadAsync(recalled);
                remembered = true;
                return;
            }
        }

        fileAxis = await Task.Run(() => PeriodRollUp.AxisOf(read.Table));
        if (!keepsChoices)
        {
            choices = choices with { RollUp = wanted.RollUp ?? UploadPreview.SuggestedRollUp(Target, fileAxis), Numbered = false };
        }

        // Returns are netted within the periods that will be saved.
        await (read.HasReturns && choices.RollUp != wanted.RollUp
            ? ReadAsync(wanted with { RollUp = choices.RollUp }, keepsChoices: true)
            : PreviewAsync());
    }

    private async Task PreviewAsync()
    {
        Show("Checking against the scenario", null);
        preview = read is { Table: { } table, Questions: [] }
            ? await Task.Run(() => new UploadPreview(Target, table, choices))
            : null;
        if (preview is not null && preview.Target.Version != Target.Version)
        {
            await PreviewAsync();
        }
    }

    private Task SaveAsync() => WorkAsync(async () =>
    {
        if (!CanSave)
        {
            return;
        }

        Show("Saving", null);
        var basedOn = preview!.Target.Version;
        var message = UserText.Shorten($"{(choices.Merge ? "Merged" : "Replaced")} {Target.Schema.Name} from {fileName}", VersionStore.LongestMessage);
        var version = await Task.Run(() => versions.SaveAsync(Actor, Target.Scenario, basedOn, preview.Tables, message));
        await memory!.KeepAsync(options);
        preview = null;
        var outcome = version == basedOn ? "The file changes nothing, so no version was made." : $"Saved as version {version}.";
        Snackbar.Add(outcome, MudBlazor.Severity.Success);
        Navigation.NavigateTo(Urls.Data(Target.Scenario, Target.Schema.Name));
    });

    private Task WorkAsync(Func<Task> work) => TryAsync(async () =>
    {
        try
        {
            await work();
        }
        catch (Exception) when (leaving.IsCancellationRequested)
        {
            // The user has left the page, so there is nobody to tell.
        }
        finally
        {
            stage = null;
        }
    });

    /// <summary>A null share shows work of unknown length.</summary>
    private void Show(string what, double? share)
    {
        if (Busy)
        {
            stage = what;
            done = share;
            StateHasChanged();
        }
    }
}
