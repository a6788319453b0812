using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Commands;

/// <summary>Prints the points of a sweep that were solved, in the sweep's order.</summary>
internal sealed class SweepPrinter(Exploration plan, IReadOnlyDictionary<int, PointOutcome> solved)
{
    private readonly List<(Alteration Alteration, PointOutcome Outcome)> points =
        [.. plan.Points().Index().Where(point => solved.ContainsKey(point.Index)).Select(point => (point.Item, solved[point.Index]))];

    /// <summary>A problem that many cases share is printed once.</summary>
    public void PrintProblems() => ResultPrinter.PrintFindings(
        from point in points
        from problem in point.Outcome.Result!.Problems.Distinct()
        group point.Alteration.InWords by problem into cases
        let others = cases.Count() - 1
        select cases.Count() == points.Count
            ? cases.Key
            : cases.Key with { Message = $"{cases.Key.Message} ({cases.First()}{(others > 0 ? $", and {Words.Count(others, "other case")}" : "")})" });

    public void PrintJson() => ResultPrinter.PrintJson(new
    {
        Points = points.Select(point => new
        {
            Changes = point.Alteration.Changes.Select(EntryOf).ToDictionary(),
            point.Outcome.Result,
            Structure = point.Outcome.Total is null ? null : point.Outcome.Structure,
        }),
    });

    public void PrintReport(TextWriter output, string? currency)
    {
        var report = plan.Report(at => solved.GetValueOrDefault(at) ?? new PointOutcome(null, Absence: "cancelled"), currency).Report;
        string?[] answer = [$"{report.Answer}.", report.Detail, .. report.Cautions, .. report.Sections.Select(section => section.Lead)];
        ResultPrinter.PrintTable(output, [[string.Join(' ', answer.OfType<string>())]]);
        output.WriteLine();
        foreach (var grid in report.Sections.SelectMany(section => section.Blocks).OfType<Grid>())
        {
            ResultPrinter.PrintTable(output, [[.. grid.Headers], .. grid.Rows]);
        }
    }

    private static (string Name, object Value) EntryOf(TableChange change)
    {
        static object Typed(string cell) => Cells.TryNumber(cell, out var number) ? number : cell;
        return change switch
        {
            SetSetting set => (set.Name, Typed(set.Value)),
            ScaleSetting scale => (scale.Name, scale.Factor),
            SetColumn set => ($"{set.Table}.{set.Column}", Typed(set.Value)),
            ScaleColumn scale => ($"{scale.Table}.{scale.Column}", scale.Factor),
            _ => (change.InWords(), true),
        };
    }
}
