using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace;
using ScenarioHub.Workspace.Runs;

namespace ScenarioHub.Tests.Operations;

public class CoreSharesTests
{
    [Fact]
    public void A_run_gets_an_even_part_of_the_cores_and_never_more()
    {
        var cores = new CoreShares(new WorkspaceOptions { SolverCores = 8 });
        var first = cores.Take();
        var second = cores.Take();

        Assert.Equal(8, first.Limit(new SolveOptions()).Threads);
        Assert.Equal(4, second.Limit(new SolveOptions { Threads = 64 }).Threads);
        Assert.Equal(2, second.Limit(new SolveOptions { Threads = 2 }).Threads);

        first.Dispose();
        second.Dispose();
        using var alone = cores.Take();
        Assert.Equal(8, alone.Limit(new SolveOptions()).Threads);
    }
}
