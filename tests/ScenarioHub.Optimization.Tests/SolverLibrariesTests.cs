using ScenarioHub.Optimization.Engines;

namespace ScenarioHub.Optimization.Tests;

public class SolverLibrariesTests
{
    [Theory]
    [InlineData("win-x64", "Visual C++")]
    [InlineData("win-arm64", "none for Windows on Arm")]
    [InlineData("win-x86", "none for win-x86")]
    [InlineData("linux-musl-x64", "glibc")]
    [InlineData("linux-x64", "Install ScenarioHub again")]
    [InlineData("linux-arm", "none for linux-arm")]
    public void Each_system_is_told_what_it_lacks(string runtime, string words) => Assert.Contains(words, SolverLibraries.AdviceFor(runtime));

    [Fact]
    public void Only_a_failure_to_load_gets_the_advice()
    {
        Assert.NotNull(SolverLibraries.Advice(new AggregateException(new TypeInitializationException("Solver", new DllNotFoundException()))));
        Assert.Null(SolverLibraries.Advice(new InvalidOperationException()));
    }
}
