using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Workforce.Solver.Relaxation;

/// <summary>How much work a subproblem gets in one iteration of the ascent.</summary>
/// <param name="Passes">Passes over its lots.</param>
/// <param name="OldOrderShare">The share of its lots that may come from old orders before its look-back is doubled.</param>
internal readonly record struct SubproblemCare(int Passes, double OldOrderShare)
{
    /// <summary>Small networks get more passes, and later rounds a longer look-back.</summary>
    public static SubproblemCare For(Network network, int round) =>
        new(Math.Clamp(20_000 / Math.Max(1, network.FlowCount), 8, 400), 0.1 * Math.Pow(0.2, round));

    public SubproblemCare Thorough() => new(20 * Passes, 0);
}

/// <summary>What an item's subproblem keeps from one iteration of the ascent to the next.</summary>
internal sealed class ItemState
{
    /// <summary>The passes to make before branching is tried again. It doubles each time that it does not finish.</summary>
    private long passesToWait;
    private long passesMade;

    /// <summary>The best <see cref="OrderMultipliers"/> that are above zero.</summary>
    public OrderShare[] Multipliers { get; set; } = [];

    /// <summary>The vendor orders of the last solution, by source.</summary>
    public bool[]? Orders { get; set; }

    /// <summary>The share of Polyak's step that is taken.</summary>
    public double StepFactor { get; private set; } = 1;

    /// <summary>How many periods back its lots name their vendor order; 0 until it is first solved.</summary>
    public int LookBack { get; set; }

    /// <summary>The step settles where about four in five steps raise the bound.</summary>
    public void AdaptStep(bool boundRose) => StepFactor = Math.Clamp(StepFactor * (boundRose ? 1.04 : 0.85), 0.02, 1.5);

    public bool IsDueForBranching(int passes)
    {
        passesMade += passes;
        return passesMade > passesToWait;
    }

    public void NoteBranching(bool finished, int passes)
    {
        passesMade = 0;
        passesToWait = finished ? 0 : (2 * passesToWait) + passes;
    }
}
