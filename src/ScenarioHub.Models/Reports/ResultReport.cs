using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Reports;

/// <summary>A result as it is presented. The page, the slides and the command line all draw this.</summary>
public sealed class ResultReport
{
    private const string TermsTitle = "The approaches and the costs";

    /// <param name="sections">Those that the reader may see.</param>
    /// <param name="whatIf">Set for a what-if, which leads with its total and what its change does to that.</param>
    internal ResultReport(
        SolveResult result,
        IReadOnlyList<Section> sections,
        string? currency,
        bool stopped = false,
        WhatIfChange? whatIf = null)
    {
        Result = result;
        Info = Catalog.Named(result.Model).Info;
        Unit = $"{currency} {result.Period}".Trim();
        Summary = Summary.Of(sections);
        Ladder = new Ladder(result);
        Costs = result.Best is null ? null : new CostBreakdown(result, Info, Unit);
        Maps = MapsOf(sections);
        Sections =
        [
            .. sections.Select((section, position) => WithoutRepeats(section).In(ResultTabs.Of(section, position))),
            .. Method(),
        ];

        var headline = Headline.Of(result, Info, currency, Summary, whatIf);
        Headline = stopped
            ? headline with { Cautions = ["This run was stopped early. These are the best plans that it had.", .. headline.Cautions] }
            : headline;
    }

    internal SolveResult Result { get; }

    internal ModelInfo Info { get; }

    /// <summary>What amounts are in: "EUR a year". It may be empty.</summary>
    internal string Unit { get; }

    internal Headline Headline { get; private set; }

    internal Summary Summary { get; }

    internal Ladder Ladder { get; }

    /// <summary>Null without a plan.</summary>
    internal CostBreakdown? Costs { get; }

    /// <summary>
    /// The network before and as proposed, each with a single frame; one map where they look alike; or none.
    /// </summary>
    internal IReadOnlyList<Map> Maps { get; }

    /// <summary>Each with its tab set.</summary>
    internal IReadOnlyList<Section> Sections { get; }

    /// <summary>The notices that do not stand beside the headline.</summary>
    internal IReadOnlyList<Finding> Notices =>
        [.. Result.Problems.Where(problem => problem is { IsError: false, Serious: false })];

    /// <summary>Whose model it is, and how its plans are checked.</summary>
    internal string Provenance =>
        $"Source: {Info.Source.TrimEnd('.')}. Every plan is priced and checked against the rules apart from the solver.";

    /// <summary>For a solve that goes on, and has a plan.</summary>
    internal static ResultReport SoFar(SolveResult result, IReadOnlyList<Section> sections, WhatIfChange? whatIf)
    {
        var report = new ResultReport(result, sections, result.Currency, whatIf: whatIf);
        report.Headline = report.Headline.SoFar(result.Best!);
        return report;
    }

    /// <summary>Those that have something to show, in order.</summary>
    internal IEnumerable<string> Tabs()
    {
        string?[] shared = [Costs is null ? null : ResultTabs.Costs, Notices.Count == 0 ? null : ResultTabs.Assumptions];
        return Sections.Select(section => section.Tab).Concat(shared).OfType<string>().Distinct().OrderBy(ResultTabs.Rank);
    }

    /// <summary>The method's tab opens with the terms, and ends with the paper's heuristic.</summary>
    internal IEnumerable<Section> SectionsIn(string tab) =>
        Sections.Where(section => section.Tab == tab).OrderBy(section => section.Title != TermsTitle);

    /// <summary>
    /// The ladder as it is shown: the first total, each step's change, and the new total. There must be a plan.
    /// </summary>
    internal List<ShownRung> Rungs()
    {
        ShownRung Shown(ApproachResult approach, string figure) => new(
            approach.Name, Info.PlainName(approach.Name), figure,
            $"{Words.Money(approach.TotalCost!.Value)}, {Headline.Standing(approach)}");
        var first = Ladder.Rungs.Count > 0 ? Ladder.Rungs[0] : Ladder.Best!;
        List<ShownRung> rungs =
        [
            Shown(first, Words.Brief(first.TotalCost!.Value)),
            .. Ladder.Steps().Select(step => Shown(step.Rung, ChangeInWords(step.Change))),
        ];
        return rungs.Count == 1
            ? rungs
            : [.. rungs, new ShownRung(null, "New total", Words.Brief(Ladder.Rungs[^1].TotalCost!.Value), Unit)];
    }

    /// <summary>
    /// The ladder on one line: "Today 6.44 M → Step by step −321 k → Planned together −91 k → 6.03 M USD a year".
    /// </summary>
    internal string? LadderInWords()
    {
        if (Ladder.Rungs.Count < 2)
        {
            return null;
        }

        var parts = Rungs()
            .Select(rung => rung.Approach is null ? $"{rung.Figure} {Unit}".TrimEnd() : $"{rung.Name} {rung.Figure}");
        return string.Join(" → ", parts);
    }

    /// <summary>A bare 0 beside "Best threshold" would read as the threshold.</summary>
    private static string ChangeInWords(double change) =>
        Math.Abs(change) < Phrases.HalfACent ? "±0" : Phrases.BriefWithSign(change);

    /// <summary>A figure of the first screen is not given again beneath it.</summary>
    private static Section WithoutRepeats(Section section)
    {
        var shown = section.Summary?.Figures.Select(figure => figure.Label).ToList() ?? [];
        Block Trimmed(Block block) =>
            block is Figures row ? new Figures([.. row.Items.ExceptBy(shown, figure => figure.Label)]) : block;
        return section with { Blocks = [.. section.Blocks.Select(Trimmed).Where(block => block is not Figures { Items.Count: 0 })] };
    }

    /// <summary>The first and the last frame of the report's map.</summary>
    private static List<Map> MapsOf(IEnumerable<Section> sections)
    {
        if (Map.FirstIn(sections) is not { } map)
        {
            return [];
        }

        var groups = map.Groups();
        Map Only(MapFrame frame, string title) =>
            map with { Title = title, Frames = [frame], Slider = false, GroupOrder = groups };
        var before = map.Frames[0];
        var after = map.Frames[^1];
        var title = map.Slider ? $"Proposed, at the end of {after.Label}" : after.Label;
        if (map.Frames.Count == 1)
        {
            return [Only(after, title)];
        }

        static IEnumerable<(int, PlaceKind)> Kinds(MapFrame frame) => frame.States.Select(state => (state.Place, state.Kind));
        var looksTheSame = before.Links.ToHashSet().SetEquals(after.Links)
            && Kinds(before).ToHashSet().SetEquals(Kinds(after));
        return looksTheSame
            ? [Only(after, "The map is the same in both plans")]
            : [Only(before, before.Label), Only(after, title)];
    }

    private List<Section> Method()
    {
        if (Result.Best is null)
        {
            return [];
        }

        var approaches = Info.Approaches.Where(term => Result.Find(term.Name) is not null);
        Block[] terms =
        [
            new Sentences("Approaches", [.. approaches.Select(term => $"{Info.BothNames(term.Name)}: {term.Help}")]),
            new Sentences("Costs", [.. Info.Costs.Select(term => $"{term.Label}: {term.Help}")]),
        ];
        return [new Section(TermsTitle, Provenance, terms).In(ResultTabs.Method)];
    }
}
