using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// Keeps, drops or subtracts rows by a column's values: as the user says and, in a table that adds up, where a value
/// plainly says that its row was cancelled or is a credit.
/// </summary>
internal sealed class RowChoices(
    Grid grid, TableSchema schema, ColumnMap map, Figures figures, ReadOptions options, Remarks remarks)
{
    /// <summary>A column with more values than this names things, and does not sort them into kinds.</summary>
    public const int MostValues = 100;

    private readonly ILookup<int, RowRule> rules = options.Rules.ToLookup(rule => grid.Find(rule.Header));
    private readonly List<string> subtracted = [];

    /// <summary>The values whose rows were subtracted, in words; null if there are none.</summary>
    public string? Subtracted => subtracted.Count == 0 ? null : Remarks.List(subtracted);

    /// <summary>See <see cref="Figures.Sign"/>.</summary>
    public int Sign => figures.Sign;

    public double QuantityOf(IEnumerable<Line> lines) => lines.Sum(figures.Of);

    public bool HasRules(int at) => rules.Contains(at);

    public bool IsRuled(int at, string value) => RuleFor(at, value) is not null;

    public string Describe(List<Line> lines) => figures.Columns.Count == 0
        ? Reconciliation.Count(lines.Count)
        : $"{Reconciliation.Count(lines.Count)} ({schema.AddsUp} {Reconciliation.Amount(QuantityOf(lines))})";

    /// <summary>Whether a column has several values, and few enough to be kinds.</summary>
    public bool Varies(int at) => CellsOf(at) is { Count: > 1 };

    /// <summary>A column's values in the order of the file; null if it has too many.</summary>
    public List<ValueTally>? Tally(int at, int most = MostValues)
    {
        var places = new Dictionary<string, int>(Names.Comparer);
        var sums = new List<(string Value, int Rows, double Quantity)>();
        string? previous = null;
        var place = 0;
        foreach (var line in grid.Lines)
        {
            if (!ReferenceEquals(line[at], previous) && !places.TryGetValue(RawCell.Text(line[at]), out place))
            {
                place = sums.Count;
                sums.Add((RawCell.Text(line[at]), 0, 0));
                places[sums[place].Value] = place;
                if (sums.Count > most)
                {
                    return null;
                }
            }

            previous = line[at];
            sums[place] = (sums[place].Value, sums[place].Rows + 1, sums[place].Quantity + figures.Of(line));
        }

        return sums.ConvertAll(sum => new ValueTally(sum.Value, sum.Rows, sum.Quantity));
    }

    /// <summary>Returns the columns that a user could choose by, as they were before any row was dropped.</summary>
    public List<ColumnValues> Apply()
    {
        foreach (var rule in rules[-1])
        {
            remarks.Error(
                $"The file has no header {Cells.Quote(rule.Header)}.{Names.Suggest(rule.Header, grid.Headers)}",
                grid.HeaderRow);
        }

        var free = schema.AddsUp is null ? [] : map.Free;
        var listed = options.ListsValues
            ? grid.InUse.Except(map.Sources.Where(s => s.Column.Type != ColumnType.Text).Select(s => s.At))
            : [];
        var columns = new List<(int At, List<ValueTally> Values)>();
        foreach (var at in listed.Union(free).Except(figures.Columns).Union(rules.Select(same => same.Key)).Where(at => at >= 0))
        {
            var role = free.Contains(at) ? RowWords.RoleOf(grid.Headers[at]) : ColumnRole.Other;
            if (MayMatter(at, role) && Tally(at, HasRules(at) ? int.MaxValue : MostValues) is { } values)
            {
                columns.Add((at, values.ConvertAll(value => value with { Action = ActionFor(at, value.Value, role) })));
            }
        }

        foreach (var (at, values) in columns)
        {
            CheckKept(at, values);
            Drop(at, values);
        }

        foreach (var (at, values) in columns)
        {
            Subtract(at, values);
        }

        return [.. columns.Where(column => HasRules(column.At) || column.Values.Count > 1 || column.Values.Exists(v => v.Action != RowAction.Add))
            .Select(column => new ColumnValues(grid.Headers[column.At], column.Values))];
    }

    private static HashSet<string> With(RowAction action, List<ValueTally> values) =>
        values.Where(value => value.Action == action).Select(value => value.Value).ToHashSet(Names.Comparer);

    /// <summary>Spares adding up the figures for a column by which no row can be chosen.</summary>
    private bool MayMatter(int at, ColumnRole role)
    {
        if (HasRules(at))
        {
            return true;
        }

        var values = CellsOf(at);
        return values is not null && ((options.ListsValues && values.Count > 1)
            || values.Any(value => ActionFor(at, value, role) != RowAction.Add));
    }

    /// <summary>A column's distinct cells; null if it has too many.</summary>
    private HashSet<string>? CellsOf(int at)
    {
        var values = new HashSet<string>(Names.Comparer);
        string? previous = null;
        foreach (var line in grid.Lines)
        {
            if (!ReferenceEquals(line[at], previous) && values.Add(RawCell.Text(line[at])) && values.Count > MostValues)
            {
                return null;
            }

            previous = line[at];
        }

        return values;
    }

    private RowRule? RuleFor(int at, string value) =>
        rules[at].LastOrDefault(rule => Names.Same(rule.Value, value))
            ?? rules[at].LastOrDefault(rule => rule.Value == RowRule.AnyValue);

    private RowAction ActionFor(int at, string value, ColumnRole role)
    {
        if (RuleFor(at, value) is { } rule)
        {
            return rule.Action == RowAction.Keep ? RowAction.Add : rule.Action;
        }

        if (rules[at].Any(other => other.Action == RowAction.Keep))
        {
            return RowAction.Drop;
        }

        return RowWords.MeaningOf(value, role) switch
        {
            RowMeaning.Cancelled => RowAction.Drop,
            RowMeaning.Credit => RowAction.Subtract,
            _ => RowAction.Add,
        };
    }

    /// <summary>A value that is mistyped in a rule would keep or drop the wrong rows.</summary>
    private void CheckKept(int at, List<ValueTally> values)
    {
        var absent = rules[at].Where(rule => rule.Action != RowAction.Add && rule.Value != RowRule.AnyValue
            && !values.Exists(value => Names.Same(value.Value, rule.Value)));
        foreach (var rule in absent)
        {
            var message = $"No row has {Cells.Quote(rule.Value)} here. "
                + $"The values are {Remarks.List(values.Select(value => value.Value))}.";
            if (values.TrueForAll(value => value.Action == RowAction.Drop))
            {
                remarks.Error(message, null, grid.Headers[at]);
            }
            else
            {
                remarks.Serious(message, null, grid.Headers[at]);
            }
        }
    }

    private void Drop(int at, List<ValueTally> values)
    {
        var dropped = With(RowAction.Drop, values);
        if (dropped.Count == 0)
        {
            return;
        }

        var header = grid.Headers[at];
        var what = Remarks.List(dropped.Select(value => value == "" ? "(blank)" : value));
        var lines = grid.LeaveOut($"{header} {what}", line => dropped.Contains(RawCell.Text(line[at])));
        if (lines.Count > 0)
        {
            var remedy = HasRules(at)
                ? ""
                : $" To count them, import the file with {new RowRule(RowAction.Keep, header, RowRule.AnyValue)}.";
            remarks.Serious($"Left out {Describe(lines)} marked {what}.{remedy}", lines[0].Number, header);
        }
    }

    private void Subtract(int at, List<ValueTally> values)
    {
        var credits = With(RowAction.Subtract, values);
        if (credits.Count == 0)
        {
            return;
        }

        if (figures.Columns.Count == 0)
        {
            remarks.Error("Rows can be subtracted only in a table that adds up, such as demand.", null, grid.Headers[at]);
            return;
        }

        // In a ledger, where sales are negative, it is the positive rows that take away.
        var usual = values.Where(value => value.Action == RowAction.Add).Sum(value => value.Quantity) < 0 ? -1 : 1;
        var lines = grid.Lines.FindAll(line => credits.Contains(RawCell.Text(line[at])) && usual * figures.Of(line) > 0);
        if (lines.Count > 0)
        {
            var header = grid.Headers[at];
            var drop = new RowRule(RowAction.Drop, header, credits.First());
            var remedy = HasRules(at) ? "" : $" To leave them out instead, import the file with {drop}.";
            remarks.Serious($"Subtracted {Describe(lines)} marked {Remarks.List(credits)}.{remedy}", lines[0].Number, header);
            lines.ForEach(line => figures.Oppose(line, usual));
            subtracted.AddRange(credits);
        }
    }
}
