using ScenarioHub.Models.Location;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Tests.Solving;

public class PrecompilerTests
{
    /// <summary>It runs on a thread of its own, where a method that cannot be compiled ahead would end the process.</summary>
    [Fact]
    public void Every_inner_loop_can_be_compiled_ahead()
    {
        var ofLocation = Precompiler.Compile(typeof(LocationModel));

        Assert.InRange(ofLocation, 1, Precompiler.Compile(typeof(Catalog)));
    }
}
