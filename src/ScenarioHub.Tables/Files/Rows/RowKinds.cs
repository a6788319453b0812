using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>Before rows are added up, looks at the unused columns for one that says that they are different things.</summary>
internal sealed class RowKinds(
    Grid grid, TableSchema schema, ColumnMap map, RowChoices choices, List<int> unused, Remarks remarks)
{
    private const int MostKinds = 12;

    private readonly List<string> details = [];

    /// <summary>
    /// The rows that will be added up. Columns that are neither sources nor unused hold a part of the period.
    /// </summary>
    public KeyGroups ByKey => field ??= new KeyGroups(grid, KeyColumns(column => column.Name != schema.AddsUp));

    /// <summary>
    /// Returns whether it asked. Without <paramref name="mayGuess"/>, a column whose header says nothing gets a
    /// notice instead.
    /// </summary>
    public bool Check(bool mayGuess)
    {
        if (mayGuess && MeasuresAsNames() is { } which)
        {
            remarks.Ask(which);
            return true;
        }

        var sums = new SumsAmongKinds(grid, schema, choices, () => ByKey);
        foreach (var at in unused)
        {
            var values = choices.Varies(at) ? choices.Tally(at) : null;

            // Among measures the sum is one of several that could be meant.
            var aboutSums = RowWords.RoleOf(grid.Headers[at]) == ColumnRole.Measure ? null : sums.QuestionAbout(at, values);
            var question = aboutSums ?? (values is { Count: > 1 } ? QuestionAbout(at, values) : null);
            if (question is null)
            {
                continue;
            }

            if (mayGuess || aboutSums is not null
                || RowWords.RoleOf(grid.Headers[at]) is not (ColumnRole.Other or ColumnRole.Detail or ColumnRole.ValidMark
                    or ColumnRole.Doubt))
            {
                remarks.Ask(question);
                return true;
            }

            remarks.Serious($"{question.Text} All were counted.", question.Row, question.Column);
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

    /// <summary>The rows of a plan for one product may be "Demand", "Production" and "Stock".</summary>
    private Question? MeasuresAsNames() => map.Sources
        .Where(source => source.Column.Type == ColumnType.Text && !choices.HasRules(source.At)
            && grid.Sample(source.At).TrueForAll(ValueHints.IsOnlyAMeasure)
            && grid.Sample(source.At).SelectMany(Wording.Words).Any(Vocabulary.QuantityWords.Contains))
        .Select(source => choices.Tally(source.At, MostKinds) is { Count: > 1 } values ? WhichKind(source.At, values) : null)
        .FirstOrDefault();

    private Question? QuestionAbout(int at, List<ValueTally> values)
    {
        var role = ValueHints.AreUnits(values.Select(value => value.Value))
            ? ColumnRole.Unit
            : RowWords.RoleOf(grid.Headers[at]);
        var open = values.FindAll(value => !choices.IsRuled(at, value.Value));
        var areCounts = role == ColumnRole.ReturnMark
            && values.Exists(value => Cells.TryNumber(value.Value, out var count) && count > 1);
        if (open.Count == 0 || areCounts)
        {
            return null;
        }

        var isAboutRow = role is ColumnRole.Status or ColumnRole.DocumentType;
        var names = values.ConvertAll(value => value.Value);
        var doubted = Doubted(at, open, names, role);
        var areMeasures = role == ColumnRole.Measure
            || (role != ColumnRole.Doubt && ValueHints.AreMeasures(names, role == ColumnRole.Detail));
        var areCodes = names.TrueForAll(name => RowWords.MeaningOf(name, role) == RowMeaning.Unknown) && isAboutRow;
        if (doubted.Count > 0 && doubted.Count < values.Count && !areMeasures && !areCodes)
        {
            return WhetherTheyCount(at, values, doubted);
        }

        var mayBeDocuments = role == ColumnRole.Detail
            ? RowWords.NamesADocument(grid.Headers[at])
            : role != ColumnRole.Status;
        var areRivals = mayBeDocuments && values.Count <= MostKinds && !choices.HasRules(at)
            && ValueHints.AreRivalDocuments(names);
        if (doubted.Count > 0 || areRivals || DoNotAddUp(at, values, areMeasures ? ColumnRole.Measure : role))
        {
            return WhichKind(at, values, maySubtract: !areMeasures && role is not (ColumnRole.Level or ColumnRole.Unit or ColumnRole.Vintage)
                && (isAboutRow || role == ColumnRole.SomeType || names.TrueForAll(name => name.Length <= 3)));
        }

        var isSigned = open.Exists(value => RowWords.MeaningOf(value.Value, role) == RowMeaning.Credit);
        if (!isSigned && (isAboutRow || areMeasures || role is ColumnRole.Unit or ColumnRole.Vintage))
        {
            remarks.Serious($"Rows of each of these were used, as they stand: {Totals(values)}.", null, grid.Headers[at]);
        }
        else if (!isSigned && values.Count <= MostKinds && ByKey.MixedIn(at) is not null)
        {
            NoteSum(at, values, role);
        }

        return null;
    }

    /// <summary>Rows that are signed as returns already are not in doubt.</summary>
    private List<ValueTally> Doubted(int at, List<ValueTally> open, List<string> names, ColumnRole role)
    {
        var unsigned = open.FindAll(value => choices.Sign * value.Quantity >= 0);
        var mayHint = role is ColumnRole.Other or ColumnRole.Detail or ColumnRole.SomeType && names.Count <= MostKinds;
        var hinted = mayHint ? ValueHints.Doubtful(grid.Headers[at], names).ToHashSet() : [];
        hinted.UnionWith(mayHint ? ValueHints.PartsOfKits(names) : []);
        if (mayHint && (role != ColumnRole.Detail || RowWords.NamesADocument(grid.Headers[at])))
        {
            hinted.UnionWith(ValueHints.BesideInvoices(names, role));
        }

        if (mayHint && role != ColumnRole.Detail && ValueHints.AreStatuses(names))
        {
            hinted.UnionWith(names.Where(name => RowWords.MeaningOf(name, ColumnRole.Status) == RowMeaning.Unknown));
        }

        var doubted = unsigned.FindAll(
            value => hinted.Contains(value.Value) || RowWords.MeaningOf(value.Value, role) == RowMeaning.Doubtful);
        if (role is not (ColumnRole.Status or ColumnRole.DocumentType) || choices.HasRules(at))
        {
            return doubted;
        }

        // Beside a code for credits, one other code is that of the sales.
        var unknown = unsigned.FindAll(value => RowWords.MeaningOf(value.Value, role) == RowMeaning.Unknown);
        var isSaleCode = doubted.Count > 0 && unknown.Count == 1 && doubted.Count + 1 == names.Count;
        return isSaleCode ? doubted : [.. doubted, .. unknown];
    }

    private void NoteSum(int at, List<ValueTally> values, ColumnRole role)
    {
        if (role == ColumnRole.Detail || at == grid.SectionAt
            || values.Exists(value => WrittenNumber.Parse(value.Value).IsNumber))
        {
            details.Add(grid.Headers[at]);
        }
        else
        {
            remarks.Serious($"Rows that differ here were added up: {Totals(values)}.", null, grid.Headers[at]);
        }
    }

    private bool DoNotAddUp(int at, List<ValueTally> values, ColumnRole role)
    {
        var areYears = values.TrueForAll(value => ValueHints.IsYear(value.Value))
            || PeriodWords.StepOfHeader(Wording.Words(grid.Headers[at])) == PeriodStep.Year;
        if (role == ColumnRole.Vintage || areYears)
        {
            return role != ColumnRole.Detail && (ByKey.MixedIn(at) is not null || Superseded(at) is not null);
        }

        return role switch
        {
            ColumnRole.Level => true,

            // Actuals up to one month and a forecast after it make one series.
            ColumnRole.Measure =>
                new KeyGroups(grid, KeyColumns(column => column.Type == ColumnType.Period)).MixedIn(at) is not null,
            ColumnRole.Unit => new KeyGroups(grid, KeyColumns(column => column.Name == "product")).MixedIn(at) is not null,
            ColumnRole.Other or ColumnRole.SomeType => AreLayers(at, values, role),

            // These headers say too little to show that their rows are parts of one demand.
            ColumnRole.Detail when Wording.Key(grid.Headers[at]) is "description" or "name" or "line" or "account" =>
                !map.LacksKey && values.TrueForAll(value => !value.Value.Any(char.IsAsciiDigit)) && IsCrossed(at, values),
            _ => false,
        };
    }

    /// <summary>
    /// Whether the file is several tables in one, with a row of each for most keys, as "Low", "Base" and "High" are.
    /// </summary>
    private bool AreLayers(int at, List<ValueTally> values, ColumnRole role)
    {
        // A column that may be the missing customer or product has a question of its own.
        var lacksNames = map.LacksKey;
        var areWords = values.TrueForAll(value => !WrittenNumber.Parse(value.Value).IsNumber
            && WrittenPeriod.Parse(value.Value) is not (WrittenPeriod.Dated or WrittenPeriod.Ordered));
        var isPeriod = PeriodWords.StepOfHeader(Wording.Words(grid.Headers[at])) is not null;
        var areKnown =
            values.TrueForAll(value => RowWords.MeaningOf(value.Value, role) is RowMeaning.Ordinary or RowMeaning.Credit);
        if ((lacksNames && map.Across is null) || (!areWords && (isPeriod || map.Across is not null)) || areKnown
            || values.Count > MostKinds || ByKey.MixedIn(at) is null)
        {
            return false;
        }

        if (map.Across is not null)
        {
            return !lacksNames || (map.MissingNames.Count > 0 && at == grid.SectionAt);
        }

        return IsCrossed(at, values)
            || (role == ColumnRole.SomeType && areWords && Wording.Key(grid.Headers[at]) != "state" && ByKey.AreToldApartBy(at));
    }

    /// <summary>Whether most keys have a row of each value.</summary>
    private bool IsCrossed(int at, List<ValueTally> values)
    {
        bool HasEachAlike(List<Line> group) =>
            group.CountBy(line => line[at], Names.Comparer).Count(
                count => count.Value * values.Count == group.Count) == values.Count;
        var crossed = ByKey.Repeats.FindAll(HasEachAlike);
        return crossed.Count > 1 && 2 * crossed.Sum(group => group.Count) > grid.Lines.Count;
    }

    private Question WhetherTheyCount(int at, List<ValueTally> values, List<ValueTally> doubted)
    {
        var header = grid.Headers[at];
        var all = values.Sum(value => value.Quantity);
        var part = doubted.Sum(value => value.Quantity);
        RowRule[] Rules(RowAction action) => [.. doubted.Select(value => new RowRule(action, header, value.Value))];
        Answer Reading(string label, RowAction action, double total) =>
            new(label, o => o.Ruling(Rules(action))) { Total = total };

        List<Answer> answers =
            [Reading("Leave them out", RowAction.Drop, all - part), Reading("Count them", RowAction.Add, all)];
        var maySubtract = 2 * Math.Abs(part) <= Math.Abs(all);
        if (maySubtract)
        {
            answers.Add(Reading("Subtract them", RowAction.Subtract, all - (2 * part)));
        }

        return new Question(
            QuestionTopic.Column,
            $"Under {Cells.Quote(header)}, some rows may not count towards the {schema.Name}: {Totals(doubted)}. "
                + $"The total {schema.AddsUp} is {Reconciliation.Amount(all)} with them, "
                + $"and {Reconciliation.Amount(all - part)} without."
                + (maySubtract ? $" If they are subtracted, it is {Reconciliation.Amount(all - (2 * part))}." : ""),
            $"Import the file with {Rules(RowAction.Drop)[0]} or {Rules(RowAction.Subtract)[0]} for each, "
                + $"or with {new RowRule(RowAction.Keep, header, RowRule.AnyValue)} to count them.",
            answers)
        { Row = FirstRowOf(at, doubted[0]), Column = header };
    }

    /// <summary>With <paramref name="maySubtract"/>, a smaller kind may be the reversal of the others.</summary>
    private Question WhichKind(int at, List<ValueTally> values, bool maySubtract = false)
    {
        var header = grid.Headers[at];
        var all = values.Sum(value => value.Quantity);
        RowRule Only(ValueTally value) => new(RowAction.Keep, header, value.Value);
        var each = values.Take(MostKinds)
            .Select(value => new Answer($"Only {value.Label}", o => o.Ruling(Only(value))) { Total = value.Quantity });
        var together = new Answer(
            "Add them all up", o => o.Ruling([.. values.Select(v => new RowRule(RowAction.Add, header, v.Value))]));
        var reversals = values.Where(
            value => maySubtract && value.Quantity * all > 0 && 2 * Math.Abs(value.Quantity) < Math.Abs(all))
            .Take(MostKinds).ToList();
        RowRule Less(ValueTally value) => new(RowAction.Subtract, header, value.Value);
        RowRule[] AllLess(ValueTally value) =>
            [.. values.Select(other => other == value ? Less(value) : new RowRule(RowAction.Add, header, other.Value))];
        var subtractions = reversals.Select(value => new Answer(
            $"Subtract {value.Label} from the others", o => o.Ruling(AllLess(value)))
        { Total = all - (2 * value.Quantity) });
        var any = new RowRule(RowAction.Keep, header, RowRule.AnyValue);
        var dropOld = new RowRule(RowAction.Drop, RowDoubts.Header, RowDoubts.Superseded);
        Answer[] latest = Superseded(at) is { } old
            ? [new Answer("The latest of each", o => o.Ruling(dropOld, any)) { Total = all - old.Quantity }]
            : [];
        return new Question(
            QuestionTopic.Column,
            $"Under {Cells.Quote(header)} the rows are of different kinds, which may not add up. Which is the {schema.Name}? "
                + $"Their totals are {Totals(values)}; together {Reconciliation.Amount(all)}.",
            $"Import the file with {Only(values[0])} for one of them, "
            + (reversals.Count == 0 ? "" : $"with {Less(reversals[0])} for one that reverses the others, ")
            + (latest.Length == 0 ? "" : $"with {dropOld} {any} for the latest of each, ")
            + $"or with {any} to add them up.",
            [.. latest, .. each, .. subtractions, together with { Total = all }])
        { Row = FirstRowOf(at, values[1]), Column = header };
    }

    /// <summary>For a column of versions, the rows that a later one replaces; null if there are none.</summary>
    private ValueTally? Superseded(int at) =>
        RowWords.RoleOf(grid.Headers[at]) == ColumnRole.Vintage && grid.Find(RowDoubts.Header) >= 0
            ? choices.Tally(grid.Find(RowDoubts.Header))?.Find(value => value.Value == RowDoubts.Superseded)
            : null;

    private int FirstRowOf(int at, ValueTally value) =>
        grid.Lines.Find(line => Names.Same(Sheets.RawCell.Text(line[at]), value.Value)).Number;
}
