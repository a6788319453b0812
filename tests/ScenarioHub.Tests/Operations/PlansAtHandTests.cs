using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Storage;
using ScenarioHub.Workspace.Studies;

namespace ScenarioHub.Tests.Operations;

[Collection(QueueRig.Collection)]
public sealed class PlansAtHandTests
{
    [Fact]
    public async Task A_second_run_a_what_if_and_a_sweep_s_case_start_from_the_plans_at_hand()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var id = await app.AddScenarioAsync(owner);
        var requests = app.Get<RunRequests>();
        async Task<WarmStart> StartOfAsync(Run run) => (await app.Get<RunLedger>().JobOfAsync(run)).Start;
        var loose = await app.SolveAsync(owner, id, new SolveOptions { Approaches = [ModelInfo.Integrated], Gap = 0.9 });
        var change = Variation.Parse(Catalog.Named("location-inventory"), "service_level=0.9");

        var again = await StartOfAsync(loose);
        var whatIf = await StartOfAsync(new Run
        {
            ScenarioId = (await app.Get<ScenarioStore>().CreateAsync(
                owner, "What-if", change.At(0).ApplyTo(TestApp.Case("location-paper")), "Changed", new(id, 1, new("Changed", change.At(0).Changes)))).Id,
            Version = 1,
            Options = new SolveOptions(),
            Fingerprint = "",
        });
        var study = await app.Get<StudyRequests>().StartAsync(owner, id, new Sweep([change]), new SolveOptions());
        await TestApp.UntilAsync(() => app.Get<StudyStore>().GetAsync(owner, study), view => view.Progress.Open == 0);
        await using var db = app.Get<Database>().Open();
        var nextCase = await StartOfAsync(new Run
        {
            ScenarioId = id,
            Version = 1,
            StudyId = study,
            Point = 1,
            Changes = new("Another", [new Tables.Changes.SetSetting("service_level", "0.7")]),
            Options = new SolveOptions(),
            Fingerprint = "",
        });

        Assert.True(again is { SameInput: true, Checkpoints: [{ Approach: ModelInfo.Integrated, Plan: not null }] });
        Assert.True(whatIf is { SameInput: false, Checkpoints: [{ Approach: ModelInfo.Integrated, Plan: not null }] });
        Assert.False(nextCase.SameInput);
        Assert.Contains(nextCase.Checkpoints, saved => saved.Approach == "sequential");
        Assert.Null(requests.LongerOptions(await db.Runs.FirstAsync(run => run.StudyId == study)));
    }

    [Fact]
    public async Task A_run_shows_its_answer_so_far_resumes_after_a_restart_and_leaves_nothing_behind()
    {
        await using var rig = await QueueRig.StartAsync($"[ -e once ] || {{ touch once; {QueueRig.Real}; }}; {QueueRig.Gated}");
        var run = await rig.SubmitAsync(null, Endless.Case, Endless.Options with { Approaches = [ModelInfo.Integrated] });

        var soFar = await TestApp.UntilAsync(
            async () => await rig.App.Get<ResultReports>().SoFarAsync(rig.Owner, await rig.NowAsync(run)), report => report is not null);
        await rig.UntilAsync(run, now => now.Progress?.PlansHash is not null);
        await rig.App.RestartAsync();
        var resumed = await rig.App.Get<RunLedger>().JobOfAsync(await rig.BegunAsync(run));
        rig.OpenGate();
        await rig.UntilAsync(run, now => now.Progress?.Approaches is [{ Points: [.., { Cost: not null }] }]);
        run = await rig.StopAsync(run);

        Assert.StartsWith("So far: ", soFar!.Headline.Answer);
        Assert.False(soFar.Headline.IsAssured);
        Assert.True(resumed.Start is { SameInput: true, Checkpoints: [{ Plan: not null }] });
        Assert.True(rig.App.Get<RunRequests>().LongerOptions(run) is { EndsWhenGoodEnough: false } longer && longer.TimeLimit > run.Options.TimeLimit);
        var trash = rig.App.Get<Trash>();
        await trash.PutAsync(rig.Owner, run.ScenarioId);
        await trash.DeleteAsync(rig.Owner, run.ScenarioId);
        await using var db = rig.App.Get<Database>().Open();
        Assert.Equal(0, await db.Blobs.CountAsync());
    }
}
