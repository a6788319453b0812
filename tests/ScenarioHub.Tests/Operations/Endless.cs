using ScenarioHub.Models.Contract;

namespace ScenarioHub.Tests.Operations;

/// <summary>A real solve that has a plan at once, and then lasts until it is stopped. It uses no core meanwhile.</summary>
internal static class Endless
{
    public const string Case = "shipping-tiny";

    public static SolveOptions Options { get; } = new() { TimeLimit = 900, WaitsForStop = true };
}
