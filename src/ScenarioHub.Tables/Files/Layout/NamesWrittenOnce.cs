using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// A pivot table writes a name only in the first of its rows, and an order list its customer and date only in an order's first
/// line. A blank may as well be a name forgotten, or a sale to nobody in particular, so the user must say.
/// </summary>
internal sealed class NamesWrittenOnce(Grid grid, TableSchema schema, ColumnMap map, ReadOptions options, Remarks remarks)
{
    private const string NoName = "(no name)";

    private readonly List<(Column Column, int At)> keys =
        [.. map.Sources.Where(source => schema.Key.Count > 1 && schema.Key.Contains(source.Column.Name))];

    private IEnumerable<(Column Column, int At)> RequiredNames => keys.Where(key => key.Column is { Required: true, Type: ColumnType.Text });

    /// <summary>Fills the blanks as the user said, before rows are chosen by their values.</summary>
    public void Fill()
    {
        if (schema.AddsUp is not null || schema.Key.Count == 0)
        {
            FillWithinOrders();
        }

        if (options.FillDown)
        {
            var columns = KeyColumns().Union(WrittenOncePerOrder()).ToList();
            foreach (var at in columns.Where(at => FirstBlank(at) > 0))
            {
                var name = map.Sources.FirstOrDefault(source => source.At == at).Column?.Name ?? grid.Headers[at];
                var first = FirstBlank(at);
                remarks.Notice(
                    $"Each blank {name} was filled from the row above, here with {Cells.Quote(grid.Lines[first - 1][at])}.",
                    grid.Lines[first].Number, name);
            }

            FillDown(columns);
        }

        foreach (var (column, at) in RequiredNames.Where(key => options.Unnamed is not null && FirstBlank(key.At) >= 0))
        {
            var blanks = Enumerable.Range(0, grid.Lines.Count).Where(i => grid.Lines[i][at] == "").ToList();
            blanks.ForEach(i => grid.Set(i, at, options.Unnamed!));
            remarks.Serious(
                $"{Reconciliation.Count(blanks.Count)} with no {column.Name} went to {Cells.Quote(options.Unnamed!)}.",
                grid.Lines[blanks[0]].Number, column.Name);
        }
    }

    /// <summary>Asks about the blanks that are left.</summary>
    public void Ask(Figures figures)
    {
        foreach (var (column, at) in RequiredNames.Where(key => FirstBlank(key.At) >= 0))
        {
            var isPivot = FirstBlank(at) > 0 && LooksLikePivot(at);
            if (isPivot || (schema.AddsUp is not null && !options.IsOneOfMany && grid.Lines.Exists(line => line[at] != "")))
            {
                remarks.Ask(WhoseAreThey(column, at, isPivot, figures));
            }

            if (isPivot)
            {
                // The other blanks of these rows have the same cause, and need no error of their own.
                FillDown([.. keys.Select(key => key.At).Where(other => other == at || WrittenOncePerOrder().Contains(other))]);
            }
        }
    }

    /// <summary>
    /// A shop's export repeats the order's number in each line, and gives its status and customer only in the first. That
    /// is plain where some column is filled in every first line and in no other.
    /// </summary>
    private void FillWithinOrders()
    {
        var numberAt = grid.InUse.FirstOrDefault();
        if (grid.InUse.Count == 0 || keys.Exists(key => key.At == numberAt)
            || !(RowWords.NamesADocument(grid.Headers[numberAt]) || Wording.Key(grid.Headers[numberAt]) is "name" or "id"))
        {
            return;
        }

        bool GoesOn(int i) => i > 0 && grid.Lines[i][numberAt] != "" && grid.Lines[i][numberAt] == grid.Lines[i - 1][numberAt];
        var lines = Enumerable.Range(0, grid.Lines.Count).ToLookup(GoesOn);
        var labels = map.Sources.Where(source => source.Column is { IsNumeric: false, Name: not "product" });
        var once = map.Free.Concat(labels.Select(source => source.At))
            .Where(at => grid.IsFilled[at] && lines[true].All(i => grid.Lines[i][at] == "")).ToList();
        var lacksProduct = keys.Exists(key => key.Column.Name == "product" && lines[false].Any(i => grid.Lines[i][key.At] == ""));
        if (!lines.Contains(true) || lacksProduct || !once.Exists(at => lines[false].All(i => grid.Lines[i][at] != "")))
        {
            return;
        }

        foreach (var i in lines[true])
        {
            once.ForEach(at => grid.Set(i, at, grid.Lines[i - 1][at]));
        }

        remarks.Notice(
            $"Each order's further lines took {Remarks.List(once.Select(at => grid.Headers[at]))} from its first.",
            grid.Lines[lines[true].First()].Number);
    }

