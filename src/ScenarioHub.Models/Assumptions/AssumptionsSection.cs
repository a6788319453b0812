using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Assumptions;

/// <summary>The assumed figures that a result rests on, and which of them could change its answer.</summary>
internal sealed class AssumptionsSection(TableSet tables, IReadOnlyList<Trial> trials)
{
    private readonly List<AssumedFigure> open = AssumedFigures.Of(tables).FindAll(figure => figure.IsOpen);

    /// <summary>Null where nothing is assumed.</summary>
    public Section? Build()
    {
        if (open.Count == 0)
        {
            return null;
        }

        var method = trials.Count == 0
            ? ""
            : " A figure is tried lower and higher on its own. It changes the answer if another "
            + $"decision is then cheaper by more than {Sensitivity.Materiality:0%}.";
        var grid = Grid.WithoutBlankColumns(
            ["Figure", "Assumed", "Why", "Could it change the answer?"],
            open.ConvertAll(string[] (figure) => [figure.Label, figure.InWords, figure.Why, Verdict(figure)]));
        return new Section(
            "Assumed figures",
            $"These stand in for what the files did not give.{method}",
            [grid with { RepeatsInput = true }])
        {
            Tab = ResultTabs.Assumptions,
            Summary = new Summary { Assumptions = Sentence() },
        };
    }

    private List<string> FiguresWith(Effect effect) =>
    [
        .. trials.GroupBy(trial => trial.Figure.Label)
            .Where(ofFigure => ofFigure.Max(trial => trial.Effect) == effect)
            .Select(ofFigure => $"the {Phrases.Lower(ofFigure.Key)}"),
    ];

    private string Sentence()
    {
        var changing = FiguresWith(Effect.Changes);
        var unknown = FiguresWith(Effect.Unknown);
        var finding = (changing.Count, unknown.Count) switch
        {
            _ when trials.All(trial => trial.Effect == Effect.Unknown) => "",
            (0, 0) => "; none that was tried lower and higher changes the answer",
            (_, 0) => $"; of those tried, only {Words.List(changing)} could change the answer",
            (0, _) => $"; there was no time to tell whether {Words.List(unknown, 3)} could change the answer",
            _ => $"; {Words.List(changing)} could change the answer, and there was no time to rule out {unknown.Count} more",
        };
        var inbound = open.Exists(figure => figure.Cells[0] is { Column: "inbound_cost", Value: 0 })
            ? " No plants are given, so inbound transport is not counted."
            : "";
        return $"It rests on {Words.Count(open.Count, "assumed figure")}{finding}.{inbound}";
    }

    private string Verdict(AssumedFigure figure)
    {
        var tried = trials.Where(trial => trial.Figure.Label == figure.Label).ToList();
        string Value(Trial trial) => figure.InWordsAt(trial.Stated);
        if (tried.Count == 0)
        {
            return trials.Count == 0 ? "" : "Not tried.";
        }

        return tried.Max(trial => trial.Effect) switch
        {
            Effect.Holds => $"No: it holds at {figure.NumberAt(tried[0].Stated)} and at {figure.NumberAt(tried[^1].Stated)}.",
            Effect.Unknown => "Not settled in the time.",
            _ => "Yes. " + string.Join(' ', tried.Where(trial => trial.Effect == Effect.Changes)
                .Select(trial => trial.Regret < 1
                    ? $"At {Value(trial)}, another plan is {Words.Percent(trial.Regret)} cheaper ({trial.Structure})."
                    : $"At {Value(trial)}, this decision cannot be kept, and another takes its place ({trial.Structure}).")),
        };
    }
}
