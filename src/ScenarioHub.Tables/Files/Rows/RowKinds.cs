using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>Before rows are added up, looks at the unused columns for one that says that they are different things.</summary>
internal sealed class RowKinds(Grid grid, TableSchema schema, ColumnMap map, RowChoices choices, List<int> unused, Remarks remarks)
{
    private const int MostKinds = 12;

    private readonly List<string> details = [];

    /// <summary>The rows that will be added up. Columns that are neither sources nor unused hold a part of the period.</summary>
    public KeyGroups ByKey => field ??= new KeyGroups(grid, KeyColumns(column => column.Name != schema.AddsUp));

    /// <summary>Returns whether it asked.</summary>
    public bool Check()
    {
        foreach (var at in unused)
        {
            if (choices.Tally(at) is { Count: > 1 } values && QuestionAbout(at, values) is { } question)
            {
                remarks.Ask(question);
                return true;
            }
        }

        if (details.Count > 0)
        {
            remarks.Notice($"Rows that differ only in {Remarks.List(details)} were added up.", grid.HeaderRow);
        }

        return false;
    }

    private static string Totals(IEnumerable<ValueTally> values) =>
        Remarks.Shorten([.. values.Select(value => $"{Cells.Quote(value.Label)} {Reconciliation.Amount(value.Quantity)}")]);

    private IEnumerable<int> KeyColumns(Func<Column, bool> counts) =>
        map.Sources.Where(source => counts(source.Column)).Select(source => source.At).Concat(map.Free.Except(unused));

    private Question? QuestionAbout(int at, List<ValueTally> values)
    {
        var role = RowWords.RoleOf(grid.Headers[at]);
        var open = values.FindAll(value => !choices.IsRuled(at, value.Value));
        if (open.Count == 0)
        {
            return null;
        }

        var isAboutRow = role is ColumnRole.Status or ColumnRole.DocumentType;
        var doubted = open.FindAll(value => choices.Sign * value.Quantity >= 0 && RowWords.MeaningOf(value.Value, role) switch
        {
            RowMeaning.Doubtful => true,
            RowMeaning.Unknown => isAboutRow && !choices.HasRules(at),
            _ => false,
        });
        var areMeasures = role == ColumnRole.Measure || (role != ColumnRole.Detail && RowWords.AreMeasures(values.Select(v => v.Value)));
        if (doubted.Count > 0 && doubted.Count < values.Count && !areMeasures)
        {
            return WhetherTheyCount(at, values, doubted);
        }

        if (doubted.Count > 0 || DoNotAddUp(at, values, areMeasures ? ColumnRole.Measure : role))
        {
            return WhichKind(at, values);
        }

        var isSigned = open.Exists(value => RowWords.MeaningOf(value.Value, role) == RowMeaning.Credit);
        if (!isSigned && (isAboutRow || areMeasures || role is ColumnRole.Unit or ColumnRole.Vintage))
        {
            remarks.Serious($"Rows of each of these were used, as they stand: {Totals(values)}.", null, grid.Headers[at]);
        }
        else if (!isSigned && values.Count <= MostKinds && ByKey.MixedIn(at) is not null)
        {
            details.Add(grid.Headers[at]);
        }

        return null;
    }

    private bool DoNotAddUp(int at, List<ValueTally> values, ColumnRole role)
    {
        if (role == ColumnRole.Vintage || values.TrueForAll(value => AcrossPeriods.YearOf(value.Value) is not null))
        {
            return role != ColumnRole.Detail && ByKey.MixedIn(at) is not null;
        }

        return role switch
        {
            ColumnRole.Level => true,

            // Actuals up to one month and a forecast after it make one series.
            ColumnRole.Measure => new KeyGroups(grid, KeyColumns(column => column.Type == ColumnType.Period)).MixedIn(at) is not null,
            ColumnRole.Unit => new KeyGroups(grid, KeyColumns(column => column.Name == "product")).MixedIn(at) is not null,
            ColumnRole.Other or ColumnRole.SomeType => AreLayers(at, values, role),
            _ => false,
        };
    }

