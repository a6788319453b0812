using System.Text.Json.Serialization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Contract;

public sealed record SolveOptions
{
    public const double DefaultGap = 1e-4;
    public const double DefaultTimeLimit = 60;

    internal const int MostThreads = 256;

    /// <summary>Wall-clock seconds for each approach.</summary>
    public double TimeLimit { get; init; } = DefaultTimeLimit;

    /// <summary>
    /// Units of work for each approach, each very roughly a second, in place of the time limit. On one thread, the same
    /// input, seed and work give the same result.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? WorkLimit { get; init; }

    public double Gap { get; init; } = DefaultGap;

    /// <summary>
    /// The integrated approach also ends once its gap is under a tenth of its saving over the model's baseline, or under 0.1% of
    /// the total. It first has a few seconds, in which a small case is proven. Before any approach gets its full time, each has
    /// a short turn, after which the run may end too. Pages ask for this by default.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool EndsWhenGoodEnough { get; init; }

    /// <summary>The approaches to run; empty for all.</summary>
    public IReadOnlyList<string> Approaches { get; init; } = [];

    public int Seed { get; init; } = 1;

    /// <summary>Null for one on each core, or under a work limit just one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Threads { get; init; }

    /// <summary>For a solve that someone waits for on a page.</summary>
    internal static SolveOptions ForPages { get; } = new() { EndsWhenGoodEnough = true };

    /// <summary>
    /// For tests of the queue: a solver process keeps its answer back until it is stopped, however fast it solves.
    /// </summary>
    [JsonInclude, JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool WaitsForStop { get; init; }

    internal int ThreadsToUse => Threads ?? (WorkLimit is null ? Environment.ProcessorCount : 1);

    /// <summary>These options, unless a user asked for something that makes no sense.</summary>
    public SolveOptions Checked(double mostSeconds)
    {
        Require(
            TimeLimit > 0 && TimeLimit <= mostSeconds,
            $"The time limit must be above 0 and at most {mostSeconds:N0} seconds.");
        Require(Gap is >= 0 and < 1, "The gap must be a share from 0 to below 1, such as 0.01 for 1%.");
        Require(
            WorkLimit is null || (WorkLimit > 0 && WorkLimit <= mostSeconds),
            $"The work limit must be above 0 and at most {mostSeconds:N0}.");
        Require(Threads is null or (>= 1 and <= MostThreads), $"The number of threads must be from 1 to {MostThreads}.");
        Require(Seed >= 0, "The seed must be 0 or more.");
        return this;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new BadInputException(otherwise);
        }
    }
}
