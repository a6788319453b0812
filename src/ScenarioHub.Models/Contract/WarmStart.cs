namespace ScenarioHub.Models.Contract;

/// <summary>
/// The plans at hand from earlier runs. Each is evaluated again, and ignored if it no longer fits or breaks a rule. The
/// integrated approach starts from the cheapest of the rest.
/// </summary>
/// <param name="SameInput">
/// The checkpoints come from these very tables. Only then do their bounds hold too, and a baseline that was proven is not
/// solved again.
/// </param>
public sealed record WarmStart(IReadOnlyList<Checkpoint> Checkpoints, bool SameInput)
{
    public static WarmStart None { get; } = new([], SameInput: false);
}
