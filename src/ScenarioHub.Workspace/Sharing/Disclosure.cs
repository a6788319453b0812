using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Runs;

namespace ScenarioHub.Workspace.Sharing;

/// <summary>
/// The one place that decides what a reader gets of a result. Every page, slide and download of a link passes through it. Without
/// the input data, a reader gets only what <see cref="AllowList"/> names.
/// </summary>
internal sealed class Disclosure(bool includesData)
{
    private const string Withheld = "The details quote the input data, which this link leaves out.";

    public static Disclosure Full { get; } = new(includesData: true);

    /// <summary>The input tables, and the plans' own tables, which repeat them row by row.</summary>
    public bool ShowsTables => includesData;

    public static Disclosure Of(ShareLink link) => new(link.IncludesData);

    /// <summary>What a case of a study changes, which is an input figure. Null for any other run.</summary>
    public string? CaseOf(Run run) =>
        run.Changes is null ? null : includesData ? run.Changes.InWords : $"Case {run.Point + 1} of a study";

    /// <summary>
    /// Its costs are sums. Its findings quote cells, so one with a figure says only that there is such a finding.
    /// </summary>
    public SolveResult Result(SolveResult result) =>
        includesData ? result : result with { Problems = [.. result.Problems.Select(WithoutFigures).Distinct()] };

    public IReadOnlyList<Section> Sections(SolveResult result, IReadOnlyList<Section> sections) =>
        includesData
            ? sections
            : Allowed([.. sections.Select((s, position) => s.In(ResultTabs.Of(s, position)))], AllowList.Of(result.Model));

    public Contender Contender(Contender contender) => contender with { Result = Result(contender.Result) };

    /// <summary>For a report that was made from what <see cref="Contender"/> gives.</summary>
    public AnalysisReport Comparison(AnalysisReport report) =>
        includesData ? report : report with { Sections = Allowed(report.Sections, AllowList.Comparison) };

    private static bool HasFigure(string? text) => text is not null && text.Any(char.IsDigit);

    private static Finding WithoutFigures(Finding finding) => finding switch
    {
        _ when !HasFigure(finding.Message) => finding with { Row = null },
        { IsError: true } => Finding.Error($"The data has a fault, or a limit that no plan can meet. {Withheld}"),
        { Serious: true } => Finding.SeriousNotice($"Some of the data is unlikely to be meant. {Withheld}"),
        _ => Finding.Notice($"There are further notices on this result. {Withheld}"),
    };

    private static List<Section> Allowed(IReadOnlyList<Section> sections, IReadOnlyList<Allowance> list)
    {
        var shown = new List<Section>();
        var summaries = new List<Section>();
        foreach (var section in sections)
        {
            if (list.FirstOrDefault(entry => Allowance.Allows(entry.Section, section.Title)) is not { } allowance)
            {
                continue;
            }

            var lead = allowance.Lead || !HasFigure(section.Lead) ? section.Lead : null;
            var allowed = new Section(section.Title, lead, Allowed(section.Blocks, allowance))
            {
                Tab = section.Tab,
                Summary = section.Summary is null ? null : Allowed(section.Summary, allowance),
            };
            summaries.Add(allowed);
            if (allowed.Blocks.Count > 0 || section.Blocks.Count == 0)
            {
                shown.Add(allowed with { Summary = null });
            }
        }

        // The first screen keeps what it is given by a section that has nothing else to show.
        return
        [
            .. shown.Select(
                (section, position) => position == 0 ? section with { Summary = Summary.Of(summaries) } : section),
        ];
    }

    private static Summary Allowed(Summary summary, Allowance allowance) => new()
    {
        Decision = summary.Decision,
        Detail = summary.Detail,
        Period = summary.Period,
        Assumptions = summary.Assumptions,
        Figures = [.. summary.Figures.Where(figure => Allowance.Allows(allowance.Figures, figure.Label))],
    };

    private static List<Block> Allowed(IEnumerable<Block> blocks, Allowance allowance) =>
        [.. blocks.Select(block => Allowed(block, allowance)).OfType<Block>().Where(block => !IsEmpty(block))];

    private static Block? Allowed(Block block, Allowance allowance) => block switch
    {
        Switch choice => new Switch(
            choice.Label,
            [
                .. choice.Views.Select(view => new View(view.Label, Allowed(view.Blocks, allowance)))
                .Where(view => view.Blocks.Count > 0),
            ]),
        Figures row => new Figures([.. row.Items.Where(figure => Allowance.Allows(allowance.Figures, figure.Label))]),
        Sentences list => new Sentences(
            list.Title,
            [
                .. list.Lines.Select(line => Allowance.StartOf(allowance.Lines, line)).OfType<string>()
                .Select(line => $"{line.TrimEnd('.')}."),
            ]),
        Chart chart when Allowance.Allows(allowance.Charts, chart.Title) => chart with { Levels = [] },
        Grid { RepeatsInput: false, Headers: [var first, ..] } grid when Allowance.Allows(allowance.Grids, first) =>
            Allowed(grid, allowance),
        Map map when allowance.Maps => RoughMap.Of(map),
        Timeline timeline when allowance.Timelines =>
            new Timeline("Roles", timeline.Periods, [.. timeline.Rows.Select(WithoutCapacity)]),
        _ => null,
    };

    private static Grid Allowed(Grid grid, Allowance allowance)
    {
        var columns = Enumerable.Range(0, grid.Headers.Count)
            .Where(at => at == 0 || Allowance.Allows(allowance.Columns, grid.Headers[at])).ToArray();
        string[] Shown(IReadOnlyList<string> cells) => Array.ConvertAll(columns, at => cells[at]);
        return new Grid(
            grid.Title, Shown(grid.Headers), [.. grid.Rows.Select(Shown)])
        { LastRowIsTotal = grid.LastRowIsTotal };
    }

    private static TimelineRow WithoutCapacity(TimelineRow row) =>
        row with { Spans = [.. row.Spans.Select(span => span with { Label = span.State == PlaceKind.Crossdock ? "Cross-dock" : $"{span.State}" })] };

    private static bool IsEmpty(Block block) =>
        block is Switch { Views.Count: 0 } or Figures { Items.Count: 0 } or Sentences { Lines.Count: 0 } or Grid { Headers.Count: 1 };
}
