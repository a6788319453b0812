using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Tests.Operations;

/// <summary>Disposing a rig also checks that none of its solver processes is left.</summary>
[Collection(QueueRig.Collection)]
public sealed class SolverFaultTests
{
    [Theory]
    [InlineData("exit 134", "The solver crashed (exit code 134). It was tried 2 times.")]
    [InlineData("printf '{\"answer\":{\"res'; kill -KILL $$", "most often for lack of memory. It was tried 2 times.")]
    [InlineData("exec sleep 600", "The solver stopped responding. It was tried 2 times.")]
    [InlineData("while echo {}; do sleep 0.1; done", "The solver stopped responding. It was tried 2 times.")]
    public async Task A_solver_that_crashes_or_hangs_fails_its_run_after_bounded_tries(string script, string message)
    {
        await using var rig = await QueueRig.StartAsync(script, ("MostTries", 2), ("SolverSilenceSeconds", 1));

        var run = await rig.EndOfAsync(await rig.SubmitAsync(options: new() { TimeLimit = 0.1 }));

        Assert.Equal(RunState.Failed, run.State);
        Assert.EndsWith(message, run.Error);
        Assert.Equal(2, rig.Solvers.Count);
    }

    [Fact]
    public async Task A_solver_that_crashes_once_is_tried_again_and_stray_output_does_no_harm()
    {
        await using var rig = await QueueRig.StartAsync($"[ -e once ] || {{ touch once; exit 1; }}; echo Running HiGHS; {QueueRig.Real}");

        var run = await rig.EndOfAsync(await rig.SubmitAsync());

        Assert.NotNull(run.Result?.Saving);
        Assert.Equal(2, rig.Solvers.Count);
    }

    [Fact]
    public async Task A_solver_past_its_memory_cap_fails_its_run_at_once()
    {
        await using var rig = await QueueRig.StartAsync(QueueRig.Real, ("SolverMemoryMegabytes", 30));

        var run = await rig.EndOfAsync(await rig.SubmitAsync(null, Endless.Case, Endless.Options));

        Assert.Equal(RunState.Failed, run.State);
        Assert.StartsWith("The solver needed more than its 30 MB of memory.", run.Error);
        Assert.Single(rig.Solvers);
    }

    [Theory]
    [InlineData(QueueRig.Real, false)]
    [InlineData("""grep --line-buffered -v '^{"job":null' | "$@" """, false)]
    [InlineData(QueueRig.Real, true)]
    public async Task Stop_keeps_the_best_plans_whether_the_solver_heeds_it_ignores_it_or_is_frozen(string script, bool frozen)
    {
        await using var rig = await QueueRig.StartAsync(script);
        var run = await rig.SubmitAsync(null, Endless.Case, Endless.Options);
        var seen = await rig.UntilAsync(run, r => r.Progress is { PlansHash: not null, Approaches: [{ Points: [.., { Cost: not null }] }, ..] });
        if (frozen)
        {
            await NodeProcess.SignalAsync(rig.Solvers[0], "STOP");
        }

        run = await rig.StopAsync(run);

        Assert.Equal((RunState.Done, false), (run.State, run.Proven));
        Assert.InRange(run.Result!.Best!.TotalCost!.Value, 1, seen.Progress!.Approaches[0].Points.Max(p => p.Cost)!.Value + 0.01);
        Assert.NotEmpty((await rig.App.Get<BlobStore>().ReportOfAsync(run)).Plans);
    }
}
