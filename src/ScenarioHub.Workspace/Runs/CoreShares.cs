using ScenarioHub.Models.Contract;

namespace ScenarioHub.Workspace.Runs;

/// <summary>
/// Shares a node's cores between its runs: each gets an even part, counting those that are solving when it starts.
/// </summary>
internal sealed class CoreShares(WorkspaceOptions options)
{
    private int running;

    /// <summary>The share counts until it is disposed.</summary>
    public Share Take()
    {
        var cores = options.SolverCores > 0 ? options.SolverCores : Environment.ProcessorCount;
        return new Share(this, Math.Max(1, cores / Interlocked.Increment(ref running)));
    }

    internal sealed class Share(CoreShares shares, int threads) : IDisposable
    {
        /// <summary>The options, with no more threads than this share.</summary>
        public SolveOptions Limit(SolveOptions asked)
        {
            var wanted = asked.Threads ?? (asked.WorkLimit is null ? threads : 1);
            return asked with { Threads = Math.Min(wanted, threads) };
        }

        public void Dispose() => Interlocked.Decrement(ref shares.running);
    }
}
