using System.Diagnostics;
using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Workspace.Runs;

/// <summary>
/// What a running solve has to store beside its progress. Each is null where the one that is stored still stands.
/// </summary>
internal sealed record InterimBlobs(Blob? Answer, Blob? Plans);

/// <summary>Collects a running solve's answer so far and its plans, until they are stored. Thread-safe.</summary>
internal sealed class Interim(SolverJob job)
{
    /// <summary>Plans can be large, and an interruption is rare.</summary>
    private static readonly TimeSpan PlansEvery = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private readonly Stopwatch sincePlans = new();

    /// <summary>It begins with the plans that the solve resumes, so that a second interruption does not lose them.</summary>
    private readonly Dictionary<string, Checkpoint> plans =
        job.Start is { SameInput: true } start ? start.Checkpoints.ToDictionary(saved => saved.Approach) : [];

    private Blob? answer;
    private bool hasNewPlans;

    public void Note(SolverMessage message)
    {
        lock (gate)
        {
            answer = message.AnswerSoFar ?? answer;
            if (message.Checkpoint is { Plan: not null } checkpoint)
            {
                plans[checkpoint.Approach] = checkpoint;
                hasNewPlans = true;
            }
        }
    }

    public InterimBlobs Take()
    {
        Blob? newAnswer;
        SavedPlans? newPlans = null;
        lock (gate)
        {
            newAnswer = answer;
            answer = null;
            if (hasNewPlans && (!sincePlans.IsRunning || sincePlans.Elapsed >= PlansEvery))
            {
                newPlans = new SavedPlans(job.InputHash(), [.. plans.Values]);
                hasNewPlans = false;
                sincePlans.Restart();
            }
        }

        return new InterimBlobs(newAnswer, newPlans is null ? null : Blob.Of(newPlans));
    }
}
