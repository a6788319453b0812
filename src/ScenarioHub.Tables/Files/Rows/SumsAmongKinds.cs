using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// An export from a cube may give a row for each channel or region, and one more for all of them. Its label or its figures
/// give it away, whatever the column is called.
/// </summary>
internal sealed class SumsAmongKinds(Grid grid, TableSchema schema, RowChoices choices, Func<KeyGroups> byKey)
{
    private const int GroupsLookedAt = 2_000;

    /// <summary>The share of a value's groups in which it must hold the sum. A part may be missing here and there.</summary>
    private const double LeastShareOfSums = 0.8;

    /// <summary>Null unless a value of this unused column stands for all the others.</summary>
    /// <param name="values">Null where the column has one value, or too many to be kinds.</param>
    public Question? QuestionAbout(int at, List<ValueTally>? values)
    {
        if (values is null && !HasLabelOfTotal(at))
        {
            return null;
        }

        var groups = byKey().Repeats.Where(group => group.Exists(line => !Names.Same(line[at], group[0][at])))
            .Take(GroupsLookedAt).Select(group => GroupOf(at, group)).ToList();
        var whole = groups.SelectMany(group => group.Figures.Keys).Distinct(Names.Comparer)
            .Where(value => !choices.IsRuled(at, value))
            .FirstOrDefault(value => StandsForAll(value, groups.FindAll(group => group.Figures.ContainsKey(value))));
        return whole is null ? null : Ask(at, choices.Tally(at, int.MaxValue)!, whole);
    }

    private static bool StandsForAll(string value, List<Group> groups)
    {
        if (TotalRows.IsTotal(value) || Wording.Words(value) is ["all" or "alle" or "tous" or "todos" or "tutti"])
        {
            return true;
        }

        // Two equal figures prove nothing, and one sum may be chance.
        var telling = groups.FindAll(group => group.FilledRows > 2);
        var sums = telling.Count(group => HoldsSum(value, group.Figures));
        var least = TotalRows.MentionsTotal(value) || Wording.Words(value) is ["all" or "alle", ..] ? 1 : 2;
        return sums >= least && sums >= LeastShareOfSums * telling.Count;
    }

    /// <summary>Large figures may each have been rounded.</summary>
    private static bool HoldsSum(string value, Dictionary<string, double> group)
    {
        var others = group.Values.Sum() - group[value];
        var rounding = Math.Min(0.5 * group.Count, 0.01 * Math.Abs(others));
        return Math.Abs(group[value] - others) <= rounding;
    }

    private bool HasLabelOfTotal(int at) => grid.Lines.Exists(line => TotalRows.IsTotal(line[at]));

    private Group GroupOf(int at, List<Line> lines) => new(
        lines.GroupBy(line => RawCell.Text(line[at]), Names.Comparer).ToDictionary(
            same => same.Key, choices.QuantityOf, Names.Comparer),
        lines.Count(line => choices.QuantityOf([line]) != 0));

    private Question Ask(int at, List<ValueTally> values, string label)
    {
        var header = grid.Headers[at];
        var whole = values.Find(value => Names.Same(value.Value, label))!;
        var all = values.Sum(value => value.Quantity);
        var drop = new RowRule(RowAction.Drop, header, whole.Value);
        var only = new RowRule(RowAction.Keep, header, whole.Value);
        var any = new RowRule(RowAction.Keep, header, RowRule.AnyValue);
        return new Question(
            QuestionTopic.Column,
            $"Under {Cells.Quote(header)}, the rows of {Cells.Quote(whole.Label)} seem to hold the sum of the others. "
                + $"The total {schema.AddsUp} is {Reconciliation.Amount(all - whole.Quantity)} without them, "
                + $"and {Reconciliation.Amount(all)} with them.",
            $"Import the file with {drop} {any} to leave them out, with {only} to use them alone, or with {any} to count all.",
            [
                new Answer("Leave the sums out", o => o.Ruling(drop, any)) { Total = all - whole.Quantity },
                new Answer($"Only {whole.Label}", o => o.Ruling(only)) { Total = whole.Quantity },
                new Answer("Add them all up", o => o.Ruling(any)) { Total = all },
            ])
        {
            Row = grid.Lines.Find(line => Names.Same(RawCell.Text(line[at]), label)).Number,
            Column = header,
        };
    }

    /// <summary>The rows of one key, with the quantity of each value.</summary>
    private sealed record Group(Dictionary<string, double> Figures, int FilledRows);
}
