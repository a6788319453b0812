using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Analysis;

/// <summary>The answer to a what-if question: one sentence, what to bear in mind, and the evidence.</summary>
public sealed record AnalysisReport(string Answer, string? Detail, IReadOnlyList<string> Cautions, IReadOnlyList<Section> Sections);

/// <summary>Results side by side. The first is the one that the others are compared against.</summary>
public sealed class ComparisonReport
{
    private const int MostDecisions = 2000;

    private readonly IReadOnlyList<Contender> all;
    private readonly List<(Contender Other, CostDifference Difference)> differences;

    private ComparisonReport(IReadOnlyList<Contender> all) =>
        (this.all, differences) = (all, [.. all.Skip(1).Select(other => (other, CostDifference.Between(all[0], other)))]);

    private Contender First => all[0];

    /// <summary>The results with a plan of the first one's model, whose costs and decisions therefore line up.</summary>
    private List<Contender> Alike => [.. all.Where(c => c.Total is not null && c.Basis.Model == First.Basis.Model)];

    public static AnalysisReport Of(IReadOnlyList<Contender> contenders)
    {
        var report = new ComparisonReport(contenders);
        var (answer, detail) = report.Answer();
        Section?[] sections = report.Alike.Count < 2
            ? [report.Totals()]
            : [report.Totals(), ComparisonMaps.Of(report.Alike), report.Costs(), report.Decisions()];
        return new AnalysisReport(
            answer,
            detail,
            [.. report.differences.Select(d => d.Difference.Caution).OfType<string>().Distinct(), .. DoubtsOn(contenders)],
            [.. sections.OfType<Section>()]);
    }

    private static IEnumerable<string> DoubtsOn(IEnumerable<Contender> contenders) =>
        from contender in contenders
        from problem in contender.Result.Problems
        where problem.Serious
        group contender.Quoted by problem.Message into doubt
        select $"Check the data of {Words.List(doubt.Distinct())}: {doubt.Key}";

    private (string Answer, string? Detail) Answer()
    {
        var ranked = differences.Select(d => d.Difference).Where(d => d.Amount is not null).OrderBy(d => d.Amount).ToList();
        return (differences.Count, ranked) switch
        {
            (1, _) => (differences[0].Difference.Sentence, null),
            (_, []) => ("These results cannot be compared", null),
            (_, [{ Amount: < 0 } cheapest, ..]) => (cheapest.Sentence, "It is the cheapest of the results that can be compared."),
            _ => ($"None of the others costs less than {First.Quoted}", $"The closest: {ranked[0].Sentence}."),
        };
    }

    private Section Totals()
    {
        string[] Row(Contender contender, string difference, string share) =>
        [
            contender.Name,
            contender.Total is { } total ? $"{Words.Money(total)} {contender.Basis.Currency}".TrimEnd() : "no plan",
            difference,
            share,
            new Ladder(contender.Result).Integration is { } saving ? Words.Percent(saving.Share) : "",
            contender.Result.Approaches is [.., var last] ? Headline.Standing(contender.Result.Best ?? last) : "the data has problems",
            Phrases.Capital(contender.Structure),
        ];
        string Share(double? amount) => amount is { } change && First.Total > 0 ? Phrases.PercentWithSign(change / First.Total.Value) : "";
        var rows = differences.Select(d =>
            Row(d.Other, d.Difference.Amount is { } amount ? Phrases.WithSign(amount) : "not comparable", Share(d.Difference.Amount)));
        var totalHeader = all.Select(c => c.Result.Period).Distinct().ToList() is [{ } period] ? $"Total cost {period}" : "Total cost";
        return new Section(
            "Totals",
            $"The best plan of each result, against {First.Quoted}.",
            [new Grid(null, ["Result", totalHeader, "Difference", "In %", "Saved by planning together", "How sure", "Structure"],
                [Row(First, "", ""), .. rows])]);
    }

    private Section Costs()
    {
        var (alike, costs) = (Alike, Catalog.Named(First.Basis.Model).Info.Costs);
        static double Of(Contender contender, Term cost) => contender.Result.Best!.Costs.GetValueOrDefault(cost.Name);
        var compared = differences.Where(d => d.Difference.Amount is not null).Select(d => d.Other).ToList();
        var table = new Grid(
            null,
            ["Cost", .. alike.Select(c => c.Name)],
            [
                .. costs.Select(string[] (cost) => [cost.Label, .. alike.Select(c => Words.Money(Of(c, cost)))]),
                ["Total", .. alike.Select(c => Words.Money(c.Total!.Value))],
            ])
        { LastRowIsTotal = true };
        var chart = new Chart(
            $"What each cost does, against {First.Quoted}", "Cost", $"Difference{(First.Basis.Currency is { } currency ? $", {currency}" : "")}",
            [.. costs.Select(cost => cost.Label)],
            [.. compared.Select(other => Series.Of(other.Name, costs.Select(cost => Math.Round(Of(other, cost) - Of(First, cost), 2))))])
        { Style = NumberStyle.Money, Caption = "A bar above zero is a cost that rises; one below is a cost that falls." };
        return new Section("Costs by kind", null, chart.Series.Any(s => s.Values.Any(value => value != 0)) ? [chart, table] : [table]);
    }

    private Section Decisions()
    {
        var alike = Alike;
        var kinds = alike.SelectMany((contender, at) => contender.Decisions.Select(decision => (At: at, Decision: decision))).GroupBy(d => d.Decision.Kind);
        var grids = new List<Block>();
        foreach (var kind in kinds)
        {
            var subjects = kind.GroupBy(d => d.Decision.Subject, Names.Comparer)
                .Select(string[] (subject) =>
                    [subject.Key, .. alike.Select((_, at) => subject.FirstOrDefault(d => d.At == at).Decision?.Choice ?? "–")]).ToList();
            var differing = subjects.FindAll(row => row.Skip(1).Distinct(Names.Comparer).Count() > 1);
            if (differing.Count > 0)
            {
                var cut = differing.Count > MostDecisions ? $"; the first {MostDecisions:N0} are listed" : "";
                var title = $"{kind.Key}: {differing.Count:N0} of {subjects.Count:N0} {(differing.Count == 1 ? "differs" : "differ")}{cut}";
                grids.Add(new Grid(title, [kind.Key, .. alike.Select(c => c.Name)], [.. differing.Take(MostDecisions)]));
            }
        }

        return new Section("Decisions that differ", grids.Count == 0 ? "None: the plans make the same decisions." : null, grids);
    }
}