    /// <summary>Whether the file is several tables in one, with a row of each for most keys, as "Low", "Base" and "High" are.</summary>
    private bool AreLayers(int at, List<ValueTally> values, ColumnRole role)
    {
        // A column that may be the missing customer or product has a question of its own.
        var lacksNames = schema.Key.Any(name => !map.Has(schema.Find(name)!));
        var areWords = values.TrueForAll(value => !WrittenNumber.Parse(value.Value).IsNumber
            && WrittenPeriod.Parse(value.Value) is not (WrittenPeriod.Dated or WrittenPeriod.Ordered));
        var areKnown = values.TrueForAll(value => RowWords.MeaningOf(value.Value, role) is RowMeaning.Ordinary or RowMeaning.Credit);
        if ((lacksNames && map.Across is null) || !areWords || areKnown || values.Count > MostKinds || ByKey.MixedIn(at) is null)
        {
            return false;
        }

        if (map.Across is not null)
        {
            return !lacksNames || (map.MissingNames.Count > 0 && at == grid.SectionAt);
        }

        bool HasEachAlike(List<Line> group) =>
            group.CountBy(line => line[at], Names.Comparer).Count(count => count.Value * values.Count == group.Count) == values.Count;
        var crossed = ByKey.Repeats.FindAll(HasEachAlike);
        var isCrossed = crossed.Count > 1 && 2 * crossed.Sum(group => group.Count) > grid.Lines.Count;
        return isCrossed || (role == ColumnRole.SomeType && Wording.Key(grid.Headers[at]) != "state" && ByKey.AreToldApartBy(at));
    }

    private Question WhetherTheyCount(int at, List<ValueTally> values, List<ValueTally> doubted)
    {
        var header = grid.Headers[at];
        var all = values.Sum(value => value.Quantity);
        var part = doubted.Sum(value => value.Quantity);
        RowRule[] Rules(RowAction action) => [.. doubted.Select(value => new RowRule(action, header, value.Value))];
        Answer Reading(string label, RowAction action, double total) => new(label, o => o.Ruling(Rules(action))) { Total = total };

        List<Answer> answers = [Reading("Leave them out", RowAction.Drop, all - part), Reading("Count them", RowAction.Add, all)];
        if (2 * Math.Abs(part) <= Math.Abs(all))
        {
            answers.Add(Reading("Subtract them", RowAction.Subtract, all - (2 * part)));
        }

        return new Question(
            QuestionTopic.Column,
            $"Under {Cells.Quote(header)}, some rows may not count towards the {schema.Name}: {Totals(doubted)}. "
                + $"The total {schema.AddsUp} is {Reconciliation.Amount(all)} with them, and {Reconciliation.Amount(all - part)} without.",
            $"Import the file with {Rules(RowAction.Drop)[0]} or {Rules(RowAction.Subtract)[0]} for each, "
                + $"or with {new RowRule(RowAction.Keep, header, RowRule.AnyValue)} to count them.",
            answers)
        { Row = FirstRowOf(at, doubted[0]), Column = header };
    }

    private Question WhichKind(int at, List<ValueTally> values)
    {
        var header = grid.Headers[at];
        var all = values.Sum(value => value.Quantity);
        RowRule Only(ValueTally value) => new(RowAction.Keep, header, value.Value);
        var each = values.Take(MostKinds).Select(value => new Answer($"Only {value.Label}", o => o.Ruling(Only(value))) { Total = value.Quantity });
        var together = new Answer("Add them all up", o => o.Ruling([.. values.Select(v => new RowRule(RowAction.Add, header, v.Value))]));
        return new Question(
            QuestionTopic.Column,
            $"Under {Cells.Quote(header)} the rows are of different kinds, which may not add up. Which is the {schema.Name}? "
                + $"Their totals are {Totals(values)}; together {Reconciliation.Amount(all)}.",
            $"Import the file with {Only(values[0])} for one of them, or with {new RowRule(RowAction.Keep, header, RowRule.AnyValue)} to add them up.",
            [.. each, together with { Total = all }])
        { Row = FirstRowOf(at, values[1]), Column = header };
    }

    private int FirstRowOf(int at, ValueTally value) =>
        grid.Lines.Find(line => Names.Same(Sheets.RawCell.Text(line[at]), value.Value)).Number;
}
