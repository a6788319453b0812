using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>Rows with the same key add up. That is wrong where they are of different kinds, names or years.</summary>
internal sealed class RepeatedRows(
    Grid grid, TableSchema schema, ColumnMap map, RowChoices choices, ReadOptions options, Remarks remarks)
{
    private const int RowsLookedAt = 200_000;
    private const int ColumnsLookedAt = 8;

    private bool HasNoNames => !map.Sources.Any(s => s.Column.Type == ColumnType.Text);

    public void Check(RawTable raw)
    {
        if (schema.AddsUp is null
            || schema.Columns.Any(c => c is { Required: true, Type: not ColumnType.Text } && !map.Has(c)))
        {
            return;
        }

        var kinds = new RowKinds(grid, schema, map, choices, raw.Unused, remarks);
        if (kinds.Check(mayGuess: !options.IsOneOfMany))
        {
            return;
        }

        NoteCopies(kinds, raw.Unused);
        new PassedOver(grid, remarks).Check(raw.Unused);

        // With no names at all, a column need only tell some rows apart to be worth asking about.
        bool Matters(int at) => HasNoNames ? kinds.ByKey.MixedIn(at) is not null : kinds.ByKey.AreToldApartBy(at);
        var open = raw.Unused.Where(
            at => !choices.HasRules(at) && RowWords.RoleOf(grid.Headers[at]) is not (ColumnRole.Status or ColumnRole.DocumentType
                or ColumnRole.Doubt or ColumnRole.NumberSeries))
            .Take(ColumnsLookedAt).ToList();
        if (map.MissingNames.Count > 0 && open.Count > 0 && kinds.ByKey.Repeats.Count > 0)
        {
            var names = open.FirstOrDefault(at => Matters(at) && CouldBeNames(at), -1);
            if (names >= 0)
            {
                remarks.Ask(WhatIs(grid.Headers[names], map.MissingNames));
                return;
            }
        }

        if (!options.IsOneOfMany && WhichIsTheCustomer(kinds, open) is { } question)
        {
            remarks.Ask(question);
            return;
        }

        if (map.Free.Except(raw.Unused).All(at => at == grid.TitleYearAt))
        {
            CheckSecondYear(raw.PeriodStep);
        }
    }

    /// <summary>The titles of blocks may be the customers, and so may names that tell one location's rows apart.</summary>
    private Question? WhichIsTheCustomer(RowKinds kinds, List<int> open)
    {
        var customer = map.PlaceAsCustomer ?? map.MissingNames.Find(column => column.Name == "customer");
        if (customer is null)
        {
            return null;
        }

        var at = grid.SectionsHaveNames && open.Contains(grid.SectionAt) ? grid.SectionAt : -1;
        bool HoldsNames(int other) => RowWords.RoleOf(grid.Headers[other]) == ColumnRole.Other
            && grid.Sample(other).TrueForAll(cell => !WrittenNumber.Parse(cell).IsNumber && WrittenPeriod.Parse(cell) is null);
        if (at < 0 && map.Has(customer))
        {
            at = open.FirstOrDefault(other => HoldsNames(other) && kinds.ByKey.MixedIn(other) is not null && CouldBeNames(other), -1);
        }

        if (at < 0)
        {
            return null;
        }

        var header = grid.Headers[at];
        var present = map.Has(customer) ? grid.Headers[map.At(customer)] : "";
        var subject = at == grid.SectionAt ? "The titles of the blocks" : $"The names under {Cells.Quote(header)}";
        return new Question(
            QuestionTopic.Column,
            $"{subject}, such as {Cells.Quote(grid.Sample(at)[0])}, may be the customers"
            + (present == "" ? "." : $", and so may those under {Cells.Quote(present)}."),
            $"Import the file with --map \"customer={header}\" if they are, or else with --map \"customer={present}\".",
            [
                new Answer($"{header} is the customer", o => o.Mapping(customer.Name, header)),
                new Answer(present == "" ? "They are no customers" : $"{present} is the customer", o => o.Mapping(customer.Name, present)),
            ])
        { Row = grid.HeaderRow, Column = customer.Name };
    }

    /// <summary>Two exports that overlap, one pasted under the other, have the same documents twice.</summary>
    private void NoteCopies(RowKinds kinds, List<int> unused)
    {
        if (!unused.Exists(at => RowWords.NamesADocument(grid.Headers[at])) || grid.Lines.Count > RowsLookedAt)
        {
            return;
        }

        var seen = new HashSet<Line>(new SameCells([.. grid.InUse]));
        var copies = kinds.ByKey.Repeats.SelectMany(group => group).Where(line => !seen.Add(line)).ToList();
        if (copies.Count > 0)
        {
            remarks.Serious(
                $"The same in every cell as an earlier row, document number included: {choices.Describe(copies)}. "
                + "They were counted. "
                + "If the file lists them twice by mistake, remove them.", copies.Min(line => line.Number));
        }
    }

    /// <summary>
    /// Weeks or months with no year that run on in order, into the same numbers again, would add two years up.
    /// </summary>
    private void CheckSecondYear(PeriodStep? headerStep)
    {
        var at = map.At(schema.Columns.FirstOrDefault(column => column.Type == ColumnType.Period));
        var first = WrittenPeriod.Parse(grid.Lines.Count == 0 ? "" : grid.Lines[0][at]);
        var step = first is WrittenPeriod.Counted counted ? counted.Step : headerStep;
        if (SplitPeriod.NumberOf(first) is null || NewYear.PeriodsPerYear(step) is not { } perYear)
        {
            return;
        }

        var names = new SameCells(
            [.. map.Sources.Where(source => source.Column.Type == ColumnType.Text).Select(source => source.At)]);
        foreach (var series in grid.Lines.Take(RowsLookedAt).GroupBy(line => line, names))
        {
            var lines = series.ToList();
            var numbers = lines.ConvertAll(line => SplitPeriod.NumberOf(WrittenPeriod.Parse(line[at])) ?? 0);
            var falls = Enumerable.Range(1, numbers.Count - 1).Where(i => numbers[i] < numbers[i - 1]).ToList();
            if (falls.Count == 0 || falls.Exists(i => numbers[i] != 1 || numbers[i - 1] < perYear))
            {
                continue;
            }

            var again = numbers.FindIndex(falls[0], number => number >= numbers[0]);
            if (again >= 0)
            {
                remarks.Error(
                    $"The periods have no year, and come round to {Cells.Quote(lines[again][at])} again, "
                    + "so two years would be added up. "
                    + "Give the file a column Year.", lines[again].Number, "period");
                return;
            }
        }
    }

    /// <summary>Names are always there, and come back from period to period, as order numbers and prices do not.</summary>
    private bool CouldBeNames(int at)
    {
        var cells = grid.Lines.Take(RowsLookedAt).Select(line => line[at]).ToList();
        return !cells.Contains("") && !TotalRows.MentionsTotal(grid.Headers[at])
            && !grid.Sample(at).Exists(cell => WrittenNumber.Parse(cell).Shows is not null)
            && (map.Across is not null || at == grid.SectionAt || 2 * cells.Distinct().Count() <= cells.Count
                || Wording.Key(grid.Headers[at]) is "name" or "description" or "bezeichnung" or "designation" or "descripcion"
                || (HasNoNames && !cells.Exists(cell => cell.Any(char.IsAsciiDigit))));
    }

    private Question WhatIs(string header, List<Column> missing) => new(
        QuestionTopic.Column,
        $"The file names no {string.Join(" or ", missing.Select(c => c.Name))}, "
            + $"but {Cells.Quote(header)} tells apart rows that would otherwise be added up.",
        "Rename that header, "
        + $"or import the file with {string.Join(" or ", missing.Select(c => $"--map \"{c.Name}={header}\""))}; "
            + $"or with {string.Join(" ", missing.Select(c => $"--map {c.Name}="))} to add the rows up.",
        [
            .. missing.Select(c => new Answer($"It is the {c.Name}", o => o.Mapping(c.Name, header))),
            new Answer("Add the rows up", o => missing.Aggregate(o, (options, c) => options.Mapping(c.Name, ""))),
        ])
    { Row = grid.HeaderRow, Column = missing[0].Name };
}
