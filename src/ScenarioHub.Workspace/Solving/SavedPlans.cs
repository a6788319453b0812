using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Workspace.Solving;

/// <summary>A run's plans in the form that a later solve can start from.</summary>
/// <param name="Input">The <see cref="SolverJob.InputHash"/> of the job that found them.</param>
internal sealed record SavedPlans(string Input, IReadOnlyList<Checkpoint> Checkpoints)
{
    /// <summary>Keeps the blob apart from every other run's, so that it can be deleted as soon as it is replaced.</summary>
    public Guid Id { get; init; } = Guid.NewGuid();
}

/// <summary>
/// The result that a running solve would have if it were stopped now, with the sections of its first screen.
/// </summary>
internal sealed record AnswerSoFar(SolveResult Result, IReadOnlyList<Section> Sections)
{
    /// <inheritdoc cref="SavedPlans.Id"/>
    public Guid Id { get; init; } = Guid.NewGuid();

    public static AnswerSoFar Of(Solution solution)
    {
        var map = Map.FirstIn(solution.Report);
        Block[] maps = map is null ? [] : [map];
        return new AnswerSoFar(
            solution.Result, [new Section(ResultTabs.Map, null, maps) { Summary = Summary.Of(solution.Report) }]);
    }
}