    /// <summary>With those that hold a part of the period, such as its year.</summary>
    private List<int> KeyColumns() =>
    [
        .. keys.Select(key => key.At),
        .. map.Free.Where(at => Wording.Words(grid.Headers[at]) is [var word] && Values.PeriodWords.Step(word) is not null),
    ];

    private int FirstBlank(int at) => grid.Lines.FindIndex(line => line[at] == "");

    /// <summary>The columns that are blank in every row that goes on from the one above, which is one whose first cell is blank.</summary>
    private List<int> WrittenOncePerOrder()
    {
        var further = grid.Lines.FindAll(line => line[grid.InUse[0]] == "");
        var figures = map.Sources.Where(source => source.Column.IsNumeric && source.Column.Name is not ("latitude" or "longitude"))
            .Select(source => source.At).Concat(map.Across?.Parts.Select(part => part.At) ?? []);
        var applies = further.Count > 0 && schema.Key.Count != 1;
        return [.. grid.InUse.Except(figures).Where(at => applies && grid.IsFilled[at] && further.TrueForAll(line => line[at] == ""))];
    }

    /// <summary>A column outside the key may be blank in an order's first line, and is then blank for the whole order.</summary>
    private void FillDown(List<int> columns)
    {
        var inKey = KeyColumns();
        for (var i = 1; i < grid.Lines.Count; i++)
        {
            var goesOn = grid.Lines[i][grid.InUse[0]] == "";
            foreach (var at in columns)
            {
                if (grid.Lines[i][at] == "" && (goesOn || inKey.Contains(at)))
                {
                    grid.Set(i, at, grid.Lines[i - 1][at]);
                }
            }
        }
    }

    /// <summary>A fair share of the rows have no name, and either no name stands in two rows running or the date is blank with it.</summary>
    private bool LooksLikePivot(int at)
    {
        var blanks = grid.Lines.FindAll(line => line[at] == "");
        var repeats = grid.Lines.Zip(grid.Lines.Skip(1)).Any(pair => pair.First[at] != "" && pair.First[at] == pair.Second[at]);
        var lackPeriod = keys.Exists(key => key.Column.Type == ColumnType.Period && blanks.TrueForAll(line => line[key.At] == ""));
        return 5 * blanks.Count >= grid.Lines.Count && (!repeats || lackPeriod);
    }

    private Question WhoseAreThey(Column column, int at, bool isPivot, Figures figures)
    {
        var first = FirstBlank(at);
        var blanks = grid.Lines.FindAll(line => line[at] == "");
        var drop = new RowRule(RowAction.Drop, grid.Headers[at], "");
        double? all = schema.AddsUp is null ? null : figures.Total();
        var part = blanks.Sum(figures.Of);
        List<Answer> answers = [new("Leave these rows out", o => o.Ruling(drop)) { Total = all - part }];
        var text = $"The {column.Name} is blank.";
        if (all is not null)
        {
            answers.Add(new Answer($"Count them for one {column.Name}, {NoName}", o => o with { Unnamed = NoName }) { Total = all });
            text = $"The {column.Name} is blank in {Reconciliation.Count(blanks.Count)} ({schema.AddsUp} {Reconciliation.Amount(part)}).";
        }

        if (first > 0)
        {
            var fill = new Answer($"Each blank {column.Name} is the one above", o => o with { FillDown = true }) { Total = all };
            answers.Insert(isPivot ? 0 : answers.Count, fill);
        }

        if (isPivot)
        {
            text += $" As in a pivot table, the row may belong to {Cells.Quote(grid.Lines[first - 1][at])} above it.";
        }

        var remedy = $"Fill in the names, or import the file with --fill-down to take the name above, {drop} to leave the rows out, "
            + "or --unnamed NAME to count them for one name.";
        return new Question(QuestionTopic.Column, text, remedy, answers)
        {
            Row = blanks[0].Number,
            Column = column.Name,
            AlsoAbout = [.. blanks.Select(line => line.Number)],
        };
    }
}
